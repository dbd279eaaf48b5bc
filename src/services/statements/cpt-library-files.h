/* Statement files from the service, on their way to the library or to the disk. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

typedef void (*CptDownloadedFunc) (gpointer user_data);

/* Downloads a statement with its deletions, and imports them.
 * @downloaded: (nullable): called between the two, when the service has no more to do. */
void cpt_library_add_download_async (CptDesk *desk, CptBankStatement *statement, CptDownloadedFunc downloaded,
                                     GCancellable *cancellable, GAsyncReadyCallback callback,
                                     gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptImportReport *cpt_library_add_download_finish (GAsyncResult *result, GError **error);

/* Writes each CptAttachment of @files into @folder under a name that is free, and sets its "path". A file
 * appears only once it is whole. Gives a GListModel of CptLibraryNotice: what is amiss in the statement among
 * them. */
void cpt_attachments_save_async (GListModel *files, GFile *folder, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_attachments_save_finish (GAsyncResult *result, GError **error);

void cpt_attachment_parse_async (CptAttachment *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptStatementFile *cpt_attachment_parse_finish (GAsyncResult *result, GError **error);

G_END_DECLS
