/* Settles unknown and waiting journal entries by reading the services back. It never sends a change. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Whether the service could tell what became of @entry. */
gboolean cpt_recovery_can_check (CptDesk *desk, CptJournalEntry *entry);

/* With @quiet, the agent is not asked to sign in. */
void cpt_recovery_check_async (CptDesk *desk, CptJournalEntry *entry, gboolean quiet,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* @verdict: (out) (nullable). Returns: (transfer full) (nullable): the entry, settled or as it was. */
CptJournalEntry *cpt_recovery_check_finish (GAsyncResult *result, CptVerdict *verdict, GError **error);

/* Checks every such entry, quietly. One that cannot be read back stays as it is. */
void cpt_recovery_run_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Returns: (transfer full) (nullable): those entries, as they now stand. */
GListModel *cpt_recovery_run_finish (GAsyncResult *result, GError **error);

/* Runs now, soon after each unknown outcome, and every half minute while an entry is unsettled. */
void cpt_recovery_watch (CptDesk *desk);

G_END_DECLS
