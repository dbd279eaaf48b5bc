/* Finds a movement by its key. */

#pragma once

#include "store/library/cpt-library.h"

G_BEGIN_DECLS

void cpt_library_find_by_key_async (CptLibrary *self, const char *key, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* Fails with CPT_ERROR_NOT_FOUND. Returns: (transfer full) (nullable) */
CptLibraryMovement *cpt_library_find_by_key_finish (GAsyncResult *result, GError **error);

G_END_DECLS
