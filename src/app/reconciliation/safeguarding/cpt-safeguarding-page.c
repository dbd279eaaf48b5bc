#include <glib/gi18n.h>

#include "app/reconciliation/cpt-reconciliation-page.h"
#include "app/reconciliation/safeguarding/cpt-safeguarding-accounts.h"
#include "app/reconciliation/safeguarding/cpt-safeguarding-result.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/reconciliation/safeguarding/cpt-safeguarding.h"

G_DECLARE_FINAL_TYPE (CptSafeguardingPage, cpt_safeguarding_page, CPT, SAFEGUARDING_PAGE,
                      CptReconciliationPage)

struct _CptSafeguardingPage
{
  CptReconciliationPage parent_instance;
  CptPanel *panel;
  GtkStack *stack;
  CptSplit *split;
  GtkWidget *progress, *marking, *no_account;
  GtkLabel *progress_label, *marked_label;
  CptErrorBar *failure;
  CptSafeguardingAccounts *first_accounts, *accounts;
  CptRecordList *list;
  CptSafeguardingResult *result;

  GPtrArray *checks;            /* (nullable): latest first */
  CptSafeguardingCheck *unkept; /* (nullable): an auditor's own */
  char *chosen;                 /* (nullable): the id of the check to show, instead of the latest */
  gboolean has_failed;          /* the latest attempt gave no figure */
  GCancellable *listing, *checking;
};

G_DEFINE_FINAL_TYPE (CptSafeguardingPage, cpt_safeguarding_page, CPT_TYPE_RECONCILIATION_PAGE)

static void
show_result (CptSafeguardingPage *self)
{
  if (self->checks == NULL)
    return;

  CptSafeguardingCheck *latest = self->unkept != NULL    ? self->unkept
                                 : self->checks->len > 0 ? self->checks->pdata[0]
                                                         : NULL;
  CptSafeguardingCheck *shown = latest;

  for (guint i = 0; self->chosen != NULL && i < self->checks->len; i++)
    if (cpt_record_is (self->checks->pdata[i], "id", self->chosen))
      shown = self->checks->pdata[i];
  cpt_stack_show (self->stack, shown != NULL ? "checks" : "first-use");
  cpt_panel_show_content (self->panel);
  if (shown == NULL)
    return;
  /* A shortfall stands until a check covers it, whereas a failed attempt leaves no "all is well". */
  cpt_safeguarding_result_show (
      self->result, shown, shown == latest && (!self->has_failed || cpt_safeguarding_check_is_short (shown)));
  cpt_record_list_highlight (self->list, "id", cpt_record_get_text (shown, "id"));
  /* Reading the checks again leaves the panes as they are. */
  if (!cpt_split_is_open (self->split))
    cpt_split_show (self->split, "");
}

static void
listed_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) checks = cpt_safeguarding_list_finish (result, &error);
  CptSafeguardingPage *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;
  g_clear_pointer (&self->checks, g_ptr_array_unref);
  if (checks == NULL)
    {
      cpt_panel_show_error (self->panel, error);
      return;
    }
  self->checks = cpt_record_list_to_array (checks);
  cpt_record_list_update_rows (self->list, checks, "id", FALSE);
  show_result (self);
}

static void
list_checks (CptSafeguardingPage *self)
{
  cpt_safeguarding_list_async (cpt_widget_get_desk (self), G_MAXUINT, cpt_cancellable_renew (&self->listing),
                               listed_cb, self);
}

static void
open_check (CptReconciliationPage *page, const char *id)
{
  g_autofree char *location = g_strconcat ("safeguarding/", id, NULL);

  cpt_text_replace (&CPT_SAFEGUARDING_PAGE (page)->chosen, id);
  show_result (CPT_SAFEGUARDING_PAGE (page));
  cpt_split_show (CPT_SAFEGUARDING_PAGE (page)->split, id);
  cpt_reconciliation_page_set_id (page, location);
}

static char *
locate_cb (CptRecordList *list, CptSafeguardingCheck *check)
{
  return g_strconcat ("reconciliation/safeguarding/", cpt_record_get_text (check, "id"), NULL);
}

static void
selected_cb (CptReconciliationPage *page, CptSafeguardingCheck *check)
{
  open_check (page, cpt_record_get_text (check, "id"));
}

static void
update_controls (CptSafeguardingPage *self)
{
  guint n_marked = cpt_safeguarding_accounts_count_marked (self->accounts);
  gboolean has_accounts = cpt_safeguarding_accounts_count_offered (self->accounts) > 0;
  g_autofree char *marked = g_strdup_printf (
      ngettext ("%u account holds customers’ money", "%u accounts hold customers’ money", n_marked),
      n_marked);

  gtk_label_set_text (self->marked_label,
                      n_marked > 0 ? marked : _ ("No account is marked as holding customers’ money."));
  gtk_widget_set_visible (self->marking, has_accounts);
  gtk_widget_set_visible (self->no_account, !has_accounts);
  gtk_widget_set_visible (self->progress, self->checking != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "safeguarding.check",
                                 n_marked > 0 && self->checking == NULL);
}

