/* Locations: a page's name, perhaps followed by what the page opens or by "account/IBAN". Without a
 * page's name, it is the workbench's. */

#include <glib/gi18n.h>
#include <string.h>

#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/shell/cpt-sections.h"
#include "app/statements/cpt-folding-tabs.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-text.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-reconciler.h"

static const struct
{
  const char *name;
  const char *label;
  GType (*get_type) (void);
} pages[] = {
  { "workbench", CPT_NC_ ("reconciliation tab", "Matching"), cpt_workbench_page_get_type },
  { "books", CPT_NC_ ("reconciliation tab", "Books"), cpt_books_page_get_type },
  { "rules", CPT_NC_ ("reconciliation tab", "Rules"), cpt_site_rules_page_get_type },
  { "month-end", CPT_NC_ ("reconciliation tab", "Month end"), cpt_month_end_page_get_type },
  { "safeguarding", CPT_NC_ ("reconciliation tab", "Safeguarding"), cpt_safeguarding_page_get_type },
};

#define CPT_TYPE_RECONCILIATION_SECTION (cpt_reconciliation_section_get_type ())
G_DECLARE_FINAL_TYPE (CptReconciliationSection, cpt_reconciliation_section, CPT, RECONCILIATION_SECTION,
                      CptSection)

struct _CptReconciliationSection
{
  CptSection parent_instance;
  GtkBox *tab_box;
  CptChooser *account;
  CptPanel *panel;
  GtkStack *stack;

  GtkToggleButton *tabs[G_N_ELEMENTS (pages)];
  guint page;
  CptReconciler *reconciler;
  CptItems *listed; /* (nullable): whose accounts the chooser offers */
  char *wanted;     /* (nullable): a location that waits for the board */
  gboolean is_watching;
};

G_DEFINE_FINAL_TYPE (CptReconciliationSection, cpt_reconciliation_section, CPT_TYPE_SECTION)

/* Returns: (transfer none) (nullable): NULL until there is a board. */
static CptReconciliationPage *
get_page (CptReconciliationSection *self)
{
  GtkWidget *page = gtk_stack_get_child_by_name (self->stack, pages[self->page].name);

  return page != NULL && cpt_reconciler_get_board (self->reconciler) != NULL ? CPT_RECONCILIATION_PAGE (page)
                                                                             : NULL;
}

static void
list_accounts (CptReconciliationSection *self, CptItems *items)
{
  g_autofree char *chosen = g_strdup (cpt_chooser_get_value (self->account));

  if (items == self->listed)
    return;
  g_clear_pointer (&self->listed, cpt_items_unref);
  self->listed = cpt_items_ref (items);
  cpt_chooser_clear (self->account);
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items); i++)
    {
      g_autofree char *title = cpt_bank_account_dup_title (cpt_items_get_account (items, i));

      cpt_chooser_add (self->account, cpt_items_get_account (items, i)->key, title);
    }
  cpt_chooser_set_value (self->account,
                         cpt_items_find_account (items, chosen) != CPT_NO_ACCOUNT ? chosen : NULL);
}

/* The page's keys work only while it has the focus. */
static void
focus_page (CptReconciliationSection *self)
{
  if (get_page (self) != NULL && !cpt_widget_holds_focus (get_page (self)))
    gtk_widget_child_focus (GTK_WIDGET (get_page (self)), GTK_DIR_TAB_FORWARD);
}

static void
open_wanted (CptReconciliationSection *self)
{
  g_autofree char *id = g_steal_pointer (&self->wanted);
  CptReconciliationPage *page = get_page (self);
  guint32 account = g_str_has_prefix (id, "account/")
                        ? cpt_reconciliation_page_find_account (page, id + strlen ("account/"))
                        : CPT_NO_ACCOUNT;

  if (account != CPT_NO_ACCOUNT)
    {
      cpt_reconciliation_page_choose_account (page, cpt_items_get_account (self->listed, account)->key);
      focus_page (self);
    }
  /* It may still come, as while statements are being fetched. */
  else if (g_str_has_prefix (id, "account/"))
    self->wanted = g_steal_pointer (&id);
  else if (CPT_RECONCILIATION_PAGE_GET_CLASS (page)->open != NULL)
    CPT_RECONCILIATION_PAGE_GET_CLASS (page)->open (page, id);
}

static void
update (CptReconciliationSection *self)
{
  CptBoard *board = cpt_reconciler_get_board (self->reconciler);

  gtk_widget_set_sensitive (GTK_WIDGET (self->account), board != NULL);
  if (board == NULL)
    {
      if (cpt_reconciler_get_error (self->reconciler) != NULL)
        cpt_panel_show_error (self->panel, cpt_reconciler_get_error (self->reconciler));
      else
        cpt_panel_show_loading (self->panel);
      return;
    }
  list_accounts (self, cpt_board_get_items (board));
  if (get_page (self) == NULL)
    {
      GtkWidget *page = g_object_new (pages[self->page].get_type (), NULL);

      gtk_stack_add_named (self->stack, page, pages[self->page].name);
    }
  cpt_stack_show (self->stack, pages[self->page].name);
  cpt_panel_show_content (self->panel);
  cpt_reconciliation_page_show (get_page (self), board,
                                cpt_items_find_account (self->listed, cpt_chooser_get_value (self->account)));
  if (self->wanted != NULL)
    open_wanted (self);
}

static void
board_changed_cb (CptReconciliationSection *self)
{
  if (self->is_watching)
    update (self);
}

static void
note_location (CptReconciliationSection *self)
{
  const char *key = cpt_chooser_get_value (self->account);
  g_autofree char *id = g_strjoin ("/", pages[self->page].name, key != NULL ? "account" : NULL, key, NULL);

  cpt_section_set_id (self, self->page > 0 || key != NULL ? id : NULL);
}

