#pragma once

#include "services/accounts/cpt-account-parts.h"

G_BEGIN_DECLS

/* What the four kinds of account share. */
#define CPT_TYPE_ACCOUNT (cpt_account_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptAccount, cpt_account, CPT, ACCOUNT, CptAccountResource)

struct _CptAccountClass
{
  CptAccountResourceClass parent_class;
};

/* Whether one of its related parties has that id, in any role. */
gboolean cpt_account_has_party (CptAccount *self, const char *party_id);

/* @resource: of any kind. Returns: (transfer none) (nullable): the id of an account's owner, or else of its
 * only related party. */
const char *cpt_account_get_customer (gpointer resource);

/* Adds to @methods those that @resource and its plans pay with, each once. It adds none unless its customer
 * is
 * @customer (nullable), since nobody may be charged through another's mandate. */
void cpt_account_collect_methods (gpointer resource, const char *customer, GListStore *methods);

#define CPT_TYPE_FINANCIAL_ACCOUNT (cpt_financial_account_get_type ())
G_DECLARE_FINAL_TYPE (CptFinancialAccount, cpt_financial_account, CPT, FINANCIAL_ACCOUNT, CptAccount)

/* It has a bill structure and needs an owner, as do the two kinds below it. */
#define CPT_TYPE_PARTY_ACCOUNT (cpt_party_account_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptPartyAccount, cpt_party_account, CPT, PARTY_ACCOUNT, CptAccount)

struct _CptPartyAccountClass
{
  CptAccountClass parent_class;
};

#define CPT_TYPE_BILLING_ACCOUNT (cpt_billing_account_get_type ())
G_DECLARE_FINAL_TYPE (CptBillingAccount, cpt_billing_account, CPT, BILLING_ACCOUNT, CptPartyAccount)

#define CPT_TYPE_SETTLEMENT_ACCOUNT (cpt_settlement_account_get_type ())
G_DECLARE_FINAL_TYPE (CptSettlementAccount, cpt_settlement_account, CPT, SETTLEMENT_ACCOUNT, CptPartyAccount)

G_END_DECLS
