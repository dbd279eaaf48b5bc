#include "app/shell/cpt-sample-data.h"

#include "app/widgets/cpt-widgets.h"
#include "core/cpt-error.h"
#include "desk/cpt-samples.h"
#include "features/cases/cpt-case-samples.h"
#include "features/reconciliation/sample/cpt-month-samples.h"

static void
loaded_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptWindow) window = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_samples_load_finish (result, &error) && !cpt_error_is_cancelled (error))
    cpt_toast (window, error->message);
}

static gboolean
painted_cb (gpointer window)
{
  CptDesk *desk = cpt_window_get_desk (window);

  if (desk == NULL)
    return G_SOURCE_REMOVE;
  cpt_samples_run_async (desk, &cpt_case_samples, loaded_cb, g_object_ref (window));
  cpt_samples_run_async (desk, &cpt_month_samples, loaded_cb, g_object_ref (window));
  cpt_samples_load_async (desk, CPT_N_SERVICES, loaded_cb, g_object_ref (window));
  return G_SOURCE_REMOVE;
}

void
cpt_sample_data_load (CptWindow *window)
{
  cpt_widget_call_after_paint (window, painted_cb, window);
}
