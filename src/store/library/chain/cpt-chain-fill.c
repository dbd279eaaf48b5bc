/* What each day holds: its path, and what listings without balances add where no balance forbids it. */

#include "store/library/chain/cpt-chain-private.h"

/* Banks send nothing for a day without movements, so a short silence with the same balance is no gap. */
#define LONGEST_SILENCE 7

typedef struct
{
  CptChain *chain;
  CptDayRoom *rooms;
  GHashTable *rooms_by_day;
  GHashTable *tallies; /* of the days that a listing was compared with */
} Filling;

static void
filling_clear (Filling *self)
{
  for (guint i = 0; i < self->chain->days->len; i++)
    g_clear_pointer (&self->rooms[i].loose, g_ptr_array_unref);
  g_free (self->rooms);
  g_hash_table_unref (self->rooms_by_day);
  g_hash_table_unref (self->tallies);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Filling, filling_clear)

GHashTable *
cpt_chain_tally_held (CptChain *self, const CptChainDay *day)
{
  GHashTable *tally = cpt_tally_new ();

  for (guint i = 0; i < day->held->len; i++)
    {
      const CptLines *lines = &g_array_index (day->held, CptLines, i);

      cpt_tally_add (tally, cpt_chain_get_prints (self, lines->slice) + lines->first, lines->n_lines);
    }
  return tally;
}

static void
hold_path (CptChainDay *day)
{
  g_autoptr (GHashTable) steps = day->slices->len > 1 ? g_hash_table_new (NULL, NULL) : NULL;

  g_array_set_size (day->held, 0);
  g_array_set_size (day->repeated, 0);
  for (guint i = 0; i < day->path->len; i++)
    {
      const CptStep *step = &g_array_index (day->path, CptStep, i);

      cpt_lines_append (day->repeated, step->slice, 0, step->n_skipped);
      cpt_lines_append (day->held, step->slice, step->n_skipped, step->slice->n_lines - step->n_skipped);
      if (steps != NULL)
        g_hash_table_add (steps, step->slice);
    }
  g_ptr_array_sort (day->slices, cpt_slice_compare_content);
  for (guint i = 0; steps != NULL && i < day->slices->len; i++)
    {
      CptSlice *slice = day->slices->pdata[i];

      if (!slice->statement->is_set_aside && !g_hash_table_contains (steps, slice))
        cpt_lines_append (day->repeated, slice, 0, slice->n_lines);
    }
}

/* Returns: the believed statement of @day that starts first. */
static const CptChainStatement *
find_earliest (const CptChainDay *day)
{
  const CptChainStatement *earliest = cpt_path_get_first (day->path)->statement;

  for (guint i = 0; i < day->slices->len; i++)
    {
      const CptChainStatement *statement = ((CptSlice *) day->slices->pdata[i])->statement;

      if (!statement->is_set_aside && statement->first_day < earliest->first_day)
        earliest = statement;
    }
  return earliest;
}

static CptUnits
get_jump (const CptChainDay *before, const CptChainDay *after)
{
  return cpt_path_get_first (after->path)->opening - cpt_path_get_last (before->path)->closing;
}

static gboolean
follows_on (const CptChainDay *before, const CptChainDay *after)
{
  return get_jump (before, after) == 0 &&
         cpt_date_days_between (before->date, find_earliest (after)->first_day) - 1 <= LONGEST_SILENCE;
}

/* @end: whether it is about the end of the day, or else its start. */
static gboolean
is_open_ended (const CptChainDay *day, gboolean end)
{
  for (guint i = 0; i < day->slices->len; i++)
    {
      const CptSlice *slice = day->slices->pdata[i];

      if (!slice->statement->is_set_aside && (end ? slice->ends_day : slice->starts_day))
        return FALSE;
    }
  return end ? cpt_slice_closes_within_day (cpt_path_get_last (day->path))
             : cpt_slice_opens_within_day (cpt_path_get_first (day->path));
}

/* The time between two days with paths, either of which is CPT_NOWHERE at an end of the chain. */
static void
measure_room (Filling *self, guint before, guint after)
{
  gboolean is_sealed = before != CPT_NOWHERE && after != CPT_NOWHERE &&
                       follows_on (self->rooms[before].day, self->rooms[after].day);

  for (guint i = before + 1; i < MIN (after, self->chain->days->len); i++)
    {
      self->rooms[i].is_sealed = is_sealed;
      self->rooms[i].has_room = !is_sealed;
    }
  if (!is_sealed && before != CPT_NOWHERE)
    self->rooms[before].has_room |= is_open_ended (self->rooms[before].day, TRUE);
  if (!is_sealed && after != CPT_NOWHERE)
    self->rooms[after].has_room |= is_open_ended (self->rooms[after].day, FALSE);
}

