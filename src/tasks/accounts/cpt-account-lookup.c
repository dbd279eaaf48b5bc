#include "tasks/accounts/cpt-account-lookup.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"

typedef struct
{
  CptAccountKindId kind;
  CptAccountKindId last;
  char *id;
  char *name;
  GListStore *found;
  GPtrArray *lists; /* one for each kind */
  guint n_awaited;  /* 0 once the task has ended */
} Lookup;

static void
lookup_free (gpointer data)
{
  Lookup *lookup = data;

  g_object_unref (lookup->found);
  g_ptr_array_unref (lookup->lists);
  g_free (lookup->id);
  g_free (lookup->name);
  g_free (lookup);
}

static Lookup *
add_lookup (GTask *task, const char *id)
{
  Lookup *lookup = g_new (Lookup, 1);

  *lookup = (Lookup){ CPT_ACCOUNT_PARTY,
                      CPT_ACCOUNT_FINANCIAL,
                      g_strdup (id),
                      NULL,
                      g_list_store_new (CPT_TYPE_ACCOUNT_RESOURCE),
                      g_ptr_array_new_with_free_func (g_object_unref) };
  g_task_set_task_data (task, lookup, lookup_free);
  return lookup;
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

/* The kinds are asked for side by side, and keep their order. */
static void
listed_cb (GObject *list, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  g_autoptr (GError) error = NULL;
  Lookup *lookup = g_task_get_task_data (task);

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error);
  if (lookup->n_awaited == 0)
    return;
  if (return_if_failed (task, error))
    {
      lookup->n_awaited = 0;
      return;
    }
  if (--lookup->n_awaited > 0)
    return;
  for (guint kind = 0; kind < lookup->lists->len; kind++)
    for (guint i = 0; i < g_list_model_get_n_items (lookup->lists->pdata[kind]); i++)
      {
        g_autoptr (CptAccount) account = g_list_model_get_item (lookup->lists->pdata[kind], i);

        g_list_store_append (lookup->found, account);
      }
  g_task_return_pointer (task, g_object_ref (lookup->found), g_object_unref);
}

void
cpt_accounts_find_by_party_async (CptAccountsService *service, const char *party_id,
                                  GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (party_id != NULL && *party_id != '\0');

  g_autoptr (GTask) task = g_task_new (service, cancellable, callback, user_data);
  Lookup *lookup = add_lookup (task, party_id);

  g_task_set_source_tag (task, cpt_accounts_find_by_party_async);
  for (CptAccountKindId kind = lookup->kind; kind <= lookup->last; kind++)
    {
      CptPagedList *list = cpt_accounts_service_list (service, cpt_account_kind_get (kind),
                                                      &(CptAccountFilter){ .party_id = lookup->id });

      g_ptr_array_add (lookup->lists, list);
      lookup->n_awaited++;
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
  g_autoptr (CptRecord) account = cpt_client_fetch_finish (service, result, &error);
  Lookup *lookup = g_task_get_task_data (task);

  if (return_if_failed (task, error))
    return;
  if (account != NULL)
    g_list_store_append (lookup->found, account);
  if (account != NULL && cpt_record_is (account, "name", lookup->name))
    g_task_return_pointer (task, g_steal_pointer (&account), g_object_unref);
  else if (lookup->kind++ < lookup->last)
    try_next_kind (g_steal_pointer (&task));
  else if (g_list_model_get_n_items (G_LIST_MODEL (lookup->found)) > 0)
    g_task_return_pointer (task, g_list_model_get_item (G_LIST_MODEL (lookup->found), 0), g_object_unref);
  else
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_NOT_FOUND, "%s",
                             _ ("The service has no such record."));
}

static void
try_next_kind (GTask *task)
{
  const Lookup *lookup = g_task_get_task_data (task);

  cpt_accounts_service_get_async (g_task_get_source_object (task), cpt_account_kind_get (lookup->kind),
                                  lookup->id, g_task_get_cancellable (task), tried_cb, task);
}

void
cpt_accounts_follow_async (CptAccountsService *service, CptAccountReference *reference,
                           GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (service, cancellable, callback, user_data);
  Lookup *lookup = add_lookup (task, cpt_record_get_text (reference, "id"));
  const CptAccountKind *kind = cpt_account_reference_get_kind (reference);

  g_task_set_source_tag (task, cpt_accounts_follow_async);
  lookup->name = g_strdup (cpt_record_get_text (reference, "name"));
  if (kind != NULL)
    lookup->kind = lookup->last = kind->id;
  try_next_kind (task);
}

CptAccountResource *
cpt_accounts_follow_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_accounts_follow_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
