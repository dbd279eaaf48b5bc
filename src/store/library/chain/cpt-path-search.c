/* Joins the slices of one day into the shortest path that agrees with them all.
 *
 * The search is bounded. If it misses such a path, statements are set aside and the agent is told: nothing is
 * ever counted twice for it. */

#include <string.h>

#include "store/library/chain/cpt-chain-private.h"

/* Up to so many slices, a path is judged at each step, and not only where it can go no further. */
#define FEW_SLICES 24
#define MAX_BRANCHES 12
#define MAX_LOOKED_AT 64
#define MOST_TRIES 600
#define FEWEST_TRIES 6
#define LINES_FOR_ALL_TRIES 2000000

/* What counts against a path, from the worst. */
enum
{
  BREAKS, /* with the days around it, and inside */
  DOUBTS,
  LINES,
  STEPS,
  REVERSALS, /* gaps over which it goes back to an earlier import */
  N_FAULTS
};

typedef struct
{
  CptChain *chain;
  CptChainDay *day; /* holds the best path so far */
  const GPtrArray *slices;
  const CptChainDay *before, *after;
  CptKeyIndex by_opening;
  GArray *path;
  GHashTable *used; /* the slices of that path */
  guint *places;    /* along the path that was judged last */
  guint faults[N_FAULTS];
  gboolean is_perfect; /* the best path can only get shorter */
  gboolean has_loop;   /* one of its steps opens where an earlier one did, or where it ends */
  guint n_tries_left;
} Search;

static void
search_clear (Search *self)
{
  cpt_key_index_clear (&self->by_opening);
  g_array_unref (self->path);
  g_hash_table_unref (self->used);
  g_free (self->places);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Search, search_clear)

static gboolean
leads_to_next_day (const Search *self, CptUnits closing)
{
  if (self->after == NULL || cpt_date_days_between (self->day->date, self->after->date) > CPT_LONG_WEEKEND)
    return TRUE;
  for (guint i = 0; i < self->after->slices->len; i++)
    {
      const CptSlice *slice = self->after->slices->pdata[i];

      if (slice->opening == closing && !slice->statement->is_set_aside)
        return TRUE;
    }
  return FALSE;
}

static gboolean
follows_day_before (const Search *self, CptUnits opening)
{
  return self->before == NULL || cpt_path_get_last (self->before->path)->closing == opening;
}

static gboolean
is_better (const Search *self, const guint faults[N_FAULTS])
{
  for (guint i = 0; i < self->slices->len; i++)
    if ((self->places[i] == CPT_NOWHERE) != (((CptSlice *) self->slices->pdata[i])->place == CPT_NOWHERE))
      return self->places[i] != CPT_NOWHERE;
  for (guint i = 0; i < N_FAULTS; i++)
    if (faults[i] != self->faults[i])
      return faults[i] < self->faults[i];
  return FALSE;
}

static gboolean
has_loop (const GArray *path)
{
  g_autoptr (GHashTable) balances = cpt_tally_new ();
  guint most = cpt_tally_count (balances, cpt_path_get_last (path)->closing);

  for (guint i = 0; most == 1 && i < path->len; i++)
    most = cpt_tally_count (balances, g_array_index (path, CptStep, i).slice->opening);
  return most > 1;
}

/* Keeps @path if it is the best so far. Returns: whether a longer one could be better. */
static gboolean
judge (Search *self, const GArray *path)
{
  guint faults[N_FAULTS] = {
    [BREAKS] = !follows_day_before (self, cpt_path_get_first (path)->opening) +
               !leads_to_next_day (self, cpt_path_get_last (path)->closing),
    [DOUBTS] = cpt_path_place_slices (self->chain, path, self->slices, self->places),
    [STEPS] = path->len,
  };

  self->n_tries_left -= self->n_tries_left > 0;
  for (const CptStep *step = (void *) path->data, *end = step + path->len; step < end; step++)
    {
      faults[LINES] += step->slice->n_lines - step->n_skipped;
      faults[BREAKS] += step->follows_gap;
      faults[REVERSALS] += step->follows_gap && step->slice->statement->id < step[-1].slice->statement->id;
    }
  if (is_better (self, faults))
    {
      memcpy (self->faults, faults, sizeof faults);
      g_array_append_vals (g_array_set_size (self->day->path, 0), path->data, path->len);
      self->has_loop = has_loop (path);
      self->is_perfect = faults[BREAKS] == 0 && faults[DOUBTS] == 0;
      for (guint i = 0; i < self->slices->len; i++)
        {
          ((CptSlice *) self->slices->pdata[i])->place = self->places[i];
          self->is_perfect &= self->places[i] != CPT_NOWHERE;
        }
    }
  return !self->is_perfect || faults[LINES] < self->faults[LINES];
}

