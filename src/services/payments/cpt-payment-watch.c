#include "services/payments/cpt-payment-watch.h"

#include "desk/cpt-duty.h"
#include "desk/cpt-team.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payment-news.h"
#include "services/payments/cpt-payment-reading.h"

#define FIRST_DELAY (G_TIME_SPAN_SECOND / 2)
/* Money that is moving is worth asking about more often than a payment that waits for a decision. */
#define LONGEST_DELAY_MOVING (2 * G_TIME_SPAN_MINUTE)
#define LONGEST_DELAY_WAITING (15 * G_TIME_SPAN_MINUTE)
/* How soon a payment that another process stored is noticed. */
#define SCAN_SECONDS 30

typedef struct
{
  CptPayment *payment;
  GTimeSpan delay;
  gint64 due;
  gboolean was_skipped; /* its last turn was a colleague's */
} Watched;

struct _CptPaymentWatch
{
  GObject parent_instance;
  CptDesk *desk;
  CptDuty *duty;       /* (nullable): without the service */
  GHashTable *watched; /* by id */
  gboolean is_polling; /* one call at a time */
  guint poll_timer;
  guint scan_timer;
};

static guint failed_signal, unnamed_signal;

G_DEFINE_FINAL_TYPE (CptPaymentWatch, cpt_payment_watch, G_TYPE_OBJECT)

static void schedule (CptPaymentWatch *self);

static void
watched_free (gpointer data)
{
  g_object_unref (((Watched *) data)->payment);
  g_free (data);
}

static gboolean
is_stopped (CptPaymentWatch *self)
{
  return g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk));
}

static void
watch (CptPaymentWatch *self, CptPayment *payment)
{
  const char *id = cpt_record_get_text (payment, "id");
  const Watched *earlier = g_hash_table_lookup (self->watched, id);

  if (cpt_payment_is_final (payment))
    g_hash_table_remove (self->watched, id);
  else if (earlier == NULL || !cpt_record_field_equal (earlier->payment, payment, "status"))
    {
      Watched fresh = { cpt_record_copy (payment), FIRST_DELAY, g_get_monotonic_time () + FIRST_DELAY };

      g_hash_table_insert (self->watched, g_strdup (id), g_memdup2 (&fresh, sizeof fresh));
    }
}

static Watched *
find_earliest (CptPaymentWatch *self)
{
  Watched *earliest = NULL, *watched;
  GHashTableIter iter;

  g_hash_table_iter_init (&iter, self->watched);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &watched))
    if (earliest == NULL || watched->due < earliest->due)
      earliest = watched;
  return earliest;
}

/* A payment that was only looked up is nobody's in particular. */
static void
entries_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  CptPaymentWatch *self = g_task_get_source_object (task);
  gboolean is_own = g_list_model_get_n_items (G_LIST_MODEL (entries)) == 0;

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (entries)); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (entries), i);

      is_own |= cpt_desk_is_own_entry (self->desk, entry);
    }
  if (is_own && !is_stopped (self))
    g_signal_emit (self, failed_signal, 0, g_task_get_task_data (task));
  g_task_return_boolean (task, TRUE);
}

static void
tell_failure (CptPaymentWatch *self, CptPayment *payment)
{
  if (cpt_desk_get_team (self->desk) == NULL)
    {
      g_signal_emit (self, failed_signal, 0, payment);
      return;
    }

  const CptJournalFilter filter = { .service = "payments", .target = cpt_record_get_text (payment, "id") };
  g_autoptr (CptPagedList) entries = cpt_journal_list (cpt_desk_get_journal (self->desk), &filter);
  GTask *task = g_task_new (self, NULL, NULL, NULL);

  g_task_set_task_data (task, cpt_record_copy (payment), g_object_unref);
  cpt_paged_list_load_all_async (entries, cpt_desk_get_cancellable (self->desk), entries_cb, task);
}

static void
take_news (CptPaymentWatch *self, CptPayment *payment, gboolean was_open)
{
  was_open |= g_hash_table_contains (self->watched, cpt_record_get_text (payment, "id"));
  watch (self, payment);
  if (was_open && cpt_payment_get_status (payment) == CPT_PAYMENT_FAILED)
    tell_failure (self, payment);
}

static void
polled_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentWatch) self = user_data;
  g_autoptr (CptPayment) payment = cpt_payment_read_finish (result, NULL);

  /* Nothing is signalled when another process stored the end first. */
  if (payment != NULL)
    take_news (self, payment, FALSE);
  cpt_duty_set_failing (self->duty, payment == NULL);
  self->is_polling = FALSE;
  schedule (self);
}

static gboolean
poll_cb (gpointer user_data)
{
  CptPaymentWatch *self = user_data;
  Watched *next = find_earliest (self);
  gboolean is_waiting = cpt_payment_get_status (next->payment) == CPT_PAYMENT_INITIAL ||
                        cpt_payment_get_status (next->payment) == CPT_PAYMENT_NOT_FOUND;

  self->poll_timer = 0;
  next->delay = MIN (next->delay * 2, is_waiting ? LONGEST_DELAY_WAITING : LONGEST_DELAY_MOVING);
  next->due = g_get_monotonic_time () + next->delay;
  /* Every desk keeps the pace, so that the one which takes over does not start it afresh. */
  self->is_polling = cpt_duty_is_mine (self->duty);
  next->was_skipped = !self->is_polling;
  if (next->was_skipped)
    schedule (self);
  else
    cpt_payment_read_async (self->desk, cpt_record_get_text (next->payment, "id"), NULL, CPT_READING_POLL,
                            cpt_desk_get_cancellable (self->desk), polled_cb, g_object_ref (self));
  return G_SOURCE_REMOVE;
}

