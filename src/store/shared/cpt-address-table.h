/* The address that each service's data came from. It blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* @version: (out): 0 when there is none. Returns: (transfer full) (nullable) */
char *cpt_address_table_get (CptTxn *txn, const char *service, gint64 *version, GError **error);

/* Fails with CPT_ERROR_CONFLICT unless @version is still the row's. */
gboolean cpt_address_table_put (CptTxn *txn, const char *service, const char *url, gint64 version,
                                GError **error);

/* Returns: (transfer full) (nullable): the name of the profile that the data of @address was set aside in. */
char *cpt_address_table_find_former (CptTxn *txn, const char *service, const char *address, GError **error);
gboolean cpt_address_table_add_former (CptTxn *txn, const char *service, const char *address,
                                       const char *profile_name, GError **error);

G_END_DECLS
