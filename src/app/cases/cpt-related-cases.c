#include "app/cases/cpt-related-cases.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-case-form.h"
#include "app/cases/cpt-case-picker.h"
#include "app/search/cpt-result-row.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/cases/cpt-case-start.h"
#include "features/cases/cpt-cases.h"
#include "services/users/cpt-user.h"

#define SOUGHT "cpt-sought-location"

struct _CptRelatedCases
{
  GtkBox parent_instance;
  GtkWidget *failure, *buttons;
  GtkListBox *open_rows, *closed_rows;
  GtkExpander *expander;

  CptRecord *record;
  GObject *within;
  CptCaseQuery *query;       /* NULL while the record can have no case */
  GListStore *open, *closed; /* of CptResult */
  gboolean is_following, is_loading, is_stale;
  GCancellable *listing, *starting;
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptRelatedCases, cpt_related_cases, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static void
describe (CptResult *result, gpointer item)
{
  gboolean is_closed = cpt_case_is_closed (item);
  g_autofree char *day = cpt_record_format (item, "due");

  cpt_result_set_title (result, item, "title", "id");
  cpt_result_set_subtitle (result, item, "kind", "id", is_closed ? "outcome" : "owner", NULL);
  cpt_result_set_status (result, item, "standing");
  cpt_result_set_location (result, "cases/", cpt_record_get_text (item, "id"));
  if (is_closed || *day == '\0')
    return;

  g_autofree char *deadline = g_strdup_printf (_ ("Due by %s"), day);
  g_autofree char *subtitle = g_strjoin (" · ", deadline, cpt_record_get_text (result, "subtitle"), NULL);
  cpt_record_set_text (result, "subtitle", subtitle);
}

static void
update (CptRelatedCases *self)
{
  guint n_open = g_list_model_get_n_items (G_LIST_MODEL (self->open));
  guint n_closed = g_list_model_get_n_items (G_LIST_MODEL (self->closed));
  g_autofree char *label =
      g_strdup_printf (ngettext ("%u closed case", "%u closed cases", n_closed), n_closed);

  gtk_widget_set_visible (GTK_WIDGET (self->open_rows), n_open > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->expander), n_closed > 0);
  gtk_expander_set_label (self->expander, label);
  cpt_widget_set_name (self->expander, label);
  gtk_widget_set_visible (self->buttons, self->query != NULL && !CPT_IS_USER (self->record));
  gtk_widget_set_visible (GTK_WIDGET (self), n_open + n_closed > 0 ||
                                                 gtk_widget_get_visible (self->buttons) ||
                                                 gtk_widget_get_visible (self->failure));
}

/* Rows that have not changed stay, with the focus. */
static void
show_rows (GListStore *shown, GListModel *cases, gboolean closed)
{
  guint n_rows = 0;

  for (guint i = 0; i < g_list_model_get_n_items (cases); i++)
    {
      g_autoptr (CptCase) item = g_list_model_get_item (cases, i);

      if (cpt_case_is_closed (item) != closed)
        continue;

      g_autoptr (CptResult) result = cpt_result_new (item, describe);
      g_autoptr (CptResult) former = g_list_model_get_item (G_LIST_MODEL (shown), n_rows);
      if (!cpt_record_equal (former, result))
        g_list_store_splice (shown, n_rows, former != NULL, (gpointer *) &result, 1);
      n_rows++;
    }
  g_list_store_splice (shown, n_rows, g_list_model_get_n_items (G_LIST_MODEL (shown)) - n_rows, NULL, 0);
}

static void load (CptRelatedCases *self);

static void
loaded_cb (GObject *cases, GAsyncResult *result, gpointer user_data)
{
  CptRelatedCases *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (cases), result, &error) &&
      cpt_error_is_cancelled (error))
    return;
  self->is_loading = FALSE;
  gtk_widget_set_visible (self->failure, error != NULL);
  gtk_widget_set_tooltip_text (self->failure, error != NULL ? error->message : NULL);
  if (error == NULL)
    {
      show_rows (self->open, G_LIST_MODEL (cases), FALSE);
      show_rows (self->closed, G_LIST_MODEL (cases), TRUE);
    }
  update (self);
  if (self->is_stale)
    load (self);
}

