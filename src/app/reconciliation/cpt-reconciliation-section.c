#include <glib/gi18n.h>

#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/statements/cpt-library-files.h"

#define CPT_TYPE_RECONCILIATION_SECTION (cpt_reconciliation_section_get_type ())
G_DECLARE_FINAL_TYPE (CptReconciliationSection, cpt_reconciliation_section, CPT, RECONCILIATION_SECTION,
                      CptSection)

struct _CptReconciliationSection
{
  CptSection parent_instance;
  GtkLabel *remainder;
  GtkButton *confirm_clear;
  GtkWidget *search;
  CptChooser *standing;
  CptRecordList *payments;
  CptPanel *panel;
  CptRecordList *candidates;
  CptDetail *result;

  GListModel *matches; /* (nullable) */
  GCancellable *cancellable;
  gboolean is_deciding;
};

static const char *const action_names[] = {
  [CPT_RECONCILE_CONFIRM] = "match.confirm",
  [CPT_RECONCILE_SET_ASIDE] = "match.set-aside",
  [CPT_RECONCILE_UNDO] = "match.undo",
};

G_DEFINE_FINAL_TYPE (CptReconciliationSection, cpt_reconciliation_section, CPT_TYPE_SECTION)

/* Returns: (transfer full) (nullable): the selected candidate, or the only one. */
static CptLibraryMovement *
dup_chosen (CptReconciliationSection *self)
{
  GListModel *shown = cpt_record_list_get_model (self->candidates);

  return shown != NULL && g_list_model_get_n_items (shown) == 1
             ? g_list_model_get_item (shown, 0)
             : cpt_record_list_dup_selected (self->candidates);
}

static void
update_actions (CptReconciliationSection *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  CptMatch *match = self->is_deciding ? NULL : cpt_detail_get_record (self->result);
  g_autoptr (CptLibraryMovement) chosen = dup_chosen (self);

  for (CptReconcileAction action = 0; action < G_N_ELEMENTS (action_names); action++)
    cpt_change_set_enabled (widget, action_names[action],
                            match != NULL && cpt_match_check_action (match, action, chosen, NULL));
  cpt_change_set_enabled (widget, "match.confirm-clear", !self->is_deciding);
}

/* @match: (nullable) */
static void
show_match (CptReconciliationSection *self, CptMatch *match)
{
  g_autoptr (GListStore) served = g_list_store_new (CPT_TYPE_LIBRARY_MOVEMENT);

  cpt_detail_set_record (self->result, match);
  if (match == NULL)
    cpt_panel_show_message (self->panel, "comptoir-reconciliation-symbolic", _ ("Select a payment"),
                            _ ("The movements that could be it show here."));
  else
    {
      if (cpt_record_has (match, "movement"))
        g_list_store_append (served, cpt_record_get_record (match, "movement"));
      cpt_section_set_id (self, cpt_record_get_text (match, "payment"));
      cpt_record_list_set_model (self->candidates,
                                 cpt_record_has (match, "movement")
                                     ? G_LIST_MODEL (served)
                                     : cpt_record_get_list (match, "candidates"),
                                 FALSE);
      cpt_panel_show_content (self->panel);
    }
  update_actions (self);
}

static gboolean
is_wanted (CptReconciliationSection *self, CptMatch *match)
{
  const char *standing = cpt_chooser_get_value (self->standing),
             *query = gtk_editable_get_text (GTK_EDITABLE (self->search));

  if (standing != NULL &&
      !(g_str_equal (standing, "remaining") ? cpt_match_remains (match)
                                            : cpt_record_is (match, "standing", standing)))
    return FALSE;
  if (*query == '\0')
    return TRUE;

  g_autofree char *amount = cpt_record_format (match, "amount");
  g_autofree char *words = g_strjoin (" ", cpt_record_get_text (match, "payment"), amount,
                                      cpt_record_get_text (match, "parties"), NULL);
  return cpt_text_matches (words, query);
}

