/* The reconciliation of every account at one moment: the items, the terms, and the groups that follow. It
 * never changes, so threads may share it. A decision makes another board, with the same items at the same
 * positions. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/reconciliation/engine/cpt-engine.h"

G_BEGIN_DECLS

#define CPT_TYPE_BOARD (cpt_board_get_type ())
G_DECLARE_FINAL_TYPE (CptBoard, cpt_board, CPT, BOARD, GObject)

/* Reads the library and the shared store, and runs the rules. It calls no service.
 * @former: (nullable): its items are kept, and only the terms are read. */
void cpt_board_load_async (CptDesk *desk, CptBoard *former, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptBoard *cpt_board_load_finish (GAsyncResult *result, GError **error);

/* Each getter returns (transfer none). */
CptItems *cpt_board_get_items (CptBoard *self);
CptTerms *cpt_board_get_terms (CptBoard *self);
const CptGroups *cpt_board_get_groups (CptBoard *self);

/* (element-type CptBookFile): the earliest import first. */
const GPtrArray *cpt_board_get_book_files (CptBoard *self);

/* (element-type CptMatch): the settled payments, latest first, with no state yet. An item's "row" is its
 * position. */
const GPtrArray *cpt_board_get_payments (CptBoard *self);

/* Returns: (nullable): its text is empty once it was taken away. */
const CptItemNote *cpt_board_get_note (CptBoard *self, guint32 item);

/* @number: an IBAN as it was typed. Fails with CPT_ERROR_NOT_FOUND.
 * Returns: (transfer full) (nullable) (element-type guint32): one account for each of its currencies. */
GArray *cpt_board_find_accounts (CptBoard *self, const char *number, GError **error);

/* The same for one. @currency: (nullable) unless it has several. Returns: CPT_NO_ACCOUNT with @error. */
guint32 cpt_board_find_account (CptBoard *self, const char *number, const char *currency, GError **error);

/* Below, @accounts is (nullable) (element-type guint32): NULL for all. */

gboolean cpt_board_is_on (CptBoard *self, guint32 item, const GArray *accounts);
void cpt_board_count_movements (CptBoard *self, const GArray *accounts, guint counts[CPT_N_GROUP_STATES]);

/* Returns: (transfer full) (element-type guint32): the first item of each group that has any on @accounts,
 * earliest first. */
GArray *cpt_board_list_groups (CptBoard *self, const GArray *accounts);

/* Returns: (transfer full) (element-type guint32): its movements, then its entries; each earliest first. */
GArray *cpt_board_list_members (CptBoard *self, const CptGroup *group);

/* Returns: (transfer full): the same on every desk, for as long as it has the same items. */
char *cpt_board_dup_group_id (CptBoard *self, const CptGroup *group);

/* These fail with CPT_ERROR_NOT_FOUND, or CPT_ERROR_USAGE for an id that several of @accounts have.
 * Returns: an item, or CPT_NO_ITEM with @error. */
guint32 cpt_board_find_group (CptBoard *self, const char *id, GError **error);
guint32 cpt_board_find_movement (CptBoard *self, const char *key, const GArray *accounts, GError **error);
guint32 cpt_board_find_entry (CptBoard *self, const char *id, const GArray *accounts, GError **error);

G_END_DECLS
