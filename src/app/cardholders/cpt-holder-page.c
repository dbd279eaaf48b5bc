#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "features/export/cpt-export-holder.h"
#include "features/search/cpt-known-people.h"

struct _CptHolderPage
{
  CptScopePage parent_instance;
  CptPanel *panel;
  GtkWidget *act_as_button;
  CptDetail *holder;
  AdwAvatar *avatar;
  CptDetail *association;
  CptDetail *issuer;
  GtkImage *logo;
  GtkDrawingArea *accent;
  GtkWidget *notes;
  GtkStack *tabs;
  CptScopePage *accounts;
  CptTransactionsPage *transactions;
  CptScopePage *cards;

  GdkRGBA accent_colour;
  CptHolderScope *logged; /* (nullable): each opening has a scope of its own, which a refresh keeps */
};

G_DEFINE_FINAL_TYPE (CptHolderPage, cpt_holder_page, CPT_TYPE_SCOPE_PAGE)

static void
draw_accent (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
  gdk_cairo_set_source_rgba (cr, &CPT_HOLDER_PAGE (self)->accent_colour);
  cairo_paint (cr);
}

static void
show_accent (CptHolderPage *self, const char *code)
{
  if (code == NULL || !gdk_rgba_parse (&self->accent_colour, code))
    self->accent_colour = (GdkRGBA){ 0 };
  gtk_widget_queue_draw (GTK_WIDGET (self->accent));
}

/* The photo and the issuer's details only adorn the page, so their failures leave the placeholders. */
static void
photos_cb (GObject *photos, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptPhoto) photo = cpt_scope_page_load_all_finish (CPT_PAGED_LIST (photos), result, NULL)
                                   ? cpt_photo_pick (G_LIST_MODEL (photos))
                                   : NULL;

  if (photo != NULL)
    cpt_scope_page_show_picture (self, cpt_photo_get_url (photo), CPT_HOLDER_PAGE (self)->avatar);
}

static void
issuer_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptIssuer) issuer = CPT_ISSUER (cpt_scope_page_get_finish (result, NULL));

  if (issuer != NULL)
    cpt_detail_set_record (CPT_HOLDER_PAGE (self)->issuer, issuer);
}

static void
assets_cb (GObject *service, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptIssuerAssets) assets = CPT_ISSUER_ASSETS (cpt_scope_page_get_finish (result, NULL));

  if (assets == NULL)
    return;
  show_accent (self, cpt_record_get_text (assets, "accent"));
  cpt_scope_page_show_picture (self, cpt_record_get_text (assets, "logo-url"), CPT_HOLDER_PAGE (self)->logo);
}

static void
show_holder (CptHolderPage *self, CptCardholder *holder)
{
  CptHolderScope *scope = cpt_scope_page_get_scope (self);
  CptIssuer *issuer = cpt_record_get_record (holder, "issuer");
  gpointer pages[] = { self->accounts, self->transactions, self->cards };

  cpt_detail_set_record (self->holder, holder);
  cpt_widget_set_export_holder (self->tabs, cpt_export_holder_new (holder));
  cpt_record_view_set_record (self->notes, holder);
  cpt_known_people_add_holder (cpt_scope_page_get_desk (self), holder,
                               cpt_record_get_text (scope, "context-id"));
  cpt_detail_set_record (self->association, cpt_record_get_record (scope, "association"));
  cpt_detail_set_record (self->issuer, issuer);
  adw_avatar_set_text (self->avatar, cpt_record_get_text (holder, "name"));
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    cpt_scope_page_set_scope (pages[i], cpt_scope_page_get_desk (self), scope);
  cpt_panel_show_content (self->panel);
  if (g_set_object (&self->logged, scope))
    cpt_log_cardholder_view (self, cpt_scope_page_get_desk (self), cpt_record_get_text (scope, "holder-id"));

  if (cpt_holder_scope_get_refusal (scope, CPT_RIGHT_PHOTO) == NULL)
    cpt_scope_page_load_all_async (self, CPT_NOUN_PHOTOS, photos_cb);
  if (issuer == NULL || !cpt_record_has (issuer, "id"))
    return;
  cpt_scope_page_get_async (self, CPT_NOUN_ISSUERS, cpt_record_get_text (issuer, "id"), issuer_cb);
  cpt_scope_page_get_async (self, CPT_NOUN_ISSUER_ASSETS, cpt_record_get_text (issuer, "id"), assets_cb);
}

static void
offer_own_context (CptHolderPage *self)
{
  CptHolderScope *scope = cpt_scope_page_get_scope (self);

  gtk_widget_set_visible (self->act_as_button,
                          !cpt_record_is (scope, "context-id", cpt_record_get_text (scope, "holder-id")));
}

