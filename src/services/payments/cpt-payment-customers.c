#include "features/customer/cpt-payment-customers.h"

#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-documents.h"
#include "services/users/cpt-iban-owner.h"

typedef struct
{
  JsonNode *unnamed; /* see cpt_payment_documents_list_unnamed() */
  guint position;
  CptUser *owner; /* (nullable): of the IBAN at that position */
  gboolean has_named;
} Naming;

static void name_next (GTask *task);

static void
naming_free (gpointer data)
{
  Naming *naming = data;

  g_clear_pointer (&naming->unnamed, json_node_unref);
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

static const char *
get_text (const Naming *naming, const char *name)
{
  return cpt_json_get_string (cpt_json_get_item (naming->unnamed, naming->position), name);
}

static gpointer
name_job (CptTxn *txn, gpointer data, GError **error)
{
  const Naming *naming = data;

  cpt_payment_documents_name (txn, get_text (naming, "ids"), get_text (naming, "iban"), naming->owner, error);
  return NULL;
}

static void
named_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  Naming *naming = g_task_get_task_data (task);

  naming->has_named |= naming->owner != NULL;
  naming->position++;
  g_clear_object (&naming->owner);
  name_next (task);
}

static void
owner_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  static const CptDbJob job = { CPT_DB_WRITE, name_job };
  Naming *naming = g_task_get_task_data (task);
  g_autoptr (GError) error = NULL;

  naming->owner = cpt_iban_owner_find_finish (result, &error);
  if (error != NULL)
    end (task);
  else
    cpt_db_run_async (cpt_desk_get_db (CPT_DESK (desk)), &job, naming, NULL, named_cb, task);
}

static void
name_next (GTask *task)
{
  const char *iban = get_text (g_task_get_task_data (task), "iban");

  if (iban == NULL || g_cancellable_is_cancelled (g_task_get_cancellable (task)))
    end (task);
  else
    cpt_iban_owner_find_async (g_task_get_source_object (task), iban, CPT_REQUEST_BACKGROUND,
                               g_task_get_cancellable (task), owner_cb, task);
}

static gpointer
list_job (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_payment_documents_list_unnamed (txn, error);
}

static void
listed_cb (GObject *store, GAsyncResult *result, gpointer task)
{
  ((Naming *) g_task_get_task_data (task))->unnamed = cpt_db_run_finish (result, NULL);
  name_next (task);
}

void
cpt_payments_name_customers_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                                   gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, list_job, NULL, (GDestroyNotify) json_node_unref };
  GTask *task = g_task_new (desk, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_payments_name_customers_async);
  g_task_set_task_data (task, g_new0 (Naming, 1), naming_free);
  if (cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    cpt_db_run_async (cpt_desk_get_db (desk), &job, NULL, g_task_get_cancellable (task), listed_cb, task);
  else
    end (task);
}
