#include "features/reconciliation/engine/cpt-engine-private.h"

CptShape
cpt_engine_measure (const CptEngine *self, const guint32 *nodes, guint n_nodes)
{
  CptShape shape = { .movement = CPT_NO_NODE, .entry = CPT_NO_NODE };

  for (guint i = 0; i < n_nodes; i++)
    {
      const CptNode *node = &self->nodes[nodes[i]];
      gboolean is_entry = node->side == CPT_NODE_ENTRY;

      *(is_entry ? &shape.n_entries : &shape.n_movements) += 1;
      *(is_entry ? &shape.entries : &shape.movements) += node->amount;
      *(is_entry ? &shape.entry : &shape.movement) = nodes[i];
      shape.is_doubtful |= node->is_doubtful;
    }
  return shape;
}

void
cpt_engine_group (CptEngine *self, const CptGroup *model, const guint32 *nodes, guint n_nodes)
{
  g_array_set_size (self->members, 0);
  for (guint i = 0; i < n_nodes; i++)
    {
      CptNode *node = &self->nodes[nodes[i]];

      if (node->side == CPT_NODE_PART)
        continue;
      g_array_append_val (self->members, node->item);
      node->is_free = FALSE;
      while (++node < self->nodes + self->n_nodes && node->side == CPT_NODE_PART)
        node->is_free = FALSE;
    }
  cpt_groups_add (self->groups, model, (const guint32 *) (gpointer) self->members->data, self->members->len);
}

void
cpt_engine_add_link (const CptEngine *self, GArray *links, guint32 node, guint64 key)
{
  const CptNode *it = &self->nodes[node];
  const CptLink link = { cpt_hash_mix (cpt_hash_mix (0, it->pool), key), node, it->day,
                         it->side == CPT_NODE_ENTRY, cpt_engine_get_pool (self, it)->window };

  g_array_append_val (links, link);
}

void
cpt_engine_link (const CptEngine *self, CptClusters *clusters, const GArray *mentions, CptLinking linking)
{
  GArray *links = cpt_links_new ();

  for (guint i = 0; i < mentions->len; i++)
    {
      const CptMention *mention = &g_array_index (mentions, CptMention, i);
      const CptNode *node = &self->nodes[mention->node];

      if (node->is_free && (node->side != CPT_NODE_PART || linking == CPT_LINK_PARTS_TOO))
        cpt_engine_add_link (self, links, mention->node,
                             linking == CPT_LINK_ANY_AMOUNT ? mention->hash
                                                            : cpt_hash_mix (mention->hash, node->amount));
    }
  cpt_clusters_link (clusters, links);
}

CptClusters *
cpt_engine_cluster (const CptEngine *self, const GArray *mentions, CptLinking linking)
{
  CptClusters *clusters = cpt_clusters_new (self->n_nodes);

  cpt_engine_link (self, clusters, mentions, linking);
  return clusters;
}

static gboolean
is_settled (const CptEngine *self, const CptNode *node)
{
  return node->pool >= cpt_items_get_n_accounts (self->items);
}

/* All that a closed period did not carry forward was matched then. What is left of it now has lost its
 * payment to an erasure, or is a payment that was looked up late. */
static void
keep_settled (CptEngine *self)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    {
      CptNode *node = &self->nodes[i];
      const CptPool *pool = cpt_engine_get_pool (self, node);

      if (!node->is_free || !is_settled (self, node) || node->side == CPT_NODE_PART)
        continue;
      if (node->side == CPT_NODE_ENTRY)
        node->pool = pool->account;
      else if (cpt_engine_get_item (self, i)->day < pool->start)
        cpt_engine_group (self, &(CptGroup){ .state = CPT_GROUP_EXPLAINED, .rule = CPT_BY_START }, &i, 1);
      else
        cpt_engine_group (
            self, &(CptGroup){ .erased = node->amount, .state = CPT_GROUP_MATCHED, .rule = CPT_BY_CLOSING },
            &i, 1);
    }
}

/* @members: (nullable): NULL for all. */
static void
apply_rules (CptItems *items, const CptTerms *terms, CptGroups *groups, const guint32 *members,
             guint n_members)
{
  g_autoptr (GArray) pools = g_array_new (FALSE, FALSE, sizeof (CptPool));
  g_autoptr (GArray) references = g_array_new (FALSE, FALSE, sizeof (CptMention));
  g_autoptr (GArray) batches = g_array_new (FALSE, FALSE, sizeof (CptMention));
  g_autoptr (GArray) scratch = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GPtrArray) site_rules =
      g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_site_rule_test_free);
  CptEngine self = { items, terms, groups, pools, NULL, 0, references, batches, site_rules, scratch };

  for (guint i = 0; i < terms->site_rules->len; i++)
    g_ptr_array_add (site_rules, cpt_site_rule_test_new (terms->site_rules->pdata[i], items));
  cpt_engine_make_nodes (&self, members, n_members);
  cpt_engine_find_mentions (&self);
  cpt_engine_match_references (&self);

  g_autoptr (CptClusters) mirrors = cpt_engine_match_mirrors (&self);
  keep_settled (&self);
  cpt_engine_propose_by_reference (&self);
  cpt_engine_propose_by_amount (&self);
  cpt_engine_propose_mirrors (&self, mirrors);
  cpt_engine_propose_sums (&self);
  cpt_engine_explain (&self);
  g_free (self.nodes);
}

void
cpt_engine_run_among (CptItems *items, const CptTerms *terms, CptGroups *groups, const guint32 *members,
                      guint n_members)
{
  g_autoptr (GArray) postings = cpt_engine_find_postings (items, groups, members, n_members);

  cpt_engine_join_postings (items, groups, postings);
  if (n_members > 0)
    apply_rules (items, terms, groups, members, n_members);
  cpt_engine_join_postings (items, groups, postings);
}

CptGroups *
cpt_engine_run (CptItems *items, const CptTerms *terms)
{
  CptGroups *groups = cpt_groups_new (items);

  cpt_engine_apply_decisions (items, terms->decisions, groups);
  cpt_engine_run_among (items, terms, groups, NULL, cpt_items_get_length (items));
  return groups;
}
