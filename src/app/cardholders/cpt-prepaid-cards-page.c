#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cardholders/cpt-row-list.h"
#include "app/cardholders/cpt-scope-changes.h"
#include "core/cpt-error.h"
#include "features/freeze/cpt-card-loss.h"

struct _CptPrepaidCardsPage
{
  CptScopePage parent_instance;
  CptRowList *rows;

  GtkWidget *revealing; /* (nullable): the button of the one card whose number is asked for or showing */
  GCancellable *reveal_cancellable;
  guint timer_id;
};

G_DEFINE_FINAL_TYPE (CptPrepaidCardsPage, cpt_prepaid_cards_page, CPT_TYPE_SCOPE_PAGE)

static GtkLabel *
get_label (GtkWidget *button)
{
  return g_object_get_data (G_OBJECT (button), "label");
}

static void
conceal (CptPrepaidCardsPage *self)
{
  g_autoptr (GtkWidget) button = g_steal_pointer (&self->revealing);

  g_clear_handle_id (&self->timer_id, g_source_remove);
  cpt_cancellable_clear (&self->reveal_cancellable);
  if (button == NULL)
    return;
  gtk_label_set_text (get_label (button), cpt_record_get_text (cpt_row_get_record (button), "name"));
  gtk_button_set_label (GTK_BUTTON (button), _ ("Show the number"));
}

static gboolean
time_is_up_cb (gpointer self)
{
  CPT_PREPAID_CARDS_PAGE (self)->timer_id = 0;
  conceal (self);
  return G_SOURCE_REMOVE;
}

static void
revealed_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptPrepaidCardsPage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCardNumber) number =
      cpt_cardholders_reveal_finish (CPT_CARDHOLDERS_SERVICE (service), result, &error);

  if (cpt_error_is_cancelled (error))
    return;
  if (number == NULL)
    {
      conceal (self);
      cpt_show_error (self, _ ("The number cannot be shown"), error);
      return;
    }

  g_autofree char *text = cpt_card_number_format (number);
  gtk_label_set_text (get_label (self->revealing), text);
  self->timer_id = g_timeout_add (CPT_CARD_REVEAL_SECONDS * 1000, time_is_up_cb, self);
}

static void
reveal_cb (CptPrepaidCardsPage *self, GtkWidget *button)
{
  gboolean hides = self->revealing == button;

  conceal (self);
  if (hides)
    return;
  self->revealing = g_object_ref (button);
  gtk_button_set_label (GTK_BUTTON (button), _ ("Hide the number"));
  cpt_cardholders_reveal_async (cpt_scope_page_get_service (self), cpt_scope_page_get_scope (self),
                                cpt_row_get_record (button),
                                cpt_cancellable_renew (&self->reveal_cancellable), revealed_cb, self);
}

static void
toggle_cb (CptPrepaidCardsPage *self, GtkWidget *button)
{
  CptPrepaidCard *card = cpt_row_get_record (button);

  if (cpt_prepaid_card_get_status (card) == CPT_ACTIVITY_ACTIVE)
    cpt_scope_page_deactivate_card (self, card);
  else
    cpt_scope_page_activate_card (self, card);
}

static void
declare_cb (CptPrepaidCardsPage *self, GtkWidget *button)
{
  cpt_scope_page_deactivate_card (self, cpt_row_get_record (button));
}

/* While the team's server is away, which the window says, the card only shows as inactive. */
static void
blocking_read_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptErrorBar) warning = user_data;
  g_autoptr (CptJournalEntry) blocking = cpt_card_read_blocking_finish (result, NULL);

  if (blocking != NULL)
    cpt_error_bar_show_warning (warning, cpt_card_describe_blocking (blocking));
}

static void
set_up_row (gpointer self, GtkBuilder *builder, gpointer card)
{
  GtkWidget *reveal = cpt_row_connect (builder, "reveal_button", G_CALLBACK (reveal_cb), self);
  GtkWidget *toggle = cpt_row_connect (builder, "toggle_button", G_CALLBACK (toggle_cb), self);
  GtkWidget *declare = cpt_row_connect (builder, "declare_button", G_CALLBACK (declare_cb), self);

  /* A card that a freeze has blocked may be lost too, and must then stay blocked. */
  gtk_widget_set_visible (declare, cpt_prepaid_card_get_status (card) != CPT_ACTIVITY_ACTIVE);
  g_object_set_data (G_OBJECT (reveal), "label", gtk_builder_get_object (builder, "number"));
  gtk_label_set_text (get_label (reveal), cpt_record_get_text (card, "name"));
  gtk_button_set_label (GTK_BUTTON (toggle), cpt_prepaid_card_get_status (card) == CPT_ACTIVITY_ACTIVE
                                                 ? _ ("Block the card…")
                                                 : _ ("Activate"));
  if (cpt_prepaid_card_get_status (card) != CPT_ACTIVITY_ACTIVE)
    cpt_card_read_blocking_async (cpt_scope_page_get_desk (self), cpt_scope_page_get_scope (self), card,
                                  cpt_scope_page_get_cancellable (self), blocking_read_cb,
                                  g_object_ref (gtk_builder_get_object (builder, "warning")));
}

static void
load (CptScopePage *page)
{
  CptPrepaidCardsPage *self = CPT_PREPAID_CARDS_PAGE (page);
  const char *refusal = cpt_holder_scope_get_refusal (cpt_scope_page_get_scope (self), CPT_RIGHT_CARDS);

  conceal (self);
  if (refusal != NULL)
    cpt_row_list_show_refusal (self->rows, refusal);
  else
    cpt_row_list_show (self->rows, cpt_scope_page_list (self, CPT_NOUN_CARDS, NULL), _ ("No card"));
}

static void
cpt_prepaid_cards_page_unmap (GtkWidget *widget)
{
  conceal (CPT_PREPAID_CARDS_PAGE (widget));
  GTK_WIDGET_CLASS (cpt_prepaid_cards_page_parent_class)->unmap (widget);
}

static void
cpt_prepaid_cards_page_class_init (CptPrepaidCardsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  widget_class->unmap = cpt_prepaid_cards_page_unmap;
  g_type_ensure (CPT_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/prepaid-cards-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptPrepaidCardsPage, rows);
}

static void
cpt_prepaid_cards_page_init (CptPrepaidCardsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_row_list_set_up (self->rows, _ ("Cards"), CPT_RESOURCE ("cardholders/prepaid-card-row.ui"), set_up_row,
                       self);
}
