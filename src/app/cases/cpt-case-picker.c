#include "app/cases/cpt-case-picker.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "features/cases/cpt-cases.h"

#define CPT_TYPE_CASE_PICKER (cpt_case_picker_get_type ())
G_DECLARE_FINAL_TYPE (CptCasePicker, cpt_case_picker, CPT, CASE_PICKER, GtkBox)

struct _CptCasePicker
{
  GtkBox parent_instance;
  GtkEditable *search;
  GtkCheckButton *only_theirs;
  CptRecordList *list;
  CptDesk *desk;
  CptFullCase *start;
};

static guint selected_signal, activated_signal;

G_DEFINE_FINAL_TYPE (CptCasePicker, cpt_case_picker, GTK_TYPE_BOX)

static void
load (CptCasePicker *self)
{
  gboolean only_theirs = gtk_check_button_get_active (self->only_theirs);
  g_autoptr (CptCaseQuery) query =
      g_object_new (CPT_TYPE_CASE_QUERY, "text", gtk_editable_get_text (self->search), "user-id",
                    only_theirs ? cpt_record_get_text (self->start, "user-id") : NULL, NULL);
  g_autoptr (CptPagedList) cases = cpt_cases_list (self->desk, query);

  cpt_record_list_set_model (self->list, G_LIST_MODEL (cases), cpt_record_has (query, "text"));
}

static void
selected_cb (CptCasePicker *self, CptRecord *picked)
{
  g_signal_emit (self, selected_signal, 0, picked);
}

static void
activated_cb (CptCasePicker *self, CptRecord *picked)
{
  g_signal_emit (self, activated_signal, 0, picked);
}

static void
linked_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWindow) window = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFullCase) changed = cpt_cases_change_finish (result, &error);

  if (changed == NULL)
    {
      cpt_show_error (window, _ ("The link is not confirmed"), error);
      return;
    }

  g_autofree char *text = g_strdup_printf (_ ("Added to case %s"), cpt_record_get_text (changed, "id"));
  g_autofree char *location = g_strconcat ("cases/", cpt_record_get_text (changed, "id"), NULL);
  cpt_notify (window, text, location);
}

static void
picked_cb (CptCasePicker *self, CptRecord *picked)
{
  g_autoptr (CptCaseLink) link = g_list_model_get_item (cpt_record_get_list (self->start, "links"), 0);

  cpt_cases_change_async (self->desk, cpt_record_get_text (picked, "id"),
                          &(CptCaseChange){ CPT_CASE_ADD_LINK, .record = link }, linked_cb,
                          g_object_ref (cpt_widget_get_main_window (self)));
}

void
cpt_case_picker_present (gpointer parent, CptFullCase *start)
{
  CptCasePicker *self = g_object_new (CPT_TYPE_CASE_PICKER, NULL);

  self->desk = g_object_ref (cpt_widget_get_desk (parent));
  self->start = g_object_ref (start);
  gtk_widget_set_visible (GTK_WIDGET (self->only_theirs), cpt_record_has (start, "user-id"));
  g_signal_connect_swapped (self->only_theirs, "toggled", G_CALLBACK (load), self);
  load (self);
  g_signal_connect_swapped (cpt_record_picker_present (parent, _ ("Add to a case"), GTK_WIDGET (self)), "picked",
                            G_CALLBACK (picked_cb), self);
}

static void
cpt_case_picker_finalize (GObject *object)
{
  g_object_unref (CPT_CASE_PICKER (object)->desk);
  g_object_unref (CPT_CASE_PICKER (object)->start);
  G_OBJECT_CLASS (cpt_case_picker_parent_class)->finalize (object);
}

static void
cpt_case_picker_class_init (CptCasePickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_case_picker_finalize;
  selected_signal = g_signal_new ("selected", CPT_TYPE_CASE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  activated_signal = g_signal_new ("activated", CPT_TYPE_CASE_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, CPT_TYPE_RECORD);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("cases/picker.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptCasePicker, search);
  gtk_widget_class_bind_template_child (widget_class, CptCasePicker, only_theirs);
  gtk_widget_class_bind_template_child (widget_class, CptCasePicker, list);
  gtk_widget_class_bind_template_callback (widget_class, load);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
}

static void
cpt_case_picker_init (CptCasePicker *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_add_column (self->list, CPT_TYPE_CASE, "id", NULL, CPT_COLUMN_PLAIN);
  cpt_record_list_add_column (self->list, CPT_TYPE_CASE, "title", NULL, CPT_COLUMN_EXPAND);
  cpt_record_list_add_column (self->list, CPT_TYPE_CASE, "customer", NULL, CPT_COLUMN_EXPAND);
}
