#include "services/users/cpt-iban-owner.h"

#include "core/cpt-iban.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-contacts.h"
#include "services/users/cpt-users-service.h"

/* A service that ignores the filter lists everybody. */
#define MAX_USERS 500

typedef struct
{
  char *iban;
  guint n_seen;
} Search;

static void
search_free (gpointer data)
{
  g_free (((Search *) data)->iban);
  g_free (data);
}

/* Returns: (transfer full) (nullable) */
static CptSubAccount *
find_account (CptUser *user, const char *iban)
{
  GListModel *accounts = cpt_record_get_list (user, "sub-accounts");

  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptSubAccount) account = g_list_model_get_item (accounts, i);
      g_autofree char *own = cpt_iban_parse (cpt_record_get_text (account, "iban"), NULL);

      if (g_strcmp0 (own, iban) == 0)
        return g_steal_pointer (&account);
    }
  return NULL;
}

static gboolean
shows_no_iban (CptUser *user)
{
  g_auto (GStrv) ibans = cpt_user_dup_ibans (user);

  return ibans[0] == NULL;
}

/* @account: (nullable) */
static void
return_owner (GTask *task, CptUser *user, CptSubAccount *account)
{
  CptUser *owner = cpt_record_copy (user);

  if (account != NULL && cpt_record_has (account, "balance"))
    cpt_record_set_money (owner, "balance", cpt_record_get_money (account, "balance"));
  g_task_return_pointer (task, owner, g_object_unref);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Search *search = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptUser) user = cpt_users_service_get_finish (result, &error);
  g_autoptr (CptSubAccount) account = user != NULL ? find_account (user, search->iban) : NULL;

  if (user == NULL)
    g_task_return_error (task, error);
  /* A closed user has lost the accounts, so the service's word is all there is. */
  else if (account != NULL || (cpt_user_is_closed (user) && shows_no_iban (user)))
    return_owner (task, user, account);
  else
    g_task_return_pointer (task, NULL, NULL);
}

static void
read_whole (GTask *task, CptUser *user)
{
  cpt_users_service_get_async (cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_USERS),
                               cpt_record_get_text (user, "id"), g_task_get_cancellable (task), user_cb,
                               g_object_ref (task));
}

static void
listed_cb (GObject *users, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Search *search = g_task_get_task_data (task);
  GError *error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (users), result, &error))
    {
      g_task_return_error (task, error);
      return;
    }

  g_autoptr (GPtrArray) rows = cpt_record_list_to_array (G_LIST_MODEL (users));
  for (; search->n_seen < rows->len; search->n_seen++)
    {
      CptUser *user = rows->pdata[search->n_seen];
      g_autoptr (CptSubAccount) account = find_account (user, search->iban);

      if (account == NULL)
        continue;
      if (cpt_record_has (user, "status"))
        return_owner (task, user, account);
      else
        read_whole (task, user);
      return;
    }
  if (!cpt_paged_list_is_complete (CPT_PAGED_LIST (users)) && rows->len < MAX_USERS)
    cpt_paged_list_load_some_async (CPT_PAGED_LIST (users), rows->len + 1, g_task_get_cancellable (task),
                                    listed_cb, g_object_ref (task));
  else if (rows->len == 1 && shows_no_iban (rows->pdata[0]))
    read_whole (task, rows->pdata[0]);
  else
    g_task_return_pointer (task, NULL, NULL);
}

void
cpt_iban_owner_find_async (CptDesk *desk, const char *iban, CptRequestFlags flags, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (desk, cancellable, callback, user_data);
  Search *search = g_new0 (Search, 1);

  search->iban = cpt_iban_parse (iban, NULL);
  g_task_set_source_tag (task, cpt_iban_owner_find_async);
  g_task_set_task_data (task, search, search_free);
  if (search->iban == NULL)
    {
      g_task_return_pointer (task, NULL, NULL);
      return;
    }

  g_autoptr (CptPagedList) users =
      cpt_users_service_list_by_iban (cpt_desk_get_client (desk, CPT_SERVICE_USERS), search->iban, flags);
  cpt_paged_list_load_some_async (users, 1, cancellable, listed_cb, g_object_ref (task));
}

CptUser *
cpt_iban_owner_find_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_iban_owner_find_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
