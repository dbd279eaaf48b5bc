/* The columns of a list of the workbench, and what GTK 4.8 lacks for reaching its rows. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/reconciliation/cpt-listing.h"

G_BEGIN_DECLS

void cpt_workbench_table_add_columns (CptRecordList *table, CptListingKind kind);

/* Says what it means that @listing has no row. */
void cpt_workbench_table_word_emptiness (CptRecordList *table, const CptListing *listing);

/* These return CPT_NO_ROW for none. */
guint32 cpt_workbench_table_get_focus_row (CptRecordList *table);
guint32 cpt_workbench_table_get_top_row (CptRecordList *table);

/* Gives @row the focus, and leaves the selection alone. Returns: FALSE if it is not built yet. */
gboolean cpt_workbench_table_focus_row (CptRecordList *table, guint32 row);

/* The table must have been laid out. */
void cpt_workbench_table_scroll_to (CptRecordList *table, guint32 row);

/* Returns: (transfer none) */
GtkAdjustment *cpt_workbench_table_get_scrolling (CptRecordList *table);
double cpt_workbench_table_get_row_height (CptRecordList *table);

G_END_DECLS
