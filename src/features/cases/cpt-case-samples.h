/* Cases of every kind and in every state, for a desk on the embedded sandbox. */

#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

extern const CptSampleStep cpt_case_samples;

G_END_DECLS
