#include "store/shared/cpt-journal.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "db/cpt-presence.h"
#include "record/cpt-record-json.h"

#define PAGE_SIZE 200
#define RETRY_SECONDS 1
#define NOW "strftime ('%Y-%m-%dT%H:%M:%fZ')"

struct _CptJournal
{
  GObject parent_instance;
  CptStore *store;
  char *folder;
  CptPresence *presence; /* used on the store's thread only */
  guint n_sending;
  GQueue unwritten; /* of JsonNode: the values of endings that could not be stored */
  guint retry_id;
};

typedef struct
{
  CptJournal *journal;
  CptIntent *intent; /* (nullable) */
  JsonNode *values;
} Change;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptJournal, cpt_journal, G_TYPE_OBJECT)

static Change *
change_new (CptJournal *self, CptIntent *intent)
{
  Change *change = g_new (Change, 1);

  *change = (Change){ g_object_ref (self), intent != NULL ? cpt_intent_ref (intent) : NULL,
                      cpt_json_new_object () };
  return change;
}

static void
change_free (gpointer data)
{
  Change *change = data;

  g_object_unref (change->journal);
  g_clear_pointer (&change->intent, cpt_intent_unref);
  json_node_unref (change->values);
  g_free (change);
}

static const char *
get_value (const Change *change, const char *name)
{
  return cpt_json_get_string (change->values, name);
}

/* @rows: (transfer full) (nullable). Returns: (transfer full) (nullable) */
static GListModel *
read_entries (JsonNode *rows)
{
  g_autoptr (JsonNode) owned = rows;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const char *text = cpt_json_get_string (row, "evidence");
      JsonNode *evidence = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;

      if (evidence != NULL)
        cpt_json_set (row, "evidence", evidence);
    }
  return owned != NULL ? cpt_record_list_from_json (CPT_TYPE_JOURNAL_ENTRY, owned) : NULL;
}

static CptJournalEntry *
read_entry (JsonNode *rows)
{
  g_autoptr (GListModel) entries = read_entries (rows);

  return entries != NULL ? g_list_model_get_item (entries, 0) : NULL;
}

/* An entry whose process died while sending has an unknown outcome. */
static gboolean
mark_orphans (CptJournal *self, sqlite3 *db, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (db, error, "SELECT DISTINCT process FROM journal WHERE outcome = 'sending'", "");

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      const char *process = cpt_json_get_string (cpt_json_get_item (rows, i), "process");

      if (!cpt_presence_is_alive (self->folder, process) &&
          !cpt_sql_run (db, error,
                        "UPDATE journal SET outcome = 'unknown' WHERE outcome = 'sending' AND process IS ?",
                        "s", process))
        return FALSE;
    }
  return rows != NULL;
}

static gboolean
check_claim (sqlite3 *db, const CptClaim *claim, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      db, error,
      "SELECT CAST (id AS TEXT) AS id, outcome FROM journal_claims JOIN journal ON id = entry "
      "WHERE claim = ?1 AND (outcome IN ('sending', 'unknown') OR (?2 AND outcome = 'done' "
      "AND (?3 = 0 OR unixepoch (created_at) > unixepoch () - ?3))) ORDER BY outcome = 'done' LIMIT 1",
      "sii", claim->digest, (gint64) (claim->repeat_error != NULL), claim->repeat_seconds);
  const char *id = cpt_json_get_string (cpt_json_get_item (rows, 0), "id");
  const char *outcome = cpt_json_get_string (cpt_json_get_item (rows, 0), "outcome");

  if (id == NULL)
    return rows != NULL;
  if (g_str_equal (outcome, "done"))
    g_propagate_error (error, g_error_copy (claim->repeat_error));
  else if (g_str_equal (outcome, "sending"))
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        _ ("Nothing was sent: a similar change is being sent right now (journal entry %s). Wait for its outcome."),
        id);
  else
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        _ ("Nothing was sent: the outcome of a similar change is still unknown. Settle journal entry %s first."),
        id);
  cpt_error_set_detail (*error, CPT_DETAIL_JOURNAL_ENTRY, id);
  return FALSE;
}

