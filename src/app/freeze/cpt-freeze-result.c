#include "app/freeze/cpt-freeze-result.h"

#include <glib/gi18n.h>

#include "app/freeze/cpt-holding-list.h"
#include "app/widgets/cpt-widgets.h"

G_DECLARE_FINAL_TYPE (CptFreezeResult, cpt_freeze_result, CPT, FREEZE_RESULT, AdwWindow)

struct _CptFreezeResult
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  GtkWidget *close_button;
  GtkWidget *retry_button;
  GtkWidget *spinner;
  CptErrorBar *error_bar;
  CptErrorBar *summary;
  GtkListBox *items;
  GtkWidget *links;
  GtkWidget *case_button;

  CptDesk *desk;
  CptFreeze *result;
  CptFreezeOrder *order;
};

G_DEFINE_FINAL_TYPE (CptFreezeResult, cpt_freeze_result, ADW_TYPE_WINDOW)

static void
show_result (CptFreezeResult *self, CptFreeze *result)
{
  gboolean is_complete = cpt_record_get_boolean (result, "complete");
  g_autofree char *warning = g_strjoin (" ", cpt_freeze_summarize (result),
                                        _ ("Trying again sends only what is still to do."), NULL);

  g_set_object (&self->result, result);
  if (is_complete)
    cpt_error_bar_show_note (self->summary, cpt_freeze_summarize (result));
  else
    cpt_error_bar_show_warning (self->summary, warning);
  cpt_holding_list_show (self->items, result);
  gtk_widget_set_visible (self->retry_button, !is_complete);
  gtk_widget_set_visible (self->case_button, cpt_record_has (result, "case"));
}

static void
set_busy (CptFreezeResult *self, gboolean is_busy)
{
  gtk_widget_set_visible (self->spinner, is_busy);
  gtk_widget_set_sensitive (self->close_button, !is_busy);
  gtk_widget_set_sensitive (self->retry_button, !is_busy);
  gtk_widget_set_sensitive (self->links, !is_busy);
  gtk_window_set_focus (GTK_WINDOW (self), is_busy ? NULL : self->close_button);
}

static void
ran_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptFreezeResult) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptFreeze) outcome = cpt_freeze_run_finish (result, &error);

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    {
      cpt_toast (self, outcome != NULL ? cpt_freeze_summarize (outcome) : error->message);
      return;
    }
  cpt_error_bar_show_error (self->error_bar, error);
  if (outcome != NULL)
    show_result (self, outcome);
  set_busy (self, FALSE);
}

static void
retry_cb (CptFreezeResult *self)
{
  set_busy (self, TRUE);
  cpt_freeze_run_async (self->desk, cpt_record_get_text (self->result, "id"),
                        cpt_freeze_get_direction (self->result), self->order, self->result, ran_cb,
                        g_object_ref (self));
}

static void
case_cb (CptFreezeResult *self)
{
  cpt_open (self, "cases", cpt_record_get_text (self->result, "case"));
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
journal_cb (CptFreezeResult *self)
{
  cpt_open (self, "journal/customer", cpt_record_get_text (self->result, "id"));
  gtk_window_destroy (GTK_WINDOW (self));
}

void
cpt_freeze_result_present (gpointer parent, CptDesk *desk, CptFreeze *result, CptFreezeOrder *order)
{
  CptFreezeResult *self = g_object_new (cpt_freeze_result_get_type (), NULL);

  self->desk = g_object_ref (desk);
  self->order = cpt_record_copy (order);
  if (cpt_freeze_get_direction (result) == CPT_UNFREEZING)
    gtk_window_set_title (GTK_WINDOW (self), _ ("Result of the unfreezing"));
  adw_window_title_set_title (self->heading, gtk_window_get_title (GTK_WINDOW (self)));
  adw_window_title_set_subtitle (self->heading, cpt_record_get_text (result, "id"));
  show_result (self, result);
  set_busy (self, FALSE);
  cpt_present_dialog (self, parent);
}

static gboolean
cpt_freeze_result_close_request (GtkWindow *window)
{
  return gtk_widget_get_visible (CPT_FREEZE_RESULT (window)->spinner);
}

static void
cpt_freeze_result_finalize (GObject *object)
{
  CptFreezeResult *self = CPT_FREEZE_RESULT (object);

  g_object_unref (self->desk);
  g_object_unref (self->result);
  g_object_unref (self->order);
  G_OBJECT_CLASS (cpt_freeze_result_parent_class)->finalize (object);
}

static void
cpt_freeze_result_class_init (CptFreezeResultClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = cpt_freeze_result_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = cpt_freeze_result_close_request;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("freeze/result.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, heading);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, close_button);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, retry_button);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, spinner);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, summary);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, items);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, links);
  gtk_widget_class_bind_template_child (widget_class, CptFreezeResult, case_button);
  gtk_widget_class_bind_template_callback (widget_class, retry_cb);
  gtk_widget_class_bind_template_callback (widget_class, case_cb);
  gtk_widget_class_bind_template_callback (widget_class, journal_cb);
}

static void
cpt_freeze_result_init (CptFreezeResult *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
