#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

/* Makes the desk follow the sandbox's sample payments. */
extern const CptSampleStep cpt_payment_samples;

G_END_DECLS
