#include "app/cases/cpt-case-rows.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-change-lock.h"
#include "app/widgets/cpt-widgets.h"

static void
toggled_cb (GtkWidget *button, gpointer user_data)
{
  gtk_widget_activate_action (button, "case.tick", "(sb)", gtk_widget_get_name (button),
                              gtk_check_button_get_active (GTK_CHECK_BUTTON (button)));
}

static void
add_step (GtkBox *card, const CptChoice *step)
{
  GtkWidget *button =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "label", cpt_translate (step->label), "name", step->word, NULL);

  g_object_set (gtk_widget_get_last_child (button), "wrap", TRUE, "xalign", 0.0F, NULL);
  gtk_widget_add_css_class (button, "change");
  g_signal_connect (button, "toggled", G_CALLBACK (toggled_cb), NULL);
  gtk_box_append (card, button);
}

/* The buttons stay while the steps are the same, and so does the focus. */
void
cpt_case_show_checklist (GtkBox *card, CptFullCase *shown)
{
  const CptChoice *steps = cpt_case_get_checklist (shown);

  if (g_object_get_data (G_OBJECT (card), "steps") != steps)
    {
      g_object_set_data (G_OBJECT (card), "steps", (gpointer) steps);
      cpt_box_clear (card);
      for (const CptChoice *step = steps; step->word != NULL; step++)
        add_step (card, step);
    }
  for (GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (card)); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    {
      g_signal_handlers_block_by_func (button, toggled_cb, NULL);
      gtk_check_button_set_active (GTK_CHECK_BUTTON (button),
                                   cpt_case_is_checked (shown, gtk_widget_get_name (button)));
      g_signal_handlers_unblock_by_func (button, toggled_cb, NULL);
      cpt_change_set_sensitive (button, !cpt_case_is_closed (shown));
    }
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (card)), steps->word != NULL);
}

static GtkBox *
add_row (GtkBox *card, CptRecord *part, const char *field, const char *subtitle)
{
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "css-classes", (const char *[]){ "case-row", NULL }, NULL);
  GtkBox *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *title = g_object_new (CPT_TYPE_VALUE, "field", field, "wrap", TRUE, NULL);

  /* A detail of its own, or the page would give it the case. */
  gtk_box_append (texts, g_object_new (CPT_TYPE_DETAIL, "child", title, "record", part, NULL));
  gtk_box_append (texts, cpt_label_new (subtitle, "item-subtitle"));
  gtk_box_append (row, GTK_WIDGET (texts));
  gtk_box_append (card, GTK_WIDGET (row));
  return row;
}

/* Its tooltip leaves out @subject, which the privacy switch could not mask there.
 * @target: (transfer floating) */
static void
add_button (GtkBox *row, const char *icon, const char *verb, const char *subject, const char *action,
            GVariant *target)
{
  GtkWidget *button = cpt_inline_button_new (icon, verb);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, subject, -1);
  g_object_set (button, "valign", GTK_ALIGN_CENTER, "action-target", target, "action-name", action, NULL);
  gtk_box_append (row, button);
}

/* Returns: (transfer full): the records of that list of @shown. */
static GPtrArray *
start_afresh (GtkBox *card, CptFullCase *shown, const char *field)
{
  cpt_widget_pass_focus (card, GTK_DIR_TAB_FORWARD);
  cpt_box_clear (card);
  return cpt_record_list_to_array (cpt_record_get_list (shown, field));
}

void
cpt_case_show_links (GtkBox *card, CptFullCase *shown)
{
  g_autoptr (GPtrArray) links = start_afresh (card, shown, "links");

  for (guint i = 0; i < links->len; i++)
    {
      g_autofree char *kind = cpt_record_format (links->pdata[i], "kind");
      g_autofree char *label = cpt_record_format (links->pdata[i], "label");
      g_autofree char *location = cpt_record_format (links->pdata[i], "location");
      g_autofree char *open = g_strdup_printf (_ ("Open: %s"), kind);
      GtkBox *row = add_row (card, links->pdata[i], "label", kind);

      add_button (row, "list-remove-symbolic", _ ("Remove the link"), label, "case.unlink",
                  g_variant_new ("(ss)", location, label));
      add_button (row, "go-next-symbolic", open, label, "win.open", g_variant_new_string (location));
    }
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (card)), links->len > 0);
}

static void
add_file (GtkBox *card, CptRecord *file)
{
  const char *id = cpt_record_get_text (file, "id");
  g_autofree char *name = cpt_record_format (file, "name");
  g_autofree char *kind = cpt_record_format (file, "kind");
  g_autofree char *size = g_format_size ((guint64) cpt_record_get_int (file, "size"));
  g_autofree char *at = cpt_record_format (file, "at");
  g_autofree char *subtitle = g_strjoin (" · ", kind, size, at, NULL);
  GtkBox *row = add_row (card, file, "name", subtitle);

  if (cpt_record_is (file, "kind", "attachment"))
    add_button (row, "user-trash-symbolic", _ ("Remove the attachment"), name, "case.detach",
                g_variant_new ("(ss)", id, name));
  add_button (row, "document-save-symbolic", _ ("Save a copy"), name, "case.save-file",
              g_variant_new ("(ss)", id, name));
}

void
cpt_case_show_files (GtkBox *card, CptFullCase *shown)
{
  g_autoptr (GPtrArray) files = start_afresh (card, shown, "files");

  for (guint i = 0; i < files->len; i++)
    add_file (card, files->pdata[i]);
  if (files->len == 0)
    gtk_box_append (card, cpt_label_new (_ ("None yet. You can drop files here."), "dim-label"));
  cpt_widget_set_class (card, "card", files->len > 0);
}
