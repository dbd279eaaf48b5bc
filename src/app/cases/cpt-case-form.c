#include "app/cases/cpt-case-form.h"

#include <glib/gi18n.h>

#include "app/cases/cpt-customer-row.h"
#include "app/freeze/cpt-freeze-form.h"
#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-cases.h"
#include "record/cpt-edit.h"
#include "services/cpt-services.h"

struct _CptCaseForm
{
  CptForm parent_instance;
  CptDetail *deadlines;
  CptErrorBar *calendar_bar;
  CptItemList *links;
};

static guint opened_signal;

G_DEFINE_FINAL_TYPE (CptCaseForm, cpt_case_form, CPT_TYPE_FORM)

/* As the case would have them once it is saved. */
static void
show_deadlines (CptCaseForm *self)
{
  CptDraft *draft = cpt_form_get_draft (CPT_FORM (self));
  g_autoptr (CptCase) counted = cpt_record_copy (cpt_draft_get_record (draft));
  g_autoptr (GError) error = NULL;
  gboolean is_known = cpt_record_has (counted, "kind") && cpt_record_has (counted, "received");

  if (cpt_draft_is_changed (draft, "kind"))
    cpt_record_set_boolean (counted, "extended", FALSE);
  if (is_known && (cpt_draft_get_original (draft) == NULL || cpt_draft_is_changed (draft, "kind") ||
                   cpt_draft_is_changed (draft, "received")))
    is_known = cpt_case_set_deadlines (counted, cpt_desk_get_profile (cpt_form_get_desk (self)), &error);
  cpt_error_bar_show_error (self->calendar_bar, error);
  cpt_detail_set_record (self->deadlines, counted);
  gtk_widget_set_visible (GTK_WIDGET (self->deadlines), is_known && cpt_record_has (counted, "due"));
}

static void
show_opened (CptCaseForm *self, CptFullCase *opened)
{
  cpt_open (self, "cases", cpt_record_get_text (opened, "id"));
}

/* The one in view, if there is one. */
static gboolean
find_section (GtkWidget *widget, gpointer found)
{
  if (CPT_IS_SECTION (widget) && (*(GtkWidget **) found == NULL || gtk_widget_get_mapped (widget)))
    *(GtkWidget **) found = widget;
  return !CPT_IS_SECTION (widget);
}

static void
opened_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) opened = cpt_cases_change_finish (result, &error);
  gboolean is_showing = gtk_widget_get_visible (GTK_WIDGET (form));

  if (opened != NULL)
    cpt_case_opening_check (cpt_form_get_draft (form), opened, &error);
  if (!cpt_form_finish (form, error) || !is_showing)
    return;

  g_autofree char *text = g_strdup_printf (_ ("Case %s opened"), cpt_record_get_text (opened, "id"));
  cpt_toast (form, text);
  g_signal_emit (form, opened_signal, 0, opened);

  GtkWidget *section = NULL;
  cpt_widget_walk (GTK_WIDGET (cpt_widget_get_main_window (form)), find_section, &section);
  if (section != NULL && cpt_freeze_is_part_of (opened) &&
      cpt_desk_has_service (cpt_form_get_desk (form), CPT_SERVICE_USERS))
    cpt_freeze_form_present_for_case (section, opened);
}

static void
edited_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) edited = cpt_cases_change_finish (result, &error);

  if (cpt_form_finish (form, error) && edited != NULL)
    cpt_toast (form, _ ("Case saved"));
}

/* The edit goes onto the case as it now is, so that it undoes nothing of a colleague's. */
static void
read_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) present = cpt_cases_get_finish (result, &error);
  g_autoptr (CptEdit) edit = cpt_edit_new (cpt_form_get_draft (form), cpt_form_get_record (form));

  if (present == NULL || !cpt_edit_rebase (edit, present, &error))
    {
      cpt_form_finish (form, error);
      return;
    }

  const CptCaseChange change = { CPT_CASE_EDIT, cpt_record_get_int (present, "version"),
                                 .record = cpt_edit_get_wanted (edit) };
  cpt_cases_change_async (cpt_form_get_desk (form), cpt_record_get_text (present, "id"), &change, edited_cb,
                          g_object_ref (form));
}

static void
cpt_case_form_submit (CptForm *form)
{
  CptCase *original = cpt_draft_get_original (cpt_form_get_draft (form));
  g_autoptr (CptFullCase) wanted =
      original == NULL ? cpt_case_opening_dup_wanted (cpt_form_get_draft (form)) : NULL;

  if (wanted != NULL)
    cpt_cases_open_async (cpt_form_get_desk (form), wanted, opened_cb, g_object_ref (form));
  else
    cpt_cases_get_async (cpt_form_get_desk (form), cpt_record_get_text (original, "id"), NULL, read_cb,
                         g_object_ref (form));
}

static void
present (CptCaseForm *self, gpointer parent, CptDraft *draft, const char *key)
{
  cpt_form_present (CPT_FORM (self), parent, draft);
  cpt_form_keep_input (CPT_FORM (self), key, cpt_record_get_text (cpt_draft_get_record (draft), "user-id"));
  g_signal_connect_object (draft, "changed::kind", G_CALLBACK (show_deadlines), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (draft, "changed::received", G_CALLBACK (show_deadlines), self, G_CONNECT_SWAPPED);
  show_deadlines (self);
}

CptCaseForm *
cpt_case_form_present (gpointer parent, const CptCaseStart *start)
{
  CptCaseForm *self = g_object_new (CPT_TYPE_CASE_FORM, NULL);
  g_autoptr (CptDraft) draft = cpt_case_opening_new (start);
  g_autofree char *key = cpt_case_opening_dup_key (start);
  GtkWidget *section = NULL;

  /* A form takes its desk from a section, and a dialog is in none. */
  cpt_widget_walk (GTK_WIDGET (cpt_widget_get_main_window (parent)), find_section, &section);
  cpt_item_list_set_model (self->links, cpt_record_get_list (cpt_draft_get_record (draft), "links"));
  present (self, section, draft, key);
  return self;
}

void
cpt_case_form_present_edit (gpointer parent, CptFullCase *original)
{
  CptCaseForm *self = g_object_new (CPT_TYPE_CASE_FORM, NULL);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (original);
  g_autofree char *key = g_strconcat ("case-edit/", cpt_record_get_text (original, "id"), NULL);

  g_object_set (self, "title", _ ("Edit the case"), "submit-label", _ ("_Save"), NULL);
  present (self, parent, draft, key);
}

static void
cpt_case_form_class_init (CptCaseFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_FORM_CLASS (klass)->submit = cpt_case_form_submit;
  opened_signal =
      g_signal_new_class_handler ("opened", CPT_TYPE_CASE_FORM, G_SIGNAL_RUN_LAST, G_CALLBACK (show_opened),
                                  NULL, NULL, NULL, G_TYPE_NONE, 1, CPT_TYPE_FULL_CASE);
  g_type_ensure (CPT_TYPE_CUSTOMER_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCaseForm, deadlines);
  gtk_widget_class_bind_template_child (widget_class, CptCaseForm, calendar_bar);
  gtk_widget_class_bind_template_child (widget_class, CptCaseForm, links);
}

static void
cpt_case_form_init (CptCaseForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