static void
holder_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptHolderPage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptCardholder) holder = CPT_CARDHOLDER (cpt_scope_page_get_finish (result, &error));

  if (holder != NULL)
    show_holder (self, holder);
  else if (!cpt_error_is_cancelled (error))
    cpt_panel_show_error (self->panel, error);
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_REFUSED))
    offer_own_context (self);
}

static void
resolved_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptHolderPage *self = user_data;

  if (!cpt_cardholders_resolve_finish (CPT_CARDHOLDERS_SERVICE (service), result))
    return;

  const char *barrier = cpt_holder_scope_get_barrier (cpt_scope_page_get_scope (self));
  if (barrier == NULL)
    {
      cpt_scope_page_get_async (self, CPT_NOUN_HOLDER, NULL, holder_cb);
      return;
    }
  cpt_panel_show_refusal (self->panel, barrier);
  offer_own_context (self);
}

static void
load (CptScopePage *page)
{
  CptHolderPage *self = CPT_HOLDER_PAGE (page);
  CptHolderScope *scope = cpt_scope_page_get_scope (self);
  CptCardholder *shown = cpt_detail_get_record (self->holder);

  cpt_panel_show_loading (self->panel);
  gtk_widget_set_visible (self->act_as_button, FALSE);
  cpt_scope_page_show_picture (self, NULL, self->avatar);
  cpt_scope_page_show_picture (self, NULL, self->logo);
  show_accent (self, NULL);
  if (shown != NULL && !cpt_record_is (shown, "id", cpt_record_get_text (scope, "holder-id")))
    {
      cpt_transactions_page_set_account (self->transactions, NULL);
      gtk_stack_set_visible_child (self->tabs, GTK_WIDGET (self->accounts));
    }
  cpt_cardholders_resolve_async (cpt_scope_page_get_service (self), scope, TRUE,
                                 cpt_scope_page_get_cancellable (self), resolved_cb, self);
}

void
cpt_holder_page_show_tab (CptHolderPage *self, const char *name)
{
  if (gtk_stack_get_child_by_name (self->tabs, name) != NULL)
    gtk_stack_set_visible_child_name (self->tabs, name);
}

const char *
cpt_holder_page_get_tab (CptHolderPage *self)
{
  return gtk_stack_get_visible_child (self->tabs) != GTK_WIDGET (self->accounts)
             ? gtk_stack_get_visible_child_name (self->tabs)
             : NULL;
}

static void
turned_cb (GtkWidget *self)
{
  if (!cpt_widget_is_dropped (self))
    gtk_widget_activate_action (self, "cardholders.turned", NULL);
}

static void
act_as_cb (CptHolderPage *self)
{
  const char *id = cpt_record_get_text (cpt_scope_page_get_scope (self), "holder-id");
  g_autofree char *location = g_strjoin ("@", id, id, NULL);

  cpt_open (self, "cardholders", location);
}

static void
show_transactions_action (GtkWidget *widget, const char *name, GVariant *account_id)
{
  CptHolderPage *self = CPT_HOLDER_PAGE (widget);

  cpt_transactions_page_set_account (self->transactions, g_variant_get_string (account_id, NULL));
  gtk_stack_set_visible_child (self->tabs, GTK_WIDGET (self->transactions));
}

static void
cpt_holder_page_finalize (GObject *object)
{
  g_clear_object (&CPT_HOLDER_PAGE (object)->logged);
  G_OBJECT_CLASS (cpt_holder_page_parent_class)->finalize (object);
}

static void
cpt_holder_page_class_init (CptHolderPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_holder_page_finalize;
  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  g_type_ensure (CPT_TYPE_PREPAID_ACCOUNTS_PAGE);
  g_type_ensure (CPT_TYPE_TRANSACTIONS_PAGE);
  g_type_ensure (CPT_TYPE_PREPAID_CARDS_PAGE);
  gtk_widget_class_install_action (widget_class, "holder.show-transactions", "s", show_transactions_action);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cardholders/holder-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, act_as_button);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, holder);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, avatar);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, association);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, issuer);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, logo);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, accent);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, notes);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, tabs);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, transactions);
  gtk_widget_class_bind_template_child (widget_class, CptHolderPage, cards);
  gtk_widget_class_bind_template_callback (widget_class, act_as_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_scope_page_reload);
}

static void
cpt_holder_page_init (CptHolderPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (self->tabs, "notify::visible-child", G_CALLBACK (turned_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_record_page_declare (self, self->holder, NULL, NULL);
  gtk_drawing_area_set_draw_func (self->accent, draw_accent, self, NULL);
}
