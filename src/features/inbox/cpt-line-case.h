/* The case that lines would be made into. */

#pragma once

#include "features/inbox/cpt-line.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* @lines: (element-type CptLine): at least one. Fails with CPT_ERROR_INVALID when one is a case, or when they
 * are about several customers. Returns: (transfer full) (nullable): what its form starts with. */
CptFullCase *cpt_lines_propose_case (GPtrArray *lines, GError **error);

G_END_DECLS
