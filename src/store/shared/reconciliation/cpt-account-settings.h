/* How the site reconciles one bank account. The table's calls block. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_DEFAULT_DAYS_AFTER 5

#define CPT_TYPE_ACCOUNT_SETTINGS (cpt_account_settings_get_type ())
CPT_DECLARE_RECORD (CptAccountSettings, cpt_account_settings, ACCOUNT_SETTINGS)

/* Returns: (transfer full): the defaults, with the version 0. */
CptAccountSettings *cpt_account_settings_new (const char *account, const char *currency);

/* Returns: (transfer full) (nullable): of CptAccountSettings, for the accounts that have any. */
GListModel *cpt_account_settings_table_list (CptTxn *txn, GError **error);

/* Fails with CPT_ERROR_CONFLICT unless its version is still the row's, and with CPT_ERROR_INVALID when
 * another account takes the fundings that it would. */
gboolean cpt_account_settings_table_put (CptTxn *txn, CptAccountSettings *settings, GError **error);

G_END_DECLS
