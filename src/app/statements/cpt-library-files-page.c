#include "app/statements/cpt-library-files-page.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-library-original.h"
#include "app/statements/cpt-two-line-cells.h"
#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "services/statements/cpt-library-changes.h"

struct _CptLibraryFilesPage
{
  GtkBox parent_instance;
  GtkEditable *words;
  CptRecordList *list;
  GListModel *files; /* (nullable) */
  gboolean is_removing;
  GCancellable *listing;
};

G_DEFINE_FINAL_TYPE (CptLibraryFilesPage, cpt_library_files_page, GTK_TYPE_BOX)

static void
update_actions (CptLibraryFilesPage *self)
{
  g_autoptr (CptLibraryFile) file = cpt_record_list_dup_selected (self->list);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "original.open", file != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "original.save", file != NULL);
  cpt_change_set_enabled (GTK_WIDGET (self), "original.remove", file != NULL && !self->is_removing);
}

static void
show_files (CptLibraryFilesPage *self)
{
  const char *words = gtk_editable_get_text (self->words);
  g_autoptr (GListStore) shown = g_list_store_new (CPT_TYPE_LIBRARY_FILE);

  if (self->files == NULL)
    return;
  for (guint i = 0; i < g_list_model_get_n_items (self->files); i++)
    {
      g_autoptr (CptLibraryFile) file = g_list_model_get_item (self->files, i);

      if (*words == '\0' || cpt_library_file_matches (file, words))
        g_list_store_append (shown, file);
    }
  /* A list that starts afresh builds its first screenful before the rest. */
  if (cpt_record_list_get_model (self->list) != NULL &&
      g_list_model_get_n_items (cpt_record_list_get_model (self->list)) == 0)
    cpt_record_list_set_model (self->list, NULL, FALSE);
  cpt_record_list_update_rows (self->list, G_LIST_MODEL (shown), "id", *words != '\0');
  update_actions (self);
}

static void
listed_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) files = cpt_library_list_files_finish (result, &error);
  CptLibraryFilesPage *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;
  g_set_object (&self->files, files);
  if (files == NULL)
    cpt_record_list_show_error (self->list, error);
  show_files (self);
}

void
cpt_library_files_page_reload (CptLibraryFilesPage *self)
{
  cpt_library_list_files_async (cpt_desk_get_library (cpt_widget_get_desk (self)),
                                cpt_cancellable_renew (&self->listing), listed_cb, self);
}

void
cpt_library_files_page_focus_filter (CptLibraryFilesPage *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->words));
}

static void
activated_cb (CptLibraryFilesPage *self, CptLibraryFile *file)
{
  cpt_library_original_open (self, cpt_record_get_int (file, "id"));
}

static char *
locate_cb (CptRecordList *list, CptLibraryFile *file)
{
  return g_strdup_printf ("statements/library-file/%" G_GINT64_FORMAT, cpt_record_get_int (file, "id"));
}

static void
removed_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLibraryFilesPage) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_library_change_finish (result, &error))
    cpt_toast (self, _ ("The file was taken out of the library."));
  else
    cpt_show_error (self, _ ("Taking the file out did not end well"), error);
  self->is_removing = FALSE;
  if (cpt_widget_is_dropped (self))
    return;
  cpt_record_list_unselect (self->list);
  cpt_library_files_page_reload (self);
}

static void
answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptLibraryFilesPage *self = CPT_LIBRARY_FILES_PAGE (source);
  g_autoptr (CptLibraryFile) file = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT || cpt_widget_is_dropped (self))
    return;
  self->is_removing = TRUE;
  update_actions (self);
  cpt_library_change_async (cpt_widget_get_desk (self), CPT_LIBRARY_REMOVE_FILE,
                            cpt_record_get_int (file, "id"), removed_cb, g_object_ref (self));
}

