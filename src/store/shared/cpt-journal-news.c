#include "store/shared/cpt-journal-news.h"

#include "store/shared/cpt-journal-private.h"

/* A list reads itself again for any one of them. */
#define MOST_EVENTS 100
#define MOST_REMEMBERED 2000

struct _CptJournalNews
{
  GObject parent_instance;
  CptJournal *journal;
  gint64 last_event; /* -1 at first */
  GHashTable *told;  /* the latest entry that was announced, by id */
  gboolean is_looking;
  gboolean looks_again;
  gboolean may_write;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptJournalNews, cpt_journal_news, G_TYPE_OBJECT)

/* Returns: last_event, has_orphans and the rows of "entries". */
static gpointer
read_news (CptTxn *txn, gpointer data, GError **error)
{
  const CptJournalNews *self = data;
  g_autoptr (JsonNode) news = cpt_sql_query_row (
      txn, error,
      "SELECT last_event, EXISTS (SELECT 1 FROM journal WHERE outcome = 'sending' AND NOT lease_is_held (process)) "
      "AS has_orphans FROM journal_head",
      "");

  if (news == NULL || self->last_event < 0 || cpt_json_get_int (news, "last_event", 0) == self->last_event)
    return g_steal_pointer (&news);

  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT * FROM journal WHERE id IN (SELECT entry FROM journal_events WHERE id > $1 AND entry IS NOT NULL "
      "ORDER BY id DESC LIMIT $2) ORDER BY id",
      "ii", self->last_event, (gint64) MOST_EVENTS);
  if (rows == NULL || !cpt_journal_rows_add_changes (txn, rows, error))
    return NULL;
  cpt_json_set (news, "entries", g_steal_pointer (&rows));
  return g_steal_pointer (&news);
}

static gpointer
mark_orphans (CptTxn *txn, gpointer data, GError **error)
{
  cpt_sql_run (txn, error, "SELECT journal_mark_orphans ()", "");
  return NULL;
}

static const CptDbJob reading = { CPT_DB_READ, read_news, NULL, (GDestroyNotify) json_node_unref };
static const CptDbJob marking = { CPT_DB_WRITE, mark_orphans };

static void
read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptJournalNews) self = user_data;
  g_autoptr (JsonNode) news = cpt_db_finish_job (&reading, result, NULL);
  JsonNode *rows = cpt_json_get (news, "entries");

  self->last_event = cpt_json_get_int (news, "last_event", self->last_event);
  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      g_autoptr (CptJournalEntry) entry =
          cpt_journal_row_to_entry (cpt_journal_get_entry_type (self->journal), cpt_json_get_item (rows, i));

      if (!cpt_record_equal (entry, g_hash_table_lookup (self->told, cpt_record_get_text (entry, "id"))))
        g_signal_emit_by_name (self->journal, "changed::elsewhere", entry);
    }
  if (self->may_write && cpt_json_get_int (news, "has_orphans", 0))
    cpt_db_run_unattended (CPT_DB (db), &marking, NULL);
  self->is_looking = FALSE;
  if (self->looks_again && !g_cancellable_is_cancelled (self->cancellable))
    cpt_journal_news_look (self, self->may_write, self->cancellable);
}

void
cpt_journal_news_look (CptJournalNews *self, gboolean may_write, GCancellable *cancellable)
{
  self->may_write = may_write;
  g_set_object (&self->cancellable, cancellable);
  self->looks_again = self->is_looking;
  if (self->is_looking)
    return;
  self->is_looking = TRUE;
  cpt_db_run_async (cpt_journal_get_db (self->journal), &reading, self, cancellable, read_cb,
                    g_object_ref (self));
}

static void
remember_cb (CptJournalNews *self, CptJournalEntry *entry)
{
  if (g_hash_table_size (self->told) >= MOST_REMEMBERED)
    g_hash_table_remove_all (self->told);
  g_hash_table_insert (self->told, g_strdup (cpt_record_get_text (entry, "id")), cpt_record_copy (entry));
}

CptJournalNews *
cpt_journal_news_new (CptJournal *journal)
{
  CptJournalNews *self = g_object_new (CPT_TYPE_JOURNAL_NEWS, NULL);

  self->journal = g_object_ref (journal);
  g_signal_connect_object (journal, "changed", G_CALLBACK (remember_cb), self, G_CONNECT_SWAPPED);
  return self;
}

static void
cpt_journal_news_finalize (GObject *object)
{
  CptJournalNews *self = CPT_JOURNAL_NEWS (object);

  g_object_unref (self->journal);
  g_hash_table_unref (self->told);
  g_clear_object (&self->cancellable);
  G_OBJECT_CLASS (cpt_journal_news_parent_class)->finalize (object);
}

static void
cpt_journal_news_class_init (CptJournalNewsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_journal_news_finalize;
}

static void
cpt_journal_news_init (CptJournalNews *self)
{
  self->last_event = -1;
  self->told = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
}
