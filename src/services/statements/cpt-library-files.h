/* Statement files between the disk, the service and a desk's library. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* Each of these finishes with cpt_library_finish(). */

/* Reads @file and imports it. Gives a CptImportReport. */
void cpt_library_add_file_async (CptLibrary *library, GFile *file, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

typedef void (*CptDownloadedFunc) (gpointer user_data);

/* Downloads a statement with its deletions, and imports them. Gives a CptImportReport.
 * @downloaded: (nullable): called between the two, when the service has no more to do. */
void cpt_library_add_download_async (CptDesk *desk, CptBankStatement *statement, CptDownloadedFunc downloaded,
                                     GCancellable *cancellable, GAsyncReadyCallback callback,
                                     gpointer user_data);

/* Writes each CptAttachment of @files into @folder under a name that is free, and sets its "path". A file
 * appears only once it is whole. Gives a GListModel of CptLibraryNotice: what is amiss in the statement among
 * them. */
void cpt_attachments_save_async (GListModel *files, GFile *folder, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);

/* Gives a CptStatementFile. */
void cpt_attachment_parse_async (CptAttachment *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data);

G_END_DECLS
