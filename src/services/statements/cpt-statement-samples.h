#pragma once

#include "desk/cpt-service-descriptor.h"

G_BEGIN_DECLS

/* Fills the library with the sandbox's latest statements. */
extern const CptSampleStep cpt_statement_samples;

G_END_DECLS
