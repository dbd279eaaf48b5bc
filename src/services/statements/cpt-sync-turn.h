/* In a team, one desk syncs at a time. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

#define CPT_TYPE_SYNC_TURN (cpt_sync_turn_get_type ())
G_DECLARE_FINAL_TYPE (CptSyncTurn, cpt_sync_turn, CPT, SYNC_TURN, GObject)

/* Signal "waiting" (const char *notice): a colleague is syncing; NULL once the wait is over. */
CptSyncTurn *cpt_sync_turn_new (CptDesk *desk);

/* Waits for the turn, keeps it from then on, and catches up with what the others have downloaded. */
void cpt_sync_turn_take_async (CptSyncTurn *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                               gpointer user_data);
gboolean cpt_sync_turn_take_finish (GAsyncResult *result, GError **error);

/* Fails once the turn could not be kept, so that another desk may have it. */
gboolean cpt_sync_turn_check (CptSyncTurn *self, GError **error);

/* However the taking ended. */
void cpt_sync_turn_give_up (CptSyncTurn *self);

G_END_DECLS
