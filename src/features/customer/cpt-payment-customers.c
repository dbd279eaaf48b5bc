#include "features/customer/cpt-payment-customers.h"

#include "desk/cpt-team.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-stored-payments.h"
#include "services/users/cpt-iban-owner.h"

typedef struct
{
  GStrv ibans; /* (nullable) */
  guint position;
  CptUser *owner; /* (nullable): of the IBAN at that position */
  gboolean has_named;
} Naming;

static void name_next (GTask *task);

static void
naming_free (gpointer data)
{
  Naming *naming = data;

  g_strfreev (naming->ibans);
  g_clear_object (&naming->owner);
  g_free (naming);
}

static void
end (GTask *task)
{
  const Naming *naming = g_task_get_task_data (task);

  if (naming->has_named && !g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    g_signal_emit_by_name (cpt_followed_payments_get (g_task_get_source_object (task)), "named");
  g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

/* Returns: (nullable): NULL after the last. */
static const char *
get_iban (const Naming *naming)
{
  return naming->ibans != NULL ? naming->ibans[naming->position] : NULL;
}

static gpointer
name_job (CptTxn *txn, gpointer data, GError **error)
{
  const Naming *naming = data;
  const char *id = naming->owner != NULL ? cpt_record_get_text (naming->owner, "id") : NULL;
  const char *name = naming->owner != NULL ? cpt_record_get_text (naming->owner, "name") : NULL;
  g_auto (GStrv) payments = cpt_payment_table_name (txn, get_iban (naming), id, name, error);

  for (guint i = 0; id != NULL && *error == NULL && payments[i] != NULL; i++)
    cpt_stored_payments_name_entries (txn, payments[i], id, error);
  return NULL;
}

static const CptDbJob naming_job = { CPT_DB_WRITE, name_job };

static void
named_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  Naming *naming = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  if (!cpt_db_finish_empty_job (&naming_job, result, &error))
    {
      g_message ("%s", error->message);
      end (task);
      return;
    }
  naming->has_named |= naming->owner != NULL;
  naming->position++;
  g_clear_object (&naming->owner);
  name_next (task);
}

static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  Naming *naming = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  naming->owner = cpt_iban_owner_find_finish (result, &error);
  if (error != NULL)
    end (task);
  else
    cpt_db_run_async (cpt_desk_get_shared_db (CPT_DESK (desk)), &naming_job, naming, NULL, named_cb, task);
}

static void
name_next (GTask *task)
{
  const char *iban = get_iban (g_task_get_task_data (task));

  if (iban == NULL || g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    end (task);
  else
    cpt_iban_owner_find_async (g_task_get_source_object (task), iban, CPT_REQUEST_BACKGROUND,
                               g_task_get_cancellable (task), owner_cb, task);
}

static gpointer
list_job (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_payment_table_list_unnamed (txn, error);
}

static const CptDbJob listing_job = { CPT_DB_READ, list_job, NULL, (GDestroyNotify) g_strfreev };

static void
listed_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  ((Naming *) g_task_get_task_data (task))->ibans = cpt_db_finish_job (&listing_job, result, NULL);
  name_next (task);
}

void
cpt_payments_name_customers_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_payments_name_customers_async);
  g_task_set_task_data (task, g_new0 (Naming, 1), naming_free);
  if (cpt_desk_has_service (desk, CPT_SERVICE_USERS) && cpt_team_can_write (cpt_desk_get_team (desk)))
    cpt_db_run_async (cpt_desk_get_shared_db (desk), &listing_job, NULL, g_task_get_cancellable (task),
                      listed_cb, task);
  else
    end (task);
}

gboolean
cpt_payments_name_customers_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_payments_name_customers_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
