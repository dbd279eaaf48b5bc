/* What a user holds: balances, sub-accounts, accounts at other banks, and cards. */

#pragma once

#include "model/cpt-record.h"

G_BEGIN_DECLS

/* The service spells it both ways. */
#define CPT_BOOKED_BALANCE_PATH "AccountingBalanceAmount|AccountingBalanceAmout"

#define CPT_TYPE_USER_BALANCE (cpt_user_balance_get_type ())
CPT_DECLARE_RECORD (CptUserBalance, cpt_user_balance, USER_BALANCE)

#define CPT_TYPE_SUB_ACCOUNT (cpt_sub_account_get_type ())
CPT_DECLARE_RECORD (CptSubAccount, cpt_sub_account, SUB_ACCOUNT)

/* Inside a user it has only its id and link; /bankaccounts gives the rest. */
#define CPT_TYPE_USER_BANK_ACCOUNT (cpt_user_bank_account_get_type ())
CPT_DECLARE_RECORD (CptUserBankAccount, cpt_user_bank_account, USER_BANK_ACCOUNT)

#define CPT_TYPE_USER_CARD (cpt_user_card_get_type ())
CPT_DECLARE_RECORD (CptUserCard, cpt_user_card, USER_CARD)

G_END_DECLS
