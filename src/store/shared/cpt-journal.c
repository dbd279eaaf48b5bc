#include "store/shared/cpt-journal.h"

#include "core/cpt-error.h"
#include "record/cpt-record-json.h"
#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-leases.h"
#include "store/shared/cpt-presence.h"

#define RETRY_SECONDS 1
#define ATTEMPTS_TO_END 3
#define RENEWALS_PER_LEASE 4

struct _CptJournal
{
  GObject parent_instance;
  CptDb *db;
  GType entry_type;
  CptEndingHook hook;
  gconstpointer hook_data;
  CptPresence *presence; /* these two are used on the database's thread only */
  char *computer;
  GHashTable *grants; /* an approval's id, by action and target */
  guint n_sending;
  GQueue unwritten; /* of Write: the endings that could not be stored */
  guint retry_id;
  guint renewal_id;
};

/* The arguments of one job. */
typedef struct
{
  CptJournal *journal; /* kept by the job's task */
  GStringChunk *texts;
  CptIntent *intent; /* (nullable) */
  CptBeginning beginning;
  const char *id; /* (nullable): NULL to end the beginning, if it was written after all */
  CptEnding ending;
  gint64 grant;
  guint n_attempts;
} Write;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptJournal, cpt_journal, G_TYPE_OBJECT)

static Write *
write_new (CptJournal *self)
{
  Write *write = g_atomic_rc_box_new0 (Write);

  write->journal = self;
  write->texts = g_string_chunk_new (128);
  return write;
}

static void
write_clear (gpointer data)
{
  Write *write = data;

  g_string_chunk_free (write->texts);
  g_clear_pointer (&write->intent, cpt_intent_unref);
}

static void
write_unref (gpointer write)
{
  g_atomic_rc_box_release_full (write, write_clear);
}

/* @text: (nullable) */
static const char *
keep (Write *write, const char *text)
{
  return text != NULL ? g_string_chunk_insert (write->texts, text) : NULL;
}

/* @target: (nullable) */
static char *
name_grant (const char *action, const char *target)
{
  return g_strjoin (" ", action, target, NULL);
}

static gint64
find_grant (CptJournal *self, const char *action, const char *target)
{
  g_autofree char *name = name_grant (action, target);

  return GPOINTER_TO_INT (g_hash_table_lookup (self->grants, name));
}

void
cpt_journal_use_grant (CptJournal *self, const char *action, const char *target, gint64 approval)
{
  g_hash_table_insert (self->grants, name_grant (action, target), GINT_TO_POINTER (approval));
}

static Write *
describe_beginning (CptJournal *self, const char *service, CptIntent *intent, const char *correlation_id)
{
  Write *write = write_new (self);

  write->intent = cpt_intent_ref (intent);
  write->beginning = (CptBeginning){ keep (write, service), intent, NULL, keep (write, correlation_id),
                                     .grant = find_grant (self, intent->action, intent->target) };
  return write;
}

static Write *
describe_ending (CptJournal *self, const char *id, const CptEnding *ending)
{
  Write *write = write_new (self);

  write->id = keep (write, id);
  write->grant = ending->settled_by == CPT_SETTLER_AGENT ? find_grant (self, "journal-settle", id) : 0;
  write->ending = *ending;
  write->ending.target = keep (write, ending->target);
  write->ending.customer = keep (write, ending->customer);
  write->ending.reference = keep (write, ending->reference);
  write->ending.service_code = keep (write, ending->service_code);
  write->ending.reason = keep (write, ending->reason);
  return write;
}

static gpointer
check (CptTxn *txn, gpointer intent, GError **error)
{
  cpt_journal_check_claims (txn, intent, error);
  return NULL;
}

static gpointer
begin (CptTxn *txn, gpointer data, GError **error)
{
  Write *write = data;
  CptJournal *self = write->journal;
  g_autofree char *folder = cpt_txn_dup_folder (txn);

  if (self->presence == NULL)
    self->presence = cpt_presence_new (folder, error);
  if (self->presence == NULL)
    return NULL;
  if (self->computer == NULL)
    self->computer = cpt_lease_dup_computer (txn);
  write->beginning.process = cpt_presence_get_name (self->presence);
  write->beginning.computer = self->computer;
  return cpt_journal_write_beginning (txn, &write->beginning, error);
}

static gpointer
record (CptTxn *txn, gpointer data, GError **error)
{
  const Write *write = data;

  return cpt_journal_write_beginning (txn, &write->beginning, error);
}

