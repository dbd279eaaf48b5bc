#pragma once

#include "features/reconciliation/cpt-listing.h"

G_BEGIN_DECLS

/* What a row of the workbench says, of an item or of a group. Its "position" is that of the item. */
#define CPT_TYPE_LISTING_ROW (cpt_listing_row_get_type ())
CPT_DECLARE_RECORD (CptListingRow, cpt_listing_row, LISTING_ROW)

/* @today: that its "age" is counted to. Returns: (transfer full) */
CptListingRow *cpt_listing_row_new (const CptListing *listing, guint32 row, CptDate today);

G_END_DECLS
