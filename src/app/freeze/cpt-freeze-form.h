/* The review of a freeze or of an unfreezing, which is also its one confirmation. */

#pragma once

#include "app/widgets/cpt-form.h"
#include "features/freeze/cpt-freeze.h"

G_BEGIN_DECLS

/* @parent: in a section. @reason: (nullable): what that field starts with. */
void cpt_freeze_form_present (gpointer parent, const char *user_id, CptFreezeDirection direction,
                              const char *reason);

/* The freeze of the customer of @a_case, a CptCase for which cpt_freeze_is_part_of() holds. */
void cpt_freeze_form_present_for_case (gpointer parent, gpointer a_case);

G_END_DECLS
