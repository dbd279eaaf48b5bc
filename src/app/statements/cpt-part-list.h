/* The payments of a batch, a few rows at a time, with a filter of their own when there are many. */

#pragma once

#include <adwaita.h>

#include "formats/cpt-movement.h"

G_BEGIN_DECLS

#define CPT_TYPE_PART_LIST (cpt_part_list_get_type ())
G_DECLARE_FINAL_TYPE (CptPartList, cpt_part_list, CPT, PART_LIST, GtkBox)

/* @batch: (nullable): NULL hides the list. @words: (nullable): the filter, if a payment holds them. */
void cpt_part_list_show (CptPartList *self, CptMovement *batch, const char *words);

/* The same for @parts (nullable), as in CptMovementData. */
void cpt_part_list_show_parts (CptPartList *self, const char *parts, const char *currency, const char *words);

G_END_DECLS
