/* Work that one desk of a team does for all. For a server only; it blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Takes or prolongs the duty @name for @process, on the server's clock. With 0 @seconds it gives it up.
 * Returns: (transfer full) (nullable): the login of the other process that has it; NULL also with @error. */
char *cpt_duty_table_take (CptTxn *txn, const char *name, const char *process, guint seconds, GError **error);

G_END_DECLS
