/* The document HEAD is {uri, choices}. Each other one holds the corrections ("mends") of the row that its key
 * names. The first release kept those in HEAD's choices, where they are still read. */

#include "features/import/cpt-unfinished-import.h"

#include "core/cpt-task.h"
#include "core/cpt-text.h"
#include "features/import/cpt-import-private.h"
#include "services/users/cpt-user-contacts.h"
#include "store/local/cpt-documents.h"

#define HEAD "users"
#define CONTACTS "row-contacts"

typedef struct
{
  gboolean replaces;
  GPtrArray *documents; /* of CptDocument */
} Saving;

static void
saving_free (gpointer data)
{
  g_ptr_array_unref (((Saving *) data)->documents);
  g_free (data);
}

static gpointer
save_job (CptTxn *txn, gpointer data, GError **error)
{
  const Saving *saving = data;
  gboolean is_saved = !saving->replaces || cpt_documents_trim (txn, CPT_COLLECTION_IMPORTS, 0, error);

  for (guint i = 0; is_saved && i < saving->documents->len; i++)
    {
      const CptDocument *document = saving->documents->pdata[i];

      is_saved = cpt_documents_put (txn, CPT_COLLECTION_IMPORTS, document->key, document->subject,
                                    document->content, error);
    }
  return NULL;
}

/* Returns: (transfer none) (nullable): the member @name of the "mends" of @choices. */
static JsonNode *
find_corrections (JsonNode *choices, const char *name)
{
  JsonNode *corrections = cpt_json_get (choices, "mends");

  return corrections != NULL && JSON_NODE_HOLDS_OBJECT (corrections)
             ? json_object_get_member (json_node_get_object (corrections), name)
             : NULL;
}

/* A user who is closed at another desk is looked for in what is stored, and not in the file. */
static void
add_contacts (JsonNode *corrections, CptImportRow *row)
{
  g_auto (GStrv) contacts = cpt_user_dup_contacts (row->user);
  JsonNode *list = cpt_json_new_array ();

  for (char **contact = contacts; *contact != NULL; contact++)
    cpt_json_add (list, cpt_json_new_string (*contact));
  cpt_json_set (corrections, CONTACTS, list);
}

static void
add_import (GPtrArray *documents, CptImport *import, gboolean is_whole, gboolean has_team)
{
  g_autofree char *uri = g_file_get_uri (import->file);
  g_autoptr (JsonNode) head = cpt_json_new_object ();

  cpt_json_set_string (head, "uri", uri);
  cpt_json_set (head, "choices", cpt_json_copy (import->choices));
  cpt_json_remove (head, "choices/mends");
  g_ptr_array_add (documents, cpt_document_new (HEAD, NULL, head));
  if (cpt_json_get (import->choices, "mends") == NULL)
    return;

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (import->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (import->rows), i);
      g_autofree char *name =
          is_whole || row->has_unstored_corrections ? cpt_import_make_row_name (import, row->index) : NULL;
      JsonNode *corrections = name != NULL ? find_corrections (import->choices, name) : NULL;
      g_autofree char *id = corrections != NULL ? cpt_import_dup_text (import, row, CPT_IMPORT_ID) : NULL;

      row->has_unstored_corrections = FALSE;
      if (corrections == NULL)
        continue;

      const char *made = row->user != NULL ? cpt_record_get_text (row->user, "app-user-id") : NULL;
      CptDocument *document = cpt_document_new (name, *id != '\0' ? id : made, corrections);
      if (has_team && row->user != NULL && JSON_NODE_HOLDS_OBJECT (corrections))
        add_contacts (document->content, row);
      g_ptr_array_add (documents, document);
    }
}

static void
save (CptDesk *desk, CptImport *import, gboolean replaces)
{
  static const CptDbJob job = { CPT_DB_WRITE, save_job, saving_free };
  const Saving saving = { replaces, g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_document_free) };

  if (import != NULL)
    add_import (saving.documents, import, replaces, cpt_db_is_on_server (cpt_desk_get_shared_db (desk)));
  cpt_db_run_unattended (cpt_desk_get_db (desk), &job, g_memdup2 (&saving, sizeof saving));
}

void
cpt_unfinished_import_replace (CptDesk *desk, CptImport *import)
{
  save (desk, import, TRUE);
}

