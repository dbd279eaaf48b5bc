/* A month to reconcile and close, for a desk on the embedded sandbox. */

#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

extern const CptSampleStep cpt_month_samples;

G_END_DECLS
