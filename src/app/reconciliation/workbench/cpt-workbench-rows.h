/* The rows of a listing and their selection, as one model that outlasts each listing. The selection is of
 * items, so it stays with them as they move, and while a filter hides them.
 *
 * Signal "picked": the agent changed the selection. */

#pragma once

#include <gtk/gtk.h>

#include "features/reconciliation/cpt-listing.h"

G_BEGIN_DECLS

#define CPT_TYPE_WORKBENCH_ROWS (cpt_workbench_rows_get_type ())
G_DECLARE_FINAL_TYPE (CptWorkbenchRows, cpt_workbench_rows, CPT, WORKBENCH_ROWS, GObject)

/* @listing: (transfer full) */
void cpt_workbench_rows_take (CptWorkbenchRows *self, CptListing *listing);

/* Returns: (transfer none) (nullable) */
const CptListing *cpt_workbench_rows_get_listing (CptWorkbenchRows *self);

/* Selects those of @items (nullable) (element-type guint32) that the listing admits, and nothing else. */
void cpt_workbench_rows_select (CptWorkbenchRows *self, const GArray *items);

/* Returns: (transfer full) (element-type guint32) */
GArray *cpt_workbench_rows_dup_selected (CptWorkbenchRows *self);

/* Returns: the selected item that was picked last, or CPT_NO_ITEM. */
guint32 cpt_workbench_rows_get_current (CptWorkbenchRows *self);

G_END_DECLS
