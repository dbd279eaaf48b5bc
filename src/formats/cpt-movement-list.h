#pragma once

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

/* A GListModel of CptMovement that makes each record only when it is asked for. */
#define CPT_TYPE_MOVEMENT_LIST (cpt_movement_list_get_type ())
G_DECLARE_FINAL_TYPE (CptMovementList, cpt_movement_list, CPT, MOVEMENT_LIST, GObject)

/* @positions: (element-type guint) (nullable): indexes of movements in @file; NULL for all of them. */
CptMovementList *cpt_movement_list_new (CptStatementFile *file, GArray *positions);

G_END_DECLS
