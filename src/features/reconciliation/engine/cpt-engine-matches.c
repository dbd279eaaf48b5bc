/* Rule 2, between the two sides: a reference proves it, the sums are equal, and there is no rival. */

#include <string.h>

#include "features/reconciliation/engine/cpt-citations.h"
#include "features/reconciliation/engine/cpt-engine-private.h"

typedef struct
{
  CptEngine *engine;
  guint32 *partners; /* of each node, the only one that has its reference and its amount; or CPT_NO_NODE */
  GArray *chosen;
} Matching;

static void
match (CptEngine *engine, CptGroupRule rule, const guint32 *nodes, guint n_nodes)
{
  cpt_engine_group (engine, &(CptGroup){ .state = CPT_GROUP_MATCHED, .rule = rule }, nodes, n_nodes);
}

static void
doubt (CptEngine *engine, const guint32 *nodes, guint n_nodes)
{
  for (guint i = 0; i < n_nodes; i++)
    engine->nodes[nodes[i]].is_doubtful = TRUE;
}

static void
find_partners (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  const Matching *self = user_data;

  if (n_nodes > 2)
    doubt (self->engine, nodes, n_nodes);
  else
    {
      self->partners[nodes[0]] = nodes[1];
      self->partners[nodes[1]] = nodes[0];
    }
}

/* An entry of 100 was paid whole, and again as 40 and 60. */
static void
doubt_two_ways (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  const Matching *self = user_data;
  const CptShape shape = cpt_engine_measure (self->engine, nodes, n_nodes);

  if (n_nodes > 3 && ((shape.n_entries == 1 && shape.movements == 2 * shape.entries) ||
                      (shape.n_movements == 1 && shape.entries == 2 * shape.movements)))
    doubt (self->engine, nodes, n_nodes);
}

static gboolean
is_within_window (const CptEngine *engine, const CptNode *entry, const CptNode *movement)
{
  const CptWindow window = cpt_engine_get_pool (engine, entry)->window;

  return movement->day <= entry->day + window.after && entry->day <= movement->day + window.before;
}

/* Other movements may carry the key, as the batch's fee does. Returns: the only one of its total, or
 * CPT_NO_NODE. */
static guint32
find_batch_movement (CptEngine *engine, const guint32 *nodes, guint n_nodes)
{
  gint64 total = cpt_engine_measure (engine, nodes, n_nodes).entries;
  guint32 found = CPT_NO_NODE;

  for (guint i = 0; i < n_nodes; i++)
    if (engine->nodes[nodes[i]].side == CPT_NODE_MOVEMENT && engine->nodes[nodes[i]].amount == total)
      {
        if (found != CPT_NO_NODE)
          {
            doubt (engine, nodes, n_nodes);
            return CPT_NO_NODE;
          }
        found = nodes[i];
      }
  return found;
}

static gboolean
has_other_partner (const Matching *self, guint32 node, guint32 movement)
{
  guint32 partner = self->partners[node];

  return partner != CPT_NO_NODE && self->engine->nodes[partner].is_free &&
         self->engine->nodes[partner].item != self->engine->nodes[movement].item;
}

static void
match_batch (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  const Matching *self = user_data;
  CptEngine *engine = self->engine;
  guint32 movement = find_batch_movement (engine, nodes, n_nodes);
  gboolean has_rival = FALSE;

  if (movement == CPT_NO_NODE)
    return;
  g_array_append_val (g_array_set_size (self->chosen, 0), movement);
  for (guint i = 0; i < n_nodes; i++)
    if (engine->nodes[nodes[i]].side == CPT_NODE_ENTRY)
      {
        if (!is_within_window (engine, &engine->nodes[nodes[i]], &engine->nodes[movement]))
          return;
        has_rival |= has_other_partner (self, nodes[i], movement);
        g_array_append_val (self->chosen, nodes[i]);
      }

  const guint32 *chosen = (const guint32 *) (gpointer) self->chosen->data;
  has_rival |= self->partners[movement] != CPT_NO_NODE &&
               (self->chosen->len > 2 || self->partners[movement] != chosen[1]);
  if (has_rival || cpt_engine_measure (engine, chosen, self->chosen->len).is_doubtful)
    doubt (engine, chosen, self->chosen->len);
  else
    match (engine, CPT_BY_BATCH, chosen, self->chosen->len);
}