static gboolean
check_claims (CptJournal *self, sqlite3 *db, const CptIntent *intent, GError **error)
{
  if (!mark_orphans (self, db, error))
    return FALSE;
  for (guint i = 0; i < intent->claims->len; i++)
    if (!check_claim (db, &g_array_index (intent->claims, CptClaim, i), error))
      return FALSE;
  return TRUE;
}

static gpointer
check_job (sqlite3 *db, gpointer data, GError **error)
{
  const Change *change = data;

  check_claims (change->journal, db, change->intent, error);
  return NULL;
}

static gpointer
insert_job (sqlite3 *db, gpointer data, GError **error)
{
  const Change *change = data;
  const CptIntent *intent = change->intent;
  CptJournal *self = change->journal;
  g_autofree char *evidence = intent->evidence != NULL ? cpt_json_print (intent->evidence) : NULL;
  g_autofree char *reason = cpt_card_mask_text (intent->reason);

  if (self->presence == NULL)
    self->presence = cpt_presence_new (self->folder, error);
  if (self->presence == NULL || !check_claims (self, db, intent, error))
    return NULL;

  CptJournalEntry *entry = read_entry (cpt_sql_query (
      db, error,
      "INSERT INTO journal (currency, amount, agent, process, service, action, target, outcome, reason, "
      "correlation_id, evidence) VALUES (?1, iif (?1 IS NULL, NULL, ?2), ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING *",
      "sisssssssss", intent->amount.currency[0] != '\0' ? intent->amount.currency : NULL,
      intent->amount.minor, g_get_user_name (), cpt_presence_get_name (self->presence),
      get_value (change, "service"), intent->action, intent->target, get_value (change, "outcome"), reason,
      get_value (change, "correlation_id"), evidence));
  for (guint i = 0; *error == NULL && i < intent->claims->len; i++)
    cpt_sql_run (db, error, "INSERT OR IGNORE INTO journal_claims VALUES (?, ?)", "ss",
                 g_array_index (intent->claims, CptClaim, i).digest, cpt_record_get_text (entry, "id"));
  return entry;
}

static gpointer
end_job (sqlite3 *db, gpointer data, GError **error)
{
  const Change *change = data;

  return read_entry (cpt_sql_query (
      db, error,
      "UPDATE journal SET outcome = ?, target = coalesce (?, target), reference = coalesce (?, reference), "
      "service_code = coalesce (?, service_code), settled_by = ?, "
      "amount = iif (?6 IS NULL, amount, ?7), currency = coalesce (?6, currency), updated_at = " NOW
      " WHERE id = ?8 RETURNING *",
      "ssssssis", get_value (change, "outcome"), get_value (change, "target"),
      get_value (change, "reference"), get_value (change, "service_code"), get_value (change, "settled_by"),
      get_value (change, "currency"), cpt_json_get_int (change->values, "amount", 0),
      get_value (change, "id")));
}

