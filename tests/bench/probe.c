/* Preloaded into a GTK program, it takes orders on standard input and answers each with one number.
 * It is not linked to GTK, so that "frame" also works in a GTK 3 program. */

#include <gtk/gtk.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define QUIET_MILLISECONDS 300
#define QUIET_CPU_MICROSECONDS 3000
/* An animation never lets the program rest. */
#define MAX_BUSY_CHECKS 15

typedef gboolean (*Visitor) (GtkWidget *widget, const char *argument);

/* A poll function is given no data of its own. */
static struct
{
  gint64 first_frame, woke_at, longest_stall, cpu_time;
  int output, n_busy_checks;
  gboolean awaits_frame;
  char *awaited_text;
} probe;

static void
answer (gint64 value)
{
  dprintf (probe.output, "%" G_GINT64_FORMAT "\n", value);
}

static int
timed_poll (GPollFD *fds, guint n_fds, int timeout)
{
  probe.longest_stall = MAX (probe.longest_stall, g_get_monotonic_time () - probe.woke_at);
  int n_ready = g_poll (fds, n_fds, timeout);

  probe.woke_at = g_get_monotonic_time ();
  return n_ready;
}

static gboolean
visit (GtkWidget *widget, Visitor visitor, const char *argument)
{
  if (!gtk_widget_get_mapped (widget))
    return FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (visit (child, visitor, argument))
      return TRUE;
  return visitor (widget, argument);
}

static gboolean
visit_windows (Visitor visitor, const char *argument)
{
  for (guint i = g_list_model_get_n_items (gtk_window_get_toplevels ()); i > 0; i--)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (gtk_window_get_toplevels (), i - 1);

      if (visit (window, visitor, argument))
        return TRUE;
    }
  return FALSE;
}

static gboolean
shows (GtkWidget *widget, const char *text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL;
}

static gboolean
press (GtkWidget *widget, const char *text)
{
  if (!GTK_IS_BUTTON (widget) || !visit (widget, shows, text))
    return FALSE;
  /* Activating it would first show it pressed for a quarter of a second. */
  g_signal_emit_by_name (widget, "clicked");
  return TRUE;
}

static gboolean
search (GtkWidget *widget, const char *text)
{
  if (GTK_IS_SEARCH_ENTRY (widget))
    gtk_editable_set_text (GTK_EDITABLE (widget), text);
  return GTK_IS_SEARCH_ENTRY (widget);
}

static gboolean
scroll (GtkWidget *widget, const char *fraction)
{
  GtkAdjustment *position =
      GTK_IS_COLUMN_VIEW (widget) ? gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (widget)) : NULL;

  if (position != NULL)
    gtk_adjustment_set_value (position,
                              gtk_adjustment_get_upper (position) * g_ascii_strtod (fraction, NULL));
  return position != NULL;
}

static gboolean
refill (GtkWidget *widget, const char *unused)
{
  if (!GTK_IS_COLUMN_VIEW (widget))
    return FALSE;
  g_autoptr (GObject) rows = g_object_ref (G_OBJECT (gtk_column_view_get_model (GTK_COLUMN_VIEW (widget))));

  g_object_set (widget, "model", NULL, NULL);
  g_object_set (widget, "model", rows, NULL);
  return TRUE;
}

static gboolean
sort (GtkWidget *widget, const char *index)
{
  if (!GTK_IS_COLUMN_VIEW (widget))
    return FALSE;
  g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (
      gtk_column_view_get_columns (GTK_COLUMN_VIEW (widget)), g_ascii_strtoull (index, NULL, 10));

  gtk_column_view_sort_by_column (GTK_COLUMN_VIEW (widget), column, GTK_SORT_ASCENDING);
  return TRUE;
}

/* @order: an action's name, then a space and its parameter if it takes one. */
static gboolean
activate (GtkWidget *widget, const char *order)
{
  g_auto (GStrv) words = g_strsplit (order, " ", 2);

  return gtk_widget_activate_action (widget, words[0], words[1] != NULL ? "s" : NULL, words[1]);
}

