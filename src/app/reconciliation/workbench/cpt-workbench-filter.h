/* The heading of a list of the workbench, with its filters and its Export. Signal "changed". */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/cpt-listing.h"

G_BEGIN_DECLS

#define CPT_TYPE_WORKBENCH_FILTER (cpt_workbench_filter_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkbenchFilter, cpt_workbench_filter, CPT, WORKBENCH_FILTER, GtkBox)

/* @title: translated, and static. */
CptWorkbenchFilter *cpt_workbench_filter_new (const char *title);

/* Returns: (transfer full) */
CptListingFilter cpt_workbench_filter_read (CptWorkbenchFilter *self);
void cpt_workbench_filter_reset (CptWorkbenchFilter *self);
void cpt_workbench_filter_offer_export (CptWorkbenchFilter *self, const CptListing *listing);

G_END_DECLS
