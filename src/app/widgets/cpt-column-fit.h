/* What cpt-columns.c knows of a list's columns, and the rule that picks those that fit. */

#pragma once

#include "app/widgets/cpt-columns.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_COLUMN_AS_ROOM_ALLOWS,
  CPT_COLUMN_CHOSEN,
  CPT_COLUMN_REFUSED
} CptColumnWish;

typedef struct _CptColumnPlan CptColumnPlan;

struct _CptColumnPlan
{
  GtkColumnViewColumn *column;
  const CptField *field;
  guint rank;
  guint characters;
  gboolean applies;
  gboolean expands;
  const CptColumnPlan *stands_in_for; /* (nullable) */
  CptColumnWish wish;
  int width; /* the agent's; 0 for none */
  gboolean is_shown;
};

guint cpt_column_guess_characters (const CptField *field, gboolean expands);

/* The width that it needs for its usual cells, when a character takes @character_width. */
int cpt_column_get_need (const CptColumnPlan *plan, double character_width);

/* Sets each one's is_shown. @plans: (element-type CptColumnPlan). Returns: whether those all have their room.
 */
gboolean cpt_columns_pick (const GPtrArray *plans, int width, double character_width);

G_END_DECLS
