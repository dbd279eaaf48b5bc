/* Creates or edits a profile. Each group of keys is a page, made from the profile’s table. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

/* @desk: (nullable): the desk whose profile to edit. @page: (nullable): a group's name. */
void cpt_profile_form_present (CptWindow *window, CptDesk *desk, const char *page);

G_END_DECLS
