#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Finds an id for @user that nobody has. */
void cpt_user_find_free_id_async (CptDesk *desk, CptUser *user, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
char *cpt_user_find_free_id_finish (GAsyncResult *result, GError **error);

G_END_DECLS
