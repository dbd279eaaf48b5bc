/* Two passes: the events must form the chain that ends at the head, and each entry must be what its events
 * say, by steps that Comptoir can take. */

#include "store/shared/cpt-journal-verify.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/shared/cpt-journal-private.h"

#define SLICE 1000

static const CptField seal_fields[] = {
  { .name = "entries", .kind = CPT_FIELD_INTEGER, .label = N_ ("Entries") },
  { .name = "set-aside", .kind = CPT_FIELD_INTEGER, .label = N_ ("Entries set aside") },
  { .name = "digest", .label = N_ ("Digest"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptJournalSeal, cpt_journal_seal, seal_fields)

typedef enum
{
  STAGE_HEAD,
  STAGE_EVENTS,
  STAGE_ENTRIES,
  STAGE_DONE,
} Stage;

typedef struct
{
  Stage stage;
  const CptDbJob *job;  /* that is running */
  char *sought;         /* (nullable): the earlier digest, until it is met */
  CptChainHead head;    /* as it was at the start */
  CptChainHead checked; /* how far each pass has come */
  gint64 n_entries;
  gint64 n_set_aside;
} Verification;

static void
verification_free (gpointer data)
{
  g_free (((Verification *) data)->sought);
  g_free (data);
}

static gboolean
fail_at_event (gint64 id, GError **error)
{
  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, id);

  return cpt_fail (
      error, CPT_ERROR_CONFLICT,
      _ ("The journal’s history was changed: its chain breaks at event %s. Keep this data as it is, and compare it with a backup."),
      text);
}

static gboolean
fail_at_entry (gint64 id, GError **error)
{
  g_autofree char *text = g_strdup_printf ("%" G_GINT64_FORMAT, id);

  return cpt_fail (
      error, CPT_ERROR_CONFLICT,
      _ ("The journal’s history was changed: entry %s is not as it was recorded. Keep this data as it is, and compare it with a backup."),
      text);
}

static void
reach_digest (Verification *self, const char *digest)
{
  g_strlcpy (self->checked.digest, digest, sizeof self->checked.digest);
  if (g_strcmp0 (self->sought, digest) == 0)
    g_clear_pointer (&self->sought, g_free);
}

static gboolean
read_head (Verification *self, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT last_entry, last_event, digest, (SELECT coalesce (max (id), 0) FROM journal_events) AS newest_event, "
      "(SELECT coalesce (max (id), 0) FROM journal) AS newest_entry FROM journal_head",
      "");
  const char *digest = cpt_json_get_string (row, "digest");
  g_autofree char *origin = g_strnfill (CPT_DIGEST_LENGTH, '0');

  if (digest == NULL || strlen (digest) != CPT_DIGEST_LENGTH)
    return *error == NULL && fail_at_event (1, error);
  self->head =
      (CptChainHead){ cpt_json_get_int (row, "last_entry", 0), cpt_json_get_int (row, "last_event", 0) };
  g_strlcpy (self->head.digest, digest, sizeof self->head.digest);
  self->checked.last_entry = G_MININT32;
  reach_digest (self, origin);
  self->stage = STAGE_EVENTS;

  gint64 event = cpt_json_get_int (row, "newest_event", 0), entry = cpt_json_get_int (row, "newest_entry", 0);
  if (event != self->head.last_event)
    return fail_at_event (MIN (event, self->head.last_event) + 1, error);
  return entry == self->head.last_entry || fail_at_entry (MAX (entry, self->head.last_entry), error);
}

static gboolean
check_events (Verification *self, CptTxn *txn, GError **error)
{
  gint64 last = self->checked.last_event;
  g_autoptr (JsonNode) events = cpt_sql_query (
      txn, error, "SELECT * FROM journal_events WHERE id > $1 AND id <= $2 ORDER BY id LIMIT $3", "iii",
      last > 0 ? last : G_MININT32, self->head.last_event, (gint64) SLICE);

  for (guint i = 0; i < cpt_json_get_length (events); i++)
    {
      JsonNode *event = cpt_json_get_item (events, i);
      g_autofree char *digest = cpt_chain_digest_event (self->checked.digest, event);

      if (cpt_json_get_int (event, "id", 0) != ++self->checked.last_event ||
          g_strcmp0 (cpt_json_get_string (event, "digest"), digest) != 0)
        return fail_at_event (self->checked.last_event, error);
      reach_digest (self, digest);
    }
  if (events == NULL || cpt_json_get_length (events) == SLICE)
    return events != NULL;
  self->stage = STAGE_ENTRIES;
  return g_str_equal (self->checked.digest, self->head.digest) ||
         fail_at_event (self->checked.last_event, error);
}

