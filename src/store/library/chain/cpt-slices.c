/* Slices in an index, in a run of lines and in order. */

#include "store/library/chain/cpt-chain-private.h"

void
cpt_key_index_init_for_slices (CptKeyIndex *self, const GPtrArray *slices, gboolean by_opening)
{
  guint64 *keys = g_new (guint64, slices->len + 1);

  for (guint i = 0; i < slices->len; i++)
    {
      const CptSlice *slice = slices->pdata[i];

      keys[i] = by_opening ? slice->opening : slice->closing;
    }
  cpt_key_index_init (self, keys, slices->len);
}

void
cpt_lines_append (GArray *lines, CptSlice *slice, guint first, guint n_lines)
{
  CptLines *last = lines->len > 0 ? &g_array_index (lines, CptLines, lines->len - 1) : NULL;
  const CptLines more = { slice, first, n_lines, FALSE };

  if (last != NULL && last->slice == slice && last->first + last->n_lines == first)
    last->n_lines += n_lines;
  else if (n_lines > 0)
    g_array_append_val (lines, more);
}

/* From the format that says the most of a movement. */
static guint
rank_format (CptStatementFormat format)
{
  static const guint8 ranks[CPT_N_FORMATS] = {
    [CPT_FORMAT_CAMT053] = 0, [CPT_FORMAT_CAMT052] = 1, [CPT_FORMAT_CAMT054] = 2, [CPT_FORMAT_CFONB120] = 3,
    [CPT_FORMAT_NORMA43] = 4, [CPT_FORMAT_MT940] = 5,   [CPT_FORMAT_TABLE] = 6,
  };

  return ranks[format];
}

/* A day's own statement comes before the month's, so that the wording stays when the month ends. */
int
cpt_slice_compare_content (gconstpointer left, gconstpointer right)
{
  const CptSlice *a = *(CptSlice *const *) left, *b = *(CptSlice *const *) right;
  const CptChainStatement *x = a->statement, *y = b->statement;
  const int orders[] = {
    CPT_ORDER (b->n_lines, a->n_lines),
    CPT_ORDER (x->proof, y->proof),
    CPT_ORDER (x->format == CPT_FORMAT_TABLE, y->format == CPT_FORMAT_TABLE),
    CPT_ORDER (cpt_slice_closes_within_day (a), cpt_slice_closes_within_day (b)),
    CPT_ORDER (x->last_day - x->first_day, y->last_day - y->first_day),
    CPT_ORDER (rank_format (x->format), rank_format (y->format)),
    CPT_ORDER (a->wordings, b->wordings),
    CPT_ORDER (cpt_slice_get_figures (a), cpt_slice_get_figures (b)),
    CPT_ORDER (x->first_day, y->first_day),
  };

  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    if (orders[i] != 0)
      return orders[i];
  return CPT_ORDER (x->id, y->id);
}