static gpointer
settle_job (sqlite3 *db, gpointer data, GError **error)
{
  const Change *change = data;
  const char *id = get_value (change, "id");

  if (!mark_orphans (change->journal, db, error))
    return NULL;

  g_autoptr (CptJournalEntry) entry =
      read_entry (cpt_sql_query (db, error, "SELECT * FROM journal WHERE id = ?", "s", id));
  if (*error != NULL)
    return NULL;
  if (entry == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The journal has no entry %s."), id);
  else if (cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_SENDING)
    cpt_fail (error, CPT_ERROR_RIVAL, _ ("Journal entry %s is being sent right now. Wait for its outcome."),
              id);
  else if (!cpt_record_is (entry, "outcome", "unknown") && !cpt_record_is (entry, "outcome", "waiting"))
    {
      /* Two recoveries may read the same entry back at once. */
      if (g_strcmp0 (get_value (change, "settled_by"), "read-back") == 0)
        return g_steal_pointer (&entry);
      cpt_fail (error, CPT_ERROR_INVALID, _ ("Journal entry %s is already settled."), id);
    }
  return *error == NULL ? end_job (db, data, error) : NULL;
}

/* For a site's own collector. The agent's reason stays out, as it may name a person. */
static void
log_entry (CptJournalEntry *entry)
{
  static const char *const names[][2] = {
    { "COMPTOIR_ENTRY", "id" },          { "COMPTOIR_AGENT", "agent" },
    { "COMPTOIR_SERVICE", "service" },   { "COMPTOIR_ACTION", "action" },
    { "COMPTOIR_TARGET", "target" },     { "COMPTOIR_OUTCOME", "outcome" },
    { "COMPTOIR_CURRENCY", "currency" }, { "COMPTOIR_CORRELATION_ID", "correlation-id" },
  };
  const CptMoney *money = cpt_record_get_money (entry, "amount");
  g_autofree char *amount = money != NULL ? cpt_money_to_decimal (money) : g_strdup ("");
  g_autofree char *message = g_strdup_printf ("%s: %s", cpt_record_get_text (entry, "action"),
                                              cpt_record_get_text (entry, "outcome"));
  GLogField fields[G_N_ELEMENTS (names) + 4] = {
    { "MESSAGE", message, -1 },
    { "PRIORITY", "6", -1 },
    { "SYSLOG_IDENTIFIER", "comptoir", -1 },
    { "COMPTOIR_AMOUNT", amount, -1 },
  };
  guint n_fields = 4;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (entry, names[i][1]))
      fields[n_fields++] = (GLogField){ names[i][0], cpt_record_get_text (entry, names[i][1]), -1 };
  g_log_writer_journald (G_LOG_LEVEL_INFO, fields, n_fields, NULL);
}

static void write_ending_later (CptJournal *self, JsonNode *values);

static void
changed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptJournal *self = g_task_get_source_object (task);
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_store_run_finish (result, &error);
  gpointer call = g_task_get_source_tag (task);

  if (call == cpt_journal_end_async || (call == cpt_journal_begin_async && entry == NULL))
    self->n_sending--;
  if (error != NULL && (call == cpt_journal_end_async || call == write_ending_later))
    write_ending_later (self, g_task_get_task_data (task));
  if (entry == NULL)
    {
      g_task_return_error (task, error != NULL
                                     ? error
                                     : g_error_new_literal (CPT_ERROR, CPT_ERROR_STORAGE,
                                                            _ ("The journal entry has disappeared.")));
      return;
    }
  log_entry (entry);
  g_task_return_pointer (task, g_object_ref (entry), g_object_unref);
  g_signal_emit (self, changed_signal, 0, entry);
}

static void
run_change (Change *change, const CptStoreJob *job, gpointer tag, GAsyncReadyCallback callback,
            gpointer user_data)
{
  GTask *task = g_task_new (change->journal, NULL, callback, user_data);

  (g_task_set_source_tag) (task, tag);
  g_task_set_task_data (task, json_node_ref (change->values), (GDestroyNotify) json_node_unref);
  cpt_store_run_async (change->journal->store, job, change, NULL, changed_cb, task);
}

static const CptStoreJob insertion = { CPT_STORE_WRITE, insert_job, change_free, g_object_unref };
static const CptStoreJob completion = { CPT_STORE_WRITE, end_job, change_free, g_object_unref };

static gboolean
retry_cb (gpointer user_data)
{
  CptJournal *self = user_data;

  self->retry_id = 0;
  while (!g_queue_is_empty (&self->unwritten))
    {
      Change *change = change_new (self, NULL);

      json_node_unref (change->values);
      change->values = g_queue_pop_head (&self->unwritten);
      run_change (change, &completion, write_ending_later, NULL, NULL);
    }
  return G_SOURCE_REMOVE;
}

