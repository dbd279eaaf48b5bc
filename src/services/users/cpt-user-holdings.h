/* What a user holds: balances, sub-accounts, accounts at other banks, and cards. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_CENTS_FIELD(field_name, field_path, field_label)                                                 \
  {                                                                                                          \
    .name = (field_name), .path = (field_path), .kind = CPT_FIELD_MONEY, .label = (field_label),             \
    .flags = CPT_FIELD_WIRE_CENTS                                                                            \
  }

/* Rows that a user, a balance and a sub-account share. The service spells the second both ways. */
#define CPT_BALANCE_FIELDS                                                                                   \
  CPT_CENTS_FIELD ("balance", "Amount", N_ ("Available balance")),                                           \
      CPT_CENTS_FIELD ("booked-balance", "AccountingBalanceAmount|AccountingBalanceAmout",                   \
                       N_ ("Booked balance"))
#define CPT_DEBT_FIELD CPT_CENTS_FIELD ("debt", "DebtBalance", N_ ("Debt"))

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
