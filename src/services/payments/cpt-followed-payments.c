#include "services/payments/cpt-followed-payments.h"

#include "core/cpt-text.h"
#include "services/payments/cpt-payment-documents.h"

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
  return cpt_payment_documents_get (txn, id, error);
}

void
cpt_followed_payments_find_async (CptFollowedPayments *self, const char *id, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, find_job, g_free, g_object_unref };

  cpt_db_run_async (self->store, &job, cpt_payment_normalize_id (id), cancellable, callback, user_data);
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
  if (cpt_record_is (note->news, "status", "unknown") && cpt_payment_is_final (note->before))
    return FALSE;
  return note->basis != NULL && cpt_record_field_equal (note->basis, note->before, "status");
}

static gpointer
note_job (CptTxn *txn, gpointer data, GError **error)
{
  Note *note = data;

  note->before = cpt_payment_documents_get (txn, cpt_record_get_text (note->news, "id"), error);
  if (*error != NULL)
    return NULL;

  CptPayment *payment = note->before != NULL ? cpt_record_copy (note->before) : cpt_payment_new (NULL);
  if (!may_set_status (note))
    cpt_payment_forget_status (note->news);
  cpt_payment_absorb (payment, note->news);
  if (!cpt_record_equal (payment, note->before))
    cpt_payment_documents_put (txn, payment, error);
  return payment;
}

static void
noted_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Note *note = g_task_get_task_data (task);
  GError *error = NULL;
  CptPayment *payment = cpt_db_run_finish (result, &error);

  if (payment == NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  /* A change of this process is news even when the journal told of it first. */
  if (note->basis == NULL || !cpt_record_equal (payment, note->basis))
    g_signal_emit (g_task_get_source_object (task), changed_signal, 0, payment, note->before);
  g_task_return_pointer (task, payment, g_object_unref);
}

void
cpt_followed_payments_note_async (CptFollowedPayments *self, CptPayment *news, CptPayment *basis,
                                  GAsyncReadyCallback callback, gpointer user_data)
{
  static const CptDbJob job = { CPT_DB_WRITE, note_job, NULL, g_object_unref };
  GTask *task = g_task_new (self, NULL, callback, user_data);
  Note *note = g_new (Note, 1);

  *note = (Note){ cpt_record_copy (news), basis != NULL ? cpt_record_copy (basis) : NULL };
  g_task_set_source_tag (task, cpt_followed_payments_note_async);
  g_task_set_task_data (task, note, note_free);
  cpt_db_run_async (self->store, &job, note, NULL, noted_cb, task);
}

/* An amount is kept with a dot, however it is typed. */
static char *
read_text (const char *text)
{
  CptMoney amount;

  if (cpt_text_is_empty (text))
    return NULL;
  return g_regex_match_simple ("[,.€]", text, 0, 0) && cpt_money_parse (text, "EUR", &amount, NULL)
             ? cpt_money_to_decimal (&amount)
             : g_strdup (text);
}

/* @texts: (nullable) */
static void
set_texts (JsonNode *query, const char *name, const char *const *texts)
{
  if (texts != NULL)
    cpt_json_set (query, name, cpt_json_new_array ());
  for (; texts != NULL && *texts != NULL; texts++)
    cpt_json_add (cpt_json_get (query, name), cpt_json_new_string (*texts));
}

static JsonNode *
describe_filter (const CptPaymentFilter *filter)
{
  JsonNode *query = cpt_json_new_object ();

  if (filter == NULL)
    return query;

  g_autofree char *from = filter->from != 0 ? cpt_date_to_iso (filter->from) : NULL;
  g_autofree char *to = filter->to != 0 ? cpt_date_to_iso (filter->to) : NULL;
  g_autofree char *text = read_text (filter->text);

  cpt_json_set_string (query, "status", filter->status);
  cpt_json_set_int (query, "open", filter->only_open);
  cpt_json_set_string (query, "direction", filter->direction);
  cpt_json_set_string (query, "user", filter->user_id);
  cpt_json_set_string (query, "text", text);
  cpt_json_set_string (query, "from", from);
  cpt_json_set_string (query, "to", to);
  cpt_json_set_int (query, "whole", filter->only_whole);
  set_texts (query, "ibans", filter->ibans);
  set_texts (query, "contacts", filter->contacts);
  return query;
}

static gpointer
list_job (CptTxn *txn, gpointer query, GError **error)
{
  g_autofree char *next = NULL;
  g_autoptr (GListModel) payments = cpt_payment_documents_list (txn, query, &next, error);

  if (payments != NULL && cpt_json_get (query, "limit") != NULL)
    return cpt_page_new (payments, next, -1);
  return g_steal_pointer (&payments);
}

static const CptDbJob listing = { CPT_DB_WRITE, list_job, (GDestroyNotify) json_node_unref, g_object_unref };

void
cpt_followed_payments_load_async (CptFollowedPayments *self, const CptPaymentFilter *filter,
                                  GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (self->store, &listing, describe_filter (filter), cancellable, callback, user_data);
}

gpointer
cpt_followed_payments_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

static void
fetch_page (gpointer source, gpointer criteria, const char *cursor, GCancellable *cancellable,
            GAsyncReadyCallback callback, gpointer user_data)
{
  JsonNode *query = cpt_json_copy (g_object_get_data (criteria, "query"));

  cpt_json_set_string (query, "after", cursor);
  cpt_json_set_int (query, "limit", PAGE_SIZE);
  cpt_db_run_async (CPT_FOLLOWED_PAYMENTS (source)->store, &listing, query, cancellable, callback, user_data);
}

CptPagedList *
cpt_followed_payments_list (CptFollowedPayments *self, const CptPaymentFilter *filter)
{
  g_autoptr (GObject) criteria = g_object_new (G_TYPE_OBJECT, NULL);
  CptPagedList *list = cpt_paged_list_new (CPT_TYPE_PAYMENT, fetch_page, self, criteria);

  g_object_set_data_full (criteria, "query", describe_filter (filter), (GDestroyNotify) json_node_unref);
  cpt_paged_list_set_key (list, "id");
  return list;
}

static gpointer
make_followed_payments (CptDesk *desk)
{
  CptFollowedPayments *self = g_object_new (CPT_TYPE_FOLLOWED_PAYMENTS, NULL);

  self->store = g_object_ref (cpt_desk_get_db (desk));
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
