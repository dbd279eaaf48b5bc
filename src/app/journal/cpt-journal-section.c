/* Its locations: ENTRY, customer/USER-ID, customer/USER-ID/entry/ENTRY, views. */

#include <glib/gi18n.h>
#include <string.h>

#include "app/journal/cpt-customer-names.h"
#include "app/journal/cpt-journal-detail.h"
#include "app/journal/cpt-journal-verify-dialog.h"
#include "app/journal/cpt-journal-views-page.h"
#include "app/journal/cpt-journal-watch.h"
#include "app/shell/cpt-sections.h"
#include "app/widgets/cpt-view-log.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "features/customer/cpt-account-entries.h"

#define CUSTOMER_PREFIX "customer/"
#define ENTRY_INFIX "/entry/"
#define VIEWS "views"

#define CPT_TYPE_JOURNAL_SECTION (cpt_journal_section_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalSection, cpt_journal_section, CPT, JOURNAL_SECTION, CptSection)

struct _CptJournalSection
{
  CptSection parent_instance;
  GtkToggleButton *changes_tab;
  GtkToggleButton *views_tab;
  GtkStack *pages;
  CptJournalViewsPage *views;
  CptSplit *split;
  GtkWidget *customer_bar;
  CptCustomerName *customer_name;
  GtkWidget *search;
  CptChooser *outcome;
  CptChooser *service;
  CptPeriodChooser *period;
  CptRecordList *list;
  CptJournalDetail *detail;

  char *customer; /* (nullable): of the filter */
  char *entry_id; /* (nullable): in the detail */
};

G_DEFINE_FINAL_TYPE (CptJournalSection, cpt_journal_section, CPT_TYPE_SECTION)

static const CptChoice *
get_choices (const char *field)
{
  return cpt_record_type_find_field (CPT_TYPE_SERVICES_ENTRY, field)->choices;
}

static void
reload (CptJournalSection *self)
{
  const CptChoice *outcome = cpt_choice_find (get_choices ("outcome"), cpt_chooser_get_value (self->outcome));
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->search));
  CptJournalFilter filter = {
    .service = cpt_chooser_get_value (self->service),
    .customer = self->customer,
    .text = cpt_text_is_empty (text) ? NULL : text,
    .outcomes = outcome != NULL ? 1u << (outcome - get_choices ("outcome")) : 0,
  };
  gboolean has_period = cpt_period_chooser_get_days (self->period, &filter.from, &filter.to);
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (cpt_section_get_desk (self)), &filter);

  cpt_record_list_set_model (self->list, G_LIST_MODEL (entries),
                             has_period || outcome != NULL || filter.service != NULL || filter.text != NULL ||
                                 filter.customer != NULL);
}

static void
entry_changed_cb (CptJournalSection *self, CptJournalEntry *entry)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->entry_id != NULL && cpt_record_is (entry, "id", self->entry_id))
    cpt_journal_detail_show (self->detail, self->entry_id);
  cpt_section_catch_up_soon (self);
}

static void
update_location (CptJournalSection *self)
{
  g_autofree char *filtered =
      self->customer != NULL ? g_strconcat (CUSTOMER_PREFIX, self->customer,
                                            self->entry_id != NULL ? ENTRY_INFIX : NULL, self->entry_id, NULL)
                             : NULL;

  if (gtk_toggle_button_get_active (self->views_tab))
    cpt_section_set_id (self, VIEWS);
  else
    cpt_section_set_id (self, filtered != NULL ? filtered : self->entry_id);
}

static void
named_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptJournalSection) self = user_data;
  g_autoptr (GError) error = NULL;
  gboolean has_named = FALSE;

  cpt_account_entries_name_finish (result, &has_named, &error);
  if (cpt_error_is_cancelled (error) || cpt_widget_is_dropped (self) || self->customer == NULL)
    return;
  if (has_named)
    reload (self);
  if (error != NULL)
    cpt_toast (self, _ ("Some entries of this customer’s accounts may be missing"));
}

