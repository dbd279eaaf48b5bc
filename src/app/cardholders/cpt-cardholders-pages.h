/* The pages of the section. Those that are about a holder want a resolved scope. */

#pragma once

#include "app/cardholders/cpt-scope-page.h"

G_BEGIN_DECLS

/* Asks for a holder with the action "cardholders.open-associated". */
#define CPT_TYPE_ASSOCIATIONS_PAGE (cpt_associations_page_get_type ())
G_DECLARE_FINAL_TYPE (CptAssociationsPage, cpt_associations_page, CPT, ASSOCIATIONS_PAGE, CptScopePage)

void cpt_associations_page_add (CptAssociationsPage *self);

/* It resolves its scope itself, and hands it to the three pages below. */
#define CPT_TYPE_HOLDER_PAGE (cpt_holder_page_get_type ())
G_DECLARE_FINAL_TYPE (CptHolderPage, cpt_holder_page, CPT, HOLDER_PAGE, CptScopePage)

/* @name: accounts, transactions or cards. */
void cpt_holder_page_show_tab (CptHolderPage *self, const char *name);

/* Returns: (nullable): NULL for the first. */
const char *cpt_holder_page_get_tab (CptHolderPage *self);

/* Asks for an account's transactions with the action "holder.show-transactions". */
#define CPT_TYPE_PREPAID_ACCOUNTS_PAGE (cpt_prepaid_accounts_page_get_type ())
G_DECLARE_FINAL_TYPE (CptPrepaidAccountsPage, cpt_prepaid_accounts_page, CPT, PREPAID_ACCOUNTS_PAGE,
                      CptScopePage)

#define CPT_TYPE_TRANSACTIONS_PAGE (cpt_transactions_page_get_type ())
G_DECLARE_FINAL_TYPE (CptTransactionsPage, cpt_transactions_page, CPT, TRANSACTIONS_PAGE, CptScopePage)

/* Takes effect at the next load. @account_id: (nullable): NULL for every account. */
void cpt_transactions_page_set_account (CptTransactionsPage *self, const char *account_id);

#define CPT_TYPE_PREPAID_CARDS_PAGE (cpt_prepaid_cards_page_get_type ())
G_DECLARE_FINAL_TYPE (CptPrepaidCardsPage, cpt_prepaid_cards_page, CPT, PREPAID_CARDS_PAGE, CptScopePage)

#define CPT_TYPE_SAVED_CARDS_PAGE (cpt_saved_cards_page_get_type ())
G_DECLARE_FINAL_TYPE (CptSavedCardsPage, cpt_saved_cards_page, CPT, SAVED_CARDS_PAGE, CptScopePage)

void cpt_saved_cards_page_add (CptSavedCardsPage *self);

#define CPT_TYPE_OWN_PROFILE_PAGE (cpt_own_profile_page_get_type ())
G_DECLARE_FINAL_TYPE (CptOwnProfilePage, cpt_own_profile_page, CPT, OWN_PROFILE_PAGE, CptScopePage)

#define CPT_TYPE_ISSUERS_PAGE (cpt_issuers_page_get_type ())
G_DECLARE_FINAL_TYPE (CptIssuersPage, cpt_issuers_page, CPT, ISSUERS_PAGE, CptScopePage)

/* In the row of an account: a funding whose outcome is unknown, above the latest transactions, for the
 * agent to settle. It is visible only while there is one. */
#define CPT_TYPE_UNKNOWN_FUNDING (cpt_unknown_funding_get_type ())
G_DECLARE_FINAL_TYPE (CptUnknownFunding, cpt_unknown_funding, CPT, UNKNOWN_FUNDING, AdwBin)

void cpt_unknown_funding_watch (CptUnknownFunding *self, gpointer page, CptPrepaidAccount *account);

#define CPT_TYPE_FUNDING_FORM (cpt_funding_form_get_type ())
G_DECLARE_FINAL_TYPE (CptFundingForm, cpt_funding_form, CPT, FUNDING_FORM, CptForm)

/* Reloads @page once the money may have moved. */
void cpt_funding_form_open (gpointer page, CptPrepaidAccount *account);

/* Opens it from any @section, with the account and the amount of a @funding that was granted. */
void cpt_funding_form_resume (gpointer section, CptHolderScope *scope, CptFunding *funding);

G_END_DECLS
