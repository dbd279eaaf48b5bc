/* What an explained movement or an adjustment is booked as. The table's calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Each account's share of a transfer between two of the site's own. */
#define CPT_CATEGORY_TRANSFER "transfer"

/* Scripts know it by its "id". Its "name" is for people. */
#define CPT_TYPE_CATEGORY (cpt_category_get_type ())
CPT_DECLARE_RECORD (CptCategory, cpt_category, CATEGORY)

/* Whether it exists from the start. */
gboolean cpt_category_is_standard (CptCategory *self);

/* Returns: (transfer none) (nullable) */
const char *cpt_category_get_ledger_account (CptCategory *self, gboolean is_money_in);

/* For a field that holds a number of the site's chart of accounts. */
void cpt_rule_ledger_account (CptDraft *draft, const CptField *field);

/* Returns: (transfer full) (nullable): of CptCategory; first those that exist from the start. */
GListModel *cpt_category_table_list (CptTxn *txn, GError **error);

/* Fails with CPT_ERROR_CONFLICT unless its version is still the row's. */
gboolean cpt_category_table_put (CptTxn *txn, CptCategory *category, GError **error);

/* Fails with CPT_ERROR_INVALID when it is standard, or in use. */
gboolean cpt_category_table_remove (CptTxn *txn, CptCategory *category, GError **error);

/* @id: (nullable). Returns: (transfer none) (nullable) */
CptCategory *cpt_categories_find (GListModel *categories, const char *id);

G_END_DECLS
