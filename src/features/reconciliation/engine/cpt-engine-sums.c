/* Rule 3, last: a few items of one side that add up to one of the other. Among many items some always do, so
 * the more there are, the fewer are added. Each search sees the same items, so their order does not count. */

#include <stdlib.h>

#include "features/reconciliation/engine/cpt-engine-private.h"

#define MAX_IN_WINDOW 400
#define MAX_TERMS 5
#define MAX_SOLUTIONS 3

/* By the number of terms: each allows fewer than 5,000 ways to choose them. */
static const guint max_candidates[MAX_TERMS + 1] = { [2] = 100, [3] = 30, [4] = 18, [5] = 14 };

typedef struct
{
  gint64 size; /* its amount, without the sign */
  guint64 hash;
  guint32 node;
} Term;

typedef struct
{
  CptEngine *engine;
  CptClusters *clusters;
  guint8 *n_solutions; /* of each node */
  guint32 target;
  Term terms[MAX_IN_WINDOW];
  guint n_terms;
  guint32 chosen[MAX_TERMS];
} Search;

static int
compare_terms (const void *a, const void *b)
{
  const Term *first = a, *second = b;

  return first->size != second->size ? CPT_ORDER (first->size, second->size)
                                     : CPT_ORDER (first->hash, second->hash);
}

static void
accept (Search *self, guint n_chosen)
{
  self->n_solutions[self->target]++;
  for (guint i = 0; i < n_chosen; i++)
    cpt_clusters_join (self->clusters, self->target, self->chosen[i]);
}

/* Chooses @n_left more terms from @first on, which add up to @rest. */
static void
choose (Search *self, guint first, guint n_chosen, guint n_left, gint64 rest)
{
  gint64 largest = self->terms[self->n_terms - 1].size;

  for (guint i = first; n_left > 0 && i + n_left <= self->n_terms && self->terms[i].size <= rest / n_left &&
                        self->n_solutions[self->target] < MAX_SOLUTIONS;
       i++)
    {
      self->chosen[n_chosen] = self->terms[i].node;
      if (n_left == 1 && self->terms[i].size == rest)
        accept (self, n_chosen + 1);
      else if (n_left > 1 && (rest - self->terms[i].size) / (n_left - 1) <= largest)
        choose (self, i + 1, n_chosen + 1, n_left - 1, rest - self->terms[i].size);
    }
}

static void
search (Search *self, const CptLink *others, guint n_others)
{
  const CptNode *nodes = self->engine->nodes;
  gint64 wanted = nodes[self->target].amount;

  self->n_terms = 0;
  for (guint i = 0; i < n_others; i++)
    {
      const CptNode *other = &nodes[others[i].node];

      if (other->amount != 0 && (other->amount < 0) == (wanted < 0) && ABS (other->amount) < ABS (wanted))
        self->terms[self->n_terms++] = (Term){ ABS (other->amount), 0, others[i].node };
    }
  if (self->n_terms < 2 || self->n_terms > max_candidates[2])
    return;
  for (guint i = 0; i < self->n_terms; i++)
    self->terms[i].hash = cpt_items_hash (self->engine->items, nodes[self->terms[i].node].item);
  qsort (self->terms, self->n_terms, sizeof (Term), compare_terms);
  for (guint n = 2; n <= MAX_TERMS && self->n_terms <= max_candidates[n]; n++)
    choose (self, 0, 0, n, ABS (wanted));
}

/* Both lists are by pool, then by day. */
static void
search_all (Search *self, const GArray *targets, const GArray *others)
{
  const CptLink *all = (const CptLink *) (gpointer) others->data;
  guint first = 0, end = 0;

  for (guint i = 0; i < targets->len && others->len > 0; i++)
    {
      const CptLink *target = &g_array_index (targets, CptLink, i);
      guint earlier = target->is_entry ? target->window.before : target->window.after;
      guint later = target->is_entry ? target->window.after : target->window.before;

      while (first < others->len &&
             (all[first].key < target->key ||
              (all[first].key == target->key && all[first].day + earlier < target->day)))
        first++;
      for (end = MAX (end, first);
           end < others->len && all[end].key == target->key && all[end].day <= target->day + later;)
        end++;
      self->target = target->node;
      if (end - first <= MAX_IN_WINDOW)
        search (self, all + first, end - first);
    }
}

static void
propose_sum (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  const Search *self = user_data;
  guint n_solutions = 0;

  for (guint i = 0; i < n_nodes; i++)
    n_solutions += self->n_solutions[nodes[i]];
  cpt_engine_group (self->engine,
                    &(CptGroup){ .state = CPT_GROUP_PROPOSED,
                                 .rule = CPT_BY_SUM,
                                 .has_rival = n_solutions > 1 ||
                                              cpt_engine_measure (self->engine, nodes, n_nodes).is_doubtful },
                    nodes, n_nodes);
}

void
cpt_engine_propose_sums (CptEngine *engine)
{
  g_autoptr (CptClusters) clusters = cpt_clusters_new (engine->n_nodes);
  g_autofree guint8 *n_solutions = g_new0 (guint8, engine->n_nodes + 1);
  g_autoptr (GArray) movements = cpt_links_new (), entries = cpt_links_new ();
  Search self = { engine, clusters, n_solutions };

  for (guint32 i = 0; i < engine->n_nodes; i++)
    if (engine->nodes[i].is_free && engine->nodes[i].side != CPT_NODE_PART)
      cpt_engine_add_link (engine, engine->nodes[i].side == CPT_NODE_ENTRY ? entries : movements, i, 0);
  cpt_links_sort (movements);
  cpt_links_sort (entries);
  search_all (&self, movements, entries);
  search_all (&self, entries, movements);
  cpt_clusters_visit (clusters, propose_sum, &self);
}