/* @user_id: (nullable) */
static void
set_customer (CptJournalSection *self, const char *user_id)
{
  if (!cpt_text_replace (&self->customer, user_id))
    return;
  cpt_widget_pass_focus (self->customer_bar, GTK_DIR_TAB_BACKWARD);
  gtk_widget_set_visible (self->customer_bar, user_id != NULL);
  cpt_customer_name_set_id (self->customer_name, user_id);
  cpt_widget_set_export_customer (self->list, user_id);
  cpt_journal_views_page_set_customer (self->views, user_id);
  update_location (self);
  reload (self);
  if (user_id != NULL)
    cpt_account_entries_name_async (cpt_section_get_desk (self), user_id,
                                    cpt_desk_get_cancellable (cpt_section_get_desk (self)), named_cb,
                                    g_object_ref (self));
}

static void
clear_customer_cb (CptJournalSection *self)
{
  set_customer (self, NULL);
}

/* @id: (nullable) */
static void
show_entry (CptJournalSection *self, const char *id)
{
  cpt_text_replace (&self->entry_id, id);
  update_location (self);
  cpt_record_list_highlight (self->list, "id", id);
  cpt_split_show (self->split, id);
  if (id != NULL)
    cpt_journal_detail_show (self->detail, id);
}

static void
cpt_journal_section_open (CptSection *section, const char *id)
{
  CptJournalSection *self = CPT_JOURNAL_SECTION (section);

  if (g_str_equal (id, VIEWS))
    {
      gtk_toggle_button_set_active (self->views_tab, TRUE);
      return;
    }
  gtk_toggle_button_set_active (self->changes_tab, TRUE);

  g_auto (GStrv) parts = g_str_has_prefix (id, CUSTOMER_PREFIX) && id[strlen (CUSTOMER_PREFIX)] != '\0'
                             ? g_strsplit (id + strlen (CUSTOMER_PREFIX), ENTRY_INFIX, 2)
                             : NULL;
  set_customer (self, parts != NULL ? parts[0] : NULL);
  /* A note names its entry by the correlation id. */
  if (g_uuid_string_is_valid (id))
    gtk_editable_set_text (GTK_EDITABLE (self->search), id);
  show_entry (self, parts != NULL ? parts[1] : g_uuid_string_is_valid (id) ? NULL : id);
}

static void
selected_cb (CptJournalSection *self, CptJournalEntry *entry)
{
  show_entry (self, cpt_record_get_text (entry, "id"));
}

static char *
locate_cb (CptRecordList *list, CptRecord *row)
{
  return g_strconcat ("journal/", cpt_record_get_text (row, "id"), NULL);
}

static void
tab_toggled_cb (CptJournalSection *self)
{
  cpt_stack_show (self->pages, gtk_toggle_button_get_active (self->views_tab) ? VIEWS : "changes");
  update_location (self);
}

static void
verify_cb (CptJournalSection *self)
{
  cpt_journal_verify_dialog_present (self, cpt_desk_get_journal (cpt_section_get_desk (self)));
}

static void
cpt_journal_section_refresh (CptSection *section)
{
  CptJournalSection *self = CPT_JOURNAL_SECTION (section);

  reload (self);
  cpt_journal_views_page_reload (self->views);
  cpt_customer_names_forget (cpt_section_get_desk (self));
  if (self->entry_id != NULL)
    cpt_journal_detail_show (self->detail, self->entry_id);
}

static void
missed_cb (CptJournalSection *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  cpt_section_catch_up_soon (self);
  cpt_journal_views_page_reload (self->views);
  if (self->entry_id != NULL)
    cpt_journal_detail_show (self->detail, self->entry_id);
}

