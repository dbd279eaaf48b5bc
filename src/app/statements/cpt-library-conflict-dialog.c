#include "app/statements/cpt-library-conflict-dialog.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "services/statements/cpt-library-changes.h"

struct _CptLibraryConflictDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *heading;
  CptDetail *believed, *set_aside;
  CptRecordList *lines;
  CptErrorBar *failure;
  GtkWidget *choices;
  CptDesk *desk;
  CptLibraryConflict *conflict;
  GCancellable *comparing;
};

G_DEFINE_FINAL_TYPE (CptLibraryConflictDialog, cpt_library_conflict_dialog, ADW_TYPE_WINDOW)

static void
compared_cb (GObject *store, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptComparison) comparison = cpt_library_compare_finish (result, &error);
  CptLibraryConflictDialog *self = user_data;

  if (cpt_error_is_cancelled (error))
    return;
  if (comparison == NULL)
    {
      cpt_record_list_show_error (self->lines, error);
      return;
    }

  g_autofree char *note = cpt_comparison_describe (comparison);
  cpt_record_list_set_model (self->lines, cpt_record_get_list (comparison, "lines"), FALSE);
  cpt_record_list_set_note (self->lines, note);
  /* Nobody chooses before both sides are in view. */
  gtk_widget_set_sensitive (self->choices, TRUE);
}

static void
compare (CptLibraryConflictDialog *self)
{
  cpt_library_compare_async (cpt_desk_get_library (self->desk), self->conflict,
                             cpt_cancellable_renew (&self->comparing), compared_cb, self);
}

static void
chosen_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLibraryConflictDialog) self = user_data;
  g_autoptr (GError) error = NULL;

  if (cpt_library_change_finish (result, &error))
    {
      cpt_toast (self, _ ("The conflict is settled."));
      gtk_window_destroy (GTK_WINDOW (self));
    }
  else if (gtk_widget_get_visible (GTK_WIDGET (self)))
    {
      cpt_error_bar_show_error (self->failure, error);
      gtk_widget_set_sensitive (self->choices, TRUE);
    }
  else
    cpt_show_error (self, _ ("Settling the conflict did not end well"), error);
}

static void
choose (CptLibraryConflictDialog *self, CptLibraryChoice choice)
{
  gtk_widget_set_sensitive (self->choices, FALSE);
  cpt_error_bar_show_error (self->failure, NULL);
  cpt_library_change_async (self->desk, choice, cpt_record_get_int (self->conflict, "id"), chosen_cb,
                            g_object_ref (self));
}

static void
keep_cb (CptLibraryConflictDialog *self)
{
  choose (self, CPT_LIBRARY_KEEP_BELIEVED);
}

static void
prefer_cb (CptLibraryConflictDialog *self)
{
  choose (self, CPT_LIBRARY_PREFER_SET_ASIDE);
}

static void
show_side (CptLibraryConflictDialog *self, CptDetail *detail, const char *name)
{
  g_autoptr (CptConflictSide) side = cpt_library_conflict_sum_up (self->conflict, name);

  cpt_detail_set_record (detail, side);
}

void
cpt_library_conflict_dialog_present (gpointer parent, CptLibraryAccount *account,
                                     CptLibraryConflict *conflict)
{
  CptLibraryConflictDialog *self = g_object_new (CPT_TYPE_LIBRARY_CONFLICT_DIALOG, NULL);

  self->desk = g_object_ref (cpt_widget_get_desk (parent));
  self->conflict = cpt_record_copy (conflict);
  adw_window_title_set_subtitle (self->heading, cpt_record_get_text (account, "title"));
  show_side (self, self->believed, "believed");
  show_side (self, self->set_aside, "set-aside");
  compare (self);
  cpt_present_large_dialog (self, parent);
}

static const char *
style_line (CptRecord *line)
{
  return cpt_record_get_choice (line, "difference") != CPT_DIFFERENCE_NONE ? "strong" : NULL;
}

static void
cpt_library_conflict_dialog_dispose (GObject *object)
{
  CptLibraryConflictDialog *self = CPT_LIBRARY_CONFLICT_DIALOG (object);

  cpt_cancellable_clear (&self->comparing);
  g_clear_object (&self->conflict);
  g_clear_object (&self->desk);
  G_OBJECT_CLASS (cpt_library_conflict_dialog_parent_class)->dispose (object);
}

static void
cpt_library_conflict_dialog_class_init (CptLibraryConflictDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_library_conflict_dialog_dispose;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("statements/library-conflict-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, believed);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, set_aside);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, lines);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, failure);
  gtk_widget_class_bind_template_child (widget_class, CptLibraryConflictDialog, choices);
  gtk_widget_class_bind_template_callback (widget_class, compare);
  gtk_widget_class_bind_template_callback (widget_class, keep_cb);
  gtk_widget_class_bind_template_callback (widget_class, prefer_cb);
}

static GtkColumnViewColumn *
add_column (CptLibraryConflictDialog *self, const char *field, const char *title, CptColumnFlags flags)
{
  return cpt_record_list_add_column (self->lines, CPT_TYPE_COMPARED_LINE, field, title, flags);
}

static void
cpt_library_conflict_dialog_init (CptLibraryConflictDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  cpt_record_list_set_styler (self->lines, style_line);
  add_column (self, "date", NULL, CPT_COLUMN_SORT_HERE);
  cpt_column_set_rank (add_column (self, "believed-label", C_ ("side", "Followed now"), CPT_COLUMN_EXPAND),
                       CPT_RANK_ALWAYS, 14);
  add_column (self, "believed-amount", NULL, CPT_COLUMN_PLAIN);
  cpt_column_set_rank (add_column (self, "set-aside-label", C_ ("side", "Set aside"), CPT_COLUMN_EXPAND),
                       CPT_RANK_ALWAYS, 14);
  add_column (self, "set-aside-amount", NULL, CPT_COLUMN_PLAIN);
  cpt_column_set_rank (add_column (self, "difference", NULL, CPT_COLUMN_SORT_HERE), 1, 0);
}
