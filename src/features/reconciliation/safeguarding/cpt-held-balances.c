#include "features/reconciliation/safeguarding/cpt-held-balances.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "services/statements/cpt-cash-position.h"
#include "store/shared/reconciliation/cpt-account-settings.h"

typedef struct
{
  GStrv numbers;     /* (nullable) */
  GPtrArray *marked; /* of CptAccountSettings */
} Listing;

static void
listing_free (gpointer data)
{
  Listing *self = data;

  g_strfreev (self->numbers);
  g_ptr_array_unref (self->marked);
  g_free (self);
}

/* Returns: (transfer none) (nullable): the one in @currency; failing that, and unless @is_strict, another. */
static CptLibraryAccount *
find_account (const GPtrArray *accounts, const char *number, const char *currency, gboolean is_strict)
{
  g_autofree char *compact = cpt_text_compact (number, "-");
  g_autofree char *capitals = g_ascii_strup (compact, -1);
  g_autofree char *wanted = cpt_iban_identify (capitals);
  CptLibraryAccount *other = NULL;

  for (guint i = 0; i < accounts->len; i++)
    {
      const char *known = cpt_record_get_text (accounts->pdata[i], "account");
      g_autofree char *identity = known != NULL ? cpt_iban_identify (known) : NULL;

      if (g_strcmp0 (identity, wanted) != 0)
        continue;
      if (cpt_record_is (accounts->pdata[i], "currency", currency))
        return accounts->pdata[i];
      other = accounts->pdata[i];
    }
  return is_strict ? NULL : other;
}

/* @account: a CptLibraryAccount, or the settings of one that the library lacks. */
static void
add_balance (GListStore *balances, gpointer account)
{
  gboolean is_known = CPT_IS_LIBRARY_ACCOUNT (account);
  g_autoptr (CptHeldBalance) self = g_object_new (
      CPT_TYPE_HELD_BALANCE, "title", cpt_record_get_text (account, is_known ? "title" : "account"),
      "account", cpt_record_get_text (account, "account"), "currency",
      cpt_record_get_text (account, "currency"), NULL);
  CptDate day =
      is_known && cpt_record_has (account, "balance") ? cpt_record_get_date (account, "balance-date") : 0;

  if (day != 0)
    cpt_record_set_money (self, "balance", cpt_record_get_money (account, "balance"));
  cpt_record_set_date (self, "balance-date", day);
  /* Whatever the account's own rhythm: customers' money moves every day. */
  if (day == 0 || cpt_rhythm_is_overdue (CPT_RHYTHM_DAILY, day, cpt_date_today ()))
    cpt_record_set_text (self, "delay", "overdue");
  g_list_store_append (balances, self);
}

static gboolean
choose (const Listing *self, const GPtrArray *accounts, GListStore *balances, GError **error)
{
  g_autoptr (GHashTable) named = g_hash_table_new (NULL, NULL);

  for (guint i = 0; self->numbers != NULL && self->numbers[i] != NULL; i++)
    {
      CptLibraryAccount *account =
          find_account (accounts, self->numbers[i], CPT_SAFEGUARDING_CURRENCY, FALSE);

      if (account == NULL)
        return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The library has no statement of the account %s."),
                         self->numbers[i]);
      if (g_hash_table_add (named, account))
        add_balance (balances, account);
    }
  for (guint i = 0; self->numbers == NULL && i < self->marked->len; i++)
    {
      gpointer settings = self->marked->pdata[i];
      gpointer account = find_account (accounts, cpt_record_get_text (settings, "account"),
                                       cpt_record_get_text (settings, "currency"), TRUE);

      add_balance (balances, account != NULL ? account : settings);
    }
  return TRUE;
}

static void
accounts_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  GError *error = NULL;
  g_autoptr (GListModel) listed = cpt_library_list_accounts_finish (result, &error);
  g_autoptr (GPtrArray) accounts = cpt_record_list_to_array (listed);
  g_autoptr (GListStore) balances = g_list_store_new (CPT_TYPE_HELD_BALANCE);

  if (listed != NULL && choose (g_task_get_task_data (task), accounts, balances, &error))
    g_task_return_pointer (task, g_steal_pointer (&balances), g_object_unref);
  else
    g_task_return_error (task, error);
}

static gpointer
read_settings (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_account_settings_table_list (txn, error);
}

static const CptDbJob settings_job = { CPT_DB_READ, read_settings, NULL, g_object_unref };

static void
settings_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Listing *self = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (GListModel) listed = cpt_db_finish_job (&settings_job, result, &error);
  g_autoptr (GPtrArray) settings = cpt_record_list_to_array (listed);

  for (guint i = 0; i < settings->len; i++)
    if (cpt_record_get_boolean (settings->pdata[i], "safeguarding"))
      g_ptr_array_add (self->marked, g_object_ref (settings->pdata[i]));
  if (listed == NULL)
    g_task_return_error (task, error);
  else if (self->numbers == NULL && self->marked->len == 0)
    g_task_return_pointer (task, g_list_store_new (CPT_TYPE_HELD_BALANCE), g_object_unref);
  else
    cpt_library_list_accounts_async (cpt_desk_get_library (g_task_get_source_object (task)),
                                     g_task_get_cancellable (task), accounts_cb, g_object_ref (task));
}

void
cpt_held_balances_list_async (CptDesk *desk, const char *const *numbers, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Listing *self = g_new (Listing, 1);

  *self = (Listing){ g_strdupv ((GStrv) numbers), g_ptr_array_new_with_free_func (g_object_unref) };
  g_task_set_source_tag (task, cpt_held_balances_list_async);
  g_task_set_task_data (task, self, listing_free);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &settings_job, NULL, cancellable, settings_cb, task);
}

GListModel *
cpt_held_balances_list_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_held_balances_list_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

gboolean
cpt_held_balances_add_up (GListModel *balances, CptMoney *total, GError **error)
{
  *total = cpt_money_make (0, CPT_SAFEGUARDING_CURRENCY);
  if (g_list_model_get_n_items (balances) == 0)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("No account is marked as holding customers’ money."));
  for (guint i = 0; i < g_list_model_get_n_items (balances); i++)
    {
      g_autoptr (CptHeldBalance) held = g_list_model_get_item (balances, i);
      const char *title = cpt_record_get_text (held, "title");

      if (!cpt_record_has (held, "balance"))
        return cpt_fail (error, CPT_ERROR_INVALID, _ ("No statement gives the balance of “%s”."), title);

      CptMoney balance = *cpt_record_get_money (held, "balance");
      if (!g_str_equal (balance.currency, total->currency) || !cpt_money_rescale (&balance, total->decimals))
        return cpt_fail (error, CPT_ERROR_INVALID,
                         _ ("The balance of “%s” is not in euros and cents, as those of the customers are."),
                         title);
      if (!cpt_money_add (total, &balance, error))
        return FALSE;
    }
  return TRUE;
}
