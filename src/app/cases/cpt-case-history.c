#include "app/cases/cpt-case-history.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "record/cpt-rows.h"
#include "store/shared/cases/cpt-case-parts.h"

#define ROWS_AT_A_TIME 25

struct _CptCaseHistory
{
  GtkBox parent_instance;
  GtkWidget *more_button;
  GListStore *events; /* those that have a row */
  guint limit;
  CptRecord *record;
};

static void record_view_init (CptRecordViewInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptCaseHistory, cpt_case_history, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

static GtkWidget *
make_value (CptRecord *event, const char *field)
{
  GtkWidget *value = g_object_new (CPT_TYPE_VALUE, "field", field, "wrap", TRUE, NULL);

  cpt_record_view_set_record (value, event);
  return value;
}

static GtkWidget *
make_row (gpointer event, gpointer user_data)
{
  GtkBox *lines = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", lines, "activatable", FALSE, NULL);
  g_autofree char *action = cpt_record_format (event, "action");
  g_autofree char *at = cpt_record_format (event, "at");
  g_autofree char *heading =
      g_strjoin (" · ", action, at,
                 cpt_record_get_text (event, cpt_record_has (event, "origin") ? "origin" : "agent"), NULL);

  cpt_widget_set_name (row, heading);
  cpt_widget_set_class (row, "note", cpt_record_is (event, "action", "note"));
  gtk_box_append (lines, cpt_label_new (heading, "item-subtitle"));
  if (cpt_record_has (event, "detail"))
    gtk_box_append (lines, make_value (event, "detail"));
  if (cpt_record_has (event, "text") && cpt_record_is (event, "action", "letter"))
    gtk_box_append (lines,
                    cpt_expander_hide_folded (g_object_new (GTK_TYPE_EXPANDER, "label", _ ("Text"), "child",
                                                            make_value (event, "text"), NULL)));
  else if (cpt_record_has (event, "text"))
    gtk_box_append (lines, make_value (event, "text"));
  return row;
}

static void
update (CptCaseHistory *self)
{
  g_autoptr (GPtrArray) events =
      cpt_record_list_to_array (self->record != NULL ? cpt_record_get_list (self->record, "history") : NULL);
  g_autoptr (GListStore) latest = g_list_store_new (CPT_TYPE_CASE_EVENT);

  g_list_store_splice (latest, 0, 0, events->pdata, MIN (events->len, self->limit));
  cpt_rows_update_store (self->events, G_LIST_MODEL (latest), "id");
  gtk_widget_set_visible (self->more_button, events->len > self->limit);
}

static void
more_cb (CptCaseHistory *self)
{
  self->limit += ROWS_AT_A_TIME;
  update (self);
}

static void
set_record (CptRecordView *view, CptRecord *record)
{
  CptCaseHistory *self = CPT_CASE_HISTORY (view);

  self->limit = ROWS_AT_A_TIME;
  cpt_record_view_follow (self, &self->record, record, "history", G_CALLBACK (update));
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
cpt_case_history_finalize (GObject *object)
{
  g_clear_object (&CPT_CASE_HISTORY (object)->record);
  g_clear_object (&CPT_CASE_HISTORY (object)->events);
  G_OBJECT_CLASS (cpt_case_history_parent_class)->finalize (object);
}

static void
cpt_case_history_class_init (CptCaseHistoryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_case_history_finalize;
}

static void
cpt_case_history_init (CptCaseHistory *self)
{
  GtkWidget *rows = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "css-classes",
                                  (const char *[]){ "boxed-list", "case-history", NULL }, NULL);

  self->events = g_list_store_new (CPT_TYPE_CASE_EVENT);
  self->more_button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Show earlier events"), "halign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped (self->more_button, "clicked", G_CALLBACK (more_cb), self);
  gtk_list_box_bind_model (GTK_LIST_BOX (rows), G_LIST_MODEL (self->events), make_row, NULL, NULL);
  cpt_widget_set_name (rows, C_ ("of a case", "History"));
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_box_append (GTK_BOX (self), cpt_label_new (C_ ("of a case", "History"), "heading"));
  gtk_box_append (GTK_BOX (self), rows);
  gtk_box_append (GTK_BOX (self), self->more_button);
}