static gboolean
is_sure (const Matching *self, guint32 node)
{
  const CptNode *nodes = self->engine->nodes;
  guint32 partner = self->partners[node];

  return partner != CPT_NO_NODE && nodes[node].is_free && nodes[partner].is_free &&
         !nodes[node].is_doubtful && !nodes[partner].is_doubtful;
}

static void
match_partners (const Matching *self, guint32 movement)
{
  CptEngine *engine = self->engine;

  if (is_sure (self, movement))
    match (engine, CPT_BY_REFERENCE, (const guint32[]){ movement, self->partners[movement] }, 2);
  if (!engine->nodes[movement].has_parts || engine->nodes[movement].is_doubtful)
    return;
  g_array_append_val (g_array_set_size (self->chosen, 0), movement);
  for (guint32 part = movement + 1; part < engine->n_nodes && engine->nodes[part].side == CPT_NODE_PART;
       part++)
    {
      if (!is_sure (self, part))
        return;
      g_array_append_val (self->chosen, self->partners[part]);
    }
  match (engine, CPT_BY_PARTS, (const guint32 *) (gpointer) self->chosen->data, self->chosen->len);
}

/* A bank may give a payment's reference where it is read only as its batch's. The payments must then have
 * the entries' amounts, and none may quote an entry of another amount. */
static gboolean
agrees_with_parts (const Matching *self, guint32 movement, const guint32 *nodes, guint n_nodes)
{
  const CptNode *all = self->engine->nodes;
  guint64 balance = 0;

  if (!all[movement].has_parts)
    return TRUE;
  CPT_FOR_EACH_CITATION (citation, self->engine->items, all[movement].item)
    if (citation->part != 0 && (citation->kinds & CPT_CITED_AS_REFERENCE) &&
        self->partners[movement + citation->part] == CPT_NO_NODE)
      return FALSE;
  for (guint32 part = movement + 1; part < self->engine->n_nodes && all[part].side == CPT_NODE_PART; part++)
    balance += cpt_hash_mix (0, all[part].amount);
  for (guint i = 0; i < n_nodes; i++)
    if (nodes[i] != movement)
      balance -= cpt_hash_mix (0, all[nodes[i]].amount);
  return balance == 0;
}

static void
match_several (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  const Matching *self = user_data;
  const CptShape shape = cpt_engine_measure (self->engine, nodes, n_nodes);

  if (shape.is_doubtful || shape.movements != shape.entries || n_nodes == 2)
    return;
  if (shape.n_entries == 1)
    match (self->engine, CPT_BY_INSTALMENTS, nodes, n_nodes);
  else if (shape.n_movements == 1 && agrees_with_parts (self, shape.movement, nodes, n_nodes))
    match (self->engine, CPT_BY_REFERENCES, nodes, n_nodes);
}

static void
visit (Matching *self, const GArray *mentions, CptLinking linking, CptClusterVisitor visitor)
{
  g_autoptr (CptClusters) clusters =
      mentions->len > 0 ? cpt_engine_cluster (self->engine, mentions, linking) : NULL;

  if (clusters != NULL)
    cpt_clusters_visit (clusters, visitor, self);
}

void
cpt_engine_match_references (CptEngine *engine)
{
  gsize size = (engine->n_nodes + (gsize) 1) * sizeof (guint32);
  g_autofree guint32 *partners = memset (g_malloc (size), 0xff, size);
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (guint32));
  Matching self = { engine, partners, chosen };

  visit (&self, engine->references, CPT_LINK_PARTS_TOO, find_partners);
  visit (&self, engine->references, CPT_LINK_ANY_AMOUNT, doubt_two_ways);
  /* Whole batches come first, to find an entry that was paid both in its batch and alone. */
  visit (&self, engine->batches, CPT_LINK_ANY_AMOUNT, match_batch);
  for (guint32 i = 0; i < engine->n_nodes; i++)
    if (engine->nodes[i].side == CPT_NODE_MOVEMENT)
      match_partners (&self, i);
  visit (&self, engine->batches, CPT_LINK_ANY_AMOUNT, match_batch);
  visit (&self, engine->references, CPT_LINK_ANY_AMOUNT, match_several);
}
