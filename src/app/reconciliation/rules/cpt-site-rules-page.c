#include <glib/gi18n.h>

#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/reconciliation/rules/cpt-postings-dialog.h"
#include "app/reconciliation/rules/cpt-site-form.h"
#include "app/reconciliation/rules/cpt-site-rows.h"
#include "app/reconciliation/rules/cpt-site-rule-form.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-site-change.h"
#include "features/reconciliation/cpt-site-rule-trial.h"

#define MAX_ACCOUNTS 12
#define ROW_MARGIN 32

G_DECLARE_FINAL_TYPE (CptSiteRulesPage, cpt_site_rules_page, CPT, SITE_RULES_PAGE, CptReconciliationPage)

struct _CptSiteRulesPage
{
  CptReconciliationPage parent_instance;
  GtkListBox *rules, *accounts, *categories;
  GtkWidget *no_rules, *other_accounts;

  CptBoard *shown; /* (nullable): that the rows are of */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (CptSiteRulesPage, cpt_site_rules_page, CPT_TYPE_RECONCILIATION_PAGE)

/* Among all accounts, those that only a payment names have nothing to set yet. */
static void
show_accounts (CptSiteRulesPage *self)
{
  const CptItems *items = cpt_board_get_items (self->shown);
  guint32 chosen = cpt_reconciliation_page_get_account (self);
  guint n_rows = 0;

  cpt_box_clear (self->accounts);
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items) && n_rows < MAX_ACCOUNTS; i++)
    if (chosen == CPT_NO_ACCOUNT ? cpt_items_get_account (items, i)->n_movements > 0 : i == chosen)
      gtk_list_box_insert (
          self->accounts,
          cpt_site_account_row_new (cpt_board_get_terms (self->shown), cpt_items_get_account (items, i)),
          (int) n_rows++);
  gtk_widget_set_visible (GTK_WIDGET (self->accounts), n_rows > 0);
  cpt_label_show (self->other_accounts,
                  cpt_items_get_n_accounts (items) == 0
                      ? _ ("An account appears here once the library has one of its statements.")
                  : chosen == CPT_NO_ACCOUNT && n_rows < cpt_items_get_n_accounts (items)
                      ? _ ("For another account, choose it at the top.")
                      : NULL);
}

static gboolean
refocus (GtkWidget *widget, gpointer name)
{
  if (g_str_equal (gtk_widget_get_name (widget), name) && !gtk_widget_grab_focus (widget))
    gtk_widget_child_focus (gtk_widget_get_parent (widget), GTK_DIR_TAB_FORWARD);
  return !GTK_IS_BUTTON (widget);
}

static gboolean
scroll_to_row_cb (gpointer row)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (row, GTK_TYPE_VIEWPORT);
  graphene_rect_t box;

  if (viewport != NULL &&
      gtk_widget_compute_bounds (row, gtk_viewport_get_child (GTK_VIEWPORT (viewport)), &box))
    gtk_adjustment_clamp_page (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport)), box.origin.y,
                               box.origin.y + box.size.height + ROW_MARGIN);
  return G_SOURCE_REMOVE;
}

/* @former: (nullable): the records that had a row before. A new one is scrolled into view. */
static void
add_row (GtkListBox *list, GtkWidget *row, gpointer record, const GPtrArray *former)
{
  gtk_list_box_append (list, row);
  if (former != NULL && cpt_site_records_find (former, record) == NULL)
    cpt_widget_call_after_paint (row, scroll_to_row_cb, row);
}

static void
counted_cb (GObject *board, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GListModel) counted = cpt_site_rules_count_finish (result, NULL);
  g_autoptr (GPtrArray) rules = cpt_record_list_to_array (counted);
  const CptTerms *terms = cpt_board_get_terms (CPT_BOARD (board));
  CptSiteRulesPage *self = user_data;

  if (counted == NULL)
    return;

  GtkWidget *focus =
      cpt_widget_holds_focus (self) ? gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self))) : NULL;
  g_autofree char *name = focus != NULL && gtk_widget_get_ancestor (focus, GTK_TYPE_LIST_BOX_ROW) != NULL
                              ? g_strdup (gtk_widget_get_name (focus))
                              : NULL;
  g_autoptr (CptBoard) former = g_steal_pointer (&self->shown);
  const CptTerms *before = former != NULL ? cpt_board_get_terms (former) : NULL;

  self->shown = g_object_ref (CPT_BOARD (board));
  cpt_box_clear (self->rules);
  cpt_box_clear (self->categories);
  for (guint i = 0; i < rules->len; i++)
    add_row (self->rules, cpt_site_rule_row_new (terms, rules->pdata[i]), rules->pdata[i],
             before != NULL ? before->site_rules : NULL);
  for (guint i = 0; i < terms->categories->len; i++)
    add_row (self->categories, cpt_site_category_row_new (terms->categories->pdata[i]),
             terms->categories->pdata[i], before != NULL ? before->categories : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->rules), rules->len > 0);
  gtk_widget_set_visible (self->no_rules, rules->len == 0);
  show_accounts (self);
  if (name != NULL)
    cpt_widget_walk (GTK_WIDGET (self), refocus, name);
}

static void
update (CptReconciliationPage *page)
{
  cpt_site_rules_count_async (cpt_reconciliation_page_get_board (page),
                              cpt_cancellable_renew (&CPT_SITE_RULES_PAGE (page)->cancellable), counted_cb,
                              page);
}

