/* A workbook's second table: a row for each payment of a batch. A workbook is written one sheet after the
 * other, so the payments wait in memory until the movements are out. */

#pragma once

#include "formats/cpt-movement.h"
#include "formats/cpt-table-writer.h"

G_BEGIN_DECLS

typedef struct _CptPartsSheet CptPartsSheet;

CptPartsSheet *cpt_parts_sheet_new (void);

/* Passes over a movement that is no batch. @number: its place in the first table, from 1. */
void cpt_parts_sheet_add (CptPartsSheet *self, const CptMovementData *movement, guint number,
                          gboolean is_deleted);

/* Call it once. It adds no sheet when there was no batch. */
gboolean cpt_parts_sheet_write (CptPartsSheet *self, CptTableWriter *workbook, GCancellable *cancellable,
                                GError **error);
void cpt_parts_sheet_free (CptPartsSheet *self);

G_END_DECLS
