/* Stores one statement, cut into a slice for each day. */

#include "store/library/cpt-library-edit.h"
#include "store/library/cpt-library-private.h"

typedef struct
{
  CptDate day;
  guint index;
  gboolean is_assumed; /* the day is only its value date */
} Place;

typedef struct
{
  CptLibraryEdit *edit;
  const CptStatementData *statement;
  gint64 id;
  CptProof proof;
  CptDate first_day, last_day;
  CptSlice slice; /* the one under way */
  GArray *prints;
  guint64 wordings; /* of the slices before it */
} Cutter;

static CptProof
get_proof (const CptStatementData *statement)
{
  CptMoney reached = statement->opening;
  gboolean adds_up = cpt_money_add (&reached, &statement->credits, NULL) &&
                     cpt_money_add (&reached, &statement->debits, NULL) &&
                     cpt_money_equal (&reached, &statement->closing);

  if (statement->balances == CPT_BALANCES_NONE)
    return statement->format == CPT_FORMAT_CAMT054 || statement->format == CPT_FORMAT_CAMT052 ||
                   statement->format == CPT_FORMAT_MT940 || statement->opens_within_day ||
                   statement->closes_within_day
               ? CPT_PROOF_ADVICE
               : CPT_PROOF_LISTING;
  if (adds_up)
    return statement->balances == CPT_BALANCES_BOTH ? CPT_PROOF_BALANCED : CPT_PROOF_ONE_BALANCE;
  /* A card statement has zeros where balances would be. */
  return statement->format == CPT_FORMAT_NORMA43 && statement->opening.minor == 0 &&
                 statement->closing.minor == 0
             ? CPT_PROOF_LISTING
             : CPT_PROOF_UNBALANCED;
}

/* Banks date an opening balance from the period's first day or from the day before, even within one format.
 * A movement on that day shows which. */
static void
find_period (Cutter *self, const Place *places, guint n_places)
{
  const CptStatementData *statement = self->statement;
  CptDate opening = MIN (statement->opening_date, statement->closing_date);
  gboolean is_first_day = statement->format == CPT_FORMAT_NORMA43 || statement->format == CPT_FORMAT_TABLE ||
                          statement->opening_date == statement->closing_date;

  self->last_day = MAX (statement->opening_date, statement->closing_date);
  if (self->proof >= CPT_PROOF_LISTING && n_places > 0)
    {
      self->first_day = self->last_day = places[0].day;
      for (guint i = 0; i < n_places; i++)
        {
          self->first_day = MIN (self->first_day, places[i].day);
          self->last_day = MAX (self->last_day, places[i].day);
        }
      return;
    }
  for (guint i = 0; i < n_places; i++)
    is_first_day |= places[i].day == opening && !places[i].is_assumed;
  self->first_day = is_first_day ? opening : cpt_date_add_days (opening, 1);
}

static int
compare_places (gconstpointer left, gconstpointer right)
{
  const Place *a = left, *b = right;

  return a->day != b->day ? CPT_ORDER (a->day, b->day) : CPT_ORDER (a->index, b->index);
}

/* Returns: (transfer full) (nullable) (element-type Place): by day. */
static GArray *
list_places (Cutter *self, CptMovementGetter get, gpointer source, GError **error)
{
  g_autoptr (GArray) array = g_array_sized_new (FALSE, FALSE, sizeof (Place), self->statement->n_movements);
  gboolean is_sorted = TRUE;

  for (Place place = { 0, self->statement->first_movement }; array->len < self->statement->n_movements;
       place.index++)
    {
      const CptMovementData *movement = get (source, place.index, TRUE, error);

      if (movement == NULL)
        return NULL;
      place.day = movement->booking_date;
      place.is_assumed = movement->lacks_booking_date;
      g_array_append_val (array, place);
    }

  Place *places = (void *) array->data;
  find_period (self, places, array->len);
  for (guint i = 0; i < array->len; i++)
    {
      places[i].day = CLAMP (places[i].day, self->first_day, self->last_day);
      is_sorted &= i == 0 || places[i].day >= places[i - 1].day;
    }
  if (!is_sorted)
    g_array_sort (array, compare_places);
  return g_steal_pointer (&array);
}

static gboolean
end_slice (Cutter *self, GError **error)
{
  const CptMoney *stated = &self->statement->closing;
  CptSlice *slice = &self->slice;
  CptUnits reached = slice->closing;
  CptRun run;

  if (!cpt_line_writer_end_run (self->edit->lines, &run, error) ||
      (run.n_lines > 0 && !cpt_library_insert_blob (self->edit->add_prints, run.first_id, self->prints->data,
                                                    run.n_lines * sizeof (CptPrint), error)))
    return FALSE;
  if (slice->date == self->last_day && self->proof == CPT_PROOF_UNBALANCED)
    slice->closing = cpt_units_make (stated->minor, stated->decimals);

  const gint64 numbers[] = { self->id,
                             slice->date,
                             run.first_id,
                             run.n_lines,
                             (gint64) slice->opening,
                             (gint64) slice->closing,
                             (gint64) slice->amounts,
                             (gint64) slice->wordings,
                             slice->closing != reached,
                             run.first_booked,
                             run.last_booked };
  cpt_library_bind_numbers (self->edit->add_slice, numbers, G_N_ELEMENTS (numbers));
  self->wordings = cpt_hash_mix (self->wordings, slice->wordings);
  *slice = (CptSlice){ .opening = reached, .closing = reached };
  g_array_set_size (self->prints, 0);
  return cpt_library_step (self->edit->add_slice, error);
}

