#include "app/reconciliation/rules/cpt-site-rule-form.h"

#include <glib/gi18n.h>

#include "app/reconciliation/rules/cpt-site-form.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-board-rows.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "features/reconciliation/cpt-site-rule-guess.h"
#include "features/reconciliation/cpt-site-rule-trial.h"

#define CPT_TYPE_SITE_RULE_FORM (cpt_site_rule_form_get_type ())
G_DECLARE_FINAL_TYPE (CptSiteRuleForm, cpt_site_rule_form, CPT, SITE_RULE_FORM, CptForm)

struct _CptSiteRuleForm
{
  CptForm parent_instance;
  CptFormRow *category, *account;
  GtkWidget *currency;
  GtkLabel *figures;
  CptRecordList *taken;

  GtkColumnViewColumn *amount_column, *difference_column;
  CptBoard *board;
  GCancellable *cancellable; /* NULL once it is disposed */
  gboolean is_trying, is_stale;
};

G_DEFINE_FINAL_TYPE (CptSiteRuleForm, cpt_site_rule_form, CPT_TYPE_FORM)

static void try_rule (CptSiteRuleForm *self);

static void
tried_cb (GObject *board, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSiteRuleForm) self = user_data;
  g_autoptr (CptRuleTrial) trial = cpt_rule_trial_run_finish (result, NULL);

  self->is_trying = FALSE;
  if (trial == NULL)
    return;
  if (self->is_stale)
    {
      try_rule (self);
      return;
    }

  g_autoptr (GListModel) rows = cpt_board_rows_new (trial->board, trial->groups, CPT_TYPE_GROUP_RECORD);
  g_autofree char *figures = cpt_rule_trial_describe (trial);
  if (gtk_column_view_column_get_visible (self->difference_column) != trial->adjusts)
    cpt_record_list_take_rows_down (self->taken);
  cpt_column_set_applies (self->amount_column, !trial->adjusts);
  cpt_column_set_applies (self->difference_column, trial->adjusts);
  gtk_label_set_text (self->figures, figures);
  cpt_record_list_set_model (self->taken, rows, FALSE);
  gtk_widget_remove_css_class (GTK_WIDGET (self->taken), "dim-label");
}

/* One trial runs at a time, as each is the whole engine. What was typed meanwhile gets the next. */
static void
try_rule (CptSiteRuleForm *self)
{
  if (self->cancellable == NULL)
    return;
  self->is_stale = self->is_trying;
  if (!cpt_site_rule_is_bounded (cpt_form_get_record (self)))
    {
      g_autoptr (GListStore) none = g_list_store_new (CPT_TYPE_GROUP_RECORD);

      gtk_label_set_text (self->figures, _ ("Give a criterion to see which movements the rule takes."));
      cpt_record_list_set_model (self->taken, G_LIST_MODEL (none), FALSE);
      return;
    }
  gtk_widget_add_css_class (GTK_WIDGET (self->taken), "dim-label");
  if (self->is_trying)
    return;
  self->is_trying = TRUE;
  cpt_rule_trial_run_async (self->board, cpt_form_get_record (self), self->cancellable, tried_cb,
                            g_object_ref (self));
}

static void
draft_changed_cb (CptSiteRuleForm *self, const char *field)
{
  if (!g_strv_contains ((const char *const[]){ "name", "category", "criteria", NULL }, field))
    try_rule (self);
}

static void
board_changed_cb (CptSiteRuleForm *self, CptReconciler *reconciler)
{
  if (cpt_reconciler_get_board (reconciler) != NULL &&
      g_set_object (&self->board, cpt_reconciler_get_board (reconciler)))
    try_rule (self);
}

