/* The order in which statements that contradict each other are believed. */

#include "store/library/chain/cpt-chain-private.h"

typedef enum
{
  FORWARD,
  BACKWARD,
} Way;

/* A statement that has a disputed day. */
typedef struct
{
  CptChainStatement *statement;
  gboolean is_linked[2]; /* going that way, a neighbour leads to it */
  gboolean is_past[2];   /* going that way, its first disputed day is behind */
} Rival;

typedef struct
{
  GPtrArray *days;    /* those that have statements with balances */
  GHashTable *rivals; /* by their statements */
} Ranking;

static CptUnits
get_entry (const CptSlice *slice, Way way)
{
  return way == FORWARD ? slice->opening : slice->closing;
}

static CptSlice *
get_end (const CptChainStatement *statement, Way way)
{
  return cpt_chain_statement_get_slice (statement, way == FORWARD ? statement->slices->len - 1 : 0);
}

/* @exits: the balances at which neighbours leave the day before. A rival vouches for nobody, unless a
 * neighbour leads to it, and then only where it ends. Returns: (transfer full): those of @day. */
static GHashTable *
link_day (const Ranking *self, const CptChainDay *day, Way way, GHashTable *exits)
{
  g_autoptr (GHashTable) within = cpt_tally_new ();
  GHashTable *next = cpt_tally_new ();

  for (guint i = 0; i < day->slices->len; i++)
    {
      const CptSlice *slice = day->slices->pdata[i];

      if (slice->opening != slice->closing && slice == get_end (slice->statement, way))
        cpt_tally_set (within, get_entry (slice, !way), 1);
    }
  for (guint i = 0; i < day->slices->len; i++)
    {
      const CptSlice *slice = day->slices->pdata[i];
      Rival *rival = g_hash_table_lookup (self->rivals, slice->statement);

      if (rival != NULL && !rival->is_past[way])
        {
          rival->is_linked[way] |=
              cpt_tally_get (exits, get_entry (slice, way)) > 0 ||
              (slice->opening != slice->closing && slice == get_end (slice->statement, !way) &&
               cpt_tally_get (within, get_entry (slice, way)) > 0);
          rival->is_past[way] = day->is_disputed;
        }
      if (rival == NULL || (rival->is_linked[way] && slice == get_end (slice->statement, way)))
        cpt_tally_set (next, get_entry (slice, !way), 1);
    }
  return next;
}

static void
link_days (const Ranking *self, Way way)
{
  g_autoptr (GHashTable) exits = cpt_tally_new ();

  for (guint i = 0; i < self->days->len; i++)
    {
      g_autoptr (GHashTable) before = exits;

      exits = link_day (self, self->days->pdata[way == FORWARD ? i : self->days->len - 1 - i], way, before);
    }
}

/* What neither neighbours nor the order of import can outweigh. */
static int
compare_weights (const CptChainStatement *a, const CptChainStatement *b)
{
  return a->preference != b->preference
             ? CPT_ORDER (b->preference, a->preference)
             : CPT_ORDER (a->proof == CPT_PROOF_UNBALANCED, b->proof == CPT_PROOF_UNBALANCED);
}

static int
compare_rivals (gconstpointer left, gconstpointer right)
{
  const Rival *a = *(Rival *const *) left, *b = *(Rival *const *) right;
  const int orders[] = {
    compare_weights (a->statement, b->statement),
    CPT_ORDER (b->is_linked[FORWARD] + b->is_linked[BACKWARD],
               a->is_linked[FORWARD] + a->is_linked[BACKWARD]),
    CPT_ORDER (a->statement->proof, b->statement->proof),
    CPT_ORDER (a->statement->closes_within_day, b->statement->closes_within_day),
  };

  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    if (orders[i] != 0)
      return orders[i];
  return CPT_ORDER (b->statement->id, a->statement->id);
}

