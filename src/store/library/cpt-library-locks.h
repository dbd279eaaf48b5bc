/* Keeps the library's changes out of the closed periods. It blocks. */

#pragma once

#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* Makes a change, and fails with CPT_ERROR_INVALID if that altered a closed period's movements or balance.
 * The job must then be rolled back. A period that the library had lost already locks nothing, so that it can
 * be put back.
 * @periods: (nullable): the shared store. @first_day: the earliest that the change can bear on, or 0.
 * @change: it returns nothing. */
gboolean cpt_library_change_unless_closed (CptTxn *txn, CptDb *periods, CptDate first_day, CptDbFunc change,
                                           gpointer data, GError **error);

/* The same verdict, with the change taken back. It is not even made when no period is at stake. */
gboolean cpt_library_rehearse (CptTxn *txn, CptDb *periods, CptDate first_day, CptDbFunc change,
                               gpointer data, GError **error);

CptDate cpt_library_imports_find_first_day (const CptLibraryImport *imports, guint n_imports);

G_END_DECLS
