/* Who looked at customers' data, and when. Views are events of the journal's chain, and no entries. */

#pragma once

#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_VIEW_OPEN,
  CPT_VIEW_EXPORT,
  CPT_VIEW_NOTE_ADD,
  CPT_VIEW_NOTE_DELETE,
} CptViewAction;

/* "id", "at", "agent", "action", "user-id" and "subject". */
#define CPT_TYPE_JOURNAL_VIEW (cpt_journal_view_get_type ())
CPT_DECLARE_RECORD (CptJournalView, cpt_journal_view, JOURNAL_VIEW)

/* Within a job. @user_id: (nullable). @subject: (nullable): what was exported, as a stable word, or a note's
 * id. It can never be erased, so it holds nothing personal. */
gboolean cpt_journal_record_view (CptTxn *txn, CptViewAction action, const char *user_id, const char *subject,
                                  GError **error);

/* The same, in a transaction of its own. It cannot be cancelled. */
void cpt_journal_add_view_async (CptJournal *self, CptViewAction action, const char *user_id,
                                 const char *subject, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_journal_add_view_finish (GAsyncResult *result, GError **error);

/* @user_id: (nullable). Returns: (transfer full): of CptJournalView, latest first; not started. */
CptPagedList *cpt_journal_list_views (CptJournal *self, const char *user_id);

G_END_DECLS
