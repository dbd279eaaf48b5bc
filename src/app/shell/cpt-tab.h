/* One tab: the sections that it has shown, the one in view, and the way back.
 *
 * Signal "changed": its location, its title or its panes may have. */

#pragma once

#include "app/widgets/cpt-section.h"
#include "app/widgets/cpt-split.h"

G_BEGIN_DECLS

#define CPT_TYPE_TAB (cpt_tab_get_type ())
G_DECLARE_FINAL_TYPE (CptTab, cpt_tab, CPT, TAB, AdwBin)

/* @desk: (nullable): with none, only Statements opens. */
CptTab *cpt_tab_new (CptDesk *desk);

/* Goes to @location, "SECTION" or "SECTION/ID". Returns: whether there is such a section. */
gboolean cpt_tab_open (CptTab *self, const char *location);

gboolean cpt_tab_can_go_back (CptTab *self);
void cpt_tab_go_back (CptTab *self);

/* Returns: (nullable): NULL until something is opened. */
const CptSectionInfo *cpt_tab_get_section_info (CptTab *self);

/* Returns: (transfer none) (nullable): also NULL when the page is "This service is not set up". */
CptSection *cpt_tab_get_section (CptTab *self);

/* The outermost one in view that has a record open. Returns: (transfer none) (nullable) */
CptSplit *cpt_tab_get_split (CptTab *self);

/* Returns: (transfer full) (nullable) */
char *cpt_tab_dup_location (CptTab *self);

/* The text of the section's "headline". Returns: (transfer none) (nullable) */
const char *cpt_tab_get_headline (CptTab *self);

G_END_DECLS
