/* Names the customers of followed payments as they come, one run at a time. */

#include "features/customer/cpt-payment-customers.h"
#include "services/payments/cpt-payment-watch.h"

G_DECLARE_FINAL_TYPE (CptNamingWatch, cpt_naming_watch, CPT, NAMING_WATCH, GObject)

struct _CptNamingWatch
{
  GObject parent_instance;
  CptDesk *desk;
  gboolean is_naming;
  gboolean has_more_to_name;
};

G_DEFINE_FINAL_TYPE (CptNamingWatch, cpt_naming_watch, G_TYPE_OBJECT)

static void name_customers (CptNamingWatch *self);

static void
named_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptNamingWatch) self = user_data;

  self->is_naming = FALSE;
  if (self->has_more_to_name)
    name_customers (self);
}

static void
name_customers (CptNamingWatch *self)
{
  GCancellable *closing = cpt_desk_get_cancellable (self->desk);

  self->has_more_to_name = self->is_naming;
  if (self->is_naming || g_cancellable_is_cancelled (closing))
    return;
  self->is_naming = TRUE;
  cpt_payments_name_customers_async (self->desk, closing, named_cb, g_object_ref (self));
}

static gpointer
make_watch (CptDesk *desk)
{
  CptNamingWatch *self = g_object_new (cpt_naming_watch_get_type (), NULL);

  self->desk = g_object_ref (desk);
  g_signal_connect_object (cpt_payment_watch_get (desk), "unnamed", G_CALLBACK (name_customers), self,
                           G_CONNECT_SWAPPED);
  name_customers (self);
  return self;
}

void
cpt_payments_keep_customers_named (CptDesk *desk)
{
  cpt_desk_get_part (desk, make_watch);
}

static void
cpt_naming_watch_finalize (GObject *object)
{
  g_object_unref (CPT_NAMING_WATCH (object)->desk);
  G_OBJECT_CLASS (cpt_naming_watch_parent_class)->finalize (object);
}

static void
cpt_naming_watch_class_init (CptNamingWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_naming_watch_finalize;
}

static void
cpt_naming_watch_init (CptNamingWatch *self)
{
}