static void
fill (CptReconciliationSection *self)
{
  g_autoptr (GListStore) shown = g_list_store_new (CPT_TYPE_MATCH);
  g_autofree char *id = g_strdup (cpt_section_get_id (CPT_SECTION (self)));
  CptMatch *current = NULL;

  if (self->matches == NULL)
    return;
  for (guint i = 0; i < g_list_model_get_n_items (self->matches); i++)
    {
      g_autoptr (CptMatch) match = g_list_model_get_item (self->matches, i);

      if (cpt_record_is (match, "payment", id))
        current = match;
      if (is_wanted (self, match))
        g_list_store_append (shown, match);
    }

  /* A result that has not changed stays as it is, with the movement that the agent has picked. */
  gboolean is_same = cpt_record_equal (current, cpt_detail_get_record (self->result));
  gboolean was_in_list = cpt_widget_holds_focus (self->payments);
  gboolean leaves_result = !is_same && cpt_widget_holds_focus (self->panel);

  cpt_record_list_update_rows (self->payments, G_LIST_MODEL (shown), "payment",
                               g_list_model_get_n_items (self->matches) > 0);
  cpt_record_list_highlight (self->payments, "payment", id);
  if (is_same)
    update_actions (self);
  else
    show_match (self, current);
  if (leaves_result || (was_in_list && !cpt_widget_holds_focus (self->payments)))
    gtk_widget_grab_focus (GTK_WIDGET (self->payments));
}

static void
ran_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptReconciliationSection *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) matches = cpt_reconciliation_run_finish (result, &error);

  if (cpt_error_is_cancelled (error))
    return;

  g_autofree char *remainder = matches != NULL && g_list_model_get_n_items (matches) > 0
                                   ? cpt_matches_describe_remainder (matches)
                                   : NULL;
  g_autoptr (GListModel) clear = matches != NULL ? cpt_matches_dup_clear (matches) : NULL;
  guint n_clear = clear != NULL ? g_list_model_get_n_items (clear) : 0;
  g_autofree char *label = g_strdup_printf (
      ngettext ("Confirm %u clear proposal", "Confirm %u clear proposals", n_clear), n_clear);

  g_set_object (&self->matches, matches);
  self->is_deciding = FALSE;
  cpt_label_show (self->remainder, remainder);
  gtk_button_set_label (self->confirm_clear, label);
  gtk_widget_set_visible (GTK_WIDGET (self->confirm_clear), n_clear > 0);
  if (matches != NULL)
    {
      fill (self);
      return;
    }
  cpt_record_list_show_error (self->payments, error);
  show_match (self, NULL);
}

static void
refresh (CptSection *section)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (section);

  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    cpt_reconciliation_run_async (cpt_section_get_desk (self), cpt_cancellable_renew (&self->cancellable),
                                  ran_cb, self);
}

static void
decided_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptSection) section = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_reconciliation_decide_finish (result, &error))
    cpt_show_error (section, _ ("The decision was not saved"), error);
  refresh (section);
}

static void
decide (CptReconciliationSection *self, GListModel *matches, CptReconcileAction action,
        CptLibraryMovement *movement)
{
  self->is_deciding = TRUE;
  cpt_reconciliation_decide_async (cpt_section_get_desk (self), matches, action, movement, decided_cb,
                                   g_object_ref (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->payments));
  update_actions (self);
}

static void
decide_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (widget);
  g_autoptr (GListStore) one = g_list_store_new (CPT_TYPE_MATCH);
  g_autoptr (CptLibraryMovement) chosen = dup_chosen (self);

  g_list_store_append (one, cpt_detail_get_record (self->result));
  for (CptReconcileAction action = 0; action < G_N_ELEMENTS (action_names); action++)
    if (g_str_equal (name, action_names[action]))
      decide (self, G_LIST_MODEL (one), action, chosen);
}

static void
confirm_clear_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (widget);
  g_autoptr (GListModel) clear = self->matches != NULL ? cpt_matches_dup_clear (self->matches) : NULL;

  if (clear != NULL)
    decide (self, clear, CPT_RECONCILE_CONFIRM, NULL);
}

static void
candidate_activated_cb (GtkWidget *self)
{
  gtk_widget_activate_action (self, "match.confirm", NULL);
}

static void
payment_activated_cb (CptReconciliationSection *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->candidates));
}

