/* The profile, always in view, and the list of sections. */

#pragma once

#include <adwaita.h>

#include "app/widgets/cpt-section.h"

G_BEGIN_DECLS

#define CPT_TYPE_SIDEBAR (cpt_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (CptSidebar, cpt_sidebar, CPT, SIDEBAR, GtkBox)

/* @desk: (nullable) */
void cpt_sidebar_set_desk (CptSidebar *self, CptDesk *desk);

void cpt_sidebar_select (CptSidebar *self, const CptSectionInfo *info);
void cpt_sidebar_set_badge (CptSidebar *self, const CptSectionInfo *info, guint count);

G_END_DECLS
