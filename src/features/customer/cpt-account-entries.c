/* read the entries that name nobody → ask for the user's accounts → name those that are theirs */

#include "features/customer/cpt-account-entries.h"

#include "core/cpt-task.h"
#include "core/cpt-text.h"
#include "services/accounts/cpt-account-lookup.h"
#include "services/cpt-services.h"

typedef struct
{
  char *user_id;
  GPtrArray *entries; /* (nullable): of accounts, with no customer, latest first */
  GPtrArray *theirs;  /* those of them that are the user's */
  GError *service_error;
} Naming;

static void
naming_free (gpointer data)
{
  Naming *naming = data;

  g_free (naming->user_id);
  g_ptr_array_unref (naming->theirs);
  g_clear_pointer (&naming->entries, g_ptr_array_unref);
  g_clear_error (&naming->service_error);
  g_free (naming);
}

static const char *
get_evidence (CptJournalEntry *entry, const char *path)
{
  return cpt_json_get_string (cpt_journal_entry_get_evidence (entry), path);
}

/* The journal will keep the id as the service spells it, and not as it was typed. @id: (nullable) */
static gboolean
match_user (Naming *naming, const char *id)
{
  if (id == NULL || g_ascii_strcasecmp (id, naming->user_id) != 0)
    return FALSE;
  cpt_text_replace (&naming->user_id, id);
  return TRUE;
}

/* Accounts of two kinds may have the same id. @id: (nullable) */
static char *
make_key (const char *kind, const char *id)
{
  return g_strjoin ("/", kind, id, NULL);
}

/* An account in @owned is the user's as far as an entry that changed its owner, or that created it. That
 * entry itself is the earlier owner's. */
static void
follow_owner (Naming *naming, GHashTable *owned, gboolean goes_back)
{
  for (guint i = 0; i < naming->entries->len; i++)
    {
      CptJournalEntry *entry = naming->entries->pdata[goes_back ? i : naming->entries->len - 1 - i];
      g_autofree char *key = make_key (get_evidence (entry, "kind"), cpt_record_get_text (entry, "target"));
      const char *first_owner = get_evidence (entry, "owner");
      gboolean changes_owner = get_evidence (entry, "before/owner-id") != NULL &&
                               cpt_journal_entry_get_outcome (entry) == CPT_OUTCOME_DONE;
      gboolean is_theirs = first_owner != NULL
                               ? match_user (naming, first_owner)
                               : g_hash_table_contains (owned, key) && !(changes_owner && goes_back);

      if (is_theirs)
        g_ptr_array_add (naming->theirs, entry);
      if (changes_owner || (first_owner != NULL && !is_theirs))
        g_hash_table_remove (owned, key);
      else if (first_owner != NULL && cpt_record_has (entry, "target"))
        g_hash_table_add (owned, g_steal_pointer (&key));
    }
}

/* Back from the @accounts (nullable) that they have now, then on from those that were created for them, which
 * may be deleted since. */
static void
find_theirs (Naming *naming, GListModel *accounts)
{
  g_autoptr (GHashTable) owned = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);

      if (match_user (naming, cpt_account_get_customer (account)))
        g_hash_table_add (
            owned, make_key (cpt_record_get_text (account, "kind"), cpt_record_get_text (account, "id")));
    }
  follow_owner (naming, owned, TRUE);
  g_hash_table_remove_all (owned);
  follow_owner (naming, owned, FALSE);
}

static gpointer
read_unnamed (CptTxn *txn, gpointer data, GError **error)
{
  const CptJournalFilter filter = { .service = "accounts", .lacks_customer = TRUE };
  g_autoptr (GListModel) read =
      cpt_journal_read (txn, CPT_TYPE_JOURNAL_ENTRY, &filter, G_MAXINT32, NULL, error);
  GPtrArray *entries = read != NULL ? g_ptr_array_new_with_free_func (g_object_unref) : NULL;

  for (guint i = 0; read != NULL && i < g_list_model_get_n_items (read); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (read, i);
      const CptAccountKind *kind = cpt_account_kind_find (get_evidence (entry, "kind"));

      if (kind != NULL && cpt_account_kind_is_account (kind))
        g_ptr_array_add (entries, g_steal_pointer (&entry));
    }
  return entries;
}

static gpointer
name_theirs (CptTxn *txn, gpointer data, GError **error)
{
  const Naming *naming = data;

  for (guint i = 0; *error == NULL && i < naming->theirs->len; i++)
    cpt_journal_name_entry (txn, cpt_record_get_text (naming->theirs->pdata[i], "id"), naming->user_id,
                            error);
  return NULL;
}

static const CptDbJob read_job = { CPT_DB_READ, read_unnamed, NULL, (GDestroyNotify) g_ptr_array_unref };
static const CptDbJob name_job = { CPT_DB_WRITE, name_theirs };

static void
named_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Naming *naming = g_task_get_task_data (task);
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&name_job, result, &error))
    error = g_steal_pointer (&naming->service_error);
  cpt_desk_release (g_task_get_source_object (task));
  cpt_task_end (task, error);
}

/* @accounts: (nullable) */
static void
name_entries (GTask *task, GListModel *accounts)
{
  CptDesk *desk = g_task_get_source_object (task);
  Naming *naming = g_task_get_task_data (task);

  find_theirs (naming, accounts);
  if (naming->theirs->len == 0 || g_cancellable_is_cancelled (cpt_desk_get_cancellable (desk)))
    {
      cpt_task_end (task, g_steal_pointer (&naming->service_error));
      return;
    }
  cpt_desk_hold (desk);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &name_job, naming, NULL, named_cb, task);
}

static void
accounts_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  Naming *naming = g_task_get_task_data (task);
  g_autoptr (GListModel) accounts = cpt_accounts_find_by_party_finish (result, &naming->service_error);

  name_entries (task, accounts);
}

static void
read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  Naming *naming = g_task_get_task_data (task);
  GError *error = NULL;

  naming->entries = cpt_db_finish_job (&read_job, result, &error);
  if (naming->entries == NULL || naming->entries->len == 0 || *naming->user_id == '\0')
    cpt_task_end (task, error);
  else if (!cpt_desk_has_service (desk, CPT_SERVICE_ACCOUNTS))
    name_entries (task, NULL);
  else
    cpt_accounts_find_by_party_async (cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS), naming->user_id,
                                      g_task_get_cancellable (task), accounts_cb, task);
}

void
cpt_account_entries_name_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  const Naming naming = { .user_id = g_strdup (user_id), .theirs = g_ptr_array_new () };

  g_task_set_source_tag (task, cpt_account_entries_name_async);
  g_task_set_task_data (task, g_memdup2 (&naming, sizeof naming), naming_free);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &read_job, NULL, cancellable, read_cb, task);
}

gboolean
cpt_account_entries_name_finish (GAsyncResult *result, gboolean *has_named, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_account_entries_name_async), FALSE);

  const Naming *naming = g_task_get_task_data (G_TASK (result));
  if (has_named != NULL)
    *has_named = naming->theirs->len > 0;
  return g_task_propagate_boolean (G_TASK (result), error);
}
