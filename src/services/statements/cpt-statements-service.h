#pragma once

#include "net/cpt-client.h"
#include "record/cpt-paged-list.h"
#include "store/library/cpt-bank-statement.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENTS_SERVICE (cpt_statements_service_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementsService, cpt_statements_service, CPT, STATEMENTS_SERVICE, CptClient)

/* Returns: (transfer full): of CptBankStatement; the newest first unless @query has a "sort". */
CptPagedList *cpt_statements_service_search (CptStatementsService *self, CptBankStatementQuery *query);

/* @sort: (nullable): "id", "booking-date", "value-date" or "deleted-at".
 * Returns: (transfer full): of CptDeletedTransaction. */
CptPagedList *cpt_statements_service_list_deleted (CptStatementsService *self, const char *id,
                                                   const char *sort, gboolean descending);

/* @zipped: asks for less to be sent; the files come back unpacked either way.
 * Gives a GListModel of CptAttachment, the statement first. */
void cpt_statements_service_download_async (CptStatementsService *self, const char *id, gboolean zipped,
                                            GCancellable *cancellable, GAsyncReadyCallback callback,
                                            gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_statements_service_download_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): what stands for the password of @login at @when, in that instant's zone. */
char *cpt_statements_make_sso_token (const char *key, const char *login, GDateTime *when);

G_END_DECLS
