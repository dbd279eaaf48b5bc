#include "features/inbox/cpt-marks.h"

#include "store/shared/cpt-approval-table.h"

struct _CptMarks
{
  GObject parent_instance;
  GHashTable *by_key;
  GHashTable *held; /* "ACTION TARGET" */
  char *agent;
};

G_DEFINE_FINAL_TYPE (CptMarks, cpt_marks, G_TYPE_OBJECT)

static gpointer
read_marks (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (GListModel) marks = cpt_mark_table_list (txn, error);
  g_autoptr (JsonNode) requests = marks != NULL && cpt_txn_is_on_server (txn)
                                      ? cpt_approval_table_list (txn, CPT_APPROVALS_OPEN, error)
                                      : NULL;

  if (*error != NULL)
    return NULL;

  CptMarks *self = g_object_new (CPT_TYPE_MARKS, NULL);
  self->agent = g_strdup (cpt_txn_get_agent (txn));
  for (guint i = 0; i < g_list_model_get_n_items (marks); i++)
    {
      CptMark *mark = g_list_model_get_item (marks, i);

      g_hash_table_insert (self->by_key, cpt_record_format (mark, "key"), mark);
    }
  for (guint i = 0; i < cpt_json_get_length (requests); i++)
    {
      JsonNode *request = cpt_json_get_item (requests, i);

      g_hash_table_add (self->held, g_strjoin (" ", cpt_json_get_string (request, "action"),
                                               cpt_json_get_string (request, "target"), NULL));
    }
  return self;
}

static const CptDbJob read_job = { CPT_DB_READ, read_marks, NULL, g_object_unref };

void
cpt_marks_read_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                      gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &read_job, NULL, cancellable, callback, user_data);
}

CptMarks *
cpt_marks_read_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&read_job, result, error);
}

CptMark *
cpt_marks_find (CptMarks *self, const char *key)
{
  return self != NULL ? g_hash_table_lookup (self->by_key, key) : NULL;
}

GPtrArray *
cpt_marks_list (CptMarks *self, const char *card)
{
  GPtrArray *marks = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer mark;

  if (self == NULL)
    return marks;
  g_hash_table_iter_init (&iter, self->by_key);
  while (g_hash_table_iter_next (&iter, NULL, &mark))
    if (cpt_record_is (mark, "card", card))
      g_ptr_array_add (marks, mark);
  return marks;
}

gboolean
cpt_marks_is_held (CptMarks *self, const char *action, const char *target)
{
  g_autofree char *name = g_strjoin (" ", action, target, NULL);

  return self != NULL && g_hash_table_contains (self->held, name);
}

const char *
cpt_marks_get_agent (CptMarks *self)
{
  return self != NULL ? self->agent : NULL;
}

static void
cpt_marks_finalize (GObject *object)
{
  CptMarks *self = CPT_MARKS (object);

  g_hash_table_unref (self->by_key);
  g_hash_table_unref (self->held);
  g_free (self->agent);
  G_OBJECT_CLASS (cpt_marks_parent_class)->finalize (object);
}

static void
cpt_marks_class_init (CptMarksClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_marks_finalize;
}

static void
cpt_marks_init (CptMarks *self)
{
  self->by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref);
  self->held = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
