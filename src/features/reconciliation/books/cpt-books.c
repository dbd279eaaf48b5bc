/* work out the change → send a large file's parts to the team's server → write, or start again if a colleague
 * came first */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "features/reconciliation/books/cpt-books-change.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "store/shared/cpt-journal-tables.h"

#define MAX_TRIES 5

typedef struct
{
  CptBooksChange *change;
  CptBookPreview *preview; /* (nullable): of an import */
  const CptDbJob *job;     /* the one that is running */
  guint n_sent, n_tries;
  gboolean is_done;
  CptJournalEntry *entry; /* (nullable) */
} Changing;

static void
changing_free (gpointer data)
{
  Changing *self = data;

  cpt_books_change_free (self->change);
  g_clear_pointer (&self->preview, cpt_book_preview_unref);
  g_clear_object (&self->entry);
  g_free (self);
}

static gpointer
work_out (CptTxn *txn, gpointer data, GError **error)
{
  Changing *self = data;

  if (cpt_books_change_work_out (self->change, txn, error) &&
      cpt_books_change_check_open (self->change, txn, error))
    self->is_done = self->preview != NULL && self->change->same_file != 0;
  return NULL;
}

static gpointer
send_part (CptTxn *txn, gpointer data, GError **error)
{
  Changing *self = data;

  cpt_books_table_put_part (txn, cpt_record_get_text (self->change->file, "digest"), self->n_sent,
                            self->change->parts->pdata[self->n_sent], error);
  self->n_sent++;
  return NULL;
}

static CptJournalEntry *
record (const Changing *self, CptTxn *txn, GError **error)
{
  CptBookFile *file = self->change->file;
  const CptMoney *money = cpt_record_get_money (file, "opening-balance");
  g_autofree char *opening = money != NULL ? cpt_money_to_decimal (money) : NULL;
  g_autoptr (CptIntent) intent = cpt_intent_new (self->preview != NULL ? "books-import" : "books-remove",
                                                 cpt_record_get_text (file, "name"));

  intent->evidence = cpt_json_new_object ();
  cpt_json_set_string (intent->evidence, "digest", cpt_record_get_text (file, "digest"));
  if (opening != NULL)
    cpt_intent_add_change (intent, "opening-balance", self->preview != NULL ? NULL : opening,
                           self->preview != NULL ? opening : NULL);
  return cpt_journal_record (txn, "desk", intent, error);
}

static gpointer
write_change (CptTxn *txn, gpointer data, GError **error)
{
  Changing *self = data;
  const CptBooksChange *change = self->change;

  if (!cpt_books_change_holds (change, txn, error) || !cpt_books_change_check_open (change, txn, error))
    return NULL;
  while (*error == NULL && self->preview != NULL && self->n_sent < change->parts->len)
    send_part (txn, self, error);
  if (*error == NULL && (self->preview != NULL ? cpt_books_table_add (txn, change->file, NULL, error)
                                               : cpt_books_table_remove (txn, change->file, error)))
    self->entry = record (self, txn, error);
  self->is_done = TRUE;
  return NULL;
}

static const CptDbJob working_out = { CPT_DB_READ, work_out };
static const CptDbJob sending = { CPT_DB_WRITE_CONCURRENT, send_part };
static const CptDbJob writing = { CPT_DB_WRITE, write_change };

/* Both: (transfer full); @error is (nullable). */
static void
end (GTask *task, GError *error)
{
  CptDesk *desk = g_task_get_source_object (task);
  const Changing *self = g_task_get_task_data (task);

  if (error == NULL && self->entry != NULL)
    cpt_journal_announce (cpt_desk_get_journal (desk), self->entry);
  cpt_reconciler_invalidate (cpt_reconciler_get (desk), CPT_STALE_ITEMS);
  cpt_desk_release (desk);
  cpt_task_end (task, error);
}

static void job_done_cb (GObject *db, GAsyncResult *result, gpointer task);

static void
run (GTask *task, const CptDbJob *job)
{
  Changing *self = g_task_get_task_data (task);

  self->job = job;
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), job, self, NULL, job_done_cb,
                    task);
}

/* The last part goes with the file, so that a small one takes a single transaction. */
static void
job_done_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Changing *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (!cpt_db_finish_empty_job (self->job, result, &error) || self->is_done)
    end (task, error);
  else if (self->job != &writing)
    run (task, self->preview != NULL && cpt_db_is_on_server (CPT_DB (db)) &&
                       self->n_sent + 1 < self->change->parts->len
                   ? &sending
                   : &writing);
  else if (++self->n_tries < MAX_TRIES)
    run (task, &working_out);
  else
    end (task, g_error_new_literal (CPT_ERROR, CPT_ERROR_CONFLICT, _ (CPT_BOOKS_HAVE_CHANGED)));
}

/* @change, @preview: (transfer full) */
static void
start (GTask *task, CptBooksChange *change, CptBookPreview *preview)
{
  Changing *self = g_new (Changing, 1);

  *self = (Changing){ change, preview };
  g_task_set_task_data (task, self, changing_free);
  cpt_desk_hold (g_task_get_source_object (task));
  run (task, &working_out);
}

void
cpt_books_add_async (CptDesk *desk, CptBookPreview *preview, GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (preview->error == NULL);

  GTask *task = g_task_new (desk, NULL, callback, user_data);
  g_task_set_source_tag (task, cpt_books_add_async);
  start (task, cpt_books_change_copy (preview->change), cpt_book_preview_ref (preview));
}

CptBookReport *
cpt_books_add_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_books_add_async), NULL);

  const Changing *self = g_task_get_task_data (G_TASK (result));
  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;

  CptBookReport *report = cpt_record_copy (self->preview->report);
  cpt_books_change_report (self->change, report);
  cpt_record_set_int (report, "id",
                      self->entry != NULL ? cpt_record_get_int (self->change->file, "id")
                                          : self->change->same_file);
  return report;
}

void
cpt_books_remove_async (CptDesk *desk, CptBookFile *file, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_books_remove_async);
  start (task, cpt_books_change_new (file), NULL);
}

gboolean
cpt_books_remove_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_books_remove_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

static gpointer
list_files (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_books_table_list (txn, error);
}

static const CptDbJob listing = { CPT_DB_READ, list_files, NULL, g_object_unref };

void
cpt_books_list_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                      gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &listing, NULL, cancellable, callback, user_data);
}

GListModel *
cpt_books_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&listing, result, error);
}
