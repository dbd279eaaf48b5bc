/* One remark on a movement or an entry, such as "asked the bank on the 12th". It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "store/shared/reconciliation/cpt-item-ref.h"

G_BEGIN_DECLS

/* Counted, and never changed once it is shared. */
typedef struct
{
  CptItemRef item;
  gint64 version;
  char *text; /* empty once it was taken away */
  char *agent;
} CptItemNote;

/* @item: (transfer full). @version: of the note that it replaces, or 0. Returns: (transfer full) */
CptItemNote *cpt_item_note_new (CptItemRef item, gint64 version, const char *text);
CptItemNote *cpt_item_note_ref (CptItemNote *self);
void cpt_item_note_unref (CptItemNote *self);

/* Returns: (transfer full) (element-type CptItemNote): empty. */
GPtrArray *cpt_item_notes_new (void);

/* Returns: (transfer full) (nullable) (element-type CptItemNote): oldest first. */
GPtrArray *cpt_item_note_table_load (CptTxn *txn, GError **error);

/* Gives @note its agent and its next version. Fails with CPT_ERROR_CONFLICT when someone wrote meanwhile. */
gboolean cpt_item_note_table_put (CptTxn *txn, CptItemNote *note, GError **error);

/* A customer's notes are those on their payments and fundings, and on any item of their @ibans.
 * Returns: (transfer full) (nullable): of CptCustomerNote, latest first, each with its item's id. */
GListModel *cpt_item_note_table_list_of (CptTxn *txn, const char *user_id, const char *const *ibans,
                                         GError **error);

/* These three leave a note as if it had been taken away. */
gboolean cpt_item_note_table_erase_customer (CptTxn *txn, const char *user_id, const char *const *ibans,
                                             GError **error);
gboolean cpt_item_note_table_erase_payment (CptTxn *txn, const char *id, GError **error);
gboolean cpt_item_note_table_expire (CptTxn *txn, guint days, GError **error);

/* Returns: TRUE also when @error is set. */
gboolean cpt_item_note_table_has_expired (CptTxn *txn, guint days, GError **error);

G_END_DECLS
