#include "services/payments/cpt-followed-payments.h"

#include "services/payments/cpt-payment-query.h"
#include "services/payments/cpt-stored-payments.h"
#include "store/shared/cpt-page-request.h"

#define PAGE_SIZE 200

struct _CptFollowedPayments
{
  GObject parent_instance;
  CptDb *store;
};

typedef struct
{
  CptPayment *news;
  CptPayment *basis;
  CptPayment *before;
} Note;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptFollowedPayments, cpt_followed_payments, G_TYPE_OBJECT)

static gpointer
find_job (CptTxn *txn, gpointer id, GError **error)
{
  gint64 version;

  return cpt_stored_payments_get (txn, id, &version, error);
}

static const CptDbJob finding_job = { CPT_DB_READ, find_job, g_free, g_object_unref };

void
cpt_followed_payments_find_async (CptFollowedPayments *self, const char *id, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (self->store, &finding_job, cpt_payment_normalize_id (id), cancellable, callback,
                    user_data);
}

static void
note_free (gpointer data)
{
  Note *note = data;

  g_object_unref (note->news);
  g_clear_object (&note->basis);
  g_clear_object (&note->before);
  g_free (note);
}

static gboolean
may_set_status (const Note *note)
{
  if (note->before == NULL || cpt_payment_is_ahead_of (note->news, note->before) ||
      cpt_record_field_equal (note->news, note->before, "status"))
    return TRUE;
  /* A service that has forgotten an old payment does not undo how it ended. */
  if (cpt_payment_get_status (note->news) == CPT_PAYMENT_NOT_FOUND && cpt_payment_is_final (note->before))
    return FALSE;
  return note->basis != NULL && cpt_record_field_equal (note->basis, note->before, "status");
}

static gpointer
note_job (CptTxn *txn, gpointer data, GError **error)
{
  Note *note = data;
  gint64 version;

  note->before = cpt_stored_payments_get (txn, cpt_record_get_text (note->news, "id"), &version, error);
  if (*error != NULL)
    return NULL;

  CptPayment *payment = note->before != NULL ? cpt_record_copy (note->before) : cpt_payment_new (NULL);
  if (!may_set_status (note))
    cpt_payment_forget_status (note->news);
  cpt_payment_absorb (payment, note->news);
  if (!cpt_record_equal (payment, note->before))
    cpt_stored_payments_put (txn, payment, version, error);
  return payment;
}

static const CptDbJob noting = { CPT_DB_WRITE, note_job, NULL, g_object_unref };

static void
noted_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Note *note = g_task_get_task_data (task);
  GError *error = NULL;
  CptPayment *payment = cpt_db_finish_job (&noting, result, &error);

  if (payment == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  /* Against the basis, not the stored row: the journal may have stored the same change a moment ago. */
  if (note->basis == NULL || !cpt_record_equal (payment, note->basis))
    g_signal_emit (g_task_get_source_object (task), changed_signal, 0, payment, note->before);
  g_task_return_pointer (task, payment, g_object_unref);
}

void
cpt_followed_payments_note_async (CptFollowedPayments *self, CptPayment *news, CptPayment *basis,
                                  GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (self, NULL, callback, user_data);
  Note *note = g_new (Note, 1);

  *note = (Note){ cpt_record_copy (news), basis != NULL ? cpt_record_copy (basis) : NULL };
  g_task_set_source_tag (task, cpt_followed_payments_note_async);
  g_task_set_task_data (task, note, note_free);
  cpt_db_run_async (self->store, &noting, note, NULL, noted_cb, task);
}

static gpointer
load_job (CptTxn *txn, gpointer query, GError **error)
{
  g_autoptr (GListStore) payments = g_list_store_new (CPT_TYPE_PAYMENT);
  g_autofree char *cursor = NULL;

  do
    if (!cpt_payment_query_read (query, txn, PAGE_SIZE, &cursor, payments, error))
      return NULL;
  while (cursor != NULL);
  return g_steal_pointer (&payments);
}

static const CptDbJob loading = { CPT_DB_READ, load_job, g_object_unref, g_object_unref };

void
cpt_followed_payments_load_async (CptFollowedPayments *self, const CptPaymentFilter *filter,
                                  GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (self->store, &loading, cpt_payment_query_new (filter), cancellable, callback, user_data);
}

CptPayment *
cpt_followed_payments_find_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&finding_job, result, error);
}

CptPayment *
cpt_followed_payments_note_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_followed_payments_note_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

GListModel *
cpt_followed_payments_load_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&loading, result, error);
}

static gpointer
page_job (CptTxn *txn, gpointer data, GError **error)
{
  CptPageRequest *request = data;
  g_autoptr (GListStore) payments = g_list_store_new (CPT_TYPE_PAYMENT);

  return cpt_payment_query_read (request->query, txn, PAGE_SIZE, &request->cursor, payments, error)
             ? cpt_page_new (G_LIST_MODEL (payments), request->cursor, -1)
             : NULL;
}

static void
fetch_page (gpointer source, gpointer query, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_READ, page_job, cpt_page_request_free, g_object_unref };

  cpt_db_run_async (CPT_FOLLOWED_PAYMENTS (source)->store, &job, cpt_page_request_new (query, cursor),
                    cancellable, callback, user_data);
}

CptPagedList *
cpt_followed_payments_list (CptFollowedPayments *self, const CptPaymentFilter *filter)
{
  g_autoptr (CptPaymentQuery) query = cpt_payment_query_new (filter);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_PAYMENT, fetch_page, self, query);

  cpt_paged_list_set_key (list, "id");
  return list;
}

static gpointer
make_followed_payments (CptDesk *desk)
{
  CptFollowedPayments *self = g_object_new (CPT_TYPE_FOLLOWED_PAYMENTS, NULL);

  self->store = g_object_ref (cpt_desk_get_shared_db (desk));
  return self;
}

CptFollowedPayments *
cpt_followed_payments_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_followed_payments);
}

static void
cpt_followed_payments_finalize (GObject *object)
{
  g_object_unref (CPT_FOLLOWED_PAYMENTS (object)->store);
  G_OBJECT_CLASS (cpt_followed_payments_parent_class)->finalize (object);
}

static void
cpt_followed_payments_class_init (CptFollowedPaymentsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_followed_payments_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_FOLLOWED_PAYMENTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 2, CPT_TYPE_PAYMENT, CPT_TYPE_PAYMENT);
  g_signal_new ("named", CPT_TYPE_FOLLOWED_PAYMENTS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_followed_payments_init (CptFollowedPayments *self)
{
}
