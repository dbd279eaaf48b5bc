#include "app/journal/cpt-journal-detail.h"

#include <glib/gi18n.h>

#include "app/approvals/cpt-approval-bar.h"
#include "app/journal/cpt-customer-names.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-recovery.h"
#include "services/cpt-field-changes.h"

struct _CptJournalDetail
{
  CptDetail parent_instance;
  CptPanel *panel;
  CptErrorBar *meaning;
  CptApprovalBar *requests;
  GtkWidget *actions;
  GtkWidget *check_button;
  CptErrorBar *verdict_bar;
  GtkWidget *customer_card;
  GtkWidget *changes_group;
  GtkBox *changes;
  GtkWidget *erased_note;
  GtkWidget *open_button;

  char *id;
  GCancellable *loading;
  GCancellable *checking;
};

G_DEFINE_FINAL_TYPE (CptJournalDetail, cpt_journal_detail, CPT_TYPE_DETAIL)

static CptJournalEntry *
get_entry (CptJournalDetail *self)
{
  return cpt_detail_get_record (CPT_DETAIL (self));
}

/* @which: "old" or "new" */
static void
attach_value (GtkGrid *grid, int row, const char *title, CptJournalEntry *entry, CptFieldChange *change,
              const char *which)
{
  g_autofree char *text = cpt_field_change_format (entry, change, which);
  GtkWidget *value = cpt_label_new (text, cpt_record_has (change, which) ? "personal" : "dim-label");

  gtk_widget_set_hexpand (value, TRUE);
  gtk_grid_attach (grid,
                   g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "yalign", 0.0, "css-classes",
                                 (const char *[]){ "dim-label", NULL }, NULL),
                   0, row, 1, 1);
  gtk_grid_attach (grid, value, 1, row, 1, 1);
}

static GtkWidget *
make_change (CptJournalEntry *entry, CptFieldChange *change)
{
  g_autofree char *label = cpt_field_change_dup_label (entry, change);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL);

  gtk_grid_attach (grid, cpt_label_new (label, "form-label"), 0, 0, 2, 1);
  if (!cpt_record_get_boolean (entry, "erased"))
    {
      attach_value (grid, 1, _ ("Before"), entry, change, "old");
      attach_value (grid, 2, _ ("After"), entry, change, "new");
    }
  return GTK_WIDGET (grid);
}

static void
show_changes (CptJournalDetail *self, CptJournalEntry *entry)
{
  g_autoptr (GPtrArray) changes = cpt_record_list_to_array (cpt_record_get_list (entry, "changes"));

  cpt_box_clear (self->changes);
  for (guint i = 0; i < changes->len; i++)
    gtk_box_append (self->changes, make_change (entry, changes->pdata[i]));
  gtk_widget_set_visible (self->changes_group, changes->len > 0);
  gtk_widget_set_visible (self->erased_note, cpt_record_get_boolean (entry, "erased"));
}

static void
show_entry (CptJournalDetail *self, CptJournalEntry *entry)
{
  CptOutcome outcome = cpt_journal_entry_get_outcome (entry);
  gboolean is_unsettled = outcome == CPT_OUTCOME_UNKNOWN || outcome == CPT_OUTCOME_WAITING;
  g_autofree char *location = cpt_journal_entry_dup_location (entry);

  cpt_detail_set_record (CPT_DETAIL (self), entry);
  if (outcome == CPT_OUTCOME_UNKNOWN || cpt_journal_entry_differs_from_request (entry))
    cpt_error_bar_show_warning (self->meaning, cpt_journal_entry_explain (entry));
  else
    cpt_error_bar_show_note (self->meaning, cpt_journal_entry_explain (entry));
  show_changes (self, entry);
  gtk_widget_set_visible (self->customer_card, cpt_record_has (entry, "customer"));
  gtk_widget_set_visible (self->actions, is_unsettled);
  gtk_widget_set_visible (self->check_button,
                          is_unsettled && cpt_recovery_can_check (cpt_widget_get_desk (self), entry));
  gtk_widget_set_visible (self->open_button, location != NULL);
  cpt_link_set_location (self->open_button, location);
  gtk_button_set_label (GTK_BUTTON (self->open_button), cpt_record_is (entry, "standing", "recorded")
                                                            ? _ ("Show the request")
                                                            : _ ("_Open the record"));
  if (!is_unsettled)
    cpt_error_bar_show_note (self->verdict_bar, NULL);
  cpt_panel_show_content (self->panel);
}

static void
loaded_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  CptJournalDetail *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry =
      cpt_paged_list_load_all_finish (CPT_PAGED_LIST (entries), result, &error)
          ? g_list_model_get_item (G_LIST_MODEL (entries), 0)
          : NULL;

  if (entry != NULL)
    show_entry (self, entry);
  else if (error == NULL)
    cpt_panel_show_message (self->panel, "system-search-symbolic", _ ("No such entry"), NULL);
  else if (!cpt_error_is_cancelled (error))
    cpt_panel_show_error (self->panel, error);
}

void
cpt_journal_detail_show (CptJournalDetail *self, const char *id)
{
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (cpt_widget_get_desk (self)), &(CptJournalFilter){ .id = id });

  if (cpt_text_replace (&self->id, id))
    {
      cpt_approval_bar_follow (self->requests, cpt_widget_get_desk (self), "journal-settle", id);
      cpt_cancellable_clear (&self->checking);
      cpt_change_set_enabled (GTK_WIDGET (self), "entry.check", TRUE);
      cpt_error_bar_show_note (self->verdict_bar, NULL);
    }
  cpt_paged_list_load_all_async (entries, cpt_cancellable_renew (&self->loading), loaded_cb, self);
}