static void
make_rooms (Filling *self)
{
  guint before = CPT_NOWHERE;

  for (guint i = 0; i < self->chain->days->len; i++)
    {
      CptChainDay *day = self->rooms[i].day = self->chain->days->pdata[i];

      g_hash_table_insert (self->rooms_by_day, day, &self->rooms[i]);
      hold_path (day);
      for (guint j = 0; j < day->path->len; j++)
        self->rooms[i].has_room |= g_array_index (day->path, CptStep, j).follows_gap;
      if (day->path->len == 0)
        continue;
      measure_room (self, before, i);
      before = i;
    }
  measure_room (self, before, CPT_NOWHERE);
}

static gboolean
is_within (CptChain *chain, CptSlice *slice, GHashTable *tally)
{
  if (!cpt_tally_take (tally, cpt_chain_get_prints (chain, slice), slice->n_lines))
    return FALSE;
  cpt_tally_add (tally, slice->prints, slice->n_lines);
  return TRUE;
}

/* An export made during the day has only its first movements. */
static gboolean
does_one_hold_other (CptChain *chain, CptSlice *a, CptSlice *b)
{
  CptSlice *longer = a->n_lines > b->n_lines ? a : b;

  if (a->n_lines == b->n_lines)
    return a->amounts == b->amounts;

  g_autoptr (GHashTable) tally = cpt_tally_new ();
  cpt_tally_add (tally, cpt_chain_get_prints (chain, longer), longer->n_lines);
  return is_within (chain, longer == a ? b : a, tally);
}

static gboolean
agrees_with_path (Filling *self, CptSlice *slice, const CptDayRoom *room)
{
  const CptChainDay *day = room->day;

  if (day->path->len == 0 || room->has_room ||
      (day->path->len == 1 && cpt_path_get_first (day->path)->amounts == slice->amounts))
    return TRUE;
  if (!g_hash_table_contains (self->tallies, day))
    g_hash_table_insert (self->tallies, room->day, cpt_chain_tally_held (self->chain, day));
  return is_within (self->chain, slice, g_hash_table_lookup (self->tallies, day));
}

/* Returns: whether it overruled any statement of @day. */
static gboolean
overrule (const CptChainStatement *listing, const CptChainDay *day)
{
  gboolean has_overruled = FALSE;

  for (guint i = 0; i < day->slices->len; i++)
    {
      CptChainStatement *statement = ((CptSlice *) day->slices->pdata[i])->statement;

      if (!statement->is_set_aside && statement->preference < listing->preference)
        {
          statement->is_overruled = has_overruled = TRUE;
          statement->disputed_day = day->date;
        }
    }
  return has_overruled;
}

/* Sets @listing aside if it contradicts what is believed so far. Returns: FALSE if it overrules that instead.
 */
static gboolean
weigh_listing (Filling *self, CptChainStatement *listing)
{
  gboolean has_overruled = FALSE;
  CptDate disputed_day = 0, sealed_day = 0;
  CptUnits sealed_sum = 0;

  for (guint i = 0; i < listing->slices->len; i++)
    {
      CptSlice *slice = cpt_chain_statement_get_slice (listing, i);
      const CptDayRoom *room = g_hash_table_lookup (self->rooms_by_day, slice->day);

      if (!agrees_with_path (self, slice, room))
        {
          has_overruled |= overrule (listing, room->day);
          disputed_day = slice->date;
        }
      if (room->listing != NULL && (room->has_room || room->is_sealed) &&
          !does_one_hold_other (self->chain, slice, room->listing))
        disputed_day = slice->date;
      /* Between two equal balances, movements can only cancel out. An agent who knows better gets a gap. */
      if (room->is_sealed && listing->preference == 0)
        {
          sealed_sum += slice->closing - slice->opening;
          sealed_day = slice->date;
        }
    }
  listing->disputed_day = sealed_sum != 0 ? sealed_day : disputed_day;
  listing->is_set_aside = listing->disputed_day != 0;
  return !has_overruled;
}

static void
add_loose (Filling *self, const CptChainStatement *statement)
{
  for (guint i = 0; i < statement->slices->len; i++)
    {
      CptSlice *slice = cpt_chain_statement_get_slice (statement, i);
      CptDayRoom *room = g_hash_table_lookup (self->rooms_by_day, slice->day);

      if (room->loose == NULL)
        room->loose = g_ptr_array_new ();
      g_ptr_array_add (room->loose, slice);
      if (statement->proof == CPT_PROOF_LISTING &&
          (room->listing == NULL || cpt_slice_compare_content (&slice, &room->listing) < 0))
        room->listing = slice;
    }
}