static gboolean
is_over (const Search *self)
{
  return self->n_tries_left == 0 || (self->is_perfect && (self->day->path->len == 1 || !self->has_loop ||
                                                          self->slices->len > FEW_SLICES));
}

static gboolean
share_a_line (CptChain *chain, CptSlice *a, CptSlice *b)
{
  const CptPrint *of_a = cpt_chain_get_prints (chain, a), *of_b = cpt_chain_get_prints (chain, b);
  g_autoptr (GHashTable) lines = cpt_tally_new ();

  for (guint i = 0; i < a->n_lines; i++)
    cpt_tally_set (lines, cpt_hash_mix (of_a[i].amount, of_a[i].wording), 1);
  for (guint i = 0; i < b->n_lines; i++)
    if (cpt_tally_get (lines, cpt_hash_mix (of_b[i].amount, of_b[i].wording)) > 0)
      return TRUE;
  return FALSE;
}

/* Whether @other has at least half the amounts of @level. */
static gboolean
has_most_amounts (CptChain *chain, CptSlice *other, CptSlice *level)
{
  g_autoptr (GHashTable) unused = cpt_tally_new ();
  guint n_shared = 0;

  cpt_tally_add (unused, cpt_chain_get_prints (chain, other), other->n_lines);
  for (guint i = 0; i < level->n_lines; i++)
    n_shared += cpt_tally_take (unused, cpt_chain_get_prints (chain, level) + i, 1);
  return 2 * n_shared >= level->n_lines;
}

/* A statement that nets to zero closes where its own correction opens, so balances cannot tell a correction
 * from a sequel. */
static gboolean
may_be_correction (CptChain *chain, CptSlice *a, CptSlice *b)
{
  gboolean is_a_level = a->opening == a->closing, is_b_level = b->opening == b->closing;

  if ((!is_a_level && !is_b_level) || cpt_slice_closes_within_day (a) || cpt_slice_opens_within_day (b))
    return FALSE;
  return (is_a_level &&
          (is_b_level || b->statement->opening_date < b->date || has_most_amounts (chain, b, a))) ||
         share_a_line (chain, a, b);
}

static gboolean
may_come_after (const CptSlice *a, const CptSlice *b)
{
  return !a->ends_day && !b->starts_day && a->n_lines > 0 && b->n_lines > 0;
}

static gboolean
may_follow (CptChain *chain, CptSlice *a, CptSlice *b)
{
  return may_come_after (a, b) && a->closing == b->opening && !may_be_correction (chain, a, b);
}

static gboolean
ends_as_other_starts (CptChain *chain, CptSlice *a, CptSlice *b, guint n_shared)
{
  if (!may_come_after (a, b) || a->has_jump || b->n_lines <= n_shared)
    return FALSE;

  const CptPrint *of_b = cpt_chain_get_prints (chain, b);
  for (guint i = 0; i < n_shared; i++)
    if (a->prints[a->n_lines - n_shared + i].amount != of_b[i].amount)
      return FALSE;
  return TRUE;
}

/* A copy of a branch that is already there would lead nowhere new. */
static void
add_branch (GArray *branches, const CptStep *step)
{
  for (guint i = 0; i < branches->len; i++)
    {
      const CptStep *other = &g_array_index (branches, CptStep, i);

      if (cpt_slice_get_figures (other->slice) == cpt_slice_get_figures (step->slice) &&
          other->slice->wordings == step->slice->wordings && other->n_skipped == step->n_skipped &&
          other->slice->ends_day == step->slice->ends_day &&
          other->slice->starts_day == step->slice->starts_day &&
          other->slice->statement->closes_within_day == step->slice->statement->closes_within_day)
        return;
    }
  if (branches->len < MAX_BRANCHES)
    g_array_append_vals (branches, step, 1);
}

