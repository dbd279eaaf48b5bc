#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cardholders/cpt-row-list.h"
#include "app/cardholders/cpt-scope-changes.h"
#include "app/widgets/cpt-change-lock.h"

struct _CptSavedCardsPage
{
  CptScopePage parent_instance;
  GtkWidget *add_button;
  CptRowList *rows;
};

G_DEFINE_FINAL_TYPE (CptSavedCardsPage, cpt_saved_cards_page, CPT_TYPE_SCOPE_PAGE)

#define FORM CPT_RESOURCE ("cardholders/saved-card-form.ui")

void
cpt_saved_cards_page_add (CptSavedCardsPage *self)
{
  if (gtk_widget_get_sensitive (self->add_button))
    cpt_scope_page_edit (self, FORM, cpt_draft_new (CPT_TYPE_SAVED_CARD), _ ("New payment card"));
}

static void
edit_cb (CptSavedCardsPage *self, GtkWidget *button)
{
  cpt_scope_page_edit (self, FORM, cpt_draft_new_for (cpt_row_get_record (button)), _ ("Payment card"));
}

static void
delete_cb (CptSavedCardsPage *self, GtkWidget *button)
{
  g_autofree char *name = cpt_record_format (cpt_row_get_record (button), "name");
  g_autofree char *card = cpt_record_format (cpt_row_get_record (button), "card");
  g_autofree char *body =
      g_strdup_printf (_ ("“%s” (%s) will have to be typed again to fund an account."), name, card);

  cpt_scope_page_delete (self, cpt_row_get_record (button), _ ("Delete this saved card?"), body,
                         _ ("_Delete"), _ ("The card was deleted"));
}

static void
set_up_row (gpointer self, GtkBuilder *builder, gpointer card)
{
  cpt_row_connect (builder, "edit_button", G_CALLBACK (edit_cb), self);
  cpt_row_connect (builder, "delete_button", G_CALLBACK (delete_cb), self);
}

static void
load (CptScopePage *page)
{
  CptSavedCardsPage *self = CPT_SAVED_CARDS_PAGE (page);
  gboolean has_context = cpt_record_has (cpt_scope_page_get_scope (self), "context-id");

  cpt_change_set_sensitive (self->add_button, has_context);
  if (has_context)
    cpt_row_list_show (self->rows, cpt_scope_page_list (self, CPT_NOUN_SAVED_CARDS, NULL),
                       _ ("No saved card"));
  else
    cpt_row_list_show_refusal (self->rows,
                               _ ("Open a cardholder by their id, or choose the customer for whom you act."));
}

static void
cpt_saved_cards_page_class_init (CptSavedCardsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  g_type_ensure (CPT_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/saved-cards-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSavedCardsPage, add_button);
  gtk_widget_class_bind_template_child (widget_class, CptSavedCardsPage, rows);
  gtk_widget_class_bind_template_callback (widget_class, cpt_saved_cards_page_add);
}

static void
cpt_saved_cards_page_init (CptSavedCardsPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_row_list_set_up (self->rows, _ ("Saved cards"), CPT_RESOURCE ("cardholders/saved-card-row.ui"),
                       set_up_row, self);
}
