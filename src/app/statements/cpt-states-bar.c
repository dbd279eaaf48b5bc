#include "app/statements/cpt-states-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "features/reconciliation/cpt-board-size.h"
#include "features/reconciliation/cpt-movement-states.h"
#include "features/reconciliation/cpt-reconciler.h"

struct _CptStatesBar
{
  AdwBin parent_instance;
  GtkWidget *line;
  GtkLabel *label;
  CptReconciler *reconciler; /* (nullable): until there are results */
  CptMovementResults *results;
  CptLibraryMovement *opened; /* (nullable) */
  GCancellable *measuring;
  gboolean is_wanted; /* the library is of ordinary size, or the agent asked */
  gboolean is_watching;
};

G_DEFINE_FINAL_TYPE (CptStatesBar, cpt_states_bar, ADW_TYPE_BIN)

/* @text: (nullable): NULL hides the line. */
static void
say (CptStatesBar *self, const char *text)
{
  if (text == NULL)
    cpt_widget_pass_focus (self->line, GTK_DIR_TAB_FORWARD);
  cpt_label_show (self->label, text);
  gtk_widget_set_visible (self->line, text != NULL);
}

/* Until a board is read again, the rows keep the states that they have. */
static void
give_states (CptStatesBar *self)
{
  CptBoard *board = cpt_reconciler_get_current_board (self->reconciler);

  if (board == NULL && cpt_reconciler_get_error (self->reconciler) == NULL)
    return;
  cpt_movement_results_follow_board (self->results, board);
  if (self->opened != NULL)
    cpt_movement_results_give_state (self->results, self->opened);
  say (self, board == NULL ? _ ("The states of reconciliation cannot be read for now.") : NULL);
}

static void
set_watching (CptStatesBar *self, gboolean is_watching)
{
  if (is_watching == self->is_watching)
    return;
  self->is_watching = is_watching;
  if (!is_watching)
    {
      cpt_reconciler_unwatch (self->reconciler);
      return;
    }
  /* Nothing tells a lone desk's window what the command line did. */
  cpt_reconciler_invalidate (self->reconciler, CPT_STALE_ITEMS);
  cpt_reconciler_watch (self->reconciler);
}

static void
follow_view (CptStatesBar *self)
{
  set_watching (self, self->is_wanted && gtk_widget_get_mapped (GTK_WIDGET (self)));
}

static void
ask_cb (CptStatesBar *self)
{
  self->is_wanted = TRUE;
  say (self, NULL);
  set_watching (self, FALSE);
  follow_view (self);
}

/* After a failure the board is asked for all the same, to be followed once the server is back. */
static void
measured_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GError) error = NULL;
  CptStatesBar *self = user_data;
  CptBoardSize size;

  if (!cpt_board_measure_finish (result, &size, &error) && cpt_error_is_cancelled (error))
    return;
  if (cpt_board_size_is_ordinary (&size) || cpt_reconciler_get_board (self->reconciler) != NULL)
    ask_cb (self);
  else
    say (self, _ ("With this many movements, their states take a moment to work out."));
}

void
cpt_states_bar_follow (CptStatesBar *self, CptMovementResults *results, CptLibraryMovement *opened)
{
  CptDesk *desk = cpt_widget_get_desk (self);

  g_set_object (&self->results, results);
  g_set_object (&self->opened, opened);
  if (g_set_object (&self->reconciler, cpt_reconciler_get (desk)))
    g_signal_connect_object (self->reconciler, "changed", G_CALLBACK (give_states), self, G_CONNECT_SWAPPED);
  if (!self->is_wanted)
    cpt_board_measure_async (desk, cpt_cancellable_renew (&self->measuring), measured_cb, self);
  give_states (self);
}

static void
cpt_states_bar_dispose (GObject *object)
{
  CptStatesBar *self = CPT_STATES_BAR (object);

  set_watching (self, FALSE);
  cpt_cancellable_clear (&self->measuring);
  if (self->reconciler != NULL)
    g_signal_handlers_disconnect_by_data (self->reconciler, self);
  g_clear_object (&self->reconciler);
  g_clear_object (&self->results);
  g_clear_object (&self->opened);
  G_OBJECT_CLASS (cpt_states_bar_parent_class)->dispose (object);
}

static void
cpt_states_bar_class_init (CptStatesBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_states_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("statements/states-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptStatesBar, line);
  gtk_widget_class_bind_template_child (widget_class, CptStatesBar, label);
  gtk_widget_class_bind_template_callback (widget_class, ask_cb);
}

static void
cpt_states_bar_init (CptStatesBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_after (self, "map", G_CALLBACK (follow_view), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (follow_view), NULL);
}