static void
progress_cb (guint n_customers, gpointer user_data)
{
  g_autofree char *count = cpt_format_count (n_customers);
  g_autofree char *text = g_strdup_printf (
      ngettext ("Adding up balances: %s customer read", "Adding up balances: %s customers read", n_customers),
      count);

  gtk_label_set_text (CPT_SAFEGUARDING_PAGE (user_data)->progress_label,
                      n_customers > 0 ? text : _ ("Adding up balances…"));
}

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSafeguardingPage) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptSafeguardingCheck) check = cpt_safeguarding_check_finish (result, &error);

  g_clear_object (&self->checking);
  if (cpt_widget_is_dropped (self))
    return;
  cpt_widget_pass_focus (self->progress, GTK_DIR_TAB_FORWARD);
  update_controls (self);
  self->has_failed = check == NULL;
  g_clear_pointer (&self->chosen, g_free);
  cpt_split_show (self->split, "");
  cpt_reconciliation_page_set_id (self, "safeguarding");
  if (check != NULL)
    g_set_object (&self->unkept, (cpt_record_has (check, "id") ? NULL : check));
  else if (cpt_error_is_cancelled (error))
    cpt_error_bar_show_note (self->failure, _ ("The check did not finish, so it gives no figure."));
  else
    {
      g_prefix_error (&error, "%s ", _ ("The check did not finish, so it gives no figure."));
      cpt_error_bar_show_error (self->failure, error);
    }
  list_checks (self);
}

static void
check_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptSafeguardingPage *self = CPT_SAFEGUARDING_PAGE (widget);

  cpt_error_bar_show_error (self->failure, NULL);
  progress_cb (0, self);
  cpt_safeguarding_check_async (cpt_widget_get_desk (self), NULL, progress_cb,
                                cpt_cancellable_renew (&self->checking), checked_cb, g_object_ref (self));
  update_controls (self);
}

static void
cancel_cb (CptSafeguardingPage *self)
{
  g_cancellable_cancel (self->checking);
}

/* A colleague's check is news on "decisions", so it too brings another board. */
static void
update (CptReconciliationPage *page)
{
  CptSafeguardingPage *self = CPT_SAFEGUARDING_PAGE (page);

  cpt_safeguarding_accounts_show (self->first_accounts, cpt_reconciliation_page_get_board (page));
  cpt_safeguarding_accounts_show (self->accounts, cpt_reconciliation_page_get_board (page));
  update_controls (self);
  list_checks (self);
}

/* A check holds the page, so it would outlast the profile. */
static void
cpt_safeguarding_page_unroot (GtkWidget *widget)
{
  cancel_cb (CPT_SAFEGUARDING_PAGE (widget));
  cpt_cancellable_clear (&CPT_SAFEGUARDING_PAGE (widget)->listing);
  GTK_WIDGET_CLASS (cpt_safeguarding_page_parent_class)->unroot (widget);
}

static void
cpt_safeguarding_page_finalize (GObject *object)
{
  CptSafeguardingPage *self = CPT_SAFEGUARDING_PAGE (object);

  g_clear_pointer (&self->checks, g_ptr_array_unref);
  g_clear_object (&self->unkept);
  g_free (self->chosen);
  G_OBJECT_CLASS (cpt_safeguarding_page_parent_class)->finalize (object);
}

static void
cpt_safeguarding_page_class_init (CptSafeguardingPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_safeguarding_page_finalize;
  widget_class->unroot = cpt_safeguarding_page_unroot;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->update = update;
  CPT_RECONCILIATION_PAGE_CLASS (klass)->open = open_check;
  gtk_widget_class_install_action (widget_class, "safeguarding.check", NULL, check_action);

  g_type_ensure (CPT_TYPE_SAFEGUARDING_ACCOUNTS);
  g_type_ensure (CPT_TYPE_SAFEGUARDING_RESULT);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("reconciliation/safeguarding-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, stack);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, split);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, progress);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, marking);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, no_account);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, progress_label);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, marked_label);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, failure);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, first_accounts);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, accounts);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, list);
  gtk_widget_class_bind_template_child (widget_class, CptSafeguardingPage, result);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, list_checks);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, cancel_cb);
}

static GtkColumnViewColumn *
add_column (CptSafeguardingPage *self, const char *field, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_SAFEGUARDING_CHECK, field, NULL, flags);
}

static void
cpt_safeguarding_page_init (CptSafeguardingPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  add_column (self, "checked-at", CPT_COLUMN_EXPAND);
  add_column (self, "outcome", CPT_COLUMN_PLAIN);
  cpt_column_set_rank (add_column (self, "agent", CPT_COLUMN_PLAIN), 3, 0);
  cpt_column_set_rank (add_column (self, "customer-count", CPT_COLUMN_PLAIN), 4, 16);
  cpt_column_set_rank (add_column (self, "owed", CPT_COLUMN_PLAIN), 2, 16);
  cpt_column_set_rank (add_column (self, "held", CPT_COLUMN_PLAIN), 2, 16);
  cpt_column_set_rank (add_column (self, "difference", CPT_COLUMN_PLAIN), 1, 16);
  cpt_panel_show_loading (self->panel);
}