/* The slices that open at @balance, which @last reaches @n_shared lines before its end. */
static void
add_branches_at (Search *self, CptSlice *last, CptUnits balance, guint n_shared, GArray *branches)
{
  guint i = cpt_key_index_find (&self->by_opening, balance);

  for (guint n = 0; i != CPT_NOWHERE && n < MAX_LOOKED_AT; i = self->by_opening.next[i], n++)
    {
      CptSlice *slice = self->slices->pdata[i];

      if (!g_hash_table_contains (self->used, slice) &&
          (n_shared == 0 ? may_follow (self->chain, last, slice)
                         : ends_as_other_starts (self->chain, last, slice, n_shared)))
        add_branch (branches, &(CptStep){ slice, n_shared, FALSE });
    }
}

/* Returns: (transfer full) (element-type CptStep) */
static GArray *
list_branches (Search *self)
{
  GArray *branches = g_array_new (FALSE, FALSE, sizeof (CptStep));
  CptSlice *last = cpt_path_get_last (self->path);
  CptUnits balance = last->closing;

  if (last->ends_day)
    return branches;
  add_branches_at (self, last, balance, 0, branches);
  for (guint n_shared = 1; n_shared < last->n_lines; n_shared++)
    {
      balance -= cpt_chain_get_prints (self->chain, last)[last->n_lines - n_shared].amount;
      add_branches_at (self, last, balance, n_shared, branches);
    }
  return branches;
}

/* Between two intraday reports, or two pages, one may be missing. The path has just been judged. */
static void
add_branches_over_gap (Search *self, GArray *branches)
{
  CptSlice *last = cpt_path_get_last (self->path);
  g_autoptr (GHashTable) openings = cpt_tally_new ();

  for (guint i = 0; i < self->path->len; i++)
    cpt_tally_set (openings, g_array_index (self->path, CptStep, i).slice->opening, 1);
  for (guint i = 0;
       cpt_slice_closes_within_day (last) && i < self->slices->len && branches->len < MAX_BRANCHES; i++)
    {
      CptSlice *slice = self->slices->pdata[i];

      if (self->places[i] == CPT_NOWHERE && may_come_after (last, slice) &&
          cpt_slice_opens_within_day (slice) && slice->closing != last->closing &&
          cpt_tally_get (openings, slice->opening) == 0 && !share_a_line (self->chain, last, slice))
        add_branch (branches, &(CptStep){ slice, 0, TRUE });
    }
}

/* Returns: (transfer full) (element-type CptStep): the ways on from there. */
static GArray *
take_step (Search *self, const CptStep *step)
{
  g_array_append_vals (self->path, step, 1);
  g_hash_table_add (self->used, step->slice);

  GArray *branches = list_branches (self);
  if (branches->len > 0 && self->slices->len > FEW_SLICES)
    return branches;
  if (!judge (self, self->path))
    return g_array_set_size (branches, 0);
  if (branches->len == 0)
    add_branches_over_gap (self, branches);
  return branches;
}

/* Depth first, without recursion: a day may have very many slices. */
static void
explore_from (Search *self, CptSlice *start)
{
  g_autoptr (GPtrArray) forks = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  g_ptr_array_add (forks, take_step (self, &(CptStep){ start, 0, FALSE }));
  while (forks->len > 0)
    {
      GArray *branches = forks->pdata[forks->len - 1];

      if (branches->len > 0 && !is_over (self))
        {
          const CptStep step = g_array_index (branches, CptStep, 0);

          g_array_remove_index (branches, 0);
          g_ptr_array_add (forks, take_step (self, &step));
          continue;
        }
      g_hash_table_remove (self->used, cpt_path_get_last (self->path));
      g_array_set_size (self->path, self->path->len - 1);
      g_ptr_array_set_size (forks, forks->len - 1);
    }
}

/* Walks back from the first slice as far as balances lead. */
static CptSlice *
find_likely_start (const Search *self)
{
  g_auto (CptKeyIndex) by_closing = { 0 };
  CptSlice *start = self->slices->pdata[0];

  cpt_key_index_init_for_slices (&by_closing, self->slices, FALSE);
  while (!start->starts_day && (self->before == NULL || !follows_day_before (self, start->opening)))
    {
      guint i = cpt_key_index_pop (&by_closing, start->opening);

      if (i == CPT_NOWHERE)
        break;
      if (may_come_after (self->slices->pdata[i], start))
        start = self->slices->pdata[i];
    }
  return start;
}