static gboolean
has_same (JsonNode *before, JsonNode *after, const char *const *names)
{
  for (; *names != NULL; names++)
    if (!cpt_json_equal (cpt_json_get (before, *names), cpt_json_get (after, *names)))
      return FALSE;
  return TRUE;
}

static gboolean
gains (JsonNode *before, JsonNode *after, const char *name)
{
  return cpt_json_get (before, name) == NULL && cpt_json_get (after, name) != NULL;
}

/* Without this, an event added at the end could rewrite any entry and leave earlier digests true. */
static gboolean
may_follow (JsonNode *before, JsonNode *after)
{
  static const char *const fixed[] = { "id",     "created_at", "agent",  "approved_by",    "service",
                                       "action", "reason",     "fields", "correlation_id", "origin",
                                       NULL };
  static const char *const ending[] = { "outcome",         "updated_at",        "target",
                                        "amount",          "currency",          "reference",
                                        "service_code",    "settled_by",        "settling_agent",
                                        "settling_reason", "settling_approver", NULL };
  static const char *const set_once[] = { "customer", "erased", "set_aside" };
  static const char *const unsettled[] = { "sending", "unknown", "waiting", NULL };
  const char *outcome = cpt_json_get_string (before, "outcome");
  gboolean may_end =
      (outcome != NULL && g_strv_contains (unsettled, outcome)) || gains (after, before, "settled_by");

  for (guint i = 0; i < G_N_ELEMENTS (set_once); i++)
    if (!gains (before, after, set_once[i]) &&
        !has_same (before, after, (const char *const[]){ set_once[i], NULL }))
      return FALSE;
  return has_same (before, after, fixed) && (may_end || has_same (before, after, ending)) &&
         (gains (before, after, "erased") || gains (before, after, "set_aside") ||
          has_same (before, after, (const char *const[]){ "values", NULL }));
}

static gboolean
is_erased_as_it_says (JsonNode *row)
{
  JsonNode *changes = cpt_json_get (row, "changes");
  gboolean is_erased = cpt_json_get (row, "erased") != NULL || cpt_json_get (row, "set_aside") != NULL;

  for (guint i = 0; is_erased && i < cpt_json_get_length (changes); i++)
    if (cpt_json_get (cpt_json_get_item (changes, i), "old_value") != NULL ||
        cpt_json_get (cpt_json_get_item (changes, i), "new_value") != NULL)
      return FALSE;
  return TRUE;
}

/* Takes the events of @row from @events, at *@next. */
static gboolean
check_entry (JsonNode *row, JsonNode *events, guint *next, GError **error)
{
  gint64 id = cpt_json_get_int (row, "id", 0), owner = 0;
  g_autofree char *expected = cpt_chain_describe_row (row);
  g_autoptr (JsonNode) before = NULL;
  const char *content = NULL;

  for (; (owner = cpt_json_get_int (cpt_json_get_item (events, *next), "entry", G_MAXINT64)) <= id; ++*next)
    {
      content = cpt_json_get_string (cpt_json_get_item (events, *next), "content");

      g_autoptr (JsonNode) after = content != NULL ? cpt_json_parse (content, -1, NULL) : NULL;
      if (owner != id || after == NULL || (before != NULL && !may_follow (before, after)))
        return fail_at_entry (owner, error);
      g_clear_pointer (&before, json_node_unref);
      before = g_steal_pointer (&after);
    }
  return (g_strcmp0 (content, expected) == 0 && is_erased_as_it_says (row)) || fail_at_entry (id, error);
}