static gboolean
pick (GtkWidget *widget, const char *path)
{
  if (!GTK_IS_FILE_CHOOSER_DIALOG (widget))
    return FALSE;

  GtkFileChooser *chooser = GTK_FILE_CHOOSER (widget);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *name = g_file_get_basename (file);

  if (gtk_file_chooser_get_action (chooser) != GTK_FILE_CHOOSER_ACTION_SAVE)
    return gtk_file_chooser_set_file (chooser, file, NULL);
  /* A file that does not exist yet cannot be selected. */
  gtk_file_chooser_set_current_name (chooser, name);
  return gtk_file_chooser_set_current_folder (chooser, folder, NULL);
}

static void
answer_if_seen (void)
{
  gint64 now = g_get_monotonic_time ();

  if (probe.awaits_frame && probe.first_frame != 0)
    {
      probe.awaits_frame = FALSE;
      answer (probe.first_frame);
    }
  if (probe.awaited_text != NULL && visit_windows (shows, probe.awaited_text))
    {
      g_clear_pointer (&probe.awaited_text, g_free);
      answer (now);
    }
  /* The search is no stall of the program's. */
  probe.woke_at += g_get_monotonic_time () - now;
}

static gboolean
painted_cb (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  if (probe.first_frame == 0)
    probe.first_frame = g_get_monotonic_time ();
  answer_if_seen ();
  return TRUE;
}

/* Answers with the longest stall since the last time, once no thread has work left. */
static gboolean
settle_cb (gpointer user_data)
{
  gint64 earlier = probe.cpu_time;

  probe.cpu_time = clock ();
  if (probe.cpu_time - earlier > QUIET_CPU_MICROSECONDS && ++probe.n_busy_checks < MAX_BUSY_CHECKS)
    return G_SOURCE_CONTINUE;
  answer (probe.longest_stall);
  probe.longest_stall = probe.n_busy_checks = 0;
  return G_SOURCE_REMOVE;
}

static void
obey (const char *order, const char *argument)
{
  static const struct
  {
    const char *order;
    Visitor visitor;
  } gestures[] = { { "press", press },       { "search", search }, { "scroll", scroll }, { "sort", sort },
                   { "activate", activate }, { "pick", pick },     { "refill", refill } };
  gint64 now = g_get_monotonic_time ();

  for (guint i = 0; i < G_N_ELEMENTS (gestures); i++)
    if (g_str_equal (order, gestures[i].order))
      answer (visit_windows (gestures[i].visitor, argument) ? now : -1);
  if (g_str_equal (order, "settle"))
    g_timeout_add (QUIET_MILLISECONDS, settle_cb, NULL);
  if (g_str_equal (order, "see"))
    probe.awaited_text = g_strdup (argument);
  probe.awaits_frame = g_str_equal (order, "frame");
  answer_if_seen ();
}

static gboolean
read_order_cb (GIOChannel *input, GIOCondition condition, gpointer user_data)
{
  g_autofree char *line = NULL;

  if (g_io_channel_read_line (input, &line, NULL, NULL, NULL) != G_IO_STATUS_NORMAL)
    return G_SOURCE_REMOVE;
  g_auto (GStrv) words = g_strsplit (g_strchomp (line), " ", 2);

  obey (words[0], words[1] != NULL ? words[1] : "");
  return G_SOURCE_CONTINUE;
}

__attribute__ ((constructor)) static void
start (void)
{
  g_autoptr (GIOChannel) input = g_io_channel_unix_new (STDIN_FILENO);

  /* What the program itself prints must not pass for an answer. */
  probe.output = dup (STDOUT_FILENO);
  dup2 (STDERR_FILENO, STDOUT_FILENO);
  g_unsetenv ("LD_PRELOAD");
  g_type_class_ref (GDK_TYPE_FRAME_CLOCK);
  g_signal_add_emission_hook (g_signal_lookup ("after-paint", GDK_TYPE_FRAME_CLOCK), 0, painted_cb, NULL,
                              NULL);
  g_io_add_watch_full (input, G_PRIORITY_HIGH, G_IO_IN | G_IO_HUP, read_order_cb, NULL, NULL);
  probe.woke_at = g_get_monotonic_time ();
  g_main_context_set_poll_func (NULL, timed_poll);
}
