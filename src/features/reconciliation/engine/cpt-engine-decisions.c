/* Rule 1: the decisions that people took. */

#include "features/reconciliation/engine/cpt-engine-private.h"

static const CptGroup models[] = {
  [CPT_DECIDED_MATCHED] = { .state = CPT_GROUP_MATCHED, .rule = CPT_BY_DECISION },
  [CPT_DECIDED_EXPLAINED] = { .state = CPT_GROUP_EXPLAINED, .rule = CPT_BY_DECISION },
  [CPT_DECIDED_SET_ASIDE] = { .state = CPT_GROUP_OPEN, .rule = CPT_BY_SETTING_ASIDE },
  [CPT_DECIDED_TAKEN_APART] = { .state = CPT_GROUP_OPEN, .rule = CPT_BY_TAKING_APART },
};

/* A payment or a funding that has left the list was erased, and its movement stays taken. */
static gboolean
count_erased (const CptItems *items, const CptItemRef *ref, gint64 *erased)
{
  guint32 account = cpt_items_find_account (items, ref->account_key);
  CptMoney amount = ref->amount;

  return (ref->source == CPT_SOURCE_PAYMENT || ref->source == CPT_SOURCE_FUNDING) &&
         account != CPT_NO_ACCOUNT &&
         cpt_money_rescale (&amount, cpt_items_get_account (items, account)->zero.decimals) &&
         !__builtin_add_overflow (*erased, amount.minor, erased);
}

/* @found: an item or CPT_NO_ITEM for each of the decision's. It is changed. */
static void
apply (const CptItems *items, const CptStoredDecision *decision, guint32 *found, CptGroups *groups)
{
  CptGroup group = models[decision->kind];
  gboolean holds = TRUE;
  guint n_found = 0;

  for (guint i = 0; i < decision->items->len; i++)
    if (found[i] == CPT_NO_ITEM)
      holds &= count_erased (items, &g_array_index (decision->items, CptItemRef, i), &group.erased);
    else
      {
        holds &=
            cpt_items_get (items, found[i])->deletion != CPT_DELETED && cpt_groups_is_free (groups, found[i]);
        found[n_found++] = found[i];
      }
  group.decision = decision;
  if (holds && n_found > 0)
    cpt_groups_add (groups, &group, found, n_found);
  for (guint i = 0; !holds && i < n_found; i++)
    cpt_groups_set_lapsed (groups, found[i], decision);
}

void
cpt_engine_apply_decisions (CptItems *items, const GPtrArray *decisions, CptGroups *groups)
{
  g_autoptr (GPtrArray) refs = g_ptr_array_new ();

  for (guint i = 0; i < decisions->len; i++)
    {
      const GArray *own = ((const CptStoredDecision *) decisions->pdata[i])->items;

      for (guint j = 0; j < own->len; j++)
        g_ptr_array_add (refs, &g_array_index (own, CptItemRef, j));
    }

  g_autofree guint32 *found =
      cpt_items_resolve (items, (const CptItemRef *const *) refs->pdata, refs->len, FALSE);
  for (guint i = 0, start = 0; i < decisions->len; i++)
    {
      const CptStoredDecision *decision = decisions->pdata[i];

      apply (items, decision, found + start, groups);
      start += decision->items->len;
    }
}
