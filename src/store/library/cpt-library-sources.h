/* The library as a whole, from a job of another store. These block. */

#pragma once

#include "store/library/cpt-library.h"

G_BEGIN_DECLS

#define CPT_LIBRARY_FILE "library.db"

/* Returns: (transfer full) (nullable): the library beside the database of @txn, unless it has no file yet. */
CptLibrary *cpt_library_open_beside (CptTxn *txn);

/* Whether a statement came from the service, or the library cannot tell. */
gboolean cpt_library_may_have_downloads (CptLibrary *self);

/* Copies the library into @folder, and empties it. @error is never NULL. */
gboolean cpt_library_move_into (CptLibrary *self, const char *folder, GError **error);

G_END_DECLS
