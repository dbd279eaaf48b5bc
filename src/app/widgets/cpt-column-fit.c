#include "app/widgets/cpt-column-fit.h"

#define CELL_PADDING 18
#define LONGEST_CHOICE 18
/* A pill has padding, but a smaller font, which makes up for it once its word is long. */
#define SHORTEST_CHOICE 10

static guint
count_longest_choice (const CptChoice *choices)
{
  glong longest = 0;

  for (; choices->word != NULL; choices++)
    longest = MAX (longest, g_utf8_strlen (cpt_translate (choices->label), -1));
  return CLAMP (longest, SHORTEST_CHOICE, LONGEST_CHOICE);
}

guint
cpt_column_guess_characters (const CptField *field, gboolean expands)
{
  switch (field->kind)
    {
    case CPT_FIELD_CHOICE:
      return count_longest_choice (field->choices);
    case CPT_FIELD_BOOLEAN:
    case CPT_FIELD_INTEGER:
      return 8;
    case CPT_FIELD_DATE:
      return 10;
    case CPT_FIELD_MONEY:
      return 12;
    case CPT_FIELD_INSTANT:
    case CPT_FIELD_PHONE:
      return 16;
    case CPT_FIELD_EMAIL:
      return 32;
    case CPT_FIELD_IBAN:
      return 37;
    default:
      return expands ? 24 : field->flags & CPT_FIELD_IDENTIFIER ? 12 : 18;
    }
}

int
cpt_column_get_need (const CptColumnPlan *plan, double character_width)
{
  return (int) (plan->characters * character_width) + CELL_PADDING;
}

/* Shows those of up to @rank. Returns: the width that they take. */
static int
show_up_to (const GPtrArray *plans, guint rank, double character_width)
{
  int width = 0;

  for (guint i = 0; i < plans->len; i++)
    {
      CptColumnPlan *plan = plans->pdata[i];

      plan->is_shown = plan->applies && (plan->wish == CPT_COLUMN_CHOSEN ||
                                         (plan->wish == CPT_COLUMN_AS_ROOM_ALLOWS && plan->rank <= rank));
    }
  for (guint i = 0; i < plans->len; i++)
    {
      CptColumnPlan *plan = plans->pdata[i];

      plan->is_shown &= plan->stands_in_for == NULL || !plan->stands_in_for->is_shown;
      /* The agent's widths do not count, or widening one column would take another away. */
      width += plan->is_shown ? cpt_column_get_need (plan, character_width) : 0;
    }
  return width;
}

gboolean
cpt_columns_pick (const GPtrArray *plans, int width, double character_width)
{
  guint rank = CPT_RANK_ALWAYS;

  while (rank + 1 < CPT_RANK_ON_REQUEST && show_up_to (plans, rank + 1, character_width) <= width)
    rank++;
  return show_up_to (plans, rank, character_width) <= width;
}