/* A busy team's news would cancel each reading before it ended, so one waits for the other. */
static void
load (CptRelatedCases *self)
{
  CptDesk *desk = cpt_widget_get_desk (self);

  self->is_stale = TRUE;
  if (desk == NULL || self->query == NULL || self->is_loading)
    return;
  if (!self->is_following)
    cpt_cases_follow (desk, G_CALLBACK (load), self);
  self->is_following = self->is_loading = TRUE;
  self->is_stale = FALSE;

  g_autoptr (CptPagedList) cases = cpt_cases_list (desk, self->query);
  cpt_paged_list_load_all_async (cases, cpt_cancellable_renew (&self->listing), loaded_cb, self);
}

/* Returns: (transfer full) (nullable) */
static CptCaseQuery *
make_query (CptRelatedCases *self)
{
  g_autoptr (CptCaseLink) link = cpt_case_link_new_for (self->record, self->within);

  if (CPT_IS_USER (self->record) && cpt_record_has (self->record, "id"))
    return g_object_new (CPT_TYPE_CASE_QUERY, "view", "all", "user-id",
                         cpt_record_get_text (self->record, "id"), NULL);
  return link != NULL ? g_object_new (CPT_TYPE_CASE_QUERY, "view", "all", "location",
                                      cpt_record_get_text (link, "location"), NULL)
                      : NULL;
}

static void
start_over (CptRelatedCases *self)
{
  g_autoptr (CptCaseQuery) query = make_query (self);

  if (!cpt_record_equal (query, self->query))
    {
      g_set_object (&self->query, query);
      cpt_cancellable_clear (&self->listing);
      cpt_cancellable_clear (&self->starting);
      self->is_loading = FALSE;
      g_list_store_remove_all (self->open);
      g_list_store_remove_all (self->closed);
      gtk_widget_set_visible (self->failure, FALSE);
      gtk_expander_set_expanded (self->expander, !CPT_IS_USER (self->record));
    }
  /* Cases are all that is left of such a customer. */
  if (CPT_IS_USER (self->record) && !cpt_record_has (self->record, "last-name"))
    gtk_expander_set_expanded (self->expander, TRUE);
  update (self);
  load (self);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  g_set_object (&CPT_RELATED_CASES (view)->record, record);
  start_over (CPT_RELATED_CASES (view));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

void
cpt_related_cases_set_within (CptRelatedCases *self, gpointer within)
{
  g_set_object (&self->within, within);
  start_over (self);
}

/* A dialog would hide the case that the window has turned to. */
static void
leave_dialog (GtkWidget *self)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (self));

  if (window != NULL && window != cpt_widget_get_main_window (self))
    gtk_window_close (window);
}

static void
started_cb (GObject *desk, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptFullCase) start = cpt_case_start_finish (result, NULL);

  if (start == NULL)
    return;

  g_autoptr (GPtrArray) links = cpt_record_list_to_array (cpt_record_get_list (start, "links"));
  CptCaseForm *form = cpt_case_form_present (
      self, &(CptCaseStart){ .user_id = cpt_record_get_text (start, "user-id"),
                             .customer_name = cpt_record_get_text (start, "customer-name"),
                             .links = links });
  g_signal_connect_object (form, "opened", G_CALLBACK (leave_dialog), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
started_picking_cb (GObject *desk, GAsyncResult *result, gpointer self)
{
  g_autoptr (CptFullCase) start = cpt_case_start_finish (result, NULL);

  if (start != NULL)
    cpt_case_picker_present (self, start);
}

/* A second press replaces the first, so that only one dialog opens. */
static void
start_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptRelatedCases *self = CPT_RELATED_CASES (widget);

  cpt_case_start_async (cpt_widget_get_desk (self), self->record, self->within,
                        cpt_cancellable_renew (&self->starting),
                        g_str_equal (name, "related.open") ? started_cb : started_picking_cb, self);
}

void
cpt_related_cases_open_new (CptRelatedCases *self)
{
  start_action (GTK_WIDGET (self), "related.open", NULL);
}

