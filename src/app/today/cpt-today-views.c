#include "app/today/cpt-today-views.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"

static const struct
{
  const char *label, *when_empty;
} views[] = {
  [CPT_LINES_MINE] = { CPT_NC_ ("lines", "Mine"), N_ ("No open line is yours") },
  [CPT_LINES_UNOWNED] = { CPT_NC_ ("lines", "Nobody’s"), N_ ("No line is waiting for an owner") },
  [CPT_LINES_ALL] = { CPT_NC_ ("lines", "All") },
  [CPT_LINES_OVERDUE] = { CPT_NC_ ("lines", "Overdue"), N_ ("Nothing is overdue") },
  [CPT_LINES_PUT_OFF] = { CPT_NC_ ("lines", "Put off"), N_ ("Nothing is put off") },
  [CPT_LINES_DONE] = { CPT_NC_ ("lines", "Done"), N_ ("No line is marked done") },
};

void
cpt_today_views_fill (GtkBox *box, GCallback chosen, gpointer object)
{
  for (CptLineView view = 0; view < CPT_N_LINE_VIEWS; view++)
    {
      GtkWidget *texts = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 5);
      GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", texts, "focus-on-click", FALSE,
                                        "group", gtk_widget_get_first_child (GTK_WIDGET (box)), NULL);

      gtk_box_append (GTK_BOX (texts), gtk_label_new (cpt_translate (views[view].label)));
      gtk_box_append (GTK_BOX (texts), g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "css-classes",
                                                     (const char *[]){ "numeric", "dim-label", NULL }, NULL));
      cpt_widget_set_name (button, cpt_translate (views[view].label));
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), view == CPT_LINES_ALL);
      g_signal_connect_object (button, "clicked", chosen, object, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
      gtk_box_append (box, button);
    }
}

static GtkWidget *
get_button (GtkBox *box, CptLineView view)
{
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (box));

  while (view-- > 0)
    button = gtk_widget_get_next_sibling (button);
  return button;
}

CptLineView
cpt_today_views_get_view (GtkBox *box)
{
  for (CptLineView view = 0; view < CPT_N_LINE_VIEWS; view++)
    if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (get_button (box, view))))
      return view;
  return CPT_LINES_ALL;
}

void
cpt_today_views_focus (GtkBox *box)
{
  gtk_widget_grab_focus (get_button (box, cpt_today_views_get_view (box)));
}

/* Returns: whether @count is all of them. */
static gboolean
count_lines (CptInbox *inbox, CptLineView view, gint64 *count)
{
  const GPtrArray *cards = cpt_inbox_get_cards (inbox);
  gboolean is_exact = TRUE;

  *count = 0;
  for (guint i = 0; i < cards->len; i++)
    {
      g_autoptr (GPtrArray) lines = cpt_inbox_card_list (cards->pdata[i], view);
      gint64 known = cpt_inbox_card_count (cards->pdata[i], view);

      is_exact &= known >= 0;
      *count += MAX (known, lines->len);
    }
  return is_exact;
}

const char *
cpt_today_views_update (GtkBox *box, CptInbox *inbox)
{
  const char *when_empty = NULL;

  for (CptLineView view = 0; view < CPT_N_LINE_VIEWS; view++)
    {
      GtkWidget *texts = gtk_button_get_child (GTK_BUTTON (get_button (box, view)));
      gint64 count;
      gboolean is_exact = count_lines (inbox, view, &count);
      g_autofree char *number = cpt_format_count (count);
      g_autofree char *text = count > 0 ? g_strconcat (number, is_exact ? "" : "+", NULL) : NULL;

      cpt_label_show (gtk_widget_get_last_child (texts), text);
      if (view == cpt_today_views_get_view (box) && is_exact && count == 0)
        when_empty = views[view].when_empty;
    }
  return when_empty != NULL ? cpt_translate (when_empty) : NULL;
}
