#include "services/accounts/cpt-account-lookup.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "record/cpt-rows.h"

typedef struct
{
  GPtrArray *lists; /* one for each kind */
  guint n_awaited;  /* 0 once the task has ended */
} PartySearch;

typedef struct
{
  CptAccountKindId kind; /* being tried */
  CptAccountKindId last;
  char *id;
  char *name;
  CptAccountResource *fallback; /* (nullable): the first account with that id, though of another name */
} Following;

static void
party_search_free (gpointer data)
{
  g_ptr_array_unref (((PartySearch *) data)->lists);
  g_free (data);
}

static void
following_free (gpointer data)
{
  Following *following = data;

  g_clear_object (&following->fallback);
  g_free (following->id);
  g_free (following->name);
  g_free (following);
}

/* A service need not offer every kind. Returns: whether @error (nullable) ended the task. */
static gboolean
return_if_failed (GTask *task, const GError *error)
{
  if (error == NULL || g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND))
    return FALSE;
  g_task_return_error (task, g_error_copy (error));
  return TRUE;
}

static GListStore *
join (const GPtrArray *lists)
{
  GListStore *accounts = g_list_store_new (CPT_TYPE_ACCOUNT_RESOURCE);

  for (guint kind = 0; kind < lists->len; kind++)
    cpt_rows_append (accounts, lists->pdata[kind]);
  return accounts;
}

/* The kinds are asked for side by side, and keep their order. */
static void
listed_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  PartySearch *search = g_task_get_task_data (task);

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error);
  if (search->n_awaited == 0)
    return;
  if (return_if_failed (task, error))
    search->n_awaited = 0;
  else if (--search->n_awaited == 0)
    g_task_return_pointer (task, join (search->lists), g_object_unref);
}

void
cpt_accounts_find_by_party_async (CptAccountsService *service, const char *party_id,
                                  GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (party_id != NULL && *party_id != '\0');

  g_autoptr (GTask) task = g_task_new (service, cancellable, callback, user_data);
  PartySearch *search = g_new0 (PartySearch, 1);

  search->lists = g_ptr_array_new_with_free_func (g_object_unref);
  g_task_set_source_tag (task, cpt_accounts_find_by_party_async);
  g_task_set_task_data (task, search, party_search_free);
  for (CptAccountKindId kind = CPT_ACCOUNT_PARTY; kind <= CPT_ACCOUNT_FINANCIAL; kind++)
    {
      CptPagedList *list = cpt_accounts_service_list (service, cpt_account_kind_get (kind),
                                                      &(CptAccountFilter){ .party_id = party_id });

      g_ptr_array_add (search->lists, list);
      search->n_awaited++;
      cpt_paged_list_load_all_async (list, cancellable, listed_cb, g_object_ref (task));
    }
}

GListModel *
cpt_accounts_find_by_party_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_accounts_find_by_party_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void try_next_kind (GTask *task);

static void
tried_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptAccountResource) account = cpt_accounts_service_get_finish (result, &error);
  Following *following = g_task_get_task_data (task);

  if (return_if_failed (task, error))
    return;
  if (following->fallback == NULL)
    g_set_object (&following->fallback, account);
  if (account != NULL && cpt_record_is (account, "name", following->name))
    g_task_return_pointer (task, g_steal_pointer (&account), g_object_unref);
  else if (following->kind++ < following->last)
    try_next_kind (g_steal_pointer (&task));
  else if (following->fallback != NULL)
    g_task_return_pointer (task, g_steal_pointer (&following->fallback), g_object_unref);
  else
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_NOT_FOUND, "%s",
                             _ ("The service has no such record."));
}

static void
try_next_kind (GTask *task)
{
  const Following *following = g_task_get_task_data (task);

  cpt_accounts_service_get_async (g_task_get_source_object (task), cpt_account_kind_get (following->kind),
                                  following->id, g_task_get_cancellable (task), tried_cb, task);
}

void
cpt_accounts_follow_async (CptAccountsService *service, CptAccountReference *reference,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (service, cancellable, callback, user_data);
  Following *following = g_new0 (Following, 1);
  const CptAccountKind *kind = cpt_account_reference_get_kind (reference);

  following->kind = kind != NULL ? kind->id : CPT_ACCOUNT_PARTY;
  following->last = kind != NULL ? kind->id : CPT_ACCOUNT_FINANCIAL;
  following->id = g_strdup (cpt_record_get_text (reference, "id"));
  following->name = g_strdup (cpt_record_get_text (reference, "name"));
  g_task_set_source_tag (task, cpt_accounts_follow_async);
  g_task_set_task_data (task, following, following_free);
  try_next_kind (task);
}

CptAccountResource *
cpt_accounts_follow_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_accounts_follow_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