static void
checked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptJournalDetail *self = user_data;
  g_autoptr (GError) error = NULL;
  CptVerdict verdict;
  g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (result, &verdict, &error);

  if (cpt_error_is_cancelled (error))
    return;
  cpt_change_set_enabled (GTK_WIDGET (self), "entry.check", TRUE);
  if (entry == NULL)
    {
      cpt_error_bar_show_error (self->verdict_bar, error);
      return;
    }
  cpt_error_bar_show_note (
      self->verdict_bar,
      verdict == CPT_VERDICT_NOT_SEEN
          ? _ ("The service does not show the change. That proves nothing for the first ten minutes, as it may still be on its way; Comptoir keeps checking.")
          : _ ("The service cannot tell whether this change was made. Find out by other means, then settle it by hand."));
  show_entry (self, entry);
}

static void
check_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptJournalDetail *self = CPT_JOURNAL_DETAIL (widget);

  cpt_change_set_enabled (widget, "entry.check", FALSE);
  cpt_error_bar_show_note (self->verdict_bar, _ ("Checking with the service…"));
  cpt_recovery_check_async (cpt_widget_get_desk (self), get_entry (self), FALSE,
                            cpt_cancellable_renew (&self->checking), checked_cb, self);
}

static void
settled_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptJournalDetail) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_settle_finish (CPT_JOURNAL (journal), result, &error);

  if (entry == NULL)
    cpt_show_error (self, _ ("The entry was not settled"), error);
}

static void
answered_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autofree char *id = user_data;
  g_autofree char *reason = cpt_ask_dup_reason (result);
  CptAnswer answer = cpt_ask_finish (result);
  const CptEnding ending = { .outcome = answer == CPT_ANSWER_OTHER ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED,
                             .settled_by = CPT_SETTLER_AGENT,
                             .reason = reason };

  if (answer == CPT_ANSWER_CANCEL || cpt_widget_get_desk (self) == NULL)
    return;
  cpt_keep_reason (self, id, reason);
  cpt_journal_settle_async (cpt_desk_get_journal (cpt_widget_get_desk (self)), id, &ending, settled_cb,
                            g_object_ref (self));
}

static void
settle_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptJournalEntry *entry = get_entry (CPT_JOURNAL_DETAIL (widget));
  const CptQuestion question = {
    .heading = _ ("Was this change made?"),
    .body =
        cpt_record_is (entry, "action", "payment-create")
            ? _ ("Either way, no money moved: a payment that nobody approves is never paid. Once the entry is settled, you can create the payment again.")
            : _ ("Answer only once you have checked with the service. If it was made and you say that it was not, it could be made twice."),
    .other = _ ("It was _made"),
    .accept = _ ("It was _not made"),
    .destructive = TRUE,
    .reason_label = _ ("Reason: how you know"),
    .reason = cpt_get_kept_reason (widget, cpt_record_get_text (entry, "id")),
    .profile = cpt_desk_get_profile (cpt_widget_get_desk (widget)),
    .extra = cpt_summary_new (
        entry, (const char *const[]){ "action", "created-at", "target", "amount", "correlation-id", NULL }),
  };

  cpt_ask_async (widget, &question, answered_cb, g_strdup (cpt_record_get_text (entry, "id")));
}

static void
open_cb (CptJournalDetail *self)
{
  g_autofree char *location = cpt_journal_entry_dup_location (get_entry (self));

  cpt_open (self, location, NULL);
}

static void
open_customer_cb (CptJournalDetail *self)
{
  cpt_open (self, "users", cpt_record_get_text (get_entry (self), "customer"));
}

static void
filter_customer_cb (CptJournalDetail *self)
{
  cpt_open (self, "journal/customer", cpt_record_get_text (get_entry (self), "customer"));
}

static void
cpt_journal_detail_dispose (GObject *object)
{
  CptJournalDetail *self = CPT_JOURNAL_DETAIL (object);

  cpt_cancellable_clear (&self->loading);
  cpt_cancellable_clear (&self->checking);
  g_clear_pointer (&self->id, g_free);
  G_OBJECT_CLASS (cpt_journal_detail_parent_class)->dispose (object);
}

static void
cpt_journal_detail_class_init (CptJournalDetailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_journal_detail_dispose;
  gtk_widget_class_install_action (widget_class, "entry.check", NULL, check_action);
  gtk_widget_class_install_action (widget_class, "entry.settle", NULL, settle_action);
  cpt_class_mark_changes (widget_class, "entry.check", "entry.settle", NULL);
  g_type_ensure (CPT_TYPE_CUSTOMER_NAME);
  g_type_ensure (CPT_TYPE_APPROVAL_BAR);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("journal/detail.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, panel);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, meaning);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, requests);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, actions);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, check_button);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, verdict_bar);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, open_button);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, customer_card);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, changes_group);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, changes);
  gtk_widget_class_bind_template_child (widget_class, CptJournalDetail, erased_note);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_customer_cb);
  gtk_widget_class_bind_template_callback (widget_class, filter_customer_cb);
}

static void
cpt_journal_detail_init (CptJournalDetail *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_page_declare (self, CPT_DETAIL (self), NULL, NULL);
}