/* Where a walk through all of @slices must start: the balance that more of them open at than close at. */
static CptUnits
find_first_balance (const Search *self, const GPtrArray *slices)
{
  g_auto (CptKeyIndex) by_closing = { 0 };

  cpt_key_index_init_for_slices (&by_closing, slices, FALSE);
  for (guint i = 0; i < slices->len; i++)
    if (cpt_key_index_pop (&by_closing, ((CptSlice *) slices->pdata[i])->opening) == CPT_NOWHERE)
      return ((CptSlice *) slices->pdata[i])->opening;
  return self->before != NULL ? cpt_path_get_last (self->before->path)->closing
                              : ((CptSlice *) slices->pdata[0])->opening;
}

/* Tries every slice end to end, by Hierholzer's method, which is quick however often a balance comes back. */
static void
try_all_in_a_row (Search *self, gboolean with_copies)
{
  g_autoptr (GPtrArray) slices = g_ptr_array_new (), walk = g_ptr_array_new (), reversed = g_ptr_array_new ();
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (CptStep));
  g_autoptr (GHashTable) seen = cpt_tally_new ();
  g_auto (CptKeyIndex) unused = { 0 };

  for (guint i = 0; i < self->slices->len; i++)
    {
      CptSlice *slice = self->slices->pdata[i];

      if (slice->n_lines > 0 && (with_copies || cpt_tally_get (seen, cpt_slice_get_figures (slice)) == 0))
        g_ptr_array_add (slices, slice);
      cpt_tally_set (seen, cpt_slice_get_figures (slice), 1);
    }
  if (slices->len < 2)
    return;
  cpt_key_index_init_for_slices (&unused, slices, TRUE);
  for (CptUnits first = find_first_balance (self, slices);;)
    {
      guint i = cpt_key_index_pop (&unused, walk->len > 0 ? ((CptSlice *) walk->pdata[walk->len - 1])->closing
                                                          : first);

      if (i != CPT_NOWHERE)
        g_ptr_array_add (walk, slices->pdata[i]);
      else if (walk->len > 0)
        g_ptr_array_add (reversed, g_ptr_array_steal_index (walk, walk->len - 1));
      else
        break;
    }
  for (guint i = reversed->len; i > 0; i--)
    {
      if (path->len > 0 && !may_follow (self->chain, cpt_path_get_last (path), reversed->pdata[i - 1]))
        return;
      g_array_append_vals (path, (&(CptStep){ reversed->pdata[i - 1], 0, FALSE }), 1);
    }
  if (path->len == slices->len)
    judge (self, path);
}

static void
explore (Search *self)
{
  CptSlice *likely = find_likely_start (self);

  explore_from (self, likely);
  for (guint round = 0; round < 2; round++)
    for (guint i = 0; i < self->slices->len && !is_over (self); i++)
      {
        CptSlice *slice = self->slices->pdata[i];

        if (slice != likely && follows_day_before (self, slice->opening) == (round == 0))
          explore_from (self, slice);
      }
}

void
cpt_path_search (CptChain *chain, CptChainDay *day, const GPtrArray *slices, const CptChainDay *before,
                 const CptChainDay *after)
{
  const CptStep first = { slices->pdata[0], 0, FALSE };
  guint64 size = slices->len;

  if (slices->len < 2)
    {
      g_array_append_val (day->path, first);
      first.slice->place = first.slice->n_lines;
      return;
    }
  for (guint i = 0; i < slices->len; i++)
    {
      ((CptSlice *) slices->pdata[i])->place = CPT_NOWHERE;
      size += ((CptSlice *) slices->pdata[i])->n_lines;
    }

  g_auto (Search) self = {
    chain,
    day,
    slices,
    before,
    after,
    .path = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof first), &first, 1),
    .used = g_hash_table_new (NULL, NULL),
    .places = g_new (guint, slices->len),
    .n_tries_left = CLAMP (LINES_FOR_ALL_TRIES / size, FEWEST_TRIES, MOST_TRIES),
  };
  /* Parts end to end are the commonest case, and need no line to be read. */
  try_all_in_a_row (&self, FALSE);
  if (!is_over (&self))
    judge (&self, self.path);
  g_array_set_size (self.path, 0);
  if (!self.is_perfect)
    try_all_in_a_row (&self, TRUE);
  if (is_over (&self))
    return;
  cpt_key_index_init_for_slices (&self.by_opening, slices, TRUE);
  explore (&self);
}