static void
changed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptRecord) changed = cpt_site_change_finish (result, &error);

  if (changed == NULL && !cpt_widget_is_dropped (self))
    cpt_show_error (self, _ ("The change could not be made"), error);
}

static void
removal_answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptRecord) record = user_data;

  if (cpt_ask_finish (result) == CPT_ANSWER_ACCEPT && !cpt_widget_is_dropped (self))
    cpt_site_change_async (cpt_widget_get_desk (self), CPT_SITE_REMOVE, record, changed_cb,
                           g_object_ref (self));
}

static void
ask_to_remove (GtkWidget *self, gpointer record)
{
  g_autofree char *heading = g_strdup_printf (_ ("Remove “%s”?"), cpt_record_get_text (record, "name"));
  const CptQuestion question = {
    heading,
    CPT_IS_SITE_RULE (record)
        ? _ ("What this rule explains or adjusts goes back to the other rules. Closed periods do not change.")
        : _ ("A category can be removed only while no rule and no decision uses it."),
    _ ("_Delete"),
    .destructive = TRUE,
  };

  cpt_ask_async (self, &question, removal_answered_cb, g_object_ref (record));
}

/* Returns: (transfer none) (nullable) */
static CptSiteRule *
find_rule (CptSiteRulesPage *self, GVariant *id)
{
  g_autoptr (CptSiteRule) sought = g_object_new (
      CPT_TYPE_SITE_RULE, "id", g_ascii_strtoll (g_variant_get_string (id, NULL), NULL, 10), NULL);

  return cpt_site_records_find (cpt_board_get_terms (self->shown)->site_rules, sought);
}

static void
rule_action (GtkWidget *widget, const char *action, GVariant *id)
{
  CptSiteRule *rule = find_rule (CPT_SITE_RULES_PAGE (widget), id);

  if (g_str_equal (action, "site.edit-rule"))
    cpt_site_rule_form_open (widget, cpt_reconciliation_page_get_board (widget), rule);
  else if (g_str_equal (action, "site.remove-rule"))
    ask_to_remove (widget, rule);
  else
    {
      g_autoptr (CptSiteRule) moved = cpt_record_copy (rule);

      cpt_record_set_int (moved, "place",
                          cpt_record_get_int (rule, "place") +
                              (g_str_equal (action, "site.raise-rule") ? -1 : 1));
      cpt_site_change_async (cpt_widget_get_desk (widget), CPT_SITE_MOVE, moved, changed_cb,
                             g_object_ref (widget));
    }
}

static void
category_action (GtkWidget *widget, const char *action, GVariant *id)
{
  CptCategory *category =
      id != NULL ? cpt_terms_find_category (cpt_board_get_terms (CPT_SITE_RULES_PAGE (widget)->shown),
                                            g_variant_get_string (id, NULL))
                 : NULL;

  if (g_str_equal (action, "site.remove-category"))
    ask_to_remove (widget, category);
  else
    cpt_category_form_open (widget, category);
}

static void
account_action (GtkWidget *widget, const char *action, GVariant *key)
{
  CptBoard *board = CPT_SITE_RULES_PAGE (widget)->shown;
  guint32 account = cpt_items_find_account (cpt_board_get_items (board), g_variant_get_string (key, NULL));

  if (g_str_equal (action, "site.postings"))
    cpt_postings_dialog_open (widget, board, account, 0, 0);
  else
    cpt_settings_form_open (widget, board, account);
}

static void
add_rule_action (GtkWidget *widget, const char *action, GVariant *parameter)
{
  cpt_site_rule_form_open (widget, cpt_reconciliation_page_get_board (widget), NULL);
}

static void
create (CptReconciliationPage *page)
{
  gtk_widget_activate_action (GTK_WIDGET (page), "site.add-rule", NULL);
}

static void
cpt_site_rules_page_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_SITE_RULES_PAGE (object)->cancellable);
  g_clear_object (&CPT_SITE_RULES_PAGE (object)->shown);
  G_OBJECT_CLASS (cpt_site_rules_page_parent_class)->dispose (object);
}

static void
cpt_site_rules_page_class_init (CptSiteRulesPageClass *klass)
{
  static const struct
  {
    const char *name, *type;
    GtkWidgetActionActivateFunc activate;
  } changes[] = {
    { "site.add-rule", NULL, add_rule_action },     { "site.edit-rule", "s", rule_action },
    { "site.raise-rule", "s", rule_action },        { "site.lower-rule", "s", rule_action },
    { "site.remove-rule", "s", rule_action },       { "site.add-category", NULL, category_action },
    { "site.edit-category", "s", category_action }, { "site.remove-category", "s", category_action },
    { "site.edit-settings", "s", account_action },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_site_rules_page_dispose;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->create = create;
  for (guint i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      gtk_widget_class_install_action (widget_class, changes[i].name, changes[i].type, changes[i].activate);
      cpt_class_mark_changes (widget_class, changes[i].name, NULL);
    }
  gtk_widget_class_install_action (widget_class, "site.postings", "s", account_action);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/rules-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSiteRulesPage, rules);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRulesPage, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRulesPage, categories);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRulesPage, no_rules);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRulesPage, other_accounts);
}

static void
cpt_site_rules_page_init (CptSiteRulesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
