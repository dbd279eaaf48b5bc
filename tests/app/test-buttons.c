/* What lasts too short a time to be checked from outside. */

#include "app/statements/cpt-statement-banner.h"
#include "app/widgets/cpt-widgets.h"
#include "support/cpt-test.h"

static void
count_cb (guint *n_clicks)
{
  ++*n_clicks;
}

static GtkWidget *
add_button (GtkWidget *box, guint *n_clicks)
{
  GtkWidget *button = gtk_button_new ();

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (count_cb), n_clicks);
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

/* A key or a screen reader presses a button some time before GTK clicks it. */
static void
test_hidden_after_the_press (void)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0),
            *panel = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", box, NULL);
  guint n_hidden = 0, n_shown = 0;
  GtkWidget *hidden = add_button (panel, &n_hidden), *shown = add_button (box, &n_shown);

  gtk_box_append (GTK_BOX (box), panel);
  gtk_window_present (window);
  cpt_test_wait_until (gtk_widget_get_mapped (hidden));

  /* The later press shows that the earlier one has had its time. */
  gtk_widget_activate (hidden);
  gtk_widget_set_visible (panel, FALSE);
  gtk_widget_activate (shown);
  cpt_test_wait_until (n_shown == 1);
  g_assert_cmpuint (n_hidden, ==, 0);

  gtk_widget_set_visible (panel, TRUE);
  cpt_test_wait_until (gtk_widget_get_mapped (hidden));
  gtk_widget_activate (hidden);
  cpt_test_wait_until (n_hidden == 1);

  gtk_widget_activate (shown);
  gtk_window_destroy (window);
}

static gboolean
find_button (GtkWidget *widget, gpointer found)
{
  if (GTK_IS_BUTTON (widget) && gtk_widget_get_visible (widget))
    *(GtkWidget **) found = widget;
  return TRUE;
}

static void
test_toast_is_named (void)
{
  GtkWidget *overlay = adw_toast_overlay_new (), *button = NULL;
  GtkWindow *window = g_object_new (ADW_TYPE_APPLICATION_WINDOW, "content", overlay, NULL);

  cpt_toast (overlay, "Copied");
  cpt_widget_walk (overlay, find_button, &button);
  g_assert_nonnull (button);
  gtk_test_accessible_assert_property (button, GTK_ACCESSIBLE_PROPERTY_LABEL, "Close the message");
  gtk_window_destroy (window);
}

static gboolean
count_live_actions (GtkWidget *widget, gpointer count)
{
  if (GTK_IS_BUTTON (widget) && gtk_actionable_get_action_name (GTK_ACTIONABLE (widget)) != NULL)
    *(guint *) count += gtk_widget_is_sensitive (widget);
  return TRUE;
}

static void
assert_live_actions (GtkWidget *banner, CptLibraryStatement *statement, guint expected)
{
  guint count = 0;

  cpt_detail_set_record (CPT_DETAIL (banner), statement);
  cpt_widget_walk (banner, count_live_actions, &count);
  g_assert_cmpuint (count, ==, expected);
}

static void
test_banner_without_a_statement (void)
{
  GtkWidget *banner = g_object_new (CPT_TYPE_STATEMENT_BANNER, NULL);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", banner, NULL);
  g_autoptr (CptLibraryStatement) alone = g_object_new (CPT_TYPE_LIBRARY_STATEMENT, NULL);
  g_autoptr (CptLibraryStatement) with_deletions = g_object_new (CPT_TYPE_LIBRARY_STATEMENT, NULL);

  cpt_record_set_int (with_deletions, "companion-id", 2);
  assert_live_actions (banner, NULL, 0);
  assert_live_actions (banner, alone, 2);
  assert_live_actions (banner, with_deletions, 3);
  assert_live_actions (banner, NULL, 0);
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  g_setenv ("GTK_A11Y", "test", TRUE);
  gtk_test_init (&argc, &argv, NULL);
  adw_init ();
  cpt_widgets_init ();
  g_test_add_func ("/buttons/toast-is-named", test_toast_is_named);
  g_test_add_func ("/buttons/hidden-after-the-press", test_hidden_after_the_press);
  g_test_add_func ("/buttons/banner-without-a-statement", test_banner_without_a_statement);
  return g_test_run ();
}