static int
compare_ranks (gconstpointer left, gconstpointer right)
{
  const CptChainStatement *a = *(CptChainStatement *const *) left, *b = *(CptChainStatement *const *) right;
  int order = compare_weights (a, b);

  return order != 0 ? order : CPT_ORDER (a->rank, b->rank);
}

/* Where a statement is entered: its day among Ranking.days, and its balance there. */
static guint64
make_door (GHashTable *positions, const CptSlice *slice, int days_on, CptUnits balance)
{
  return cpt_hash_mix (
      cpt_hash_mix (0, GPOINTER_TO_UINT (g_hash_table_lookup (positions, slice->day)) + days_on), balance);
}

/* A bank that corrects one day sends the following days again. Each statement therefore brings its own
 * sequels with it, or the two series would be believed in turns. */
static void
rank_by_series (const Ranking *self, const GPtrArray *sorted)
{
  g_autoptr (GHashTable) positions = g_hash_table_new (NULL, NULL);
  CptKeyIndex doors[2];
  guint rank = 0;

  for (guint i = 0; i < self->days->len; i++)
    g_hash_table_insert (positions, self->days->pdata[i], GUINT_TO_POINTER (i + 1));
  for (Way way = FORWARD; way <= BACKWARD; way++)
    {
      guint64 *keys = g_new (guint64, sorted->len + 1);

      for (guint i = 0; i < sorted->len; i++)
        {
          const CptSlice *start = get_end (((Rival *) sorted->pdata[i])->statement, !way);

          keys[i] = make_door (positions, start, 0, get_entry (start, way));
        }
      cpt_key_index_init (&doors[way], keys, sorted->len);
    }
  for (guint seed = 0; seed < sorted->len; seed++)
    {
      CptChainStatement *first = ((Rival *) sorted->pdata[seed])->statement;

      if (first->rank != CPT_NOWHERE)
        continue;
      first->rank = rank++;
      for (Way way = FORWARD; way <= BACKWARD; way++)
        for (const CptSlice *end = get_end (first, way);;)
          {
            guint i = cpt_key_index_find (
                &doors[way], make_door (positions, end, way == FORWARD ? 1 : -1, get_entry (end, !way)));
            CptChainStatement *sequel = i != CPT_NOWHERE ? ((Rival *) sorted->pdata[i])->statement : NULL;

            if (sequel == NULL || sequel->rank != CPT_NOWHERE)
              break;
            sequel->rank = rank++;
            end = get_end (sequel, way);
          }
    }
  cpt_key_index_clear (&doors[FORWARD]);
  cpt_key_index_clear (&doors[BACKWARD]);
}

GPtrArray *
cpt_chain_rank_disputed (CptChain *self)
{
  g_autoptr (GPtrArray) days = g_ptr_array_new (), sorted = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) rivals = g_hash_table_new (NULL, NULL);
  const Ranking ranking = { days, rivals };
  GPtrArray *statements = g_ptr_array_new ();

  for (guint i = 0; i < self->days->len; i++)
    {
      CptChainDay *day = self->days->pdata[i];

      if (day->path->len > 0)
        g_ptr_array_add (days, day);
      for (guint j = 0; day->is_disputed && j < day->slices->len; j++)
        {
          CptChainStatement *statement = ((CptSlice *) day->slices->pdata[j])->statement;

          if (statement->is_set_aside || g_hash_table_contains (rivals, statement))
            continue;
          g_ptr_array_add (sorted, g_memdup2 (&(Rival){ statement }, sizeof (Rival)));
          g_hash_table_insert (rivals, statement, sorted->pdata[sorted->len - 1]);
          g_ptr_array_add (statements, statement);
        }
    }
  if (statements->len == 0)
    return statements;
  link_days (&ranking, FORWARD);
  link_days (&ranking, BACKWARD);
  g_ptr_array_sort (sorted, compare_rivals);
  rank_by_series (&ranking, sorted);
  g_ptr_array_sort (statements, compare_ranks);
  for (guint i = 0; i < statements->len; i++)
    ((CptChainStatement *) statements->pdata[i])->rank = i;
  return statements;
}
