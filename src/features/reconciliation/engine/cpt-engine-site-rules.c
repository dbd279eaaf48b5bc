/* Rule 4: what the site's own rules explain, and the near matches that they adjust. */

#include "features/reconciliation/engine/cpt-engine-private.h"

static gboolean
is_closed (const CptEngine *self, const guint32 *nodes, guint n_nodes)
{
  for (guint i = 0; i < n_nodes; i++)
    if (cpt_engine_get_item (self, nodes[i])->day >
        cpt_engine_get_pool (self, &self->nodes[nodes[i]])->closed)
      return FALSE;
  return TRUE;
}

CptSiteRule *
cpt_engine_find_adjustment (const CptEngine *self, const guint32 *nodes, guint n_nodes, gint64 difference)
{
  if (is_closed (self, nodes, n_nodes))
    return NULL;
  for (guint i = 0; i < self->site_rules->len; i++)
    {
      const CptSiteRuleTest *test = self->site_rules->pdata[i];
      gboolean fits = cpt_site_rule_test_allows (test, cpt_engine_get_item (self, nodes[0]), difference);

      for (guint j = 0; fits && j < n_nodes; j++)
        fits = self->nodes[nodes[j]].side != CPT_NODE_MOVEMENT ||
               cpt_site_rule_test_takes (test, cpt_engine_get_item (self, nodes[j]));
      if (fits)
        return cpt_site_rule_test_get_rule (test);
    }
  return NULL;
}

/* Returns: (transfer none) (nullable) */
static CptSiteRule *
find_explanation (const CptEngine *self, const CptItem *movement)
{
  for (guint i = 0; i < self->site_rules->len; i++)
    {
      const CptSiteRuleTest *test = self->site_rules->pdata[i];

      if (cpt_site_rule_test_explains (test) && cpt_site_rule_test_takes (test, movement))
        return cpt_site_rule_test_get_rule (test);
    }
  return NULL;
}

void
cpt_engine_explain (CptEngine *self)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    {
      const CptNode *node = &self->nodes[i];
      CptGroup group = { .state = CPT_GROUP_EXPLAINED, .rule = CPT_BY_SITE_RULE };

      if (!node->is_free || node->side != CPT_NODE_MOVEMENT)
        continue;

      /* What a closed period carried forward as open stays so, whatever rule comes later. */
      const CptItem *movement = cpt_engine_get_item (self, i);
      const CptPool *pool = cpt_engine_get_pool (self, node);
      if (movement->day < pool->start)
        group.rule = CPT_BY_START;
      else if (movement->day <= pool->closed || (group.site_rule = find_explanation (self, movement)) == NULL)
        continue;
      cpt_engine_group (self, &group, &i, 1);
    }
}