static gpointer
end (CptTxn *txn, gpointer data, GError **error)
{
  const Write *write = data;
  const CptJournal *self = write->journal;
  g_autofree char *id = write->id != NULL ? g_strdup (write->id)
                                          : cpt_journal_find_id (txn, write->beginning.correlation_id, error);
  const CptConclusion conclusion = { id, &write->ending,
                                     self->presence != NULL ? cpt_presence_get_name (self->presence) : NULL,
                                     write->grant };
  gboolean is_new = FALSE;
  CptJournalEntry *entry =
      *error == NULL ? cpt_journal_write_ending (txn, &conclusion, &is_new, error) : NULL;

  if (entry != NULL && is_new && self->hook != NULL)
    self->hook (txn, entry, self->hook_data, error);
  return entry;
}

static gpointer
renew (CptTxn *txn, gpointer journal, GError **error)
{
  const CptJournal *self = journal;

  if (self->presence != NULL)
    cpt_lease_renew (txn, cpt_presence_get_name (self->presence), error);
  return NULL;
}

static const CptDbJob check_job = { CPT_DB_READ, check, (GDestroyNotify) cpt_intent_unref };
static const CptDbJob begin_job = { CPT_DB_WRITE_CONCURRENT, begin, NULL, g_object_unref };
static const CptDbJob record_job = { CPT_DB_WRITE, record, NULL, g_object_unref };
static const CptDbJob end_job = { CPT_DB_WRITE_CONCURRENT, end, NULL, g_object_unref };
/* A late ending also waits for a beginning that a lost connection left running. */
static const CptDbJob settle_job = { CPT_DB_WRITE, end, NULL, g_object_unref };
static const CptDbJob renew_job = { CPT_DB_WRITE_CONCURRENT, renew };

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

/* A write makes a plain CptJournalEntry. Returns: (transfer full) */
static CptJournalEntry *
dup_as_entry_type (CptJournal *self, CptJournalEntry *entry)
{
  return G_OBJECT_TYPE (entry) == self->entry_type
             ? g_object_ref (entry)
             : cpt_record_from_json (self->entry_type, cpt_record_get_source (entry), NULL);
}

void
cpt_journal_announce (CptJournal *self, CptJournalEntry *entry)
{
  g_autoptr (CptJournalEntry) typed = dup_as_entry_type (self, entry);

  log_entry (typed);
  g_signal_emit (self, changed_signal, 0, typed);
}

static const CptDbJob *
get_job (gconstpointer tag)
{
  if (tag == cpt_journal_begin_async)
    return &begin_job;
  if (tag == cpt_journal_record_async)
    return &record_job;
  return tag == cpt_journal_end_async ? &end_job : &settle_job;
}

static void write_ending_later (CptJournal *self, Write *write);

static void
written_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptJournal *self = g_task_get_source_object (task);
  gpointer tag = g_task_get_source_tag (task);
  Write *write = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_db_finish_job (get_job (tag), result, &error);
  gboolean was_cut = g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREACHABLE);

  /* A command that ends at once has no later. */
  if (tag == cpt_journal_end_async && (was_cut || g_error_matches (error, CPT_ERROR, CPT_ERROR_CONFLICT)) &&
      ++write->n_attempts < ATTEMPTS_TO_END)
    {
      g_error_free (error);
      cpt_db_run_async (self->db, &end_job, write, NULL, written_cb, g_steal_pointer (&task));
      return;
    }
  if (tag == cpt_journal_begin_async && was_cut && write->beginning.process != NULL)
    {
      write->ending = (CptEnding){ CPT_OUTCOME_NOT_SENT, .was_turned_away = TRUE };
      write_ending_later (self, write);
    }
  if (tag == cpt_journal_end_async || (tag == cpt_journal_begin_async && entry == NULL))
    self->n_sending--;
  if (entry == NULL)
    {
      if ((tag == cpt_journal_end_async || tag == write_ending_later) &&
          !g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
        write_ending_later (self, write);
      g_task_return_error (task, error);
      return;
    }

  g_autoptr (CptJournalEntry) typed = dup_as_entry_type (self, entry);
  g_task_return_pointer (task, g_object_ref (typed), g_object_unref);
  cpt_journal_announce (self, typed);
}

/* @write: (transfer full) */
static void
run_write (Write *write, gpointer tag, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (write->journal, NULL, callback, user_data);

  (g_task_set_source_tag) (task, tag);
  g_task_set_task_data (task, write, write_unref);
  cpt_db_run_async (write->journal->db, get_job (tag), write, NULL, written_cb, task);
}

static CptJournalEntry *
finish_write (GAsyncResult *result, gpointer tag, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, tag), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static gboolean
retry_cb (gpointer user_data)
{
  CptJournal *self = user_data;

  self->retry_id = 0;
  while (!g_queue_is_empty (&self->unwritten))
    run_write (g_queue_pop_head (&self->unwritten), write_ending_later, NULL, NULL);
  return G_SOURCE_REMOVE;
}

