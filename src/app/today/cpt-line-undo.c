#include "app/today/cpt-line-undo.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-undo-toast.h"
#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"

struct _CptLineUndo
{
  GObject parent_instance;
  CptDesk *desk;
  GtkWindow *window;     /* until the desk closes, once something was told */
  CptLineReport *report; /* (nullable), as is its toast */
  AdwToast *toast;       /* while it shows or waits its turn */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptLineUndo, cpt_line_undo, G_TYPE_OBJECT)

static void
dismissed_cb (CptLineUndo *self, AdwToast *toast)
{
  if (toast == self->toast)
    g_clear_object (&self->toast);
}

static void
forget (CptLineUndo *self)
{
  g_autoptr (AdwToast) toast = g_steal_pointer (&self->toast);

  if (toast != NULL)
    adw_toast_dismiss (toast);
  g_clear_object (&self->report);
  g_signal_emit (self, changed_signal, 0);
}

static void
closing_cb (CptLineUndo *self)
{
  forget (self);
  self->window = NULL;
}

static gpointer
make_undo (CptDesk *desk)
{
  CptLineUndo *self = g_object_new (CPT_TYPE_LINE_UNDO, NULL);

  self->desk = g_object_ref (desk);
  g_signal_connect_object (desk, "closing", G_CALLBACK (closing_cb), self, G_CONNECT_SWAPPED);
  return self;
}

CptLineUndo *
cpt_line_undo_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_undo);
}

/* @report: (nullable): NULL with @error. Returns: how many lines were changed. */
static guint
tell_failures (CptLineUndo *self, CptLineReport *report, const GError *error)
{
  if (report == NULL)
    {
      cpt_show_error (self->window, _ ("The change could not be recorded"), error);
      return 0;
    }

  guint n_refused = cpt_line_report_count_refused (report);
  if (n_refused > 0)
    {
      g_autofree char *reasons = cpt_line_report_dup_reasons (report);
      g_autoptr (GError) refusal = g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID, reasons);
      g_autofree char *heading = g_strdup_printf (
          ngettext ("%u line was not changed", "%u lines were not changed", n_refused), n_refused);

      cpt_show_error (self->window, heading, refusal);
    }
  return cpt_line_report_count_changed (report);
}

static char *
describe (CptLineAction action, guint n)
{
  switch (action)
    {
    case CPT_LINE_TAKE:
      return g_strdup_printf (ngettext ("%u line taken", "%u lines taken", n), n);
    case CPT_LINE_HAND_OVER:
      return g_strdup_printf (ngettext ("%u line handed over", "%u lines handed over", n), n);
    case CPT_LINE_POSTPONE:
      return g_strdup_printf (ngettext ("%u line put off", "%u lines put off", n), n);
    case CPT_LINE_FINISH:
      return g_strdup_printf (ngettext ("%u line done", "%u lines done", n), n);
    default:
      return g_strdup_printf (ngettext ("%u line brought back", "%u lines brought back", n), n);
    }
}

/* The toast goes by itself. */
static void
button_clicked_cb (CptLineUndo *self)
{
  g_clear_object (&self->toast);
  cpt_line_undo_run (self);
}

void
cpt_line_undo_tell (CptLineUndo *self, GtkWindow *window, CptLineAction action, CptLineReport *report,
                    const GError *error)
{
  self->window = window;

  guint n_changed = tell_failures (self, report, error);
  if (n_changed == 0)
    return;
  forget (self);
  /* A case cannot be unopened. */
  if (action == CPT_LINE_MAKE_CASE)
    return;

  g_autofree char *text = describe (action, n_changed);
  self->report = g_object_ref (report);
  self->toast = cpt_toast_undo (window, text);
  g_signal_connect_object (self->toast, "button-clicked", G_CALLBACK (button_clicked_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->toast, "dismissed", G_CALLBACK (dismissed_cb), self, G_CONNECT_SWAPPED);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
cpt_line_undo_is_possible (CptLineUndo *self)
{
  return self->report != NULL;
}

static void
undone_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptLineUndo) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptLineReport) report = cpt_lines_change_finish (result, &error);

  if (self->window != NULL && tell_failures (self, report, error) > 0)
    cpt_toast (self->window, C_ ("change to lines", "Undone"));
}

void
cpt_line_undo_run (CptLineUndo *self)
{
  if (self->report == NULL)
    return;
  cpt_lines_undo_async (self->desk, self->report, undone_cb, g_object_ref (self));
  forget (self);
}

static void
cpt_line_undo_finalize (GObject *object)
{
  g_object_unref (CPT_LINE_UNDO (object)->desk);
  G_OBJECT_CLASS (cpt_line_undo_parent_class)->finalize (object);
}

static void
cpt_line_undo_class_init (CptLineUndoClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_line_undo_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_LINE_UNDO, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_line_undo_init (CptLineUndo *self)
{
}
