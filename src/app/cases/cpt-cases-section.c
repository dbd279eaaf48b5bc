/* Its locations are "cases/REFERENCE", and "cases/view/" with a view of CptCaseQuery, such as "due". */

#include <glib/gi18n.h>
#include <string.h>

#include "app/cases/cpt-case-attachments.h"
#include "app/cases/cpt-case-form.h"
#include "app/cases/cpt-case-report-dialog.h"
#include "app/shell/cpt-file-drop.h"
#include "app/shell/cpt-sections.h"
#include "app/statements/cpt-two-line-cells.h"
#include "features/cases/cpt-cases.h"

#define VIEW_PREFIX "view/"

#define CPT_TYPE_CASES_SECTION (cpt_cases_section_get_type ())
G_DECLARE_FINAL_TYPE (CptCasesSection, cpt_cases_section, CPT, CASES_SECTION, CptSection)

struct _CptCasesSection
{
  CptSection parent_instance;
  CptSplit *split;
  GtkEditable *search;
  CptChooser *view;
  CptChooser *kind;
  CptPeriodChooser *period;
  CptRecordList *list;
  CptCasePage *page;

  CptCaseQuery *query; /* of the list that is showing */
  gboolean opens_first;
  gboolean is_stale;
};

G_DEFINE_FINAL_TYPE (CptCasesSection, cpt_cases_section, CPT_TYPE_SECTION)

static void
show_case (CptCasesSection *self, const char *id)
{
  g_autofree char *reference = cpt_case_parse_reference (id);

  cpt_section_set_id (self, reference);
  cpt_record_list_highlight (self->list, "id", reference);
  cpt_case_page_show (self->page, reference);
  cpt_split_show (self->split, reference);
}

static void
selected_cb (CptCasesSection *self, CptCase *row)
{
  show_case (self, cpt_record_get_text (row, "id"));
}

static char *
locate_cb (CptRecordList *list, CptRecord *row)
{
  return g_strconcat ("cases/", cpt_record_get_text (row, "id"), NULL);
}

static void
activated_cb (CptCasesSection *self)
{
  gtk_widget_child_focus (GTK_WIDGET (self->page), GTK_DIR_TAB_FORWARD);
}

static void
open_first_if_asked (CptCasesSection *self)
{
  g_autoptr (CptCase) first =
      self->opens_first ? g_list_model_get_item (cpt_record_list_get_model (self->list), 0) : NULL;

  self->opens_first &= first == NULL;
  if (first != NULL)
    selected_cb (self, first);
}

static void
load_list (CptCasesSection *self)
{
  g_autoptr (CptPagedList) cases = cpt_cases_list (cpt_section_get_desk (self), self->query);
  gboolean is_filtered = cpt_record_has (self->query, "text") || cpt_record_has (self->query, "kind") ||
                         cpt_record_has (self->query, "from") || cpt_record_has (self->query, "to");

  self->opens_first = FALSE;
  g_object_set (self->list, "empty-title",
                cpt_record_is (self->query, "view", "open") ? _ ("No open case") : _ ("No case in this view"),
                NULL);
  cpt_record_list_set_model (self->list, G_LIST_MODEL (cases), is_filtered);
  g_signal_connect_object (cases, "state-changed", G_CALLBACK (open_first_if_asked), self, G_CONNECT_SWAPPED);
}

static void
filter_changed_cb (CptCasesSection *self)
{
  g_autoptr (CptCaseQuery) query =
      g_object_new (CPT_TYPE_CASE_QUERY, "view", cpt_chooser_get_value (self->view), "kind",
                    cpt_chooser_get_value (self->kind), "text", gtk_editable_get_text (self->search), NULL);
  CptDate from, to;

  cpt_period_chooser_get_days (self->period, &from, &to);
  cpt_record_set_date (query, "from", from);
  cpt_record_set_date (query, "to", to);
  if (cpt_record_equal (query, self->query) || cpt_widget_is_dropped (self))
    return;
  g_set_object (&self->query, query);
  load_list (self);
}

/* Enter opens the first match. A whole reference opens its case, whichever view is showing. */
static void
search_activated_cb (CptCasesSection *self)
{
  g_autofree char *reference = cpt_case_parse_reference (gtk_editable_get_text (self->search));

  filter_changed_cb (self);
  if (g_regex_match_simple ("^C[0-9]{2}(-[0-9]{3}){3}", reference, 0, 0))
    {
      show_case (self, reference);
      return;
    }
  self->opens_first = TRUE;
  open_first_if_asked (self);
}

static const CptChoice *
get_views (void)
{
  return cpt_record_type_find_field (CPT_TYPE_CASE_QUERY, "view")->choices;
}

static void
open_place (CptSection *section, const char *place)
{
  CptCasesSection *self = CPT_CASES_SECTION (section);
  const CptChoice *view = g_str_has_prefix (place, VIEW_PREFIX)
                              ? cpt_choice_find (get_views (), place + strlen (VIEW_PREFIX))
                              : NULL;

  if (view == NULL)
    {
      show_case (self, place);
      return;
    }
  cpt_chooser_set_value (self->view, view->word);
  cpt_chooser_set_value (self->kind, NULL);
  gtk_editable_set_text (self->search, "");
  gtk_widget_activate_action (GTK_WIDGET (self->period), "period.clear", NULL);
  cpt_widget_turn_to (GTK_WIDGET (self->list));
}