void
cpt_unfinished_import_update (CptDesk *desk, CptImport *import)
{
  save (desk, import, FALSE);
}

static gpointer
get_unfinished (CptTxn *txn, gpointer data, GError **error)
{
  g_autoptr (JsonNode) head = cpt_documents_get (txn, CPT_COLLECTION_IMPORTS, HEAD, error);
  g_autoptr (GPtrArray) documents = cpt_json_get_string (head, "uri") != NULL
                                        ? cpt_documents_list (txn, CPT_COLLECTION_IMPORTS, error)
                                        : NULL;

  if (documents == NULL)
    return NULL;
  for (guint i = 0; i < documents->len; i++)
    {
      const CptDocument *document = documents->pdata[i];
      g_autofree char *path = g_strconcat ("choices/mends/", document->key, NULL);

      if (cpt_json_get (document->content, CONTACTS) != NULL)
        cpt_json_remove (document->content, CONTACTS);
      if (!g_str_equal (document->key, HEAD) && !JSON_NODE_HOLDS_NULL (document->content))
        cpt_json_set (head, path, cpt_json_copy (document->content));
    }
  return g_steal_pointer (&head);
}

static const CptDbJob get_job = { CPT_DB_READ, get_unfinished, NULL, (GDestroyNotify) json_node_unref };

void
cpt_unfinished_import_get_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_db (desk), &get_job, NULL, cancellable, callback, user_data);
}

JsonNode *
cpt_unfinished_import_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&get_job, result, error);
}

typedef struct
{
  CptUser *user;
  JsonNode *unfinished; /* (nullable) */
  GHashTable *theirs;   /* the names of mended rows that are about the user */
  GHashTable *found;    /* those that the file still has */
} Assignment;

static void
assignment_free (gpointer data)
{
  Assignment *assignment = data;

  g_object_unref (assignment->user);
  g_clear_pointer (&assignment->unfinished, json_node_unref);
  g_hash_table_unref (assignment->theirs);
  g_hash_table_unref (assignment->found);
  g_free (assignment);
}

/* Returns: (transfer container) */
static GList *
list_corrected_rows (JsonNode *choices)
{
  JsonNode *corrections = cpt_json_get (choices, "mends");

  return corrections != NULL && JSON_NODE_HOLDS_OBJECT (corrections)
             ? json_object_get_members (json_node_get_object (corrections))
             : NULL;
}

/* A row that the file no longer has, and whose id was not known, could be anyone's. */
static gboolean
goes_with_closure (const Assignment *assignment, const char *name, const char *subject)
{
  return g_hash_table_contains (assignment->theirs, name) ||
         (subject == NULL && !g_hash_table_contains (assignment->found, name));
}

static gboolean
move_out_of_head (CptTxn *txn, const Assignment *assignment, const CptDocument *head, GError **error)
{
  char *id = (char *) cpt_record_get_text (assignment->user, "app-user-id");
  JsonNode *choices = cpt_json_get (head->content, "choices");
  g_autoptr (GList) names = list_corrected_rows (choices);

  for (const GList *name = names; name != NULL; name = name->next)
    if (goes_with_closure (assignment, name->data, NULL))
      {
        const CptDocument row = { name->data, id, find_corrections (choices, name->data) };

        if (!cpt_documents_put_as_old (txn, CPT_COLLECTION_IMPORTS, &row, HEAD, error))
          return FALSE;
        json_object_remove_member (json_node_get_object (cpt_json_get (choices, "mends")), name->data);
      }
  return names == NULL || cpt_documents_put_as_old (txn, CPT_COLLECTION_IMPORTS, head, HEAD, error);
}

/* No document gets younger here, since the closure may yet be refused. */
static gpointer
assign (CptTxn *txn, gpointer data, GError **error)
{
  const Assignment *assignment = data;
  g_autoptr (GPtrArray) documents = cpt_documents_list (txn, CPT_COLLECTION_IMPORTS, error);

  for (guint i = 0; *error == NULL && i < documents->len; i++)
    {
      CptDocument *document = documents->pdata[i];

      if (g_str_equal (document->key, HEAD))
        move_out_of_head (txn, assignment, document, error);
      else if (goes_with_closure (assignment, document->key, document->subject))
        {
          cpt_text_replace (&document->subject, cpt_record_get_text (assignment->user, "app-user-id"));
          cpt_documents_put_as_old (txn, CPT_COLLECTION_IMPORTS, document, document->key, error);
        }
    }
  return NULL;
}