/* Nobody else can end the entry while this process lives. Once it is gone, the outcome is unknown. */
static void
write_ending_later (CptJournal *self, Write *write)
{
  g_queue_push_tail (&self->unwritten, g_atomic_rc_box_acquire (write));
  if (self->retry_id == 0)
    self->retry_id = g_timeout_add_seconds (RETRY_SECONDS, retry_cb, self);
}

/* After a failure, the next renewal tries again. */
static void
renewed_cb (GObject *db, GAsyncResult *result, gpointer journal)
{
  g_object_unref (journal);
}

static gboolean
renew_cb (gpointer user_data)
{
  CptJournal *self = user_data;

  if (self->n_sending == 0 && g_queue_is_empty (&self->unwritten))
    {
      self->renewal_id = 0;
      return G_SOURCE_REMOVE;
    }
  cpt_db_run_async (self->db, &renew_job, self, NULL, renewed_cb, g_object_ref (self));
  return G_SOURCE_CONTINUE;
}

void
cpt_journal_check_async (CptJournal *self, CptIntent *intent, GAsyncReadyCallback callback,
                         gpointer user_data)
{
  cpt_db_run_async (self->db, &check_job, cpt_intent_ref (intent), NULL, callback, user_data);
}

gboolean
cpt_journal_check_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&check_job, result, error);
}

void
cpt_journal_begin_async (CptJournal *self, const char *service, CptIntent *intent, const char *correlation_id,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  self->n_sending++;
  if (self->renewal_id == 0)
    self->renewal_id = g_timeout_add (CPT_LEASE_SECONDS * 1000 / RENEWALS_PER_LEASE, renew_cb, self);
  run_write (describe_beginning (self, service, intent, correlation_id), cpt_journal_begin_async, callback,
             user_data);
}

CptJournalEntry *
cpt_journal_begin_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  return finish_write (result, cpt_journal_begin_async, error);
}

void
cpt_journal_end_async (CptJournal *self, const char *id, const CptEnding *ending,
                       GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (ending->settled_by == CPT_SETTLER_NONE);
  run_write (describe_ending (self, id, ending), cpt_journal_end_async, callback, user_data);
}

CptJournalEntry *
cpt_journal_end_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  return finish_write (result, cpt_journal_end_async, error);
}

void
cpt_journal_settle_async (CptJournal *self, const char *id, const CptEnding *ending,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (ending->settled_by != CPT_SETTLER_NONE);
  run_write (describe_ending (self, id, ending), cpt_journal_settle_async, callback, user_data);
}

CptJournalEntry *
cpt_journal_settle_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  return finish_write (result, cpt_journal_settle_async, error);
}

void
cpt_journal_record_async (CptJournal *self, const char *service, CptIntent *intent,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  run_write (describe_beginning (self, service, intent, NULL), cpt_journal_record_async, callback, user_data);
}

CptJournalEntry *
cpt_journal_record_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  return finish_write (result, cpt_journal_record_async, error);
}

void
cpt_journal_set_entry_type (CptJournal *self, GType type)
{
  self->entry_type = type;
}

GType
cpt_journal_get_entry_type (CptJournal *self)
{
  return self->entry_type;
}

CptDb *
cpt_journal_get_db (CptJournal *self)
{
  return self->db;
}

CptJournal *
cpt_journal_new (CptDb *db, CptEndingHook hook, gconstpointer hook_data)
{
  CptJournal *self = g_object_new (CPT_TYPE_JOURNAL, NULL);

  self->db = g_object_ref (db);
  self->hook = hook;
  self->hook_data = hook_data;
  return self;
}

static void
cpt_journal_finalize (GObject *object)
{
  CptJournal *self = CPT_JOURNAL (object);

  g_clear_handle_id (&self->retry_id, g_source_remove);
  g_clear_handle_id (&self->renewal_id, g_source_remove);
  g_queue_clear_full (&self->unwritten, write_unref);
  g_clear_pointer (&self->presence, cpt_presence_free);
  g_free (self->computer);
  g_hash_table_unref (self->grants);
  g_object_unref (self->db);
  G_OBJECT_CLASS (cpt_journal_parent_class)->finalize (object);
}

static void
cpt_journal_class_init (CptJournalClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_journal_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_JOURNAL, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, CPT_TYPE_JOURNAL_ENTRY);
}

static void
cpt_journal_init (CptJournal *self)
{
  self->entry_type = CPT_TYPE_JOURNAL_ENTRY;
  self->grants = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
