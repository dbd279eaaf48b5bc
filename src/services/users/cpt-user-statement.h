#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

/* Saves a user's monthly PDF, or with @archive (nullable) the month's ZIP of that name. The archive is every
 * user's, so @id may then be NULL. @file appears only once it is whole. */
void cpt_user_statement_save_async (CptDesk *desk, const char *id, CptDate month, const char *archive,
                                    GFile *file, GCancellable *cancellable, GAsyncReadyCallback callback,
                                    gpointer user_data);
gboolean cpt_user_statement_save_finish (GAsyncResult *result, GError **error);

/* @id: (nullable): NULL for the archive. Returns: (transfer full): a file name made here, never the
 * service's. */
char *cpt_user_statement_suggest_name (const char *id, CptDate month);

G_END_DECLS
