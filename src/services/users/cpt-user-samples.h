#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

/* A few notes about the sandbox's users. */
extern const CptSampleStep cpt_user_samples;

G_END_DECLS
