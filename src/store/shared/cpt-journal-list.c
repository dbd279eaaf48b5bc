/* The journal as a list that loads a page at a time. */

#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-page-request.h"

#define PAGE_SIZE 200

/* A filter that owns its texts. */
#define CPT_TYPE_JOURNAL_QUERY (cpt_journal_query_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalQuery, cpt_journal_query, CPT, JOURNAL_QUERY, GObject)

struct _CptJournalQuery
{
  GObject parent_instance;
  GType entry_type;
  CptJournalFilter filter;
  GStringChunk *texts;
  GStrv customer_targets;
};

G_DEFINE_FINAL_TYPE (CptJournalQuery, cpt_journal_query, G_TYPE_OBJECT)

static gpointer
read_page (CptTxn *txn, gpointer data, GError **error)
{
  CptPageRequest *request = data;
  const CptJournalQuery *query = request->query;
  g_autoptr (GListModel) entries =
      cpt_journal_read (txn, query->entry_type, &query->filter, PAGE_SIZE, &request->cursor, error);

  return entries != NULL ? cpt_page_new (entries, request->cursor, -1) : NULL;
}

static void
fetch_page (gpointer journal, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, read_page, cpt_page_request_free, g_object_unref };

  cpt_db_run_async (cpt_journal_get_db (journal), &job, cpt_page_request_new (query, cursor), cancellable,
                    callback, user_data);
}

CptPagedList *
cpt_journal_list (CptJournal *self, const CptJournalFilter *filter)
{
  g_autoptr (CptJournalQuery) query = g_object_new (CPT_TYPE_JOURNAL_QUERY, NULL);
  CptJournalFilter *own = &query->filter;
  const char **texts[] = { &own->id, &own->service, &own->target, &own->customer, &own->text };

  query->entry_type = cpt_journal_get_entry_type (self);
  if (filter != NULL)
    *own = *filter;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (*texts[i] != NULL)
      *texts[i] = g_string_chunk_insert (query->texts, *texts[i]);
  query->customer_targets = g_strdupv ((GStrv) own->customer_targets);
  own->customer_targets = (const char *const *) query->customer_targets;

  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_JOURNAL_ENTRY, fetch_page, self, query);
  cpt_paged_list_set_key (list, "id");
  return list;
}

static void
cpt_journal_query_finalize (GObject *object)
{
  CptJournalQuery *self = CPT_JOURNAL_QUERY (object);

  g_string_chunk_free (self->texts);
  g_strfreev (self->customer_targets);
  G_OBJECT_CLASS (cpt_journal_query_parent_class)->finalize (object);
}

static void
cpt_journal_query_class_init (CptJournalQueryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_journal_query_finalize;
}

static void
cpt_journal_query_init (CptJournalQuery *self)
{
  self->texts = g_string_chunk_new (64);
}
