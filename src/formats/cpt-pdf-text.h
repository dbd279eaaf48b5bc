/* Text as every PDF of ours lays it out. Both return (transfer full). */

#pragma once

#include <pango/pangocairo.h>

G_BEGIN_DECLS

/* It measures in points, and snaps to no screen's pixels. */
PangoContext *cpt_pdf_make_context (void);

/* It wraps, inside a word if it must. It has no ligatures or added hyphens, so that what is copied from the
 * file is what was written. */
PangoLayout *cpt_pdf_make_layout (PangoContext *context);

G_END_DECLS