static void
offer_choices (CptSiteRuleForm *self)
{
  const GPtrArray *categories = cpt_board_get_terms (self->board)->categories;
  const CptItems *items = cpt_board_get_items (self->board);
  CptChooser *category = cpt_form_row_use_chooser (self->category),
             *account = cpt_form_row_use_chooser (self->account);
  g_autoptr (GHashTable) offered = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean has_other_currency = FALSE;

  for (guint i = 0; i < categories->len; i++)
    cpt_chooser_add (category, cpt_record_get_text (categories->pdata[i], "id"),
                     cpt_record_get_text (categories->pdata[i], "name"));
  for (guint32 i = 0; i < cpt_items_get_n_accounts (items); i++)
    {
      const CptBankAccount *it = cpt_items_get_account (items, i);
      g_autofree char *title = it->n_movements > 0 && g_hash_table_add (offered, it->identity)
                                   ? cpt_bank_account_dup_title (it)
                                   : NULL;

      if (title != NULL)
        cpt_chooser_add (account, it->number, title);
      has_other_currency |= !g_str_equal (it->zero.currency, "EUR");
    }
  gtk_widget_set_visible (self->currency, has_other_currency);
}

static void
present (GtkWidget *parent, CptBoard *board, CptDraft *draft, const char *key)
{
  CptSiteRuleForm *self = g_object_new (CPT_TYPE_SITE_RULE_FORM, NULL);

  self->board = g_object_ref (board);
  if (cpt_draft_get_original (draft) != NULL)
    gtk_window_set_title (GTK_WINDOW (self), _ ("Edit the rule"));
  offer_choices (self);
  cpt_site_form_present (CPT_FORM (self), parent, draft, key);
  g_signal_connect_object (draft, "changed", G_CALLBACK (draft_changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_reconciler_get (cpt_form_get_desk (self)), "changed",
                           G_CALLBACK (board_changed_cb), self, G_CONNECT_SWAPPED);
  try_rule (self);
}

void
cpt_site_rule_form_open_for_movement (GtkWidget *parent, CptBoard *board, guint32 movement)
{
  g_autoptr (CptDraft) draft = cpt_site_rule_guess (board, movement);
  g_autofree char *id = cpt_items_dup_id (cpt_board_get_items (board), movement);
  g_autofree char *key = g_strconcat ("site-rule/from/", id, NULL);

  present (parent, board, draft, key);
}

void
cpt_site_rule_form_open (GtkWidget *parent, CptBoard *board, CptSiteRule *rule)
{
  g_autoptr (CptDraft) draft = rule != NULL ? cpt_draft_new_for (rule) : cpt_draft_new (CPT_TYPE_SITE_RULE);
  g_autofree char *key = g_strdup_printf ("site-rule/%" G_GINT64_FORMAT,
                                          cpt_record_get_int (cpt_draft_get_record (draft), "id"));

  present (parent, board, draft, key);
}

static void
cpt_site_rule_form_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_SITE_RULE_FORM (object)->cancellable);
  G_OBJECT_CLASS (cpt_site_rule_form_parent_class)->dispose (object);
}

static void
cpt_site_rule_form_finalize (GObject *object)
{
  g_clear_object (&CPT_SITE_RULE_FORM (object)->board);
  G_OBJECT_CLASS (cpt_site_rule_form_parent_class)->finalize (object);
}

static void
cpt_site_rule_form_class_init (CptSiteRuleFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_site_rule_form_dispose;
  G_OBJECT_CLASS (klass)->finalize = cpt_site_rule_form_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/rule-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptSiteRuleForm, category);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRuleForm, account);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRuleForm, currency);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRuleForm, figures);
  gtk_widget_class_bind_template_child (widget_class, CptSiteRuleForm, taken);
}

static void
cpt_site_rule_form_init (CptSiteRuleForm *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_column (self->taken, CPT_TYPE_GROUP_RECORD, "date", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->taken, CPT_TYPE_GROUP_RECORD, "label", NULL, CPT_COLUMN_EXPAND);
  self->amount_column =
      cpt_record_list_add_column (self->taken, CPT_TYPE_GROUP_RECORD, "amount", NULL, CPT_COLUMN_PLAIN);
  self->difference_column =
      cpt_record_list_add_column (self->taken, CPT_TYPE_GROUP_RECORD, "difference", NULL, CPT_COLUMN_PLAIN);
  cpt_column_set_applies (self->difference_column, FALSE);
}
