/* Saves, restores and erases all of a desk's local data, while it and others are open.
 *
 * Each @permille is (nullable), must last until the callback, and is read with g_atomic_int_get(): how far
 * the present step is, or -1 when that is not known. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/backup/cpt-restore.h"

G_BEGIN_DECLS

void cpt_desk_save_backup_async (CptDesk *desk, GFile *file, int *permille, GCancellable *cancellable,
                                 GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptBackup *cpt_desk_save_backup_finish (GAsyncResult *result, GError **error);

/* Unpacks and checks @file, and replaces nothing. */
void cpt_desk_prepare_restore_async (CptDesk *desk, GFile *file, int *permille, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable) */
CptRestore *cpt_desk_prepare_restore_finish (GAsyncResult *result, GError **error);

/* Cancelling stops it only until the data starts being replaced. Once cpt_restore_is_committed(), what @desk
 * has in memory is stale: open another. */
void cpt_desk_restore_async (CptDesk *desk, CptRestore *restore, int *permille, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_desk_restore_finish (GAsyncResult *result, GError **error);

/* Erases the closed customers from the backups that restores kept in the profile's folder. It is quick unless
 * there is such a backup, and a customer was closed since it last succeeded. */
void cpt_desk_erase_in_backups_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                      gpointer user_data);
gboolean cpt_desk_erase_in_backups_finish (GAsyncResult *result, GError **error);

/* A live profile's journal is a record that the law wants kept. */
gboolean cpt_desk_needs_backup_to_erase (CptDesk *desk);

/* cpt_erasure_erase_all_async(), except that a desk which needs a backup fails with CPT_ERROR_UNCONFIRMED,
 * and touches nothing, unless @saved (nullable) holds all of its journal. */
void cpt_desk_erase_async (CptDesk *desk, CptBackup *saved, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_desk_erase_finish (GAsyncResult *result, GError **error);

G_END_DECLS