static void
account_chosen_cb (CptReconciliationSection *self)
{
  g_clear_pointer (&self->wanted, g_free);
  note_location (self);
  update (self);
  focus_page (self);
}

static void
tab_toggled_cb (CptReconciliationSection *self, GtkToggleButton *tab)
{
  for (guint i = 0; gtk_toggle_button_get_active (tab) && i < G_N_ELEMENTS (pages); i++)
    if (self->tabs[i] == tab && self->page != i)
      {
        self->page = i;
        note_location (self);
        update (self);
      }
}

static void
choose_account_action (GtkWidget *widget, const char *name, GVariant *key)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (widget);
  const char *text = g_variant_get_string (key, NULL);

  cpt_chooser_set_value (self->account, *text != '\0' ? text : NULL);
  update (self);
}

static void
open_id (CptSection *section, const char *id)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (section);
  gsize length = strcspn (id, "/");
  const char *rest = id;

  self->page = 0;
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (strlen (pages[i].name) == length && g_str_has_prefix (id, pages[i].name))
      {
        self->page = i;
        rest = id + length + (id[length] != '\0');
      }
  cpt_text_replace (&self->wanted, *rest != '\0' ? rest : NULL);
  cpt_section_set_id (self, id);
  gtk_toggle_button_set_active (self->tabs[self->page], TRUE);
  update (self);
}

static void
refresh (CptSection *section)
{
  cpt_reconciler_invalidate (CPT_RECONCILIATION_SECTION (section)->reconciler, CPT_STALE_ITEMS);
}

static void
create (CptSection *section)
{
  CptReconciliationPage *page = get_page (CPT_RECONCILIATION_SECTION (section));

  if (page != NULL && CPT_RECONCILIATION_PAGE_GET_CLASS (page)->create != NULL)
    CPT_RECONCILIATION_PAGE_GET_CLASS (page)->create (page);
}

static void
focus_filter (CptSection *section)
{
  CptReconciliationPage *page = get_page (CPT_RECONCILIATION_SECTION (section));

  if (page != NULL && CPT_RECONCILIATION_PAGE_GET_CLASS (page)->focus_filter != NULL)
    CPT_RECONCILIATION_PAGE_GET_CLASS (page)->focus_filter (page);
}

static gboolean
keeps_files (CptSection *section)
{
  CptReconciliationPage *page = get_page (CPT_RECONCILIATION_SECTION (section));

  return page != NULL && CPT_RECONCILIATION_PAGE_GET_CLASS (page)->keep_files != NULL;
}

static void
keep_files (CptSection *section, GPtrArray *files)
{
  CptReconciliationPage *page = get_page (CPT_RECONCILIATION_SECTION (section));

  CPT_RECONCILIATION_PAGE_GET_CLASS (page)->keep_files (page, files);
}

/* Nothing tells a lone desk's window what the command line did, so it reads again each time that it comes
 * into view. */
static void
follow_view (CptReconciliationSection *self)
{
  gboolean is_in_view = gtk_widget_get_mapped (GTK_WIDGET (self));

  if (is_in_view == self->is_watching)
    return;
  self->is_watching = is_in_view;
  if (!is_in_view)
    {
      cpt_reconciler_unwatch (self->reconciler);
      return;
    }
  refresh (CPT_SECTION (self));
  cpt_reconciler_watch (self->reconciler);
  update (self);
}

static void
start (CptSection *section)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (section);

  self->reconciler = g_object_ref (cpt_reconciler_get (cpt_section_get_desk (section)));
  g_signal_connect_object (self->reconciler, "changed", G_CALLBACK (board_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (follow_view), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (follow_view), NULL);
  follow_view (self);
}

static void
cpt_reconciliation_section_finalize (GObject *object)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (object);

  g_clear_object (&self->reconciler);
  g_clear_pointer (&self->listed, cpt_items_unref);
  g_free (self->wanted);
  G_OBJECT_CLASS (cpt_reconciliation_section_parent_class)->finalize (object);
}

static void
cpt_reconciliation_section_class_init (CptReconciliationSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_reconciliation_section_finalize;
  section_class->start = start;
  section_class->open = open_id;
  section_class->refresh = refresh;
  section_class->create = create;
  section_class->focus_filter = focus_filter;
  section_class->keeps_files = keeps_files;
  section_class->keep_files = keep_files;
  gtk_widget_class_install_action (widget_class, "reconciliation.choose-account", "s", choose_account_action);

  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, tab_box);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, account);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, panel);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, stack);
  gtk_widget_class_bind_template_callback (widget_class, account_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
}

/* An account is told from another by the end of its name, which a chooser would cut. */
static gboolean
widen_label_cb (GtkWidget *widget, gpointer user_data)
{
  if (GTK_IS_LABEL (widget))
    g_object_set (widget, "max-width-chars", 40, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  return TRUE;
}

static void
cpt_reconciliation_section_init (CptReconciliationSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_widget_walk (cpt_chooser_get_button (self->account), widen_label_cb, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      self->tabs[i] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", cpt_translate (pages[i].label), "group",
                                    i > 0 ? self->tabs[0] : NULL, "active", i == 0, NULL);
      g_signal_connect_swapped (self->tabs[i], "toggled", G_CALLBACK (tab_toggled_cb), self);
      gtk_box_append (self->tab_box, GTK_WIDGET (self->tabs[i]));
    }
  cpt_tabs_fold_when_narrow (GTK_WIDGET (self->tab_box));
}

const CptSectionInfo cpt_reconciliation_section_info = {
  .name = "reconciliation",
  .label = N_ ("Reconciliation"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_reconciliation_section_get_type,
};
