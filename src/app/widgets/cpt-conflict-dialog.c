#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "record/cpt-record-merge.h"
#include "record/cpt-record-summary.h"

#define VALUE_CHARACTERS 28

typedef struct
{
  CptDraft *draft;
  CptRecord *theirs;
  GStrv names;
  GPtrArray *their_buttons; /* one for each name */
} Conflict;

static void
conflict_free (gpointer data)
{
  Conflict *conflict = data;

  g_object_unref (conflict->draft);
  g_object_unref (conflict->theirs);
  g_strfreev (conflict->names);
  g_ptr_array_unref (conflict->their_buttons);
  g_free (conflict);
}

static GtkWidget *
add_value (GtkWidget *button, CptRecord *record, const CptField *field)
{
  g_autofree char *value = cpt_record_spell_out (record, field->name);
  GtkWidget *label = cpt_label_new (*value != '\0' ? value : _ ("Not set"), "conflict-value");

  cpt_widget_set_class (label, "personal", (field->flags & CPT_FIELD_PERSONAL) != 0);
  /* The dialog takes the height that its text would need at its narrowest. */
  g_object_set (label, "width-chars", VALUE_CHARACTERS, "max-width-chars", VALUE_CHARACTERS, NULL);
  gtk_box_append (GTK_BOX (gtk_widget_get_parent (button)), label);
  return label;
}

static GtkWidget *
add_side (GtkBox *sides, const char *whose, CptRecord *record, const CptField *field)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  GtkWidget *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", whose, "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_RADIO, NULL);

  gtk_box_append (box, button);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                  add_value (button, record, field), NULL, -1);
  gtk_box_append (sides, GTK_WIDGET (box));
  return button;
}

/* A field with no label is kept or yielded with the one before it, as a customer's name is with their id. */
static GtkWidget *
make_choices (Conflict *conflict)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  CptRecord *record = cpt_draft_get_record (conflict->draft);
  const CptField *leader = NULL;
  GtkWidget *mine = NULL, *theirs = NULL;

  CPT_FOR_EACH_FIELD (field, conflict->theirs)
    {
      if (field->label != NULL || leader == NULL)
        {
          leader = field;
          theirs = NULL;
        }
      if (!g_strv_contains ((const char *const *) conflict->names, field->name))
        continue;
      if (theirs != NULL)
        {
          add_value (mine, record, field);
          add_value (theirs, conflict->theirs, field);
        }
      else
        {
          GtkBox *sides = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);

          gtk_box_append (box, cpt_label_new (cpt_field_get_label (leader), "heading"));
          gtk_box_append (box, GTK_WIDGET (sides));
          mine = add_side (sides, _ ("Keep mine"), record, field);
          theirs = add_side (sides, _ ("Take theirs"), conflict->theirs, field);
          gtk_check_button_set_group (GTK_CHECK_BUTTON (theirs), GTK_CHECK_BUTTON (mine));
          gtk_check_button_set_active (GTK_CHECK_BUTTON (mine), TRUE);
        }
      g_ptr_array_add (conflict->their_buttons, g_object_ref (theirs));
    }
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                       g_object_new (GTK_TYPE_VIEWPORT, "child", box, "vscroll-policy", GTK_SCROLL_NATURAL,
                                     "scroll-to-focus", TRUE, NULL),
                       "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                       "max-content-height", 320, "width-request", 600, NULL);
}

static void
answered_cb (GObject *widget, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Conflict *conflict = g_task_get_task_data (task);
  g_autoptr (GPtrArray) yielded = g_ptr_array_new ();
  gboolean goes_on = cpt_ask_finish (result) == CPT_ANSWER_ACCEPT;

  for (guint i = 0; i < conflict->their_buttons->len; i++)
    if (gtk_check_button_get_active (g_ptr_array_index (conflict->their_buttons, i)))
      g_ptr_array_add (yielded, conflict->names[i]);
  g_ptr_array_add (yielded, NULL);
  if (goes_on)
    cpt_draft_resolve (conflict->draft, conflict->theirs, (const char *const *) yielded->pdata);
  g_task_return_boolean (task, goes_on);
}

void
cpt_resolve_conflict_async (gpointer widget, CptDraft *draft, CptRecord *theirs, GAsyncReadyCallback callback,
                            gpointer user_data)
{
  GTask *task = g_task_new (widget, NULL, callback, user_data);
  Conflict *conflict = g_new (Conflict, 1);

  *conflict = (Conflict){ g_object_ref (draft), g_object_ref (theirs),
                          cpt_record_find_conflicts (cpt_draft_get_original (draft),
                                                     cpt_draft_get_record (draft), theirs),
                          g_ptr_array_new_with_free_func (g_object_unref) };
  g_task_set_source_tag (task, cpt_resolve_conflict_async);
  g_task_set_task_data (task, conflict, conflict_free);

  const CptQuestion question = {
    .heading = _ ("Someone else changed this meanwhile"),
    .body = _ ("Nothing has been saved yet. Choose the value to keep."),
    .accept = _ ("_Save"),
    .extra = make_choices (conflict),
  };
  cpt_ask_async (widget, &question, answered_cb, task);
}

gboolean
cpt_resolve_conflict_finish (GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_resolve_conflict_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), NULL);
}
