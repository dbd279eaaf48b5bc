/* What an explained movement or an adjustment is booked as. The table's calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Each account's share of a transfer between two of the site's own. */
#define CPT_CATEGORY_TRANSFER "transfer"

/* Scripts know it by its "id". Its "name" is for people. */
#define CPT_TYPE_CATEGORY (cpt_category_get_type ())
CPT_DECLARE_RECORD (CptCategory, cpt_category, CATEGORY)

/* Returns: (transfer full) (nullable): of CptCategory; first those that exist from the start. */
GListModel *cpt_category_table_list (CptTxn *txn, GError **error);

/* @id: (nullable). Returns: (transfer none) (nullable) */
CptCategory *cpt_categories_find (GListModel *categories, const char *id);

G_END_DECLS