/* Of the longest listing, what the path lacks is held. All the rest repeats what is held. */
static void
hold_listings (CptChain *chain, const CptDayRoom *room)
{
  CptChainDay *day = room->day;
  g_autoptr (GHashTable) unused =
      room->has_room && day->held->len > 0 ? cpt_chain_tally_held (chain, day) : NULL;

  if (unused == NULL)
    cpt_lines_append (day->held->len > 0 ? day->repeated : day->held, room->listing, 0,
                      room->listing->n_lines);
  for (guint i = 0; unused != NULL && i < room->listing->n_lines; i++)
    cpt_lines_append (cpt_tally_take (unused, cpt_chain_get_prints (chain, room->listing) + i, 1)
                          ? day->repeated
                          : day->held,
                      room->listing, i, 1);
  for (guint i = 0; i < room->loose->len; i++)
    {
      CptSlice *slice = room->loose->pdata[i];

      if (slice != room->listing && slice->statement->proof == CPT_PROOF_LISTING)
        cpt_lines_append (day->repeated, slice, 0, slice->n_lines);
    }
}

static int
compare_listings (gconstpointer left, gconstpointer right)
{
  const CptChainStatement *a = *(CptChainStatement *const *) left, *b = *(CptChainStatement *const *) right;

  if (a->preference != b->preference)
    return a->preference > b->preference ? -1 : 1;
  return a->id > b->id ? -1 : 1;
}

/* Adds up what @day holds beside its path. Returns: whether there is any. */
static gboolean
sum_loose (CptChain *chain, const CptChainDay *day, CptUnits *sum)
{
  gboolean has_any = FALSE;

  for (guint i = 0; i < day->held->len; i++)
    {
      const CptLines *lines = &g_array_index (day->held, CptLines, i);

      if (cpt_chain_statement_has_balances (lines->slice->statement))
        continue;
      has_any = TRUE;
      if (lines->n_lines == lines->slice->n_lines)
        *sum += lines->slice->closing - lines->slice->opening;
      else
        for (guint j = 0; j < lines->n_lines; j++)
          *sum += cpt_chain_get_prints (chain, lines->slice)[lines->first + j].amount;
    }
  return has_any;
}

static void
add_gap (CptChain *chain, const CptSlice *before, const CptSlice *after)
{
  const CptChainGap gap = { before->statement, after->statement };

  g_array_append_val (chain->gaps, gap);
}

/* Movements without balances close a gap if they add up to it. Those of a day with a path may lie before that
 * path or after it. */
static void
find_gaps (CptChain *chain)
{
  const CptChainDay *before = NULL;
  gboolean has_loose = FALSE;
  CptUnits sum = 0;

  for (guint i = 0; i < chain->days->len; i++)
    {
      const CptChainDay *day = chain->days->pdata[i];
      CptUnits own = 0;
      gboolean has_own = sum_loose (chain, day, &own);

      if (day->path->len > 0 && before != NULL)
        {
          if (has_own && sum != get_jump (before, day) && sum + own == get_jump (before, day))
            own = 0;
          else if (has_loose ? sum != get_jump (before, day) : !follows_on (before, day))
            add_gap (chain, cpt_path_get_last (before->path), cpt_path_get_first (day->path));
        }
      else if (day->path->len > 0 && is_open_ended (day, FALSE) && !is_open_ended (day, TRUE))
        own = 0;
      for (const CptStep *step = (void *) day->path->data, *end = step + day->path->len; step < end; step++)
        if (step->follows_gap && own != 0 && own == step->slice->opening - step[-1].slice->closing)
          own = 0;
        else if (step->follows_gap)
          add_gap (chain, step[-1].slice, step->slice);
      sum = day->path->len > 0 ? own : sum + own;
      has_loose = day->path->len > 0 ? own != 0 : has_loose || has_own;
      before = day->path->len > 0 ? day : before;
    }
}

gboolean
cpt_chain_fill_days (CptChain *self)
{
  g_auto (Filling) filling = { self, g_new0 (CptDayRoom, self->days->len + 1), g_hash_table_new (NULL, NULL),
                               g_hash_table_new_full (NULL, NULL, NULL,
                                                      (GDestroyNotify) g_hash_table_unref) };
  g_autoptr (GPtrArray) loose = g_ptr_array_new ();

  make_rooms (&filling);
  for (guint i = 0; i < self->statements->len; i++)
    if (!cpt_chain_statement_has_balances (self->statements->pdata[i]))
      g_ptr_array_add (loose, self->statements->pdata[i]);
  g_ptr_array_sort (loose, compare_listings);
  for (guint i = 0; i < loose->len; i++)
    {
      CptChainStatement *statement = loose->pdata[i];

      if (statement->proof == CPT_PROOF_LISTING && !weigh_listing (&filling, statement))
        return FALSE;
      if (!statement->is_set_aside)
        add_loose (&filling, statement);
    }
  for (guint i = 0; i < self->days->len; i++)
    {
      if (filling.rooms[i].loose != NULL)
        g_ptr_array_sort (filling.rooms[i].loose, cpt_slice_compare_content);
      if (filling.rooms[i].listing != NULL)
        hold_listings (self, &filling.rooms[i]);
    }
  cpt_chain_place_advices (self, filling.rooms);
  find_gaps (self);
  return TRUE;
}
