/* The filters of the list of users that an agent has saved by name. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-user-query.h"

G_BEGIN_DECLS

/* @query: (nullable): NULL deletes the filter. */
void cpt_user_filters_put_async (CptDesk *desk, const char *name, CptUserQuery *query,
                                 GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_user_filters_put_finish (GAsyncResult *result, GError **error);

void cpt_user_filters_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                  gpointer user_data);

/* Returns: (transfer full) (nullable): each CptUserQuery with its "name", in the order of the names. */
GListModel *cpt_user_filters_list_finish (GAsyncResult *result, GError **error);

G_END_DECLS