static const CptDbJob assign_job = { CPT_DB_WRITE, assign };

/* @user: (transfer full). Returns: (transfer full): a row, for its keys. */
static CptImportRow *
make_row (CptUser *user)
{
  CptImportRow *row = g_object_new (CPT_TYPE_IMPORT_ROW, NULL);

  cpt_import_row_set_user (row, user);
  return row;
}

static gboolean
share_a_key (const CptImportRow *a, const CptImportRow *b)
{
  for (guint key = 0; key < CPT_N_KEYS; key++)
    if (!cpt_text_is_empty (a->keys[key]) && g_strcmp0 (a->keys[key], b->keys[key]) == 0)
      return TRUE;
  return FALSE;
}

/* @import: (nullable): NULL when the file cannot be read, so that only what was typed can tell. */
static void
find_their_rows (Assignment *assignment, CptImport *import)
{
  JsonNode *choices = cpt_json_get (assignment->unfinished, "choices");
  g_autoptr (GList) names = list_corrected_rows (choices);
  g_autoptr (CptImportRow) person = make_row (g_object_ref (assignment->user));

  for (const GList *name = names; name != NULL; name = name->next)
    {
      JsonNode *corrections = find_corrections (choices, name->data);
      g_autofree char *phone = cpt_text_compact (cpt_json_get_string (corrections, "phone"), ".-");
      g_autoptr (CptImportRow) typed = make_row (g_object_new (
          CPT_TYPE_USER, "email", cpt_json_get_string (corrections, "email"), "phone", phone, NULL));

      if (share_a_key (typed, person))
        g_hash_table_add (assignment->theirs, g_strdup (name->data));
    }
  for (guint i = 0; import != NULL && i < g_list_model_get_n_items (G_LIST_MODEL (import->rows)); i++)
    {
      g_autoptr (CptImportRow) row = g_list_model_get_item (G_LIST_MODEL (import->rows), i);
      g_autofree char *name = cpt_import_make_row_name (import, row->index);

      if (find_corrections (choices, name) == NULL)
        continue;

      /* As it is written, since the service has ids that the form would refuse. */
      g_autofree char *id = cpt_import_dup_text (import, row, CPT_IMPORT_ID);
      if (share_a_key (row, person) ||
          g_ascii_strcasecmp (id, cpt_record_get_text (assignment->user, "app-user-id")) == 0)
        g_hash_table_add (assignment->theirs, g_strdup (name));
      g_hash_table_add (assignment->found, g_steal_pointer (&name));
    }
}

static void
assigned_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  cpt_db_finish_empty_job (&assign_job, result, &error);
  cpt_task_end (task, error);
}

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  g_autoptr (CptImport) import = cpt_import_load_finish (result, NULL);

  find_their_rows (g_task_get_task_data (task), import);
  cpt_db_run_async (cpt_desk_get_db (g_task_get_source_object (task)), &assign_job,
                    g_task_get_task_data (task), NULL, assigned_cb, task);
}

static void
recalled_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  Assignment *assignment = g_task_get_task_data (task);
  GError *error = NULL;

  assignment->unfinished = cpt_unfinished_import_get_finish (result, &error);
  if (cpt_json_get (assignment->unfinished, "choices/mends") == NULL)
    {
      cpt_task_end (task, error);
      return;
    }

  g_autoptr (GFile) file = g_file_new_for_uri (cpt_json_get_string (assignment->unfinished, "uri"));
  cpt_import_load_async (file, cpt_json_get (assignment->unfinished, "choices"), NULL, loaded_cb, task);
}

void
cpt_unfinished_import_assign_async (CptDesk *desk, CptUser *user, GAsyncReadyCallback callback,
                                    gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  const Assignment assignment = { cpt_record_copy (user), NULL,
                                  g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                                  g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  g_task_set_source_tag (task, cpt_unfinished_import_assign_async);
  g_task_set_task_data (task, g_memdup2 (&assignment, sizeof assignment), assignment_free);
  cpt_unfinished_import_get_async (desk, NULL, recalled_cb, task);
}

gboolean
cpt_unfinished_import_assign_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_unfinished_import_assign_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
