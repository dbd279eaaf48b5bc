/* Agents' notes about customers. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A "text", with its "id", "user-id", "agent" and the time "at" which it was written. One that a desk brought
 * to its team has an "origin": who wrote it, and where. */
#define CPT_TYPE_CUSTOMER_NOTE (cpt_customer_note_get_type ())
CPT_DECLARE_RECORD (CptCustomerNote, cpt_customer_note, CUSTOMER_NOTE)

/* Card numbers in @text are masked. Returns: (transfer full) (nullable): the note as it is stored. */
CptCustomerNote *cpt_note_table_add (CptTxn *txn, const char *user_id, const char *text, GError **error);

/* Returns: (transfer full) (nullable): the note that was deleted; NULL without an error when there is none.
 */
CptCustomerNote *cpt_note_table_delete (CptTxn *txn, const char *id, GError **error);

/* Returns: (transfer full) (nullable): of CptCustomerNote, latest first. */
GListModel *cpt_note_table_list (CptTxn *txn, const char *user_id, GError **error);

/* The same two for the notes on the record at @location. @user_id, @about: (nullable) */
CptCustomerNote *cpt_note_table_add_at (CptTxn *txn, const char *user_id, const char *location,
                                        const char *about, const char *text, GError **error);
GListModel *cpt_note_table_list_at (CptTxn *txn, const char *location, GError **error);

/* Those that were written there before the record was known to be a customer's. */
gboolean cpt_note_table_erase_at (CptTxn *txn, const char *location, GError **error);

gboolean cpt_note_table_erase_customer (CptTxn *txn, const char *user_id, GError **error);

/* Those written more than @days ago. Returns: TRUE also when @error is set. */
gboolean cpt_note_table_has_expired (CptTxn *txn, guint days, GError **error);
gboolean cpt_note_table_expire (CptTxn *txn, guint days, GError **error);

G_END_DECLS
