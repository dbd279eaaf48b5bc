#include "features/reconciliation/cpt-reconciler.h"

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "services/payments/cpt-followed-payments.h"

/* Changes come in bursts, as from a sync or a row of decisions. */
#define GATHERING_MS 300

struct _CptReconciler
{
  GObject parent_instance;
  CptDesk *desk;
  CptBoard *board; /* (nullable) */
  GError *error;   /* (nullable) */
  guint n_watchers;
  CptStaleness staleness;    /* beyond what is being read */
  CptStaleness reading;      /* what is being read */
  GCancellable *cancellable; /* (nullable): of that reading */
  guint gathering_id;
};

G_DEFINE_FINAL_TYPE (CptReconciler, cpt_reconciler, G_TYPE_OBJECT)

static guint changed_signal;

static void read_soon (CptReconciler *self);

static void
loaded_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptReconciler) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptBoard) board = cpt_board_load_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  g_clear_object (&self->cancellable);
  self->reading = CPT_STALE_NOTHING;
  g_set_object (&self->board, board);
  g_clear_error (&self->error);
  self->error = g_steal_pointer (&error);
  read_soon (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
read_now (CptReconciler *self)
{
  g_clear_handle_id (&self->gathering_id, g_source_remove);
  if (self->n_watchers == 0 || self->staleness == CPT_STALE_NOTHING || self->cancellable != NULL ||
      g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;
  self->reading = self->staleness;
  self->staleness = CPT_STALE_NOTHING;
  self->cancellable = g_cancellable_new ();
  cpt_board_load_async (self->desk, self->reading == CPT_STALE_TERMS ? self->board : NULL, self->cancellable,
                        loaded_cb, g_object_ref (self));
}

static gboolean
gathered_cb (gpointer self)
{
  read_now (self);
  return G_SOURCE_REMOVE;
}

static void
read_soon (CptReconciler *self)
{
  if (self->gathering_id == 0 && self->staleness != CPT_STALE_NOTHING &&
      !g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    self->gathering_id = g_timeout_add (GATHERING_MS, gathered_cb, self);
}

static void
stop (CptReconciler *self)
{
  g_clear_handle_id (&self->gathering_id, g_source_remove);
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  self->staleness = MAX (self->staleness, self->reading);
  self->reading = CPT_STALE_NOTHING;
}

void
cpt_reconciler_invalidate (CptReconciler *self, CptStaleness staleness)
{
  self->staleness = MAX (self->staleness, staleness);
  read_soon (self);
}

/* A reading that began before the decision would take it back on the screen. */
void
cpt_reconciler_follow (CptReconciler *self, CptBoard *former, CptBoard *board)
{
  gboolean follows = board != NULL && self->board != NULL &&
                     cpt_board_get_items (self->board) == cpt_board_get_items (former);

  stop (self);
  cpt_reconciler_invalidate (self, CPT_STALE_TERMS);
  if (follows && g_set_object (&self->board, board))
    g_signal_emit (self, changed_signal, 0);
}

void
cpt_reconciler_watch (CptReconciler *self)
{
  self->n_watchers++;
  if (self->error != NULL)
    self->staleness = CPT_STALE_ITEMS;
  read_now (self);
}

void
cpt_reconciler_unwatch (CptReconciler *self)
{
  g_return_if_fail (self->n_watchers > 0);
  self->n_watchers--;
}

CptBoard *
cpt_reconciler_get_board (CptReconciler *self)
{
  return self->board;
}

CptBoard *
cpt_reconciler_get_current_board (CptReconciler *self)
{
  return MAX (self->staleness, self->reading) < CPT_STALE_ITEMS ? self->board : NULL;
}

const GError *
cpt_reconciler_get_error (CptReconciler *self)
{
  return self->error;
}

static void
items_changed_cb (CptReconciler *self)
{
  cpt_reconciler_invalidate (self, CPT_STALE_ITEMS);
}

static void
terms_changed_cb (CptReconciler *self)
{
  cpt_reconciler_invalidate (self, CPT_STALE_TERMS);
}

static void
entry_changed_cb (CptReconciler *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "funding") || cpt_record_is (entry, "action", "user-close"))
    items_changed_cb (self);
}

static gpointer
make_reconciler (CptDesk *desk)
{
  CptReconciler *self = g_object_new (CPT_TYPE_RECONCILER, NULL);
  CptFollowedPayments *payments = cpt_followed_payments_get (desk);

  self->desk = g_object_ref (desk);
  g_signal_connect_object (desk, "closing", G_CALLBACK (stop), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_library (desk), "changed", G_CALLBACK (items_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (payments, "changed", G_CALLBACK (items_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (payments, "named", G_CALLBACK (items_changed_cb), self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "books", G_CALLBACK (items_changed_cb), self);
  cpt_desk_follow_news (desk, "erasures", G_CALLBACK (items_changed_cb), self);
  cpt_desk_follow_news (desk, "decisions", G_CALLBACK (terms_changed_cb), self);
  return self;
}

CptReconciler *
cpt_reconciler_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_reconciler);
}

static void
cpt_reconciler_dispose (GObject *object)
{
  CptReconciler *self = CPT_RECONCILER (object);

  stop (self);
  g_clear_object (&self->desk);
  g_clear_object (&self->board);
  g_clear_error (&self->error);
  G_OBJECT_CLASS (cpt_reconciler_parent_class)->dispose (object);
}

static void
cpt_reconciler_class_init (CptReconcilerClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_reconciler_dispose;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_RECONCILER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_reconciler_init (CptReconciler *self)
{
  self->staleness = CPT_STALE_ITEMS;
}
