/* The button that saves the list’s filters by name, and brings them back. Signal "chosen" (CptUserQuery). */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user-query.h"

G_BEGIN_DECLS

#define CPT_TYPE_SAVED_USER_FILTERS (cpt_saved_user_filters_get_type ())
G_DECLARE_FINAL_TYPE (CptSavedUserFilters, cpt_saved_user_filters, CPT, SAVED_USER_FILTERS, AdwBin)

/* What would be saved. */
void cpt_saved_user_filters_set_current (CptSavedUserFilters *self, CptUserQuery *query);

G_END_DECLS
