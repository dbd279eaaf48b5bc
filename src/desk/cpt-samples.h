/* The sample data of a desk on the embedded sandbox: each service's CptSampleStep, run once. */

#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

/* Runs the step of @service, or with CPT_N_SERVICES all of them side by side, and notes each that ends well
 * so that it is never run again. Does nothing on any other desk. Closing the desk cancels it. */
void cpt_samples_load_async (CptDesk *desk, CptServiceId service, GAsyncReadyCallback callback,
                             gpointer user_data);

/* The same for a @step (static) that belongs to no service. */
void cpt_samples_run_async (CptDesk *desk, const CptSampleStep *step, GAsyncReadyCallback callback,
                            gpointer user_data);

/* Also ends cpt_samples_run_async(). Fails when a step did, or when it could not be noted. The next call then
 * runs that step again. */
gboolean cpt_samples_load_finish (GAsyncResult *result, GError **error);

G_END_DECLS
