#include "app/statements/cpt-statement-pages.h"

#include <glib/gi18n.h>

/* A row of up to this many lines is never split between two pages. */
#define KEPT_LINES 12

/* The rows of a statement, in their order. A batch is followed by its payments. */
typedef enum
{
  STEP_OPENING,
  STEP_MOVEMENTS,
  STEP_TOTALS,
  STEP_CLOSING,
  STEP_ACCOUNT_TOTALS, /* after the last of an account's several statements */
  N_STEPS,
} Step;

/* A place in the run of rows. */
typedef struct
{
  guint statement;
  Step step;
  guint n_movements; /* of the statement, that are behind it */
  guint parts_left;  /* of the last of those */
  guint line;        /* of the row; those before it are on earlier pages */
  CptMoney balance;  /* after all that has begun */
  gboolean has_balance;
} Place;

struct _CptStatementPages
{
  CptMovementReader *reader;
  GPtrArray *statements;
  GArray *starts; /* the Place of each page */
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

static gboolean
is_same_account (CptStatementPages *self, guint statement, guint other)
{
  if (MAX (statement, other) >= self->statements->len)
    return FALSE;

  const CptStatementData *a = self->statements->pdata[statement], *b = self->statements->pdata[other];
  return g_str_equal (a->id, b->id) && g_str_equal (a->opening.currency, b->opening.currency);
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

static gboolean
has_row (CptStatementPages *self, const Place *place)
{
  const CptStatementData *statement = get_statement (self, place);

  if (place->step == STEP_MOVEMENTS)
    return place->n_movements < statement->n_movements || place->parts_left > 0;
  if (place->step == STEP_CLOSING)
    return statement->balances != CPT_BALANCES_NONE;
  return place->step != STEP_ACCOUNT_TOTALS ||
         (is_same_account (self, place->statement, place->statement - 1) &&
          !is_same_account (self, place->statement, place->statement + 1));
}

static CptStatementRow
take_movement (CptStatementPages *self, Place *place)
{
  const CptStatementData *statement = get_statement (self, place);
  guint index = statement->first_movement + place->n_movements;

  if (place->parts_left > 0)
    return cpt_statement_row_for_part (get_parts (self, index - 1), --place->parts_left,
                                       statement->opening.currency);

  const CptMovementData *movement = cpt_movement_reader_get (self->reader, index);
  if (place->line == 0)
    place->has_balance = place->has_balance && cpt_money_add (&place->balance, &movement->amount, NULL);
  place->n_movements++;
  place->parts_left = cpt_movement_parts_count (movement->parts);
  return cpt_statement_row_for_movement (movement, place->parts_left,
                                         place->has_balance ? &place->balance : NULL);
}

static CptStatementRow
add_up_account (CptStatementPages *self, guint last)
{
  const CptStatementData *statement = self->statements->pdata[last];
  CptMoney debits = statement->debits, credits = statement->credits;
  g_autoptr (GError) error = NULL;

  for (guint i = last - 1; is_same_account (self, last, i); i--)
    {
      statement = self->statements->pdata[i];
      if (!cpt_money_add (&debits, &statement->debits, &error) ||
          !cpt_money_add (&credits, &statement->credits, &error))
        return cpt_statement_row_for_balance (0, error->message, NULL);
    }
  return cpt_statement_row_for_totals (_ ("Total of all the statements"), &debits, &credits);
}

static CptStatementRow
take_figure (CptStatementPages *self, Place *place)
{
  const CptStatementData *statement = get_statement (self, place);
  Step step = place->step++;

  if (step == STEP_OPENING)
    {
      place->balance = statement->opening;
      place->has_balance = statement->balances != CPT_BALANCES_NONE;
      return cpt_statement_row_for_opening (statement);
    }
  if (step == STEP_TOTALS)
    return cpt_statement_row_for_totals (_ ("Total of the movements"), &statement->debits,
                                         &statement->credits);
  place->has_balance = FALSE;
  return step == STEP_CLOSING ? cpt_statement_row_for_closing (statement)
                              : add_up_account (self, place->statement);
}

/* Moves @place past its row. */
static CptStatementRow
take_row (CptStatementPages *self, Place *place)
{
  const CptStatementRow row =
      place->step == STEP_MOVEMENTS ? take_movement (self, place) : take_figure (self, place);

  place->line = 0;
  while (place->step < N_STEPS && !has_row (self, place))
    place->step++;
  if (place->step == N_STEPS)
    *place = (Place){ place->statement + 1 };
  return row;
}

/* Returns: whether the row at @place ended on this page. */
static gboolean
add_row (CptStatementPages *self, CptStatementPen *pen, Place *place)
{
  Place next = *place;
  g_auto (CptStatementRow) row = take_row (self, &next);
  guint n_lines = cpt_statement_pen_set_row (pen, &row), room = cpt_statement_pen_get_room (pen);

  if (n_lines - place->line <= room)
    {
      cpt_statement_pen_draw_lines (pen, place->line, n_lines - place->line);
      *place = next;
      return TRUE;
    }
  if (n_lines > KEPT_LINES && room > 1)
    {
      cpt_statement_pen_draw_lines (pen, place->line, room);
      place->line += room;
      place->balance = next.balance;
      place->has_balance = next.has_balance;
    }
  return FALSE;
}

static void
carry_balance (CptStatementPen *pen, const Place *place, const char *title)
{
  if (!place->has_balance)
    return;

  g_auto (CptStatementRow) row = cpt_statement_row_for_balance (0, title, &place->balance);
  cpt_statement_pen_draw_lines (pen, 0, cpt_statement_pen_set_row (pen, &row));
}

/* Moves @place to the start of the next page. Returns: the number of movements that it passed. */
static guint
fill_page (CptStatementPages *self, CptStatementPen *pen, Place *place)
{
  guint first = place->statement, n_movements = 0;

  cpt_statement_pen_turn_page (pen);
  carry_balance (pen, place, _ ("Brought forward"));
  while (is_same_account (self, first, place->statement))
    {
      gboolean is_movement = place->step == STEP_MOVEMENTS && place->parts_left == 0;

      if (!add_row (self, pen, place))
        break;
      n_movements += is_movement;
    }
  carry_balance (pen, place, _ ("Carried forward"));
  return n_movements;
}

CptStatementPages *
cpt_statement_pages_new (CptStatementFile *file, GPtrArray *statements, GCancellable *cancellable)
{
  g_autoptr (CptStatementPen) pen = cpt_statement_pen_new (NULL);
  CptStatementPages *self = g_new (CptStatementPages, 1);
  Place place = { 0 };

  *self = (CptStatementPages){ cpt_movement_reader_new (file), g_ptr_array_ref (statements),
                               g_array_new (FALSE, FALSE, sizeof (Place)),
                               .parts = g_array_new (FALSE, FALSE, sizeof (CptPartData)) };
  while (place.statement < statements->len && !g_cancellable_is_cancelled (cancellable))
    {
      g_array_append_val (self->starts, place);
      fill_page (self, pen, &place);
    }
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
  return self->starts->len;
}

guint
cpt_statement_pages_draw (CptStatementPages *self, guint number, cairo_t *cr)
{
  Place place = g_array_index (self->starts, Place, number);
  g_autoptr (CptStatementPen) pen = cpt_statement_pen_new (cr);

  cpt_statement_pen_draw_frame (pen, get_statement (self, &place), number, cpt_statement_pages_count (self));
  return fill_page (self, pen, &place);
}
