/* An advice adds detail to the movement of a statement. It is held itself only until that statement comes. */

#include "store/library/chain/cpt-chain-private.h"

/* A statement may book a movement a little before or after the day that its advice gave. */
#define MOST_DAYS_APART 5

typedef struct
{
  CptChain *chain;
  const CptDayRoom *rooms;
  GHashTable *references; /* for each day that was looked at, a tally of its amounts with their references */
  /* The rest is about the day under way. */
  guint position;
  GHashTable *unused;  /* the amounts that it holds, and that no advice stands for yet */
  GHashTable *counted; /* how many of each advised movement were given one of those, or are held */
} Advising;

static guint64
identify (const CptPrint *print)
{
  return cpt_hash_mix (print->amount, print->reference != 0 ? print->reference : print->wording);
}

static void
tally_references (CptChain *chain, const GArray *all_lines, GHashTable *tally)
{
  for (guint i = 0; i < all_lines->len; i++)
    {
      const CptLines *lines = &g_array_index (all_lines, CptLines, i);

      for (guint j = 0; lines->slice->statement->proof != CPT_PROOF_ADVICE && j < lines->n_lines; j++)
        cpt_tally_set (tally, identify (cpt_chain_get_prints (chain, lines->slice) + lines->first + j), 1);
    }
}

static gboolean
has_reference (Advising *self, CptChainDay *day, const CptPrint *print)
{
  GHashTable *tally = g_hash_table_lookup (self->references, day);

  if (tally == NULL)
    {
      g_hash_table_insert (self->references, day, tally = cpt_tally_new ());
      tally_references (self->chain, day->held, tally);
      tally_references (self->chain, day->repeated, tally);
    }
  return cpt_tally_get (tally, identify (print)) > 0;
}

/* Returns: (nullable): another day on which a statement has that amount with that reference. */
static CptChainDay *
find_booking_day (Advising *self, const CptPrint *print)
{
  CptDate date = self->rooms[self->position].day->date;

  for (guint apart = 1; print->reference != 0 && apart <= MOST_DAYS_APART; apart++)
    for (int way = 1; way >= -1; way -= 2)
      {
        guint position = self->position + way * apart;
        CptChainDay *day = position < self->chain->days->len ? self->rooms[position].day : NULL;

        if (day != NULL && ABS (cpt_date_days_between (date, day->date)) <= MOST_DAYS_APART &&
            has_reference (self, day, print))
          return day;
      }
  return NULL;
}

/* Some banks book a batch as one movement, and advise each of its payments. */
static gboolean
place_as_batch (Advising *self, CptSlice *slice)
{
  const CptPrint total = { slice->closing - slice->opening };
  const CptLines lines = { slice, 0, slice->n_lines, TRUE };
  guint64 identity = cpt_hash_mix (total.amount, slice->wordings);

  for (guint i = 0; i < slice->n_lines; i++)
    if (cpt_tally_get (self->unused, slice->prints[i].amount) > 0)
      return FALSE;
  if (slice->n_lines < 2 ||
      (cpt_tally_get (self->counted, identity) == 0 && !cpt_tally_take (self->unused, &total, 1)))
    return FALSE;
  cpt_tally_set (self->counted, identity, 1);
  g_array_append_val (self->rooms[self->position].day->repeated, lines);
  return TRUE;
}

/* Two advices tell of one movement if they give it the same reference or, lacking one, the same words. */
static void
place_advice (Advising *self, CptSlice *slice)
{
  const CptDayRoom *room = &self->rooms[self->position];
  const CptPrint *prints = cpt_chain_get_prints (self->chain, slice);
  g_autoptr (GHashTable) seen = cpt_tally_new ();

  if (place_as_batch (self, slice))
    return;
  for (guint i = 0; i < slice->n_lines; i++)
    {
      guint64 identity = identify (&prints[i]);
      guint n_seen = cpt_tally_count (seen, identity);
      gboolean is_known =
          n_seen <= cpt_tally_get (self->counted, identity) || cpt_tally_take (self->unused, &prints[i], 1);
      CptChainDay *booked = is_known ? NULL : find_booking_day (self, &prints[i]);

      if (is_known)
        cpt_lines_append (room->day->repeated, slice, i, 1);
      else if (booked != NULL)
        cpt_lines_append (booked->repeated, slice, i, 1);
      else if (room->has_room)
        cpt_lines_append (room->day->held, slice, i, 1);
      else
        slice->statement->n_unconfirmed++;
      if (is_known || (booked == NULL && room->has_room))
        cpt_tally_set (self->counted, identity, MAX (n_seen, cpt_tally_get (self->counted, identity)));
    }
}

void
cpt_chain_place_advices (CptChain *self, CptDayRoom *rooms)
{
  g_autoptr (GHashTable) references =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_hash_table_unref);

  for (guint position = 0; position < self->days->len; position++)
    {
      const GPtrArray *loose = rooms[position].loose;
      g_autoptr (GHashTable) unused = NULL, counted = NULL;

      for (guint i = 0; loose != NULL && i < loose->len; i++)
        {
          CptSlice *slice = loose->pdata[i];

          if (slice->statement->proof != CPT_PROOF_ADVICE)
            continue;
          if (unused == NULL)
            {
              unused = cpt_chain_tally_held (self, rooms[position].day);
              counted = cpt_tally_new ();
            }
          place_advice (&(Advising){ self, rooms, references, position, unused, counted }, slice);
        }
    }
}
