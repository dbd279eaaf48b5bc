/* Lays the items out for the rules: by day, in pools, with the references that each has or carries. */

#include "features/reconciliation/engine/cpt-citations.h"
#include "features/reconciliation/engine/cpt-engine-private.h"

static void
add_open_pools (CptEngine *self)
{
  for (guint32 i = 0; i < cpt_items_get_n_accounts (self->items); i++)
    {
      g_autoptr (CptAccountSettings) settings =
          cpt_terms_dup_settings (self->terms, cpt_items_get_account (self->items, i));
      const CptPool pool = { i,
                             { cpt_record_get_int (settings, "days-before"),
                               cpt_record_get_int (settings, "days-after") },
                             cpt_record_get_date (settings, "start"),
                             cpt_terms_get_closed_day (self->terms, cpt_items_get_account (self->items, i)) };

      g_array_append_val (self->pools, pool);
    }
}

/* Each period's pool follows the open ones, at its own position.
 * Returns: (transfer full): by item, the position of the last period that carried it forward, plus one. */
static GHashTable *
add_closed_pools (CptEngine *self)
{
  GHashTable *carried = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < self->terms->periods->len; i++)
    {
      const CptClosedPeriod *period = self->terms->periods->pdata[i];
      guint32 account = cpt_items_find_account (self->items, period->account_key);
      const CptPool pool = { account,
                             { period->days_before, period->days_after },
                             account != CPT_NO_ACCOUNT ? g_array_index (self->pools, CptPool, account).start
                                                       : 0 };
      g_autofree const CptItemRef **refs = g_new (const CptItemRef *, period->carried->len);

      g_array_append_val (self->pools, pool);
      for (guint j = 0; j < period->carried->len; j++)
        refs[j] = &g_array_index (period->carried, CptItemRef, j);

      g_autofree guint32 *found = cpt_items_resolve (self->items, refs, period->carried->len, TRUE);
      for (guint j = 0; j < period->carried->len; j++)
        g_hash_table_insert (carried, GUINT_TO_POINTER (found[j]), GUINT_TO_POINTER (i + 1));
    }
  return carried;
}

static int
compare_closings (gconstpointer a, gconstpointer b)
{
  return CPT_ORDER (((const CptLink *) a)->key, ((const CptLink *) b)->key);
}

/* Returns: (transfer full) (element-type CptLink): the periods, by account and then by last day. */
static GArray *
list_closings (const CptEngine *self)
{
  GArray *closings = cpt_links_new ();

  for (guint i = 0; i < self->terms->periods->len; i++)
    {
      const CptClosedPeriod *period = self->terms->periods->pdata[i];
      const CptLink closing = {
        (guint64) cpt_items_find_account (self->items, period->account_key) << 32 | period->last_day, i
      };

      g_array_append_val (closings, closing);
    }
  g_array_sort (closings, compare_closings);
  return closings;
}

/* An item is settled by the first period that reaches its day and did not carry it forward. */
static guint32
find_pool (const CptEngine *self, const GArray *closings, GHashTable *carried, guint32 item)
{
  const CptLink *all = (const CptLink *) (gpointer) closings->data;
  const CptItem *it = cpt_items_get (self->items, item);
  guint64 key = (guint64) it->account << 32 | it->day;
  guint low = 0;

  if (it->day > g_array_index (self->pools, CptPool, it->account).closed)
    return it->account;

  guint earliest = GPOINTER_TO_UINT (g_hash_table_lookup (carried, GUINT_TO_POINTER (item)));
  for (guint high = closings->len; low < high;)
    if (all[(low + high) / 2].key < key)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  for (; low < closings->len && all[low].key >> 32 == it->account; low++)
    {
      const CptClosedPeriod *period = self->terms->periods->pdata[all[low].node];

      if (all[low].node >= earliest && (it->day >= period->first_day || !cpt_item_is_movement (it)))
        return cpt_items_get_n_accounts (self->items) + all[low].node;
    }
  return it->account;
}

