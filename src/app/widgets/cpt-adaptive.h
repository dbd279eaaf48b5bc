/* A bin whose child has a wide and a narrow arrangement, as AdwBreakpointBin has from libadwaita 1.4 on.
 *
 * It is "narrow" when it gets less than "narrow-below" pixels, or less than its child needs while wide.
 * "orientation" is then vertical, and otherwise horizontal. Bind those two to what must change:
 *
 *   <property name="orientation" bind-source="adaptive" bind-property="orientation"/>
 *
 * Signal "resized" (int width): the child is about to get a new width, and may still be rearranged. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_ADAPTIVE (cpt_adaptive_get_type ())
G_DECLARE_FINAL_TYPE (CptAdaptive, cpt_adaptive, CPT, ADAPTIVE, AdwBin)

gboolean cpt_adaptive_is_narrow (CptAdaptive *self);

G_END_DECLS