static void
schedule (CptPaymentWatch *self)
{
  const Watched *next = find_earliest (self);

  g_clear_handle_id (&self->poll_timer, g_source_remove);
  if (next != NULL && !self->is_polling && !is_stopped (self))
    self->poll_timer = g_timeout_add_full (
        G_PRIORITY_LOW, MAX (next->due - g_get_monotonic_time (), 0) / G_TIME_SPAN_MILLISECOND, poll_cb, self,
        NULL);
}

static void
changed_cb (CptPaymentWatch *self, CptPayment *payment, CptPayment *before)
{
  take_news (self, payment, before != NULL && !cpt_payment_is_final (before));
  if (cpt_payment_lacks_customer (payment) && cpt_duty_is_mine (self->duty))
    g_signal_emit (self, unnamed_signal, 0);
  schedule (self);
}

static void
scanned_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptPaymentWatch) self = user_data;
  g_autoptr (GListModel) open = cpt_followed_payments_load_finish (result, NULL);

  for (guint i = 0; open != NULL && i < g_list_model_get_n_items (open); i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (open, i);

      watch (self, payment);
    }
  schedule (self);
}

static gboolean
scan_cb (gpointer user_data)
{
  CptPaymentWatch *self = user_data;

  if (!is_stopped (self))
    cpt_followed_payments_load_async (cpt_followed_payments_get (self->desk),
                                      &(CptPaymentFilter){ .only_open = TRUE },
                                      cpt_desk_get_cancellable (self->desk), scanned_cb, g_object_ref (self));
  if (cpt_duty_is_mine (self->duty))
    g_signal_emit (self, unnamed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
duty_taken_cb (CptPaymentWatch *self)
{
  Watched *watched;
  GHashTableIter iter;

  for (g_hash_table_iter_init (&iter, self->watched);
       g_hash_table_iter_next (&iter, NULL, (gpointer *) &watched);)
    if (watched->was_skipped)
      watched->due = g_get_monotonic_time ();
  scan_cb (self);
}

/* Settling an entry updates its payment in the store. An empty update then makes the lists show it. In a
 * team, the server tells them. */
static void
entry_changed_cb (CptPaymentWatch *self, CptJournalEntry *entry)
{
  if (!is_stopped (self) && cpt_record_is (entry, "service", "payments") &&
      cpt_record_is (entry, "outcome", "done") && cpt_record_has (entry, "settled-by") &&
      cpt_record_has (entry, "target"))
    {
      g_autoptr (CptPayment) no_news = cpt_payment_new (cpt_record_get_text (entry, "target"));

      cpt_followed_payments_note_async (cpt_followed_payments_get (self->desk), no_news, NULL, NULL, NULL);
    }
}

static void
stop (CptPaymentWatch *self)
{
  g_clear_handle_id (&self->poll_timer, g_source_remove);
  g_clear_handle_id (&self->scan_timer, g_source_remove);
}

static gpointer
make_watch (CptDesk *desk)
{
  CptPaymentWatch *self = g_object_new (CPT_TYPE_PAYMENT_WATCH, NULL);

  self->desk = g_object_ref (desk);
  if (!cpt_desk_has_service (desk, CPT_SERVICE_PAYMENTS))
    return self;
  self->duty = cpt_duty_new (desk, "payments");
  g_signal_connect_object (self->duty, "taken", G_CALLBACK (duty_taken_cb), self, G_CONNECT_SWAPPED);
  cpt_payment_news_follow (desk);
  g_signal_connect_object (desk, "closing", G_CALLBACK (stop), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (desk), "changed", G_CALLBACK (changed_cb), self,
                           G_CONNECT_SWAPPED);
  if (cpt_desk_get_team (desk) == NULL)
    g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                             G_CONNECT_SWAPPED);
  self->scan_timer = g_timeout_add_seconds (SCAN_SECONDS, scan_cb, self);
  scan_cb (self);
  return self;
}

CptPaymentWatch *
cpt_payment_watch_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_watch);
}

static void
cpt_payment_watch_finalize (GObject *object)
{
  CptPaymentWatch *self = CPT_PAYMENT_WATCH (object);

  stop (self);
  g_hash_table_unref (self->watched);
  g_clear_object (&self->duty);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_payment_watch_parent_class)->finalize (object);
}

static void
cpt_payment_watch_class_init (CptPaymentWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_payment_watch_finalize;
  failed_signal = g_signal_new ("failed", CPT_TYPE_PAYMENT_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, CPT_TYPE_PAYMENT);
  unnamed_signal = g_signal_new ("unnamed", CPT_TYPE_PAYMENT_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
cpt_payment_watch_init (CptPaymentWatch *self)
{
  self->watched = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, watched_free);
}