/* Only payments that add up to their batch can be matched one by one. */
static gboolean
add_parts (const CptEngine *self, GArray *nodes, const CptNode *batch)
{
  const CptItem *item = cpt_items_get (self->items, batch->item);
  const CptMoney *zero = &cpt_items_get_account (self->items, item->account)->zero;
  const char *packed = cpt_item_get_text (item, CPT_ITEM_BATCH);
  g_autofree char *parts = *packed != '\0' ? g_strdup (packed) : NULL;
  guint first = nodes->len;
  gboolean is_read = parts != NULL;
  CptMoney amount;
  CptPartData part;
  gint64 total = 0;

  for (char *cursor = parts; is_read && cpt_movement_parts_next (&cursor, &part);)
    {
      is_read = cpt_money_from_exact_decimal (part.amount, zero->currency, &amount) &&
                cpt_money_rescale (&amount, zero->decimals) && ABS (amount.minor) <= G_MAXINT64 >> 24 &&
                !__builtin_add_overflow (total, amount.minor, &total);
      if (is_read)
        g_array_append_vals (nodes,
                             (&(CptNode){ amount.minor, batch->item, batch->day, batch->pool, CPT_NODE_PART,
                                          TRUE, batch->is_doubtful }),
                             1);
    }
  if (!is_read || total != batch->amount || nodes->len - first < 2)
    g_array_set_size (nodes, first);
  return nodes->len > first;
}

/* Returns: (transfer full) (element-type CptLink): the items that are left to the rules, earliest first. */
static GArray *
list_by_day (CptEngine *self, const guint32 *members, guint n_members)
{
  GArray *order = cpt_links_new ();
  CptDate date = 0;
  guint32 day = 0;

  for (guint i = 0; i < n_members; i++)
    {
      guint32 item = members != NULL ? members[i] : i;
      const CptItem *it = cpt_items_get (self->items, item);

      if (!cpt_groups_is_free (self->groups, item) || cpt_item_is_posting (it))
        continue;
      if (it->booked != date)
        day = cpt_date_count_days (date = it->booked);
      if (it->deletion == CPT_DELETED)
        cpt_groups_add (self->groups, &(CptGroup){ .state = CPT_GROUP_EXPLAINED, .rule = CPT_BY_DELETION },
                        &item, 1);
      else
        g_array_append_vals (order, (&(CptLink){ (guint64) day << 42, item, day }), 1);
    }
  cpt_links_sort (order);
  return order;
}

void
cpt_engine_make_nodes (CptEngine *self, const guint32 *members, guint n_members)
{
  add_open_pools (self);

  g_autoptr (GHashTable) carried = add_closed_pools (self);
  g_autoptr (GArray) closings = list_closings (self);
  g_autoptr (GArray) order = list_by_day (self, members, n_members);
  GArray *nodes = g_array_sized_new (FALSE, FALSE, sizeof (CptNode), order->len);
  for (guint i = 0; i < order->len; i++)
    {
      const CptLink *place = &g_array_index (order, CptLink, i);
      const CptItem *item = cpt_items_get (self->items, place->node);
      const CptNode node = { item->amount,
                             place->node,
                             place->day,
                             find_pool (self, closings, carried, place->node),
                             cpt_item_is_movement (item) ? CPT_NODE_MOVEMENT : CPT_NODE_ENTRY,
                             TRUE,
                             item->deletion == CPT_MAYBE_DELETED };
      guint position = nodes->len;

      g_array_append_val (nodes, node);
      if (node.side == CPT_NODE_MOVEMENT && add_parts (self, nodes, &node))
        g_array_index (nodes, CptNode, position).has_parts = TRUE;
    }
  self->n_nodes = nodes->len;
  self->nodes = (CptNode *) (gpointer) g_array_free (nodes, FALSE);
}

static void
add_mention (GArray *mentions, guint64 hash, guint32 node)
{
  const CptMention mention = { hash, node };

  g_array_append_val (mentions, mention);
}

void
cpt_engine_find_mentions (CptEngine *self)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    {
      const CptNode *node = &self->nodes[i];

      if (node->side == CPT_NODE_PART)
        continue;
      CPT_FOR_EACH_CITATION (citation, self->items, node->item)
        {
          if (citation->kinds & CPT_CITED_AS_BATCH)
            add_mention (self->batches, citation->hash, i);
          if (citation->kinds & CPT_CITED_AS_REFERENCE)
            add_mention (self->references, citation->hash, i);
          if ((citation->kinds & CPT_CITED_AS_REFERENCE) && citation->part != 0 && node->has_parts)
            add_mention (self->references, citation->hash, i + citation->part);
        }
    }
}