/* Nobody else can end the entry while this process lives. Once it is gone, the outcome is unknown. */
static void
write_ending_later (CptJournal *self, JsonNode *values)
{
  g_queue_push_tail (&self->unwritten, json_node_ref (values));
  if (self->retry_id == 0)
    self->retry_id = g_timeout_add_seconds (RETRY_SECONDS, retry_cb, self);
}

static Change *
describe_start (CptJournal *self, const char *service, CptIntent *intent, CptOutcome outcome)
{
  Change *change = change_new (self, intent);

  cpt_json_set_string (change->values, "service", service);
  cpt_json_set_string (change->values, "outcome", cpt_outcome_to_word (outcome));
  return change;
}

static Change *
describe_ending (CptJournal *self, const char *id, const CptEnding *ending)
{
  Change *change = change_new (self, NULL);

  cpt_json_set_string (change->values, "id", id);
  cpt_json_set_string (change->values, "outcome", cpt_outcome_to_word (ending->outcome));
  cpt_json_set_string (change->values, "target", ending->target);
  cpt_json_set_string (change->values, "reference", ending->reference);
  cpt_json_set_string (change->values, "service_code", ending->service_code);
  cpt_json_set_string (change->values, "settled_by", ending->settled_by);
  cpt_json_set_string (change->values, "currency",
                       ending->amount.currency[0] != '\0' ? ending->amount.currency : NULL);
  cpt_json_set_int (change->values, "amount", ending->amount.minor);
  return change;
}

void
cpt_journal_begin_async (CptJournal *self, const char *service, CptIntent *intent, const char *correlation_id,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  Change *change = describe_start (self, service, intent, CPT_OUTCOME_SENDING);

  self->n_sending++;
  cpt_json_set_string (change->values, "correlation_id", correlation_id);
  run_change (change, &insertion, cpt_journal_begin_async, callback, user_data);
}

void
cpt_journal_check_async (CptJournal *self, CptIntent *intent, GAsyncReadyCallback callback,
                         gpointer user_data)
{
  static const CptStoreJob job = { CPT_STORE_WRITE, check_job, change_free };

  cpt_store_run_async (self->store, &job, change_new (self, intent), NULL, callback, user_data);
}

gboolean
cpt_journal_check_finish (GAsyncResult *result, GError **error)
{
  GError *refusal = NULL;

  cpt_store_run_finish (result, &refusal);
  if (refusal != NULL)
    g_propagate_error (error, refusal);
  return refusal == NULL;
}

void
cpt_journal_note_async (CptJournal *self, const char *service, CptIntent *intent,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  run_change (describe_start (self, service, intent, CPT_OUTCOME_DONE), &insertion, cpt_journal_note_async,
              callback, user_data);
}

void
cpt_journal_end_async (CptJournal *self, const char *id, const CptEnding *ending,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  run_change (describe_ending (self, id, ending), &completion, cpt_journal_end_async, callback, user_data);
}

void
cpt_journal_settle_async (CptJournal *self, const char *id, const CptEnding *ending,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptStoreJob job = { CPT_STORE_WRITE, settle_job, change_free, g_object_unref };

  run_change (describe_ending (self, id, ending), &job, cpt_journal_settle_async, callback, user_data);
}

CptJournalEntry *
cpt_journal_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

gboolean
cpt_journal_is_sending (CptJournal *self)
{
  return self->n_sending > 0;
}

