/* Rule 3: what is likely, and needs a person. Rivals share one group. */

#include <string.h>

#include "features/reconciliation/engine/cpt-engine-private.h"
#include "features/reconciliation/engine/cpt-references.h"

static void
propose (CptEngine *engine, CptGroupRule rule, gboolean has_rival, const guint32 *nodes, guint n_nodes)
{
  cpt_engine_group (engine, &(CptGroup){ .state = CPT_GROUP_PROPOSED, .rule = rule, .has_rival = has_rival },
                    nodes, n_nodes);
}

/* Whether the side with several items would come nearer without one of them. */
static gboolean
has_one_too_many (const CptEngine *engine, const CptShape *shape, const guint32 *nodes, guint n_nodes)
{
  gint64 difference = shape->movements - shape->entries;

  for (guint i = 0; i < n_nodes; i++)
    {
      const CptNode *node = &engine->nodes[nodes[i]];
      gboolean is_entry = node->side == CPT_NODE_ENTRY;

      if ((is_entry ? shape->n_entries : shape->n_movements) > 1 &&
          ABS (difference + (is_entry ? node->amount : -node->amount)) < ABS (difference))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_paid_twice (const CptEngine *engine, const CptShape *shape, const guint32 *nodes, guint n_nodes)
{
  for (guint i = 0; i < n_nodes; i++)
    if (engine->nodes[nodes[i]].amount != shape->entries)
      return FALSE;
  return shape->n_entries == 1 && shape->n_movements > 1;
}

static void
propose_cited (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  CptEngine *engine = user_data;
  const CptShape shape = cpt_engine_measure (engine, nodes, n_nodes);
  gint64 difference = shape.movements - shape.entries;
  gboolean has_rival = shape.is_doubtful || (shape.n_movements > 1 && shape.n_entries > 1) ||
                       has_one_too_many (engine, &shape, nodes, n_nodes);
  CptSiteRule *adjustment =
      has_rival || difference == 0 ? NULL : cpt_engine_find_adjustment (engine, nodes, n_nodes, difference);

  if (adjustment != NULL)
    cpt_engine_group (
        engine, &(CptGroup){ .site_rule = adjustment, .state = CPT_GROUP_MATCHED, .rule = CPT_BY_SITE_RULE },
        nodes, n_nodes);
  else if (is_paid_twice (engine, &shape, nodes, n_nodes))
    propose (engine, CPT_BY_PAYING_TWICE, has_rival, nodes, n_nodes);
  else
    propose (engine, shape.is_doubtful || difference == 0 ? CPT_BY_REFERENCE : CPT_BY_OTHER_AMOUNT, has_rival,
             nodes, n_nodes);
}

void
cpt_engine_propose_by_reference (CptEngine *engine)
{
  g_autoptr (CptClusters) clusters = cpt_engine_cluster (engine, engine->references, CPT_LINK_ANY_AMOUNT);

  cpt_engine_link (engine, clusters, engine->batches, CPT_LINK_ANY_AMOUNT);
  cpt_clusters_visit (clusters, propose_cited, engine);
}

static void
propose_rival_mirrors (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  CptEngine *engine = user_data;
  CptGroupRule rule = CPT_BY_REVERSAL;

  for (guint i = 0; i < n_nodes; i++)
    {
      if (!engine->nodes[nodes[i]].is_free)
        return;
      if (engine->nodes[nodes[i]].pool != engine->nodes[nodes[0]].pool)
        rule = CPT_BY_TRANSFER;
    }
  if (n_nodes > 2)
    propose (engine, rule, TRUE, nodes, n_nodes);
}

void
cpt_engine_propose_mirrors (CptEngine *engine, CptClusters *mirrors)
{
  cpt_clusters_visit (mirrors, propose_rival_mirrors, engine);
}

static void
propose_equal (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  propose (user_data, CPT_BY_AMOUNT,
           n_nodes > 2 || cpt_engine_measure (user_data, nodes, n_nodes).is_doubtful, nodes, n_nodes);
}

/* @sides: a mask of 1 << CptNodeSide. Returns: (transfer full) (element-type CptLink) */
static GArray *
link_amounts (const CptEngine *engine, guint sides)
{
  GArray *links = cpt_links_new ();

  for (guint32 i = 0; i < engine->n_nodes; i++)
    if (engine->nodes[i].is_free && (sides >> engine->nodes[i].side & 1))
      cpt_engine_add_link (engine, links, i, engine->nodes[i].amount);
  return links;
}

static void
propose_whole (CptEngine *engine, CptGroupRule rule, const guint32 *nodes, guint n_nodes)
{
  guint n_movements = 0;
  gint64 difference = 0;
  gboolean is_doubtful = FALSE;

  for (guint i = 0; i < n_nodes; i++)
    {
      const CptNode *node = &engine->nodes[nodes[i]];

      n_movements += node->side == CPT_NODE_MOVEMENT;
      difference += node->side == CPT_NODE_MOVEMENT ? node->amount
                    : node->side == CPT_NODE_ENTRY  ? -node->amount
                                                    : 0;
      is_doubtful |= node->is_doubtful;
    }
  propose (engine, rule, is_doubtful || n_movements > 1 || difference != 0, nodes, n_nodes);
}

static void
propose_batch (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  propose_whole (user_data, CPT_BY_BATCH_TOTAL, nodes, n_nodes);
}

/* Returns: (transfer full) (element-type CptLink): the free entries that have a batch's key, even one that
 * proves nothing, by that key. */
static GArray *
list_batches (const CptEngine *engine)
{
  GArray *links = cpt_links_new ();

  for (guint32 i = 0; i < engine->n_nodes; i++)
    {
      const char *key = engine->nodes[i].is_free && engine->nodes[i].side == CPT_NODE_ENTRY
                            ? cpt_item_get_text (cpt_engine_get_item (engine, i), CPT_ITEM_BATCH)
                            : "";

      if (*key != '\0')
        cpt_engine_add_link (engine, links, i, cpt_reference_read (key, strlen (key), 0, 0).hash);
    }
  cpt_links_sort (links);
  return links;
}

/* A key that comes again after a longer gap than the window is another batch. Returns: where the one at
 * @start ends. */
static guint
find_batch_end (const GArray *entries, guint start)
{
  const CptLink *all = (const CptLink *) (gpointer) entries->data;
  guint end = start + 1;

  while (end < entries->len && all[end].key == all[start].key &&
         all[end].day <= all[end - 1].day + all[end].window.after)
    end++;
  return end;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return CPT_ORDER (((const CptLink *) a)->day, ((const CptLink *) b)->day);
}

/* A batch's last entry stands for all of it, with its total. */
static void
propose_batch_totals (CptEngine *engine)
{
  g_autoptr (GArray) entries = list_batches (engine);
  const CptLink *all = (const CptLink *) (gpointer) entries->data;

  if (entries->len == 0)
    return;

  g_autoptr (CptClusters) clusters = cpt_clusters_new (engine->n_nodes);
  GArray *links = link_amounts (engine, 1 << CPT_NODE_MOVEMENT);
  for (guint start = 0, end; start < entries->len; start = end)
    {
      gint64 total = 0;

      end = find_batch_end (entries, start);
      for (guint i = start; i < end; i++)
        total += engine->nodes[all[i].node].amount;
      if (end - start > 1)
        cpt_engine_add_link (engine, links, all[end - 1].node, total);
    }
  g_array_sort (links, compare_days);
  cpt_clusters_link (clusters, links);
  for (guint start = 0, end; start < entries->len; start = end)
    {
      end = find_batch_end (entries, start);
      for (guint i = start; i + 1 < end && !cpt_clusters_is_alone (clusters, all[end - 1].node); i++)
        cpt_clusters_join (clusters, all[i].node, all[end - 1].node);
    }
  cpt_clusters_visit (clusters, propose_batch, engine);
}

static void
propose_parts (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  propose_whole (user_data, CPT_BY_PART_AMOUNTS, nodes, n_nodes);
}

static guint32
find_parts_end (const CptEngine *engine, guint32 movement)
{
  guint32 end = movement + 1;

  while (end < engine->n_nodes && engine->nodes[end].side == CPT_NODE_PART)
    end++;
  return end;
}

/* A batch that lacks an entry for one of its payments is left out. Returns: whether any is left in. */
static gboolean
keep_complete_batches (CptEngine *engine)
{
  g_autoptr (CptClusters) clusters = NULL;
  gboolean has_any = FALSE;

  for (guint32 i = 0; i < engine->n_nodes; i++)
    {
      gboolean is_complete = TRUE;

      if (!engine->nodes[i].is_free || !engine->nodes[i].has_parts)
        continue;
      if (clusters == NULL)
        cpt_clusters_link (clusters = cpt_clusters_new (engine->n_nodes),
                           link_amounts (engine, 1 << CPT_NODE_PART | 1 << CPT_NODE_ENTRY));

      guint32 end = find_parts_end (engine, i);
      for (guint32 part = i + 1; part < end; part++)
        is_complete &= !cpt_clusters_is_alone (clusters, part);
      for (guint32 part = i + 1; part < end; part++)
        engine->nodes[part].is_free = is_complete;
      has_any |= is_complete;
    }
  return has_any;
}

static void
propose_part_amounts (CptEngine *engine)
{
  if (!keep_complete_batches (engine))
    return;

  g_autoptr (CptClusters) clusters = cpt_clusters_new (engine->n_nodes);
  cpt_clusters_link (clusters, link_amounts (engine, 1 << CPT_NODE_PART | 1 << CPT_NODE_ENTRY));
  for (guint32 i = 1; i < engine->n_nodes; i++)
    if (engine->nodes[i].side == CPT_NODE_PART && engine->nodes[i].is_free)
      cpt_clusters_join (clusters, i - 1, i);
  cpt_clusters_visit (clusters, propose_parts, engine);
}

void
cpt_engine_propose_by_amount (CptEngine *engine)
{
  g_autoptr (CptClusters) clusters = cpt_clusters_new (engine->n_nodes);

  cpt_clusters_link (clusters, link_amounts (engine, 1 << CPT_NODE_MOVEMENT | 1 << CPT_NODE_ENTRY));
  cpt_clusters_visit (clusters, propose_equal, engine);
  propose_batch_totals (engine);
  propose_part_amounts (engine);
}