/* The command line writes to the same journal, so it is read again each time that it comes into view. */
static void
cpt_journal_section_start (CptSection *section)
{
  g_signal_connect_object (cpt_desk_get_journal (cpt_section_get_desk (section)), "changed",
                           G_CALLBACK (entry_changed_cb), section, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (cpt_section_get_desk (section), "missed", G_CALLBACK (missed_cb), section);
  cpt_section_follow_erasures (section, cpt_section_refresh);
  g_signal_connect (section, "map", G_CALLBACK (cpt_journal_section_refresh), NULL);
  reload (CPT_JOURNAL_SECTION (section));
}

static void
cpt_journal_section_catch_up (CptSection *section)
{
  cpt_paged_list_refresh (CPT_PAGED_LIST (cpt_record_list_get_model (CPT_JOURNAL_SECTION (section)->list)));
}

static void
cpt_journal_section_focus_filter (CptSection *section)
{
  CptJournalSection *self = CPT_JOURNAL_SECTION (section);

  if (gtk_toggle_button_get_active (self->views_tab))
    cpt_journal_views_page_focus_filter (self->views);
  else
    gtk_widget_grab_focus (self->search);
}

static void
add_columns (CptRecordList *list)
{
  static const CptColumnSpec first[] = { { "created-at" }, { "agent", .rank = 2, .characters = 12 } };
  static const CptColumnSpec last[] = {
    { "target", .rank = 4, .characters = 38 },
    { "service", .rank = 3 },
    { "approved-by", .rank = 5, .characters = 12 },
    { "correlation-id", .rank = CPT_RANK_ON_REQUEST, .characters = 38 },
    { "amount", .rank = 2 },
    { "standing" },
  };
  GType type = CPT_TYPE_SERVICES_ENTRY;

  cpt_record_list_add_columns (list, type, first, G_N_ELEMENTS (first));

  GtkColumnViewColumn *both = cpt_customer_names_add_action_column (list, type, "customer");
  cpt_column_stand_in_for (
      both, cpt_column_set_rank (cpt_record_list_add_column (list, type, "action", NULL, CPT_COLUMN_EXPAND),
                                 1, 32));
  cpt_column_set_rank (cpt_customer_names_add_column (list, type, "customer"), 1, 0);
  cpt_record_list_add_columns (list, type, last, G_N_ELEMENTS (last));
}

static const char *
style_row (CptRecord *entry)
{
  return cpt_record_is (entry, "outcome", "unknown") ? "strong" : NULL;
}

static void
cpt_journal_section_finalize (GObject *object)
{
  g_free (CPT_JOURNAL_SECTION (object)->customer);
  g_free (CPT_JOURNAL_SECTION (object)->entry_id);
  G_OBJECT_CLASS (cpt_journal_section_parent_class)->finalize (object);
}

static void
cpt_journal_section_class_init (CptJournalSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_journal_section_finalize;
  section_class->start = cpt_journal_section_start;
  section_class->open = cpt_journal_section_open;
  section_class->refresh = cpt_journal_section_refresh;
  section_class->catch_up = cpt_journal_section_catch_up;
  section_class->focus_filter = cpt_journal_section_focus_filter;

  g_type_ensure (CPT_TYPE_CUSTOMER_NAME);
  g_type_ensure (CPT_TYPE_JOURNAL_DETAIL);
  g_type_ensure (CPT_TYPE_JOURNAL_VIEWS_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("journal/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, split);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, outcome);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, service);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, period);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, detail);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, changes_tab);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, views_tab);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, pages);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, views);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, customer_bar);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, customer_name);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, clear_customer_cb);
  gtk_widget_class_bind_template_callback (widget_class, tab_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, verify_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
}

static void
cpt_journal_section_init (CptJournalSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->outcome, get_choices ("outcome"));
  cpt_chooser_add_choices (self->service, get_choices ("service"));
  cpt_record_list_set_styler (self->list, style_row);
  add_columns (self->list);
  cpt_stack_show (self->pages, "changes");
}

const CptSectionInfo cpt_journal_section_info = {
  .name = "journal",
  .label = N_ ("Journal"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_journal_section_get_type,
  .watch = cpt_journal_watch,
};
