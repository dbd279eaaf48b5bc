/* Who in a team has which customer's page open. For a server only; it blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Says that @process is on @user_id for @seconds of the server's clock. @user_id: (nullable): on nobody. */
gboolean cpt_visit_table_set (CptTxn *txn, const char *process, const char *user_id, guint seconds,
                              GError **error);

/* Returns: (transfer full) (nullable): the other logins that are on @user_id, in order. */
GStrv cpt_visit_table_list_others (CptTxn *txn, const char *user_id, GError **error);

G_END_DECLS
