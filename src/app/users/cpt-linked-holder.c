/* The cardholder that an agent linked to the customer. */

#include <glib/gi18n.h>

#include "app/users/cpt-customer-view.h"
#include "features/customer/cpt-cardholder-link.h"
#include "services/cpt-services.h"

G_DECLARE_FINAL_TYPE (CptLinkedHolder, cpt_linked_holder, CPT, LINKED_HOLDER, CptCustomerView)

struct _CptLinkedHolder
{
  CptCustomerView parent_instance;
  GtkWidget *link_button;
  GtkWidget *unlink_button;
  GtkLabel *basis;
  CptPanel *panel;
  CptItemList *list;
};

G_DEFINE_FINAL_TYPE (CptLinkedHolder, cpt_linked_holder, CPT_TYPE_CUSTOMER_VIEW)

static gpointer
dup_first (CptCustomer *customer, CptCustomerPart part)
{
  GListModel *items = cpt_customer_get_items (customer, part);

  return items != NULL ? g_list_model_get_item (items, 0) : NULL;
}

/* @holder: (nullable) */
static char *
describe_link (CptCardholderLink *link, CptCardholder *holder, CptUser *user)
{
  g_autofree char *time = cpt_record_format (link, "at");
  /* Translators: a cardholder’s id, an agent, then a date and time */
  g_autofree char *origin =
      g_strdup_printf (_ ("Cardholder %s was linked by %s (%s)."), cpt_record_get_text (link, "holder-id"),
                       cpt_record_get_text (link, "agent"), time);

  return g_strjoin (" ", origin, holder != NULL ? cpt_cardholder_describe_agreement (holder, user) : NULL,
                    NULL);
}

static void
update (CptCustomerView *view, CptCustomer *customer)
{
  CptLinkedHolder *self = CPT_LINKED_HOLDER (view);
  g_autoptr (CptCardholderLink) link = dup_first (customer, CPT_CUSTOMER_LINK);
  g_autoptr (CptCardholder) holder = dup_first (customer, CPT_CUSTOMER_HOLDER);
  g_autofree char *basis =
      link != NULL ? describe_link (link, holder, cpt_customer_get_user (customer)) : NULL;
  gboolean is_set_up = cpt_desk_has_service (cpt_customer_get_desk (customer), CPT_SERVICE_CARDHOLDERS);
  gboolean is_unlinked = link == NULL && cpt_customer_get_items (customer, CPT_CUSTOMER_LINK) != NULL;
  CptCustomerPart part = link != NULL ? CPT_CUSTOMER_HOLDER : CPT_CUSTOMER_LINK;

  cpt_label_show (self->basis, !is_set_up ? _ ("The cardholder service is not set up in this profile.")
                               : is_unlinked
                                   ? _ ("No id joins the two services, so an agent links them, once.")
                                   : basis);
  gtk_widget_set_visible (self->link_button, is_set_up && is_unlinked);
  gtk_widget_set_visible (self->unlink_button, link != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->panel), is_set_up && !is_unlinked);
  cpt_item_list_set_model (self->list, cpt_customer_get_items (customer, CPT_CUSTOMER_HOLDER));
  if (holder != NULL)
    cpt_panel_show_content (self->panel);
  else if (cpt_customer_get_error (customer, part) != NULL && !cpt_customer_is_loading (customer, part))
    cpt_panel_show_error (self->panel, cpt_customer_get_error (customer, part));
  else
    cpt_panel_show_loading (self->panel);
}

static char *
locate_cb (CptLinkedHolder *self)
{
  g_autoptr (CptCardholderLink) link = dup_first (cpt_customer_view_get_customer (self), CPT_CUSTOMER_LINK);

  return link != NULL ? g_strconcat ("cardholders/", cpt_record_get_text (link, "holder-id"),
                                     cpt_record_has (link, "context-id") ? "@" : NULL,
                                     cpt_record_get_text (link, "context-id"), NULL)
                      : NULL;
}

static void
activated_cb (CptLinkedHolder *self)
{
  g_autofree char *location = locate_cb (self);

  cpt_open (self, location, NULL);
}

static void
cpt_linked_holder_class_init (CptLinkedHolderClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_CUSTOMER_VIEW_CLASS (klass)->parts = 1U << CPT_CUSTOMER_LINK | 1U << CPT_CUSTOMER_HOLDER;
  CPT_CUSTOMER_VIEW_CLASS (klass)->update = update;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/linked-holder.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLinkedHolder, link_button);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedHolder, unlink_button);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedHolder, basis);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedHolder, panel);
  gtk_widget_class_bind_template_child (widget_class, CptLinkedHolder, list);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_customer_view_retry);
}

static void
cpt_linked_holder_init (CptLinkedHolder *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
