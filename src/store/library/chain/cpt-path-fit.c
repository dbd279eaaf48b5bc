/* Whether a slice agrees with a day's path, and where along it. Only figures decide, never wording. */

#include "store/library/chain/cpt-chain-private.h"

/* A balance may come back many times in a day. */
#define MAX_PLACES_TRIED 256

typedef struct
{
  CptChain *chain;
  const GArray *path;
  const GPtrArray *slices;
  guint *places;
  guint n_lines; /* of the path */
  guint n_doubts;
  /* The rest is loaded only when comparing whole slices is not enough. */
  CptPrint *prints;
  const CptSlice **owners; /* of each line */
  CptKeyIndex balances;    /* the one before each line, then the closing one */
} Fit;

static void
fit_clear (Fit *self)
{
  g_free (self->prints);
  g_free (self->owners);
  cpt_key_index_clear (&self->balances);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fit, fit_clear)

static gboolean
may_end_at (const Fit *self, const CptSlice *slice, guint place)
{
  return place >= slice->n_lines && place <= self->n_lines &&
         (!slice->starts_day || place == slice->n_lines) && (!slice->ends_day || place == self->n_lines);
}

/* Two files of one format and period would word the same movement alike. */
static gboolean
are_of_one_kind (const CptSlice *a, const CptSlice *b)
{
  return a->statement->format == b->statement->format && a->statement->first_day == b->statement->first_day &&
         a->statement->last_day == b->statement->last_day;
}

/* Places the steps and their copies, without reading a line. Returns: whether that was all. */
static gboolean
place_copies (Fit *self)
{
  guint n_steps = self->path->len;
  guint64 *figures = g_new (guint64, n_steps), *wordings = g_new (guint64, n_steps);
  g_autofree guint *ends = g_new (guint, n_steps);
  g_autoptr (GHashTable) own_ends = g_hash_table_new (NULL, NULL);
  g_auto (CptKeyIndex) by_figures = { 0 };
  g_auto (CptKeyIndex) by_wording = { 0 };
  gboolean is_all = TRUE;

  for (guint i = 0; i < n_steps; i++)
    {
      const CptStep *step = &g_array_index (self->path, CptStep, i);

      ends[i] = self->n_lines += step->slice->n_lines - step->n_skipped;
      figures[i] = cpt_slice_get_figures (step->slice);
      wordings[i] = figures[i] ^ step->slice->wordings;
      g_hash_table_insert (own_ends, step->slice, &ends[i]);
    }
  cpt_key_index_init (&by_figures, figures, n_steps);
  cpt_key_index_init (&by_wording, wordings, n_steps);
  for (guint i = 0; i < self->slices->len; i++)
    {
      const CptSlice *slice = self->slices->pdata[i];
      const guint *own = g_hash_table_lookup (own_ends, slice);
      guint same = cpt_key_index_find (&by_wording, cpt_slice_get_figures (slice) ^ slice->wordings);
      guint step =
          same != CPT_NOWHERE ? same : cpt_key_index_find (&by_figures, cpt_slice_get_figures (slice));

      self->places[i] = own != NULL                                                   ? *own
                        : step != CPT_NOWHERE && may_end_at (self, slice, ends[step]) ? ends[step]
                                                                                      : CPT_NOWHERE;
      if (self->places[i] == CPT_NOWHERE)
        is_all = FALSE;
      else if (same == CPT_NOWHERE)
        self->n_doubts += are_of_one_kind (slice, g_array_index (self->path, CptStep, step).slice);
    }
  return is_all;
}

static void
load_path (Fit *self)
{
  CptUnits *balances = g_new (CptUnits, self->n_lines + 1);
  guint n_lines = 0;

  self->prints = g_new0 (CptPrint, self->n_lines + 1);
  self->owners = g_new0 (const CptSlice *, self->n_lines + 1);
  for (guint i = 0; i < self->path->len; i++)
    {
      const CptStep *step = &g_array_index (self->path, CptStep, i);
      const CptPrint *prints = cpt_chain_get_prints (self->chain, step->slice);
      CptUnits balance = step->slice->opening;

      for (guint line = 0; line < step->slice->n_lines; balance += prints[line++].amount)
        if (line >= step->n_skipped)
          {
            self->owners[n_lines] = step->slice;
            self->prints[n_lines] = prints[line];
            balances[n_lines++] = balance;
          }
    }
  balances[n_lines] = cpt_path_get_last (self->path)->closing;
  cpt_key_index_init (&self->balances, balances, n_lines + 1);
}

static gboolean
lies_at (Fit *self, CptSlice *slice, guint start)
{
  guint end = start + slice->n_lines;
  gboolean is_doubtful = FALSE;

  if (!may_end_at (self, slice, end) || self->balances.keys[start] != slice->opening)
    return FALSE;

  const CptPrint *prints = cpt_chain_get_prints (self->chain, slice);
  for (guint i = start; i < end; i++)
    {
      if (self->prints[i].amount != prints[i - start].amount)
        return FALSE;
      is_doubtful |=
          self->prints[i].wording != prints[i - start].wording && are_of_one_kind (slice, self->owners[i]);
    }
  /* It must not run over a gap in the path. */
  if (end > start && self->balances.keys[end - 1] + self->prints[end - 1].amount != slice->closing)
    return FALSE;
  self->n_doubts += is_doubtful;
  return TRUE;
}

