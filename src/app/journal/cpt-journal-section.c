#include <glib/gi18n.h>

#include "app/journal/cpt-journal-detail.h"
#include "app/journal/cpt-journal-watch.h"
#include "app/shell/cpt-sections.h"
#include "core/cpt-text.h"

#define WIDTH_FOR_ALL_COLUMNS 620

#define CPT_TYPE_JOURNAL_SECTION (cpt_journal_section_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalSection, cpt_journal_section, CPT, JOURNAL_SECTION, CptSection)

struct _CptJournalSection
{
  CptSection parent_instance;
  GtkPaned *paned;
  GtkWidget *search;
  CptChooser *outcome;
  CptChooser *service;
  CptPeriodChooser *period;
  CptRecordList *list;
  CptJournalDetail *detail;
  GtkColumnViewColumn *wide_columns[2];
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
    .text = cpt_text_is_empty (text) ? NULL : text,
    .outcomes = outcome != NULL ? 1u << (outcome - get_choices ("outcome")) : 0,
  };
  gboolean has_period = cpt_period_chooser_get_days (self->period, &filter.from, &filter.to);
  g_autoptr (CptPagedList) entries =
      cpt_journal_list (cpt_desk_get_journal (cpt_section_get_desk (self)), &filter);

  cpt_record_list_set_model (self->list, G_LIST_MODEL (entries),
                             has_period || outcome != NULL || filter.service != NULL || filter.text != NULL);
}

static void
entry_changed_cb (CptJournalSection *self, CptJournalEntry *entry)
{
  const char *shown = cpt_section_get_id (CPT_SECTION (self));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (cpt_record_is (entry, "id", shown))
    cpt_journal_detail_show (self->detail, shown);

  cpt_section_catch_up_soon (self);
}

static void
cpt_journal_section_open (CptSection *section, const char *id)
{
  CptJournalSection *self = CPT_JOURNAL_SECTION (section);

  cpt_section_set_id (self, id);
  cpt_record_list_highlight (self->list, "id", id);
  cpt_journal_detail_show (self->detail, id);
}

static void
selected_cb (CptSection *section, CptJournalEntry *entry)
{
  cpt_journal_section_open (section, cpt_record_get_text (entry, "id"));
}

static void
cpt_journal_section_refresh (CptSection *section)
{
  CptJournalSection *self = CPT_JOURNAL_SECTION (section);

  reload (self);
  if (cpt_section_get_id (section) != NULL)
    cpt_journal_detail_show (self->detail, cpt_section_get_id (section));
}

/* The command line writes to the same journal, so it is read again each time that it comes into view. */
static void
cpt_journal_section_start (CptSection *section)
{
  g_signal_connect_object (cpt_desk_get_journal (cpt_section_get_desk (section)), "changed",
                           G_CALLBACK (entry_changed_cb), section, G_CONNECT_SWAPPED);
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
  gtk_widget_grab_focus (CPT_JOURNAL_SECTION (section)->search);
}

static void
fit_columns (CptJournalSection *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->wide_columns) && self->wide_columns[i] != NULL; i++)
    gtk_column_view_column_set_visible (self->wide_columns[i],
                                        gtk_paned_get_position (self->paned) >= WIDTH_FOR_ALL_COLUMNS);
}

static const char *
style_row (CptRecord *entry)
{
  return cpt_record_is (entry, "outcome", "unknown") ? "strong" : NULL;
}

static void
cpt_journal_section_class_init (CptJournalSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  section_class->start = cpt_journal_section_start;
  section_class->open = cpt_journal_section_open;
  section_class->refresh = cpt_journal_section_refresh;
  section_class->catch_up = cpt_journal_section_catch_up;
  section_class->focus_filter = cpt_journal_section_focus_filter;

  g_type_ensure (CPT_TYPE_JOURNAL_DETAIL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("journal/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, paned);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, outcome);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, service);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, period);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptJournalSection, detail);
  gtk_widget_class_bind_template_callback (widget_class, reload);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, fit_columns);
}

static void
cpt_journal_section_init (CptJournalSection *self)
{
  GType type = CPT_TYPE_SERVICES_ENTRY;

  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_chooser_add_choices (self->outcome, get_choices ("outcome"));
  cpt_chooser_add_choices (self->service, get_choices ("service"));
  cpt_record_list_set_styler (self->list, style_row);
  cpt_record_list_add_column (self->list, type, "created-at", NULL, CPT_COLUMN_PLAIN);
  self->wide_columns[0] = cpt_record_list_add_column (self->list, type, "agent", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->list, type, "action", NULL, CPT_COLUMN_EXPAND);
  self->wide_columns[1] = cpt_record_list_add_column (self->list, type, "amount", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->list, type, "standing", NULL, CPT_COLUMN_PLAIN);
  fit_columns (self);
}

const CptSectionInfo cpt_journal_section_info = {
  .name = "journal",
  .label = N_ ("Journal"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_journal_section_get_type,
  .watch = cpt_journal_watch,
};