static void
open_id (CptSection *section, const char *id)
{
  cpt_section_set_id (section, id);
  fill (CPT_RECONCILIATION_SECTION (section));
  gtk_widget_grab_focus (GTK_WIDGET (CPT_RECONCILIATION_SECTION (section)->standing));
}

static void
start (CptSection *section)
{
  g_signal_connect_object (cpt_followed_payments_get (cpt_section_get_desk (section)), "changed",
                           G_CALLBACK (cpt_section_catch_up_soon), section, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_followed_payments_get (cpt_section_get_desk (section)), "named",
                           G_CALLBACK (cpt_section_catch_up_soon), section, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_library (cpt_section_get_desk (section)), "changed",
                           G_CALLBACK (cpt_section_catch_up_soon), section, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (cpt_section_get_desk (section), "decisions", G_CALLBACK (cpt_section_catch_up_soon),
                        section);
  g_signal_connect (section, "map", G_CALLBACK (refresh), NULL);
  refresh (section);
}

static void
focus_filter (CptSection *section)
{
  gtk_widget_grab_focus (CPT_RECONCILIATION_SECTION (section)->search);
}

static void
cpt_reconciliation_section_dispose (GObject *object)
{
  CptReconciliationSection *self = CPT_RECONCILIATION_SECTION (object);

  cpt_cancellable_clear (&self->cancellable);

  g_clear_object (&self->matches);
  G_OBJECT_CLASS (cpt_reconciliation_section_parent_class)->dispose (object);
}

static void
cpt_reconciliation_section_class_init (CptReconciliationSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_reconciliation_section_dispose;
  section_class->start = start;
  section_class->open = open_id;
  section_class->refresh = section_class->catch_up = refresh;
  section_class->focus_filter = focus_filter;
  gtk_widget_class_install_action (widget_class, "match.confirm", NULL, decide_action);
  gtk_widget_class_install_action (widget_class, "match.set-aside", NULL, decide_action);
  gtk_widget_class_install_action (widget_class, "match.undo", NULL, decide_action);
  gtk_widget_class_install_action (widget_class, "match.confirm-clear", NULL, confirm_clear_action);
  cpt_class_mark_changes (widget_class, "match.confirm", "match.set-aside", "match.undo",
                          "match.confirm-clear", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "match.confirm", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_d, GDK_CONTROL_MASK, "match.set-aside", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "match.undo", NULL);

  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("reconciliation/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, remainder);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, confirm_clear);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, standing);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, payments);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, panel);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, candidates);
  gtk_widget_class_bind_template_child (widget_class, CptReconciliationSection, result);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, refresh);
  gtk_widget_class_bind_template_callback (widget_class, show_match);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
  gtk_widget_class_bind_template_callback (widget_class, payment_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, candidate_activated_cb);
}

static void
cpt_reconciliation_section_init (CptReconciliationSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add (self->standing, "remaining", C_ ("match", "Remaining"));
  cpt_chooser_add_choices (self->standing, cpt_record_type_find_field (CPT_TYPE_MATCH, "standing")->choices);
  cpt_record_list_add_column (self->payments, CPT_TYPE_MATCH, "date", NULL, CPT_COLUMN_SORT_HERE);
  cpt_record_list_add_column (self->payments, CPT_TYPE_MATCH, "parties", _ ("Customer"),
                              CPT_COLUMN_EXPAND | CPT_COLUMN_SORT_HERE);
  cpt_record_list_add_column (self->payments, CPT_TYPE_MATCH, "amount", NULL, CPT_COLUMN_SORT_HERE);
  cpt_record_list_add_column (self->payments, CPT_TYPE_MATCH, "standing", NULL, CPT_COLUMN_SORT_HERE);
  cpt_record_list_add_column (self->candidates, CPT_TYPE_LIBRARY_MOVEMENT, "booking-date", _ ("Date"),
                              CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->candidates, CPT_TYPE_LIBRARY_MOVEMENT, "label", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (self->candidates, CPT_TYPE_LIBRARY_MOVEMENT, "amount", NULL, CPT_COLUMN_PLAIN);
  show_match (self, NULL);
}

const CptSectionInfo cpt_reconciliation_section_info = {
  .name = "reconciliation",
  .label = N_ ("Reconciliation"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_reconciliation_section_get_type,
};