static gpointer
page_job (sqlite3 *db, gpointer data, GError **error)
{
  const Change *query = data;

  if (!mark_orphans (query->journal, db, error))
    return NULL;

  g_autoptr (GListModel) entries = read_entries (cpt_sql_query (
      db, error,
      "SELECT * FROM journal WHERE id < ?1 AND (?2 IS NULL OR service = ?2) AND (?3 IS NULL OR target = ?3) "
      "AND (?4 IS NULL OR instr (?4, outcome)) AND (?5 IS NULL OR id = ?5 OR text_matches (printf ("
      "'%s %s %s %s %s', target, reference, correlation_id, agent, reason), ?5)) "
      "AND (?6 IS NULL OR date (created_at, 'localtime') >= ?6) "
      "AND (?7 IS NULL OR date (created_at, 'localtime') <= ?7) AND (?8 IS NULL OR id = ?8) "
      "ORDER BY id DESC LIMIT " G_STRINGIFY (PAGE_SIZE),
      "isssssss", cpt_json_get_int (query->values, "before", G_MAXINT64), get_value (query, "service"),
      get_value (query, "target"), get_value (query, "outcomes"), get_value (query, "text"),
      get_value (query, "from"), get_value (query, "to"), get_value (query, "id")));
  g_autoptr (CptJournalEntry) last = entries != NULL ? g_list_model_get_item (entries, PAGE_SIZE - 1) : NULL;

  return entries != NULL ? cpt_page_new (entries, last != NULL ? cpt_record_get_text (last, "id") : NULL, -1)
                         : NULL;
}

static void
fetch_page (gpointer source, gpointer criteria, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptStoreJob job = { CPT_STORE_WRITE, page_job, change_free, g_object_unref };
  Change *query = change_new (source, NULL);

  json_node_unref (query->values);
  query->values = cpt_json_copy (g_object_get_data (criteria, "values"));
  cpt_json_set_string (query->values, "before", cursor);
  cpt_store_run_async (query->journal->store, &job, query, cancellable, callback, user_data);
}

static JsonNode *
describe_filter (const CptJournalFilter *filter)
{
  JsonNode *values = cpt_json_new_object ();
  g_autoptr (GString) outcomes = g_string_new (NULL);
  g_autofree char *from = filter->from != 0 ? cpt_date_to_iso (filter->from) : NULL;
  g_autofree char *to = filter->to != 0 ? cpt_date_to_iso (filter->to) : NULL;

  for (guint outcome = 0; outcome <= CPT_OUTCOME_UNKNOWN; outcome++)
    if (filter->outcomes & (1u << outcome))
      g_string_append_printf (outcomes, "%s ", cpt_outcome_to_word (outcome));
  cpt_json_set_string (values, "outcomes", outcomes->len > 0 ? outcomes->str : NULL);
  cpt_json_set_string (values, "id", filter->id);
  cpt_json_set_string (values, "service", filter->service);
  cpt_json_set_string (values, "target", filter->target);
  cpt_json_set_string (values, "text", filter->text);
  cpt_json_set_string (values, "from", from);
  cpt_json_set_string (values, "to", to);
  return values;
}

CptPagedList *
cpt_journal_list (CptJournal *self, const CptJournalFilter *filter)
{
  g_autoptr (GObject) criteria = g_object_new (G_TYPE_OBJECT, NULL);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_JOURNAL_ENTRY, fetch_page, self, criteria);

  g_object_set_data_full (criteria, "values",
                          describe_filter (filter != NULL ? filter : &(CptJournalFilter){ 0 }),
                          (GDestroyNotify) json_node_unref);
  cpt_paged_list_set_key (list, "id");
  return list;
}

CptJournal *
cpt_journal_new (CptStore *store)
{
  CptJournal *self = g_object_new (CPT_TYPE_JOURNAL, NULL);

  self->store = g_object_ref (store);
  self->folder = g_path_get_dirname (cpt_store_get_path (store));
  return self;
}

static void
cpt_journal_finalize (GObject *object)
{
  CptJournal *self = CPT_JOURNAL (object);

  g_clear_handle_id (&self->retry_id, g_source_remove);
  g_queue_clear_full (&self->unwritten, (GDestroyNotify) json_node_unref);
  g_clear_pointer (&self->presence, cpt_presence_free);
  g_object_unref (self->store);
  g_free (self->folder);
  G_OBJECT_CLASS (cpt_journal_parent_class)->finalize (object);
}

static void
cpt_journal_class_init (CptJournalClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_journal_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_JOURNAL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, CPT_TYPE_JOURNAL_ENTRY);
}

static void
cpt_journal_init (CptJournal *self)
{
}
