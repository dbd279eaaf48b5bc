/* Rule 2, within the bank's side: a movement and its reversal, or the two ends of a transfer between own
 * accounts. No entry says what their reference is, so it is a word that they share and that hardly any other
 * movement has. */

#include <string.h>

#include "core/cpt-iban.h"
#include "features/reconciliation/engine/cpt-engine-private.h"
#include "features/reconciliation/engine/cpt-words.h"

typedef struct
{
  CptEngine *engine;
  CptWindow window; /* the widest of any account */
  GArray *links;
  guint32 node; /* that is being read */
} Mirroring;

/* Money out takes the place of an entry. */
static void
add_link (const Mirroring *self, GArray *links, guint32 node, guint64 word)
{
  const CptNode *it = &self->engine->nodes[node];
  const char *currency =
      cpt_items_get_account (self->engine->items, cpt_engine_get_pool (self->engine, it)->account)
          ->zero.currency;
  const CptLink link = { cpt_hash_mix (cpt_hash_mix (word, g_str_hash (currency)), ABS (it->amount)), node,
                         it->day, it->amount < 0, self->window };

  g_array_append_val (links, link);
}

static void
word_found_cb (guint64 hash, guint kinds, gpointer user_data)
{
  const Mirroring *self = user_data;

  add_link (self, self->links, self->node, hash);
}

/* Returns: (transfer full): those that have a free movement of the opposite amount near them. */
static CptClusters *
find_candidates (const Mirroring *self)
{
  CptClusters *clusters = cpt_clusters_new (self->engine->n_nodes);
  GArray *links = cpt_links_new ();

  for (guint32 i = 0; i < self->engine->n_nodes; i++)
    if (self->engine->nodes[i].is_free && self->engine->nodes[i].side == CPT_NODE_MOVEMENT &&
        self->engine->nodes[i].amount != 0)
      add_link (self, links, i, 0);
  cpt_clusters_link (clusters, links);
  return clusters;
}

/* Returns: (transfer full): those of the movements that are not alone in @among. */
static CptReferences *
list_words (const CptEngine *engine, const CptClusters *among)
{
  CptReferences *words = cpt_references_new ();

  for (guint32 i = 0; i < engine->n_nodes; i++)
    if (!cpt_clusters_is_alone (among, i))
      cpt_words_add (words, cpt_engine_get_item (engine, i));
  return words;
}

/* Returns: (transfer full): those of @candidates that share a word, however common. */
static CptClusters *
find_sharers (Mirroring *self, const CptClusters *candidates)
{
  g_autoptr (CptReferences) words = list_words (self->engine, candidates);
  CptClusters *sharers = cpt_clusters_new (self->engine->n_nodes);

  self->links = cpt_links_new ();
  for (self->node = 0; self->node < self->engine->n_nodes; self->node++)
    if (!cpt_clusters_is_alone (candidates, self->node))
      cpt_words_scan (words, cpt_engine_get_item (self->engine, self->node), word_found_cb, self);
  cpt_clusters_link (sharers, g_steal_pointer (&self->links));
  return sharers;
}

static void
link_by_words (Mirroring *self, const CptClusters *candidates, CptClusters *clusters)
{
  g_autoptr (CptClusters) sharers = find_sharers (self, candidates);
  g_autoptr (GHashTable) nodes = g_hash_table_new (NULL, NULL); /* by item */
  CptDate first = 0, last = 0;
  gpointer node;

  for (guint32 i = 0; i < self->engine->n_nodes; i++)
    if (!cpt_clusters_is_alone (sharers, i))
      {
        g_hash_table_insert (nodes, GUINT_TO_POINTER (self->engine->nodes[i].item), GUINT_TO_POINTER (i));
        last = cpt_engine_get_item (self->engine, i)->booked;
        first = first != 0 ? first : last;
      }
  if (last == 0)
    return;

  g_autoptr (CptReferences) words = list_words (self->engine, sharers);
  g_autoptr (GArray) carriers = cpt_words_find_carriers (self->engine->items, words, first, last);
  GArray *links = cpt_links_new ();
  for (guint i = 0; i < carriers->len; i++)
    {
      const CptLink *carrier = &g_array_index (carriers, CptLink, i);
      /* Another account's serial is another thing. */
      guint32 scope = carrier->is_entry ? cpt_items_get (self->engine->items, carrier->node)->account : 0;

      if (g_hash_table_lookup_extended (nodes, GUINT_TO_POINTER (carrier->node), NULL, &node) &&
          cpt_words_is_rare (carriers, i))
        add_link (self, links, GPOINTER_TO_UINT (node), cpt_hash_mix (carrier->key, scope));
    }
  cpt_clusters_link (clusters, links);
}