static gboolean
move_to_day (Cutter *self, CptDate day, GError **error)
{
  if (self->slice.date != 0 && self->slice.date != day && !end_slice (self, error))
    return FALSE;
  self->slice.date = day;
  return TRUE;
}

/* @movement: (nullable): NULL after a failure. */
static gboolean
add_line (Cutter *self, CptDate day, const CptMovementData *movement, GError **error)
{
  CptPrint print;

  if (movement == NULL || !move_to_day (self, day, error))
    return FALSE;

  CptLine line = { *movement, self->id, day, .wordings = "" };
  if (movement->lacks_booking_date)
    line.data.booking_date = day;
  if (!cpt_line_writer_add (self->edit->lines, &line, &print, error))
    return FALSE;
  g_array_append_val (self->prints, print);
  self->slice.closing += print.amount;
  self->slice.amounts += cpt_hash_mix (0, print.amount);
  self->slice.wordings = cpt_hash_mix (self->slice.wordings, cpt_hash_mix (print.amount, print.wording));
  return TRUE;
}

static guint64
make_frame (const Cutter *self)
{
  const CptStatementData *statement = self->statement;
  const guint64 figures[] = { self->first_day,
                              self->last_day,
                              statement->n_movements,
                              self->proof,
                              cpt_units_make (statement->opening.minor, statement->opening.decimals),
                              cpt_units_make (statement->closing.minor, statement->closing.decimals),
                              cpt_units_make (statement->credits.minor, statement->credits.decimals),
                              self->proof == CPT_PROOF_ADVICE ? self->wordings : 0 };
  guint64 frame = 0;

  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    frame = cpt_hash_mix (frame, figures[i]);
  return frame;
}

static gboolean
insert_statement (const Cutter *self, gint64 file, GError **error)
{
  const CptStatementData *s = self->statement;
  gint64 account = cpt_library_edit_find_account (self->edit, s->id, s->opening.currency, error);
  gboolean is_bare = *s->iban == '\0' && (s->format == CPT_FORMAT_TABLE || s->format == CPT_FORMAT_MT940);
  const gint64 numbers[] = { self->id,
                             account,
                             file,
                             s->format,
                             self->proof,
                             s->opening_date,
                             s->closing_date,
                             self->first_day,
                             self->last_day,
                             s->opens_within_day,
                             s->closes_within_day,
                             s->opening.minor,
                             s->opening.decimals,
                             s->closing.minor,
                             s->closing.decimals,
                             s->credits.minor,
                             s->credits.decimals,
                             s->debits.minor,
                             s->debits.decimals,
                             s->n_movements,
                             (gint64) make_frame (self) };
  const char *texts[] = { self->proof == CPT_PROOF_LISTING ? "unchecked" : cpt_statement_data_get_check (s),
                          s->closing.currency, s->id, is_bare ? s->id : NULL, s->holder };

  cpt_library_bind_numbers (self->edit->add_statement, numbers, G_N_ELEMENTS (numbers));
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    sqlite3_bind_text (self->edit->add_statement, G_N_ELEMENTS (numbers) + i + 1, texts[i], -1,
                       SQLITE_TRANSIENT);
  return account != 0 && cpt_library_step (self->edit->add_statement, error);
}

gboolean
cpt_library_edit_add_statement (CptLibraryEdit *edit, gint64 file, const CptStatementData *statement,
                                CptMovementGetter get, gpointer source, GError **error)
{
  g_autoptr (GArray) prints = g_array_new (FALSE, FALSE, sizeof (CptPrint));
  CptUnits opening = cpt_units_make (statement->opening.minor, statement->opening.decimals);
  Cutter self = { edit,
                  statement,
                  ++edit->last_statement,
                  get_proof (statement),
                  .slice = { .opening = opening, .closing = opening },
                  .prints = prints };
  g_autoptr (GArray) places = list_places (&self, get, source, error);

  if (places == NULL)
    return FALSE;
  for (const Place *place = (void *) places->data, *end = place + places->len; place < end; place++)
    if (!add_line (&self, place->day, get (source, place->index, FALSE, error), error))
      return FALSE;
  return move_to_day (&self, self.last_day, error) && end_slice (&self, error) &&
         insert_statement (&self, file, error);
}