static void
ask_to_remove (CptLibraryFilesPage *self, CptLibraryFile *file)
{
  static const char *const fields[] = { "account-title", "period", "statement-count", "movement-count",
                                        NULL };
  g_autofree char *heading =
      g_strdup_printf (_ ("Take “%s” out of the library?"), cpt_record_get_text (file, "name"));
  g_autofree char *body = g_strjoin (
      "\n\n",
      _ ("Its statements go with it, and so do the movements that no other file holds. A payment that is matched to one of those is no longer matched."),
      cpt_record_get_boolean (file, "downloaded")
          ? _ ("It came from the service: a sync of those days brings it back.")
          : _ ("The library’s copy is erased. To add it again, you need the file itself."),
      cpt_desk_get_team (cpt_widget_get_desk (self)) != NULL ? _ ("It goes from every desk of the team.")
                                                             : NULL,
      NULL);
  const CptQuestion question = { heading,
                                 body,
                                 _ ("_Take out"),
                                 .destructive = TRUE,
                                 .profile = cpt_desk_get_profile (cpt_widget_get_desk (self)),
                                 .extra = cpt_summary_new (file, fields) };

  cpt_ask_async (self, &question, answered_cb, cpt_record_copy (file));
}

static void
file_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  CptLibraryFilesPage *self = CPT_LIBRARY_FILES_PAGE (widget);
  g_autoptr (CptLibraryFile) file = cpt_record_list_dup_selected (self->list);

  if (file == NULL)
    return;
  if (g_str_equal (name, "original.open"))
    activated_cb (self, file);
  else if (g_str_equal (name, "original.save"))
    cpt_library_original_save (self, cpt_record_get_int (file, "id"));
  else
    ask_to_remove (self, file);
}

static void
cpt_library_files_page_dispose (GObject *object)
{
  cpt_cancellable_clear (&CPT_LIBRARY_FILES_PAGE (object)->listing);
  g_clear_object (&CPT_LIBRARY_FILES_PAGE (object)->files);
  G_OBJECT_CLASS (cpt_library_files_page_parent_class)->dispose (object);
}

static void
cpt_library_files_page_class_init (CptLibraryFilesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_library_files_page_dispose;
  g_signal_new ("show-file", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                2, G_TYPE_STRING, CPT_TYPE_STATEMENT_FILE);
  gtk_widget_class_install_action (widget_class, "original.open", NULL, file_action);
  gtk_widget_class_install_action (widget_class, "original.save", NULL, file_action);
  gtk_widget_class_install_action (widget_class, "original.remove", NULL, file_action);
  cpt_class_mark_changes (widget_class, "original.remove", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/library-files-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLibraryFilesPage, words);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryFilesPage, list);
  gtk_widget_class_bind_template_callback (widget_class, locate_cb);
  gtk_widget_class_bind_template_callback (widget_class, show_files);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_library_files_page_reload);
}

static GtkColumnViewColumn *
add_column (CptLibraryFilesPage *self, const char *field, const char *title, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->list, CPT_TYPE_LIBRARY_FILE, field, title,
                                     flags | CPT_COLUMN_SORT_HERE);
}

static void
cpt_library_files_page_init (CptLibraryFilesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_column_use_two_lines (add_column (self, "name", NULL, CPT_COLUMN_EXPAND), "name", NULL, "format",
                            CPT_TOP_CUT);
  cpt_column_use_two_lines (add_column (self, "to", _ ("Account and period"), CPT_COLUMN_EXPAND),
                            "account-title", NULL, "period", CPT_TOP_CUT);
  cpt_column_set_rank (add_column (self, "account", NULL, CPT_COLUMN_PLAIN), 4, 0);
  cpt_column_set_rank (add_column (self, "statement-count", NULL, CPT_COLUMN_PLAIN), 3, 20);
  cpt_column_set_rank (add_column (self, "movement-count", NULL, CPT_COLUMN_PLAIN), 1, 12);
  cpt_column_set_rank (add_column (self, "imported-at", NULL, CPT_COLUMN_PLAIN), 2, 0);
  add_column (self, "standing", NULL, CPT_COLUMN_PLAIN);
  update_actions (self);
}
