#include "store/shared/cpt-journal-views.h"

#include <glib/gi18n.h>

#include "record/cpt-record-json.h"
#include "store/shared/cpt-export-subjects.h"
#include "store/shared/cpt-journal-private.h"

#define PAGE_SIZE 200

static const CptChoice actions[] = {
  [CPT_VIEW_OPEN] = { "customer-open", NULL, N_ ("Opening of a customer’s record") },
  [CPT_VIEW_EXPORT] = { "export", NULL, CPT_NC_ ("noun", "Export") },
  [CPT_VIEW_NOTE_ADD] = { "note-add", NULL, N_ ("Addition of a note") },
  [CPT_VIEW_NOTE_DELETE] = { "note-delete", NULL, N_ ("Deletion of a note") },
  { NULL },
};

static char *
compute_exported (CptRecord *self)
{
  return cpt_record_is (self, "action", "export") ? g_strdup (cpt_record_get_text (self, "subject")) : NULL;
}

static const CptField fields[] = {
  { .name = "id", .path = "id" },
  { .name = "at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "action",
    .path = "kind",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Action"),
    .flags = CPT_FIELD_NAMED,
    .choices = actions },
  { .name = "user-id", .path = "customer", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "subject", .path = "content" },
  { .name = "exported",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("What was exported"),
    .choices = cpt_export_subjects,
    .compute = compute_exported },
};

CPT_DEFINE_RECORD (CptJournalView, cpt_journal_view, fields)

typedef struct
{
  CptViewAction action;
  char *user_id;
  char *subject;
  gint64 before;
} Arguments;

static void
arguments_free (gpointer data)
{
  Arguments *arguments = data;

  g_free (arguments->user_id);
  g_free (arguments->subject);
  g_free (arguments);
}

gboolean
cpt_journal_record_view (CptTxn *txn, CptViewAction action, const char *user_id, const char *subject,
                         GError **error)
{
  CptChainHead head;

  /* A server records notes by itself, as they are written. */
  if (cpt_txn_is_on_server (txn))
    return action == CPT_VIEW_NOTE_ADD || action == CPT_VIEW_NOTE_DELETE ||
           cpt_sql_run (txn, error, "SELECT journal_record_view ($1, $2, $3)", "sss", actions[action].word,
                        user_id, subject);
  return cpt_chain_lock (txn, &head, error) &&
         cpt_chain_append (txn, &head, actions[action].word, 0, user_id, subject, error) &&
         cpt_chain_save_head (txn, &head, error);
}

static gpointer
add_view (CptTxn *txn, gpointer data, GError **error)
{
  const Arguments *view = data;

  cpt_journal_record_view (txn, view->action, view->user_id, view->subject, error);
  return NULL;
}

static const CptDbJob add_job = { CPT_DB_WRITE, add_view, arguments_free };

void
cpt_journal_add_view_async (CptJournal *self, CptViewAction action, const char *user_id, const char *subject,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  const Arguments view = { action, g_strdup (user_id), g_strdup (subject) };

  cpt_db_run_async (cpt_journal_get_db (self), &add_job, g_memdup2 (&view, sizeof view), NULL, callback,
                    user_data);
}

gboolean
cpt_journal_add_view_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&add_job, result, error);
}

#define SELECT_VIEWS(condition)                                                                              \
  "SELECT * FROM journal_events WHERE entry IS NULL AND " condition " AND id < $2 ORDER BY id DESC LIMIT $3"

static gpointer
read_page (CptTxn *txn, gpointer data, GError **error)
{
  const Arguments *query = data;
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     query->user_id != NULL ? SELECT_VIEWS ("lower (customer) = lower ($1)")
                                            : SELECT_VIEWS ("CAST ($1 AS TEXT) IS NULL"),
                     "sii", query->user_id, query->before, (gint64) PAGE_SIZE);
  g_autoptr (GListModel) views = cpt_record_list_from_json (CPT_TYPE_JOURNAL_VIEW, rows);
  g_autofree char *next = cpt_json_dup_text (cpt_json_get_item (rows, PAGE_SIZE - 1), "id");

  return rows != NULL ? cpt_page_new (views, next, -1) : NULL;
}

static void
fetch_page (gpointer journal, gpointer example, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, read_page, arguments_free, g_object_unref };
  const Arguments query = { .user_id = g_strdup (cpt_record_get_text (example, "user-id")),
                            .before = cursor != NULL ? cpt_journal_parse_id (cursor) : G_MAXINT32 };

  cpt_db_run_async (cpt_journal_get_db (journal), &job, g_memdup2 (&query, sizeof query), cancellable,
                    callback, user_data);
}

CptPagedList *
cpt_journal_list_views (CptJournal *self, const char *user_id)
{
  g_autoptr (CptJournalView) example = g_object_new (CPT_TYPE_JOURNAL_VIEW, "user-id", user_id, NULL);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_JOURNAL_VIEW, fetch_page, self, example);

  cpt_paged_list_set_key (list, "id");
  return list;
}