static gboolean
check_entries (Verification *self, CptTxn *txn, GError **error)
{
  gint64 after = self->checked.last_entry;
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT * FROM journal WHERE id > $1 ORDER BY id LIMIT $2", "ii", after, (gint64) SLICE);
  gint64 last = cpt_json_get_int (cpt_json_get_item (rows, SLICE - 1), "id", G_MAXINT32);
  guint next = 0;

  if (rows == NULL || !cpt_journal_rows_add_changes (txn, rows, error))
    return FALSE;

  g_autoptr (JsonNode) events = cpt_sql_query (
      txn, error,
      "SELECT entry, content FROM journal_events WHERE entry > $1 AND entry <= $2 ORDER BY entry, id", "ii",
      after, last);
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);

      if (check_entry (row, events, &next, error) && cpt_json_get_int (row, "id", 0) <= self->head.last_entry)
        ++*(cpt_json_get (row, "set_aside") != NULL ? &self->n_set_aside : &self->n_entries);
    }
  if (*error == NULL && next < cpt_json_get_length (events))
    fail_at_entry (cpt_json_get_int (cpt_json_get_item (events, next), "entry", 0), error);
  self->checked.last_entry = last;
  if (last == G_MAXINT32)
    self->stage = STAGE_DONE;
  return *error == NULL;
}

static gpointer
check_slice (CptTxn *txn, gpointer data, GError **error)
{
  Verification *self = data;

  if (self->stage == STAGE_HEAD)
    read_head (self, txn, error);
  else if (self->stage == STAGE_EVENTS)
    check_events (self, txn, error);
  else
    check_entries (self, txn, error);
  return NULL;
}

static const CptDbJob slice_job = { CPT_DB_READ, check_slice };
/* A server shows a write just before it is on its disk. A digest that is kept must outlive a crash. */
static const CptDbJob head_job = { CPT_DB_WRITE_CONCURRENT, check_slice };

static void
conclude (GTask *task)
{
  const Verification *self = g_task_get_task_data (task);

  if (self->sought != NULL)
    {
      g_task_return_new_error (
          task, CPT_ERROR, CPT_ERROR_CONFLICT, "%s",
          _ ("The journal does not hold that digest. Its history was cut or rewritten since, or the digest is another journal’s."));
      return;
    }

  CptJournalSeal *seal = g_object_new (CPT_TYPE_JOURNAL_SEAL, "digest", self->head.digest, NULL);
  cpt_record_set_int (seal, "entries", self->n_entries);
  if (self->n_set_aside > 0)
    cpt_record_set_int (seal, "set-aside", self->n_set_aside);
  g_task_return_pointer (task, seal, g_object_unref);
}

static void slice_cb (GObject *db, GAsyncResult *result, gpointer user_data);

static void
check_next_slice (CptDb *db, GTask *task)
{
  Verification *self = g_task_get_task_data (task);

  self->job = self->stage == STAGE_HEAD && cpt_db_is_on_server (db) ? &head_job : &slice_job;
  cpt_db_run_async (db, self->job, self, g_task_get_cancellable (task), slice_cb, task);
}

static void
slice_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Verification *self = g_task_get_task_data (task);
  GError *error = NULL;

  if (!cpt_db_finish_empty_job (self->job, result, &error))
    g_task_return_error (task, error);
  else if (self->stage == STAGE_DONE)
    conclude (task);
  else
    check_next_slice (CPT_DB (db), g_steal_pointer (&task));
}

void
cpt_journal_verify_async (CptJournal *self, const char *digest, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  g_autofree char *compact = digest != NULL ? cpt_text_compact (digest, NULL) : NULL;
  Verification *verification = g_new0 (Verification, 1);

  g_task_set_source_tag (task, cpt_journal_verify_async);
  g_task_set_task_data (task, verification, verification_free);
  verification->sought = compact != NULL ? g_ascii_strdown (compact, -1) : NULL;
  if (compact != NULL && (strlen (compact) != CPT_DIGEST_LENGTH ||
                          strspn (verification->sought, "0123456789abcdef") != CPT_DIGEST_LENGTH))
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_INVALID, "%s",
                             _ ("A digest has 64 characters, each a digit or a letter from a to f."));
  else
    check_next_slice (cpt_journal_get_db (self), g_steal_pointer (&task));
}

CptJournalSeal *
cpt_journal_verify_finish (CptJournal *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_journal_verify_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
