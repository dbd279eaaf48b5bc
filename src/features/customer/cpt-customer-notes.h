/* Agents' notes about a customer. Adding or deleting one is recorded among the journal's views, in the same
 * transaction. No service is called. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/cpt-note-table.h"

G_BEGIN_DECLS

/* It fails with CPT_ERROR_INVALID on a text that the note's field refuses, and for a customer who was erased.
 */
void cpt_notes_add_async (CptDesk *desk, const char *user_id, const char *text, GAsyncReadyCallback callback,
                          gpointer user_data);

/* Returns: (transfer full) (nullable): the note as it was stored. */
CptCustomerNote *cpt_notes_add_finish (GAsyncResult *result, GError **error);

/* The same on another record. @note: from cpt_record_note_new(), with its "text" and any "user-id". */
void cpt_notes_add_at_async (CptDesk *desk, CptCustomerNote *note, GAsyncReadyCallback callback,
                             gpointer user_data);
CptCustomerNote *cpt_notes_add_at_finish (GAsyncResult *result, GError **error);

/* A note that is already gone is no failure. */
void cpt_notes_delete_async (CptDesk *desk, const char *id, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_notes_delete_finish (GAsyncResult *result, GError **error);

void cpt_notes_list_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): of CptCustomerNote, latest first. */
GListModel *cpt_notes_list_finish (GAsyncResult *result, GError **error);

/* The same for the notes on the record at @location. */
void cpt_notes_list_at_async (CptDesk *desk, const char *location, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
GListModel *cpt_notes_list_at_finish (GAsyncResult *result, GError **error);

/* Blocks. Fails with CPT_ERROR_INVALID when the desk has erased @user_id. */
gboolean cpt_customer_check_not_erased (CptTxn *txn, const char *user_id, GError **error);

G_END_DECLS