/* For a slice whose lines come in the path's own order. */
static guint
place_in_order (Fit *self, CptSlice *slice)
{
  guint start = cpt_key_index_find (&self->balances, slice->opening);

  if (slice->ends_day && slice->n_lines <= self->n_lines)
    return lies_at (self, slice, self->n_lines - slice->n_lines) ? self->n_lines : CPT_NOWHERE;
  for (guint i = 0; start != CPT_NOWHERE && i < MAX_PLACES_TRIED; start = self->balances.next[start], i++)
    if (lies_at (self, slice, start))
      return start + slice->n_lines;
  return CPT_NOWHERE;
}

typedef struct
{
  CptSlice *slice; /* (nullable): for the end that the walk starts from */
  guint candidate;
  guint n_taken;
} Visit;

/* Another file may list the day in another order. Slices then fit if, end to end from the opening balance or
 * back from the closing one, they take only amounts that the path has. */
static void
place_out_of_order (Fit *self, GHashTable *unused, gboolean is_forward)
{
  g_autoptr (GArray) visits = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_autofree gboolean *is_visited = g_new0 (gboolean, self->slices->len);
  g_auto (CptKeyIndex) index = { 0 };

  cpt_key_index_init_for_slices (&index, self->slices, is_forward);

  const Visit start = { NULL,
                        cpt_key_index_find (&index, self->balances.keys[is_forward ? 0 : self->n_lines]) };
  g_array_append_val (visits, start);
  while (visits->len > 0)
    {
      Visit *visit = &g_array_index (visits, Visit, visits->len - 1);
      guint i = visit->candidate;

      if (i == CPT_NOWHERE)
        {
          if (visit->slice != NULL)
            cpt_tally_add (unused, visit->slice->prints, visit->slice->n_lines);
          g_array_set_size (visits, visits->len - 1);
          continue;
        }
      visit->candidate = index.next[i];

      CptSlice *slice = self->slices->pdata[i];
      guint n_taken = visit->n_taken + slice->n_lines;
      guint place = is_forward ? n_taken : self->n_lines - visit->n_taken;
      if (is_visited[i] || slice->has_jump || !may_end_at (self, slice, place) ||
          !cpt_tally_take (unused, cpt_chain_get_prints (self->chain, slice), slice->n_lines))
        continue;
      is_visited[i] = TRUE;
      if (self->places[i] == CPT_NOWHERE)
        self->places[i] = place;

      const Visit next = { slice, cpt_key_index_find (&index, is_forward ? slice->closing : slice->opening),
                           n_taken };
      g_array_append_val (visits, next);
    }
}

/* An intraday report whose neighbours are missing has no balance in common with the day's statement. */
static gboolean
floats_inside (Fit *self, CptSlice *slice, GHashTable *unused)
{
  if (!cpt_slice_opens_within_day (slice) || !cpt_slice_closes_within_day (slice) || slice->has_jump ||
      slice->n_lines == 0 || slice->n_lines + 2 > self->n_lines ||
      cpt_slice_closes_within_day (cpt_path_get_last (self->path)) ||
      cpt_slice_opens_within_day (cpt_path_get_first (self->path)) ||
      !cpt_tally_take (unused, cpt_chain_get_prints (self->chain, slice), slice->n_lines))
    return FALSE;
  cpt_tally_add (unused, slice->prints, slice->n_lines);
  return TRUE;
}

static gboolean
has_gap (const GArray *path)
{
  for (guint i = 0; i < path->len; i++)
    if (g_array_index (path, CptStep, i).follows_gap)
      return TRUE;
  return FALSE;
}

guint
cpt_path_place_slices (CptChain *chain, const GArray *path, const GPtrArray *slices, guint *places)
{
  g_auto (Fit) self = { chain, path, slices, places };
  gboolean is_all = TRUE;

  if (place_copies (&self))
    return self.n_doubts;
  load_path (&self);
  for (guint i = 0; i < slices->len; i++)
    {
      CptSlice *slice = slices->pdata[i];

      if (places[i] == CPT_NOWHERE && !slice->has_jump)
        places[i] = place_in_order (&self, slice);
      is_all &= places[i] != CPT_NOWHERE;
    }
  if (is_all || has_gap (path))
    return self.n_doubts;

  g_autoptr (GHashTable) unused = cpt_tally_new ();
  cpt_tally_add (unused, self.prints, self.n_lines);
  place_out_of_order (&self, unused, TRUE);
  place_out_of_order (&self, unused, FALSE);
  for (guint i = 0; i < slices->len; i++)
    if (places[i] == CPT_NOWHERE && floats_inside (&self, slices->pdata[i], unused))
      places[i] = self.n_lines - 1;
  return self.n_doubts;
}
