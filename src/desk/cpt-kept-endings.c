#include "desk/cpt-kept-endings.h"

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "store/local/cpt-documents.h"
#include "store/shared/cpt-journal-late.h"

static void
keep (CptDb *local, JsonNode *late)
{
  cpt_documents_put_async (local, CPT_COLLECTION_KEPT_ENDINGS, cpt_late_ending_get_key (late), NULL, late,
                           NULL, NULL);
}

void
cpt_kept_endings_follow (CptJournal *journal, CptDb *local)
{
  g_signal_connect_object (journal, "unwritten", G_CALLBACK (keep), local, G_CONNECT_SWAPPED);
}

typedef struct
{
  CptJournal *journal;  /* kept by the desk */
  GPtrArray *kept;      /* (nullable): of CptDocument, the next one last */
  CptDocument *present; /* (nullable) */
  gboolean is_written;
} Run;

static void
run_free (gpointer data)
{
  Run *run = data;

  g_clear_pointer (&run->kept, g_ptr_array_unref);
  g_clear_pointer (&run->present, cpt_document_free);
  g_free (run);
}

static gpointer
list_kept (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_documents_list (txn, CPT_COLLECTION_KEPT_ENDINGS, error);
}

static gpointer
write_present (CptTxn *txn, gpointer data, GError **error)
{
  Run *run = data;
  CptJournalEntry *changed = NULL;

  run->is_written = cpt_journal_write_late_ending (run->journal, txn, run->present->content, &changed, error);
  return changed;
}

static const CptDbJob listing = { CPT_DB_READ, list_kept, NULL, (GDestroyNotify) g_ptr_array_unref };
/* Its turn also waits for a beginning that a lost connection left running. */
static const CptDbJob writing = { CPT_DB_WRITE, write_present, NULL, g_object_unref };

static void written_cb (GObject *db, GAsyncResult *result, gpointer task);

/* One transaction each, so that one which the server refuses holds up no other. @task: (transfer full) */
static void
write_next (GTask *task)
{
  CptDesk *desk = g_task_get_source_object (task);
  Run *run = g_task_get_task_data (task);

  g_clear_pointer (&run->present, cpt_document_free);
  if (run->kept == NULL || run->kept->len == 0 ||
      g_cancellable_is_cancelled (cpt_desk_get_cancellable (desk)))
    {
      cpt_task_end (task, NULL);
      return;
    }
  run->present = g_ptr_array_steal_index (run->kept, run->kept->len - 1);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &writing, run, NULL, written_cb, task);
}

static void
written_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  Run *run = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) changed = cpt_db_finish_job (&writing, result, &error);

  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE))
    g_clear_pointer (&run->kept, g_ptr_array_unref);
  if (error == NULL && run->is_written && !g_cancellable_is_cancelled (cpt_desk_get_cancellable (desk)))
    cpt_documents_put_async (cpt_desk_get_db (desk), CPT_COLLECTION_KEPT_ENDINGS, run->present->key, NULL,
                             NULL, NULL, NULL);
  if (changed != NULL)
    cpt_journal_announce (run->journal, changed);
  write_next (task);
}

static void
listed_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Run *run = g_task_get_task_data (task);

  run->kept = cpt_db_finish_job (&listing, result, NULL);
  write_next (task);
}

void
cpt_kept_endings_write_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  Run *run = g_new0 (Run, 1);

  run->journal = cpt_desk_get_journal (desk);
  g_task_set_source_tag (task, cpt_kept_endings_write_async);
  g_task_set_task_data (task, run, run_free);
  cpt_db_run_async (cpt_desk_get_db (desk), &listing, NULL, cpt_desk_get_cancellable (desk), listed_cb, task);
}

void
cpt_kept_endings_write_finish (GAsyncResult *result)
{
  g_return_if_fail (g_async_result_is_tagged (result, cpt_kept_endings_write_async));
  g_task_propagate_boolean (G_TASK (result), NULL);
}
