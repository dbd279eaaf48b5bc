#include "app/shell/cpt-file-drop.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"

/* Returns: (transfer none) (nullable): the section that would keep files dropped at that point. */
static CptSection *
find_keeper (GtkDropTarget *target, double x, double y)
{
  GtkWidget *window = gtk_event_controller_get_widget (GTK_EVENT_CONTROLLER (target));
  GtkWidget *picked = gtk_widget_pick (window, x, y, GTK_PICK_INSENSITIVE);
  CptSection *section =
      picked != NULL ? CPT_SECTION (gtk_widget_get_ancestor (picked, CPT_TYPE_SECTION)) : NULL;

  return section != NULL && CPT_SECTION_GET_CLASS (section)->keeps_files != NULL &&
                 CPT_SECTION_GET_CLASS (section)->keeps_files (section) &&
                 cpt_change_lock_get_reason (section) == NULL
             ? section
             : NULL;
}

void
cpt_file_drop_set_hint (gpointer section, const char *text)
{
  g_object_set_data (section, "drop-hint", (gpointer) text);
}

static GdkDragAction
motion_cb (GtkDropTarget *target, double x, double y, gpointer hint)
{
  CptSection *keeper = find_keeper (target, x, y);

  cpt_label_show (hint, keeper != NULL ? g_object_get_data (G_OBJECT (keeper), "drop-hint")
                                       : _ ("Drop to view, without adding"));
  cpt_widget_set_class (hint, "keeping", keeper != NULL);
  return GDK_ACTION_COPY;
}

static void
drop_changed_cb (GtkDropTarget *target, GParamSpec *pspec, gpointer hint)
{
  if (gtk_drop_target_get_current_drop (target) == NULL)
    cpt_label_show (hint, NULL);
}

static gboolean
drop_cb (GtkDropTarget *target, const GValue *value, double x, double y, gpointer window)
{
  CptSection *keeper = find_keeper (target, x, y);
  g_autoptr (GPtrArray) files = g_ptr_array_new ();

  for (const GSList *file = g_value_get_boxed (value); file != NULL; file = file->next)
    g_ptr_array_add (files, file->data);
  if (keeper != NULL && files->len > 0)
    CPT_SECTION_GET_CLASS (keeper)->keep_files (keeper, files);
  for (guint i = 0; keeper == NULL && i < files->len; i++)
    cpt_window_open_file (window, files->pdata[i]);
  return TRUE;
}

void
cpt_file_drop_install (CptWindow *window, GtkWidget *hint)
{
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_signal_connect_object (target, "enter", G_CALLBACK (motion_cb), hint, 0);
  g_signal_connect_object (target, "motion", G_CALLBACK (motion_cb), hint, 0);
  g_signal_connect_object (target, "notify::current-drop", G_CALLBACK (drop_changed_cb), hint, 0);
  g_signal_connect (target, "drop", G_CALLBACK (drop_cb), window);
  gtk_widget_add_controller (GTK_WIDGET (window), GTK_EVENT_CONTROLLER (target));
}