static void
catch_up (CptSection *section)
{
  cpt_paged_list_refresh (CPT_PAGED_LIST (cpt_record_list_get_model (CPT_CASES_SECTION (section)->list)));
}

/* The page does not wait, since the agent's next change rests on the version that it has. */
static void
cases_changed_cb (CptCasesSection *self)
{
  self->is_stale = !gtk_widget_get_mapped (GTK_WIDGET (self));
  if (self->is_stale)
    return;
  cpt_case_page_refresh (self->page);
  cpt_section_catch_up_soon (self);
}

static void
mapped_cb (CptCasesSection *self)
{
  if (self->is_stale)
    cases_changed_cb (self);
}

static void
start (CptSection *section)
{
  filter_changed_cb (CPT_CASES_SECTION (section));
  cpt_cases_follow (cpt_section_get_desk (section), G_CALLBACK (cases_changed_cb), section);
  cpt_section_follow_erasures (section, cpt_section_refresh);
  g_signal_connect_after (section, "map", G_CALLBACK (mapped_cb), NULL);
}

static void
refresh (CptSection *section)
{
  load_list (CPT_CASES_SECTION (section));
  cpt_case_page_refresh (CPT_CASES_SECTION (section)->page);
}

static void
create (CptSection *section)
{
  cpt_case_form_present (section, &(CptCaseStart){ NULL });
}

static void
focus_filter (CptSection *section)
{
  gtk_widget_grab_focus (GTK_WIDGET (CPT_CASES_SECTION (section)->search));
}

static gboolean
keeps_files (CptSection *section)
{
  return cpt_detail_get_record (CPT_DETAIL (CPT_CASES_SECTION (section)->page)) != NULL;
}

static void
keep_files (CptSection *section, GPtrArray *files)
{
  cpt_case_attachments_add (CPT_CASES_SECTION (section)->page, files);
}

static GtkColumnViewColumn *
add_column (CptCasesSection *self, const char *field, const char *title, CptColumnFlags flags, guint rank,
            guint characters)
{
  return cpt_column_set_rank (cpt_record_list_add_column (self->list, CPT_TYPE_CASE, field, title, flags),
                              rank, characters);
}

static void
add_columns (CptCasesSection *self)
{
  GtkColumnViewColumn *customer = add_column (self, "customer", NULL, CPT_COLUMN_EXPAND, CPT_RANK_ALWAYS, 0);
  GtkColumnViewColumn *reference = add_column (self, "id", NULL, CPT_COLUMN_PLAIN, 1, 24);

  add_column (self, "user-id", NULL, CPT_COLUMN_PLAIN, 5, 0);
  add_column (self, "owner", NULL, CPT_COLUMN_PLAIN, 2, 12);
  add_column (self, "received", NULL, CPT_COLUMN_PLAIN, 3, 0);
  add_column (self, "acknowledge-by", NULL, CPT_COLUMN_PLAIN, 4, 0);
  add_column (self, "outcome", NULL, CPT_COLUMN_PLAIN, CPT_RANK_ON_REQUEST, 0);
  cpt_column_use_two_lines (
      add_column (self, "standing", C_ ("case", "Deadline"), CPT_COLUMN_PLAIN, CPT_RANK_ALWAYS, 0),
      "standing", NULL, "next-day", CPT_TOP_CUT);
  cpt_column_use_two_lines (customer, "customer", _ ("No customer"), "title", CPT_TOP_CUT);
  cpt_column_use_two_lines (reference, "id", NULL, "kind", CPT_TOP_CUT);
}

static void
cpt_cases_section_finalize (GObject *object)
{
  g_clear_object (&CPT_CASES_SECTION (object)->query);
  G_OBJECT_CLASS (cpt_cases_section_parent_class)->finalize (object);
}

static void
cpt_cases_section_class_init (CptCasesSectionClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  CptSectionClass *section_class = CPT_SECTION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_cases_section_finalize;
  section_class->start = start;
  section_class->open = open_place;
  section_class->refresh = refresh;
  section_class->create = create;
  section_class->catch_up = catch_up;
  section_class->focus_filter = focus_filter;
  section_class->keeps_files = keeps_files;
  section_class->keep_files = keep_files;
  g_type_ensure (CPT_TYPE_CASE_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/section.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, split);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, search);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, view);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, kind);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, period);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, list);
  gtk_widget_class_bind_template_child (widget_class, CptCasesSection, page);
  gtk_widget_class_bind_template_callback (widget_class, filter_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_case_report_dialog_present);
}

static void
cpt_cases_section_init (CptCasesSection *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_file_drop_set_hint (self, _ ("Drop to attach to the case"));
  cpt_chooser_add_choices (self->view, get_views ());
  cpt_chooser_set_value (self->view, "open");
  cpt_chooser_add_choices (self->kind, cpt_case_kinds);
  add_columns (self);
}

const CptSectionInfo cpt_cases_section_info = {
  .name = "cases",
  .label = N_ ("Cases"),
  .service = CPT_N_SERVICES,
  .get_type = cpt_cases_section_get_type,
};