static void
row_activated_cb (CptRelatedCases *self, GtkListBoxRow *row)
{
  cpt_open (self, cpt_record_get_text (cpt_result_row_get_result (row), "location"), NULL);
  leave_dialog (GTK_WIDGET (self));
}

/* Once it has its place, so that its list scrolls to it. */
static gboolean
focus_row (gpointer row)
{
  GtkWidget *section = gtk_widget_get_ancestor (row, CPT_TYPE_SECTION);

  if (section == NULL || !gtk_widget_get_mapped (row))
    return G_SOURCE_REMOVE;
  g_object_set_data (G_OBJECT (section), SOUGHT, NULL);
  gtk_widget_set_focusable (row, TRUE);
  gtk_widget_grab_focus (row);
  return G_SOURCE_REMOVE;
}

static gboolean
show_if_sought (GtkWidget *widget, gpointer section)
{
  if (!CPT_IS_RELATED_CASES (widget))
    return TRUE;

  CptRelatedCases *self = CPT_RELATED_CASES (widget);
  GtkWidget *row = gtk_widget_get_ancestor (widget, GTK_TYPE_LIST_BOX_ROW);
  const char *sought = g_object_get_data (section, SOUGHT);
  gboolean is_sought =
      self->query != NULL && sought != NULL && cpt_record_is (self->query, "location", sought);

  if (row != NULL)
    cpt_widget_set_class (row, "sought", is_sought);
  if (row != NULL && is_sought && gtk_widget_get_mapped (row))
    cpt_widget_call_after_paint (row, focus_row, row);
  return FALSE;
}

void
cpt_related_cases_seek (gpointer section, const char *location)
{
  g_object_set_data_full (section, SOUGHT, g_strdup (location), g_free);
  cpt_widget_walk (section, show_if_sought, section);
}

static void
cpt_related_cases_map (GtkWidget *widget)
{
  GtkWidget *section = gtk_widget_get_ancestor (widget, CPT_TYPE_SECTION);

  GTK_WIDGET_CLASS (cpt_related_cases_parent_class)->map (widget);
  load (CPT_RELATED_CASES (widget));
  if (section != NULL)
    show_if_sought (widget, section);
}

static void
cpt_related_cases_dispose (GObject *object)
{
  CptRelatedCases *self = CPT_RELATED_CASES (object);

  cpt_cancellable_clear (&self->listing);
  cpt_cancellable_clear (&self->starting);
  g_clear_object (&self->record);
  g_clear_object (&self->within);
  g_clear_object (&self->query);
  g_clear_object (&self->open);
  g_clear_object (&self->closed);
  G_OBJECT_CLASS (cpt_related_cases_parent_class)->dispose (object);
}

static void
cpt_related_cases_class_init (CptRelatedCasesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_related_cases_dispose;
  widget_class->map = cpt_related_cases_map;
  gtk_widget_class_install_action (widget_class, "related.open", NULL, start_action);
  gtk_widget_class_install_action (widget_class, "related.add", NULL, start_action);
  cpt_class_mark_changes (widget_class, "related.open", "related.add", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/related.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptRelatedCases, failure);
  gtk_widget_class_bind_template_child (widget_class, CptRelatedCases, buttons);
  gtk_widget_class_bind_template_child (widget_class, CptRelatedCases, open_rows);
  gtk_widget_class_bind_template_child (widget_class, CptRelatedCases, closed_rows);
  gtk_widget_class_bind_template_child (widget_class, CptRelatedCases, expander);
  gtk_widget_class_bind_template_callback (widget_class, row_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, load);
}

static GtkWidget *
make_row (gpointer result, gpointer user_data)
{
  return cpt_result_row_new (result, "comptoir-cases-symbolic");
}

static void
cpt_related_cases_init (CptRelatedCases *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_expander_hide_folded (self->expander);
  self->open = g_list_store_new (CPT_TYPE_RESULT);
  self->closed = g_list_store_new (CPT_TYPE_RESULT);
  gtk_list_box_bind_model (self->open_rows, G_LIST_MODEL (self->open), make_row, NULL, NULL);
  gtk_list_box_bind_model (self->closed_rows, G_LIST_MODEL (self->closed), make_row, NULL, NULL);
  update (self);
}