static void
account_found_cb (guint64 hash, guint kinds, gpointer user_data)
{
  const Mirroring *self = user_data;
  const CptItem *item = cpt_engine_get_item (self->engine, self->node);
  const char *own = cpt_items_get_account (self->engine->items, item->account)->number;
  guint64 own_hash = cpt_reference_read (own, strlen (own), 0, item->day).hash;

  if (hash != own_hash)
    add_link (self, self->links, self->node,
              item->amount < 0 ? cpt_hash_mix (own_hash, hash) : cpt_hash_mix (hash, own_hash));
}

/* Each end names the other's IBAN. */
static void
link_by_accounts (Mirroring *self, const CptClusters *candidates, CptClusters *clusters)
{
  g_autoptr (CptReferences) numbers = cpt_references_new ();
  guint n_numbers = 0;

  for (guint32 i = 0; i < cpt_items_get_n_accounts (self->engine->items); i++)
    {
      const CptBankAccount *account = cpt_items_get_account (self->engine->items, i);
      const CptReference number = cpt_reference_read (account->number, strlen (account->number), 0, 0);

      if (account->n_movements > 0 && number.proves && number.length == cpt_iban_get_length (account->number))
        {
          cpt_references_add (numbers, &number, 1);
          n_numbers++;
        }
    }
  self->links = cpt_links_new ();
  for (self->node = 0; n_numbers > 1 && self->node < self->engine->n_nodes; self->node++)
    if (!cpt_clusters_is_alone (candidates, self->node))
      {
        const CptItem *item = cpt_engine_get_item (self->engine, self->node);

        cpt_words_scan (numbers, item, account_found_cb, self);
        cpt_references_scan (numbers, cpt_item_get_text (item, CPT_ITEM_DETAILS), 0, account_found_cb, self);
      }
  cpt_clusters_link (clusters, g_steal_pointer (&self->links));
}

static void
match_pair (const guint32 *nodes, guint n_nodes, gpointer user_data)
{
  CptEngine *engine = user_data;
  const CptNode *first = &engine->nodes[nodes[0]], *second = &engine->nodes[nodes[1]];
  const CptPool *pool = cpt_engine_get_pool (engine, first), *other = cpt_engine_get_pool (engine, second);

  if (n_nodes > 2 || first->is_doubtful || second->is_doubtful ||
      second->day - first->day > MIN (pool->window.after, other->window.after) ||
      (pool->account == other->account && pool != other) ||
      cpt_words_differ (cpt_engine_get_item (engine, nodes[0]), cpt_engine_get_item (engine, nodes[1])))
    return;
  cpt_engine_group (
      engine,
      &(CptGroup){ .state = CPT_GROUP_MATCHED, .rule = pool == other ? CPT_BY_REVERSAL : CPT_BY_TRANSFER },
      nodes, 2);
}

CptClusters *
cpt_engine_match_mirrors (CptEngine *engine)
{
  CptClusters *clusters = cpt_clusters_new (engine->n_nodes);
  Mirroring self = { engine };

  for (guint i = 0; i < engine->pools->len; i++)
    self.window.before = self.window.after =
        MAX (self.window.after, g_array_index (engine->pools, CptPool, i).window.after);

  g_autoptr (CptClusters) candidates = find_candidates (&self);
  link_by_words (&self, candidates, clusters);
  link_by_accounts (&self, candidates, clusters);
  cpt_clusters_visit (clusters, match_pair, engine);
  return clusters;
}
