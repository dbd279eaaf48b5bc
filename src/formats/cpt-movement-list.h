#pragma once

#include "formats/cpt-movement-balances.h"

G_BEGIN_DECLS

/* A movement with its running "balance". */
#define CPT_TYPE_FILE_MOVEMENT (cpt_file_movement_get_type ())
G_DECLARE_FINAL_TYPE (CptFileMovement, cpt_file_movement, CPT, FILE_MOVEMENT, CptMovement)

/* A GListModel of CptFileMovement that makes each with cpt_movement_new_row(), when it is asked for. */
#define CPT_TYPE_MOVEMENT_LIST (cpt_movement_list_get_type ())
G_DECLARE_FINAL_TYPE (CptMovementList, cpt_movement_list, CPT, MOVEMENT_LIST, GObject)

/* @positions: (element-type guint) (nullable): indexes of movements in @file; NULL for all of them. */
CptMovementList *cpt_movement_list_new (CptStatementFile *file, GArray *positions);

/* Gives each row its "balance", those already handed out too. */
void cpt_movement_list_set_balances (CptMovementList *self, CptMovementBalances *balances);

G_END_DECLS
