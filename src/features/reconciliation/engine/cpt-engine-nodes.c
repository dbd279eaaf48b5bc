/* Lays the items out for the rules: by day, in pools, with the references that each has or carries. */

#include <string.h>

#include "features/reconciliation/engine/cpt-engine-private.h"
#include "features/reconciliation/engine/cpt-references.h"

#define AS_REFERENCE 1
#define AS_BATCH 2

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

static guint32
find_pool (const CptEngine *self, GHashTable *carried, guint32 item)
{
  const GPtrArray *periods = self->terms->periods;
  const CptItem *it = cpt_items_get (self->items, item);
  guint32 n_open = cpt_items_get_n_accounts (self->items);

  for (guint i = periods->len > 0 ? GPOINTER_TO_UINT (g_hash_table_lookup (carried, GUINT_TO_POINTER (item)))
                                  : 0;
       i < periods->len; i++)
    {
      const CptClosedPeriod *period = periods->pdata[i];

      if (g_array_index (self->pools, CptPool, n_open + i).account == it->account &&
          it->day <= period->last_day && (it->day >= period->first_day || !cpt_item_is_movement (it)))
        return n_open + i;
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
  g_autoptr (GArray) order = list_by_day (self, members, n_members);
  GArray *nodes = g_array_sized_new (FALSE, FALSE, sizeof (CptNode), order->len);
  for (guint i = 0; i < order->len; i++)
    {
      const CptLink *place = &g_array_index (order, CptLink, i);
      const CptItem *item = cpt_items_get (self->items, place->node);
      const CptNode node = { item->amount,
                             place->node,
                             place->day,
                             find_pool (self, carried, place->node),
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

typedef struct
{
  CptEngine *engine;
  CptReferences *known;
  guint32 node, part; /* that is being read; the second may be CPT_NO_NODE */
} Reading;

static void
add_mention (GArray *mentions, guint64 hash, guint32 node)
{
  const CptMention mention = { hash, node };

  g_array_append_val (mentions, mention);
}

static void
read_entry (Reading *self, CptItemText which, GArray *mentions, guint kind)
{
  const CptItem *item = cpt_engine_get_item (self->engine, self->node);

  for (const char *line = cpt_item_get_text (item, which); *line != '\0';)
    {
      gsize size = strcspn (line, "\n");
      const CptReference reference = cpt_reference_read (line, size, item->account, item->day);

      if (reference.proves)
        {
          cpt_references_add (self->known, &reference, kind);
          add_mention (mentions, reference.hash, self->node);
        }
      line += size + (line[size] != '\0');
    }
}

static void
found_cb (guint64 hash, guint kinds, gpointer user_data)
{
  const Reading *self = user_data;

  if (kinds & AS_BATCH)
    add_mention (self->engine->batches, hash, self->node);
  if (kinds & AS_REFERENCE)
    add_mention (self->engine->references, hash, self->node);
  if ((kinds & AS_REFERENCE) && self->part != CPT_NO_NODE)
    add_mention (self->engine->references, hash, self->part);
}

static void
read_movement (Reading *self)
{
  static const CptItemText texts[] = { CPT_ITEM_LABEL, CPT_ITEM_REFERENCES, CPT_ITEM_MESSAGE,
                                       CPT_ITEM_DETAILS };
  const CptItem *item = cpt_engine_get_item (self->engine, self->node);
  const char *packed = cpt_item_get_text (item, CPT_ITEM_BATCH);
  g_autofree char *parts = *packed != '\0' ? g_strdup (packed) : NULL;
  CptPartData part;

  self->part = CPT_NO_NODE;
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_references_scan (self->known, cpt_item_get_text (item, texts[i]), item->account, found_cb, self);
  for (char *cursor = parts; parts != NULL && cpt_movement_parts_next (&cursor, &part);)
    {
      if (self->engine->nodes[self->node].has_parts)
        self->part = (self->part == CPT_NO_NODE ? self->node : self->part) + 1;
      cpt_references_scan (self->known, part.reference, item->account, found_cb, self);
      cpt_references_scan (self->known, part.remittance, item->account, found_cb, self);
    }
}

/* The first @n_first of @mentions are in the order of their days, and so are the others. */
static void
merge_mentions (GArray *mentions, guint n_first)
{
  g_autofree CptMention *first = g_memdup2 (mentions->data, n_first * sizeof (CptMention));
  CptMention *all = (CptMention *) (gpointer) mentions->data;

  for (guint i = 0, j = n_first, out = 0; i < n_first; out++)
    all[out] = j == mentions->len || first[i].node < all[j].node ? first[i++] : all[j++];
}

void
cpt_engine_find_mentions (CptEngine *self)
{
  g_autoptr (CptReferences) known = cpt_references_new ();
  Reading reading = { self, known };

  for (reading.node = 0; reading.node < self->n_nodes; reading.node++)
    if (self->nodes[reading.node].side == CPT_NODE_ENTRY)
      {
        read_entry (&reading, CPT_ITEM_REFERENCES, self->references, AS_REFERENCE);
        read_entry (&reading, CPT_ITEM_BATCH, self->batches, AS_BATCH);
      }

  guint n_references = self->references->len, n_batches = self->batches->len;
  for (reading.node = 0; !cpt_references_is_empty (known) && reading.node < self->n_nodes; reading.node++)
    if (self->nodes[reading.node].side == CPT_NODE_MOVEMENT &&
        cpt_items_get_account (self->items, cpt_engine_get_item (self, reading.node)->account)->n_entries > 0)
      read_movement (&reading);
  merge_mentions (self->references, n_references);
  merge_mentions (self->batches, n_batches);
}
