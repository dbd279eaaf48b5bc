#include "app/statements/cpt-statement-pages.h"

/* Rows have one height, so the pages are known without drawing them. Two more carry the balance over. */
#define ROWS_A_PAGE 25

/* A place in the run of rows. A statement has its opening, its movements, and its closing. A batch is
 * followed by its payments. */
typedef struct
{
  guint statement;
  guint row;        /* payments are not counted */
  guint parts_left; /* of the movement before that row; they come first */
  CptMoney balance; /* before that row */
  gboolean has_balance;
} Place;

struct _CptStatementPages
{
  CptMovementReader *reader;
  GPtrArray *statements;
  GArray *starts; /* the Place of each page, then the end */
  /* The last batch drawn, which may run over hundreds of pages. */
  guint batch;
  char *batch_text;
  GArray *parts; /* CptPartData, in that text */
};

static const CptStatementData *
get_statement (CptStatementPages *self, const Place *place)
{
  return g_ptr_array_index (self->statements, place->statement);
}

/* Moves @place past its row. Returns: (nullable): the row's movement. */
static const CptMovementData *
advance (CptStatementPages *self, Place *place)
{
  const CptStatementData *statement = get_statement (self, place);

  if (place->parts_left > 0)
    place->parts_left--;
  else if (place->row == 0)
    *place = (Place){ place->statement, 1, 0, statement->opening, statement->balances != CPT_BALANCES_NONE };
  else if (place->row > statement->n_movements)
    *place = (Place){ place->statement + 1 };
  else
    {
      const CptMovementData *movement =
          cpt_movement_reader_get (self->reader, statement->first_movement + place->row++ - 1);

      place->has_balance = place->has_balance && cpt_money_add (&place->balance, &movement->amount, NULL);
      place->parts_left = cpt_movement_parts_count (movement->parts);
      return movement;
    }
  return NULL;
}

/* Returns: (transfer none) (element-type CptPartData): those of the movement at @index. */
static const GArray *
get_parts (CptStatementPages *self, guint index)
{
  CptPartData part;

  if (self->batch_text != NULL && self->batch == index)
    return self->parts;
  g_free (self->batch_text);
  self->batch = index;
  self->batch_text = g_strdup (cpt_movement_reader_get (self->reader, index)->parts);
  g_array_set_size (self->parts, 0);
  for (char *cursor = self->batch_text; cpt_movement_parts_next (&cursor, &part);)
    g_array_append_val (self->parts, part);
  return self->parts;
}

CptStatementPages *
cpt_statement_pages_new (CptStatementFile *file, GPtrArray *statements)
{
  CptStatementPages *self = g_new (CptStatementPages, 1);
  Place place = { 0 };

  *self = (CptStatementPages){ cpt_movement_reader_new (file), g_ptr_array_ref (statements),
                               g_array_new (FALSE, FALSE, sizeof (Place)),
                               .parts = g_array_new (FALSE, FALSE, sizeof (CptPartData)) };
  while (place.statement < statements->len)
    {
      const CptStatementData *first = get_statement (self, &place);

      g_array_append_val (self->starts, place);
      for (guint i = 0; i < ROWS_A_PAGE && place.statement < statements->len; i++)
        {
          const CptStatementData *next = get_statement (self, &place);

          if (!g_str_equal (next->id, first->id) ||
              !g_str_equal (next->opening.currency, first->opening.currency))
            break;
          advance (self, &place);
        }
    }
  g_array_append_val (self->starts, place);
  return self;
}

void
cpt_statement_pages_free (CptStatementPages *self)
{
  cpt_movement_reader_free (self->reader);
  g_ptr_array_unref (self->statements);
  g_array_unref (self->starts);
  g_array_unref (self->parts);
  g_free (self->batch_text);
  g_free (self);
}

guint
cpt_statement_pages_count (CptStatementPages *self)
{
  return self->starts->len - 1;
}

guint
cpt_statement_pages_draw (CptStatementPages *self, guint number, cairo_t *cr)
{
  const Place *end = &g_array_index (self->starts, Place, number + 1);
  Place place = g_array_index (self->starts, Place, number);
  g_autoptr (CptStatementPen) pen = cpt_statement_pen_new (cr);
  guint n_movements = 0;

  cpt_statement_pen_draw_frame (pen, get_statement (self, &place), number, cpt_statement_pages_count (self));
  if (place.has_balance)
    cpt_statement_pen_bring_forward (pen, &place.balance);
  while (place.statement != end->statement || place.row != end->row || place.parts_left != end->parts_left)
    {
      const CptStatementData *statement = get_statement (self, &place);
      gboolean is_part = place.parts_left > 0;
      const CptMovementData *movement = advance (self, &place);

      n_movements += movement != NULL;
      if (is_part)
        cpt_statement_pen_draw_part (pen, get_parts (self, statement->first_movement + place.row - 2),
                                     place.parts_left, statement->opening.currency);
      else if (movement != NULL)
        cpt_statement_pen_draw_movement (pen, movement, place.parts_left,
                                         place.has_balance ? &place.balance : NULL);
      else if (place.row == 1)
        cpt_statement_pen_draw_opening (pen, statement);
      else
        cpt_statement_pen_draw_closing (pen, statement);
    }
  if (place.has_balance)
    cpt_statement_pen_carry_forward (pen, &place.balance);
  return n_movements;
}
