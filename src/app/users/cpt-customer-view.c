#include "app/users/cpt-customer-view.h"

typedef struct
{
  CptCustomer *customer;
} CptCustomerViewPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptCustomerView, cpt_customer_view, ADW_TYPE_BIN)

static CptCustomer **
get_slot (gpointer self)
{
  return &((CptCustomerViewPrivate *) cpt_customer_view_get_instance_private (self))->customer;
}

CptCustomer *
cpt_customer_view_get_customer (gpointer self)
{
  return *get_slot (self);
}

static gboolean
shows (gpointer self, CptCustomerPart part)
{
  return (CPT_CUSTOMER_VIEW_GET_CLASS (self)->parts & 1U << part) != 0;
}

static void
load_if_in_sight (GtkWidget *widget)
{
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    if (*get_slot (widget) != NULL && gtk_widget_get_mapped (widget) && shows (widget, part))
      cpt_customer_load (*get_slot (widget), part);
}

void
cpt_customer_view_retry (gpointer self)
{
  for (CptCustomerPart part = 0; part < CPT_N_CUSTOMER_PARTS; part++)
    if (shows (self, part) && cpt_customer_get_error (*get_slot (self), part) != NULL)
      cpt_customer_reload (*get_slot (self), part);
  CPT_CUSTOMER_VIEW_GET_CLASS (self)->update (self, *get_slot (self));
}

static void
changed_cb (CptCustomerView *self, CptCustomerPart part)
{
  if (shows (self, part))
    CPT_CUSTOMER_VIEW_GET_CLASS (self)->update (self, *get_slot (self));
}

static void
drop_customer (gpointer self)
{
  if (*get_slot (self) != NULL)
    g_signal_handlers_disconnect_by_data (*get_slot (self), self);
  g_clear_object (get_slot (self));
}

static gboolean
hand_customer (GtkWidget *widget, gpointer customer)
{
  if (!CPT_IS_CUSTOMER_VIEW (widget))
    return TRUE;
  drop_customer (widget);
  *get_slot (widget) = g_object_ref (customer);
  g_signal_connect_swapped (customer, "changed", G_CALLBACK (changed_cb), widget);
  load_if_in_sight (widget);
  CPT_CUSTOMER_VIEW_GET_CLASS (widget)->update (CPT_CUSTOMER_VIEW (widget), customer);
  return FALSE;
}

void
cpt_customer_views_show (GtkWidget *page, CptCustomer *customer)
{
  cpt_widget_walk (page, hand_customer, customer);
}

static void
cpt_customer_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_customer_view_parent_class)->map (widget);
  load_if_in_sight (widget);
}

static void
cpt_customer_view_dispose (GObject *object)
{
  drop_customer (object);
  G_OBJECT_CLASS (cpt_customer_view_parent_class)->dispose (object);
}

static void
cpt_customer_view_class_init (CptCustomerViewClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_customer_view_dispose;
  GTK_WIDGET_CLASS (klass)->map = cpt_customer_view_map;
}

static void
cpt_customer_view_init (CptCustomerView *self)
{
}
