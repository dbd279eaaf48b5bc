/* Rule 2, within the bank's side: a movement and its reversal, or the two ends of a transfer between own
 * accounts. No entry says what their reference is, so it is a word that they share and that hardly any other
 * movement has. */

#include <string.h>

#include "core/cpt-iban.h"
#include "features/reconciliation/engine/cpt-engine-private.h"
#include "features/reconciliation/engine/cpt-references.h"

/* A payment, its return, the fee for that and a second try. A card's or a creditor's number comes more often.
 */
#define MAX_CARRIERS 4
#define CARRIER_DAYS 31

typedef struct
{
  CptEngine *engine;
  CptWindow window; /* the widest of any account */
  GArray *links;
  guint32 node; /* that is being read */
  CptReferences *words;
} Mirroring;

typedef void (*WordVisitor) (const CptReference *word, gpointer user_data);

static gboolean
is_amount_or_iban (const char *word, gsize size)
{
  gsize n_digits = strspn (word, G_CSET_DIGITS);

  if (n_digits > 0 && n_digits + 3 <= size && strchr (",.", word[n_digits]) != NULL)
    return strspn (word + n_digits + 1, G_CSET_DIGITS) == 2;
  return size > 2 && size == cpt_iban_get_length (word);
}

/* A reference zone is one word, whatever its spaces. */
static void
visit_words (const CptItem *item, CptItemText which, WordVisitor visit, gpointer user_data)
{
  for (const char *word = cpt_item_get_text (item, which); *word != '\0';)
    {
      gsize size = strcspn (word, which == CPT_ITEM_REFERENCES ? "\n" : " \n");
      const CptReference reference = cpt_reference_read (word, size, 0, item->day);

      if (reference.proves && reference.has_digit && !is_amount_or_iban (word, size))
        visit (&reference, user_data);
      word += size + (word[size] != '\0');
    }
}

static void
scan (const CptReferences *known, const CptItem *item, CptReferenceFound found, gpointer user_data)
{
  static const CptItemText texts[] = { CPT_ITEM_LABEL, CPT_ITEM_REFERENCES, CPT_ITEM_MESSAGE };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_references_scan (known, cpt_item_get_text (item, texts[i]), 0, found, user_data);
}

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
add_word (const CptReference *word, gpointer words)
{
  cpt_references_add (words, word, 1);
}

static void
word_found_cb (guint64 hash, guint kinds, gpointer user_data)
{
  const Mirroring *self = user_data;
  const CptLink link = { hash, self->node, self->engine->nodes[self->node].day };

  g_array_append_val (self->links, link);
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

/* Returns: (transfer full) (element-type CptLink): each movement that carries one of the words, once, by
 * word. */
static GArray *
find_carriers (Mirroring *self)
{
  GArray *links = self->links = cpt_links_new ();
  guint n_kept = 0;

  for (self->node = 0; self->node < self->engine->n_nodes; self->node++)
    if (self->engine->nodes[self->node].side == CPT_NODE_MOVEMENT)
      scan (self->words, cpt_engine_get_item (self->engine, self->node), word_found_cb, self);
  cpt_links_sort (links);

  CptLink *all = (CptLink *) (gpointer) links->data;
  for (guint i = 0; i < links->len; i++)
    if (n_kept == 0 || all[i].key != all[n_kept - 1].key || all[i].node != all[n_kept - 1].node)
      all[n_kept++] = all[i];
  return g_array_set_size (links, n_kept);
}

static gboolean
is_rare (const GArray *carriers, guint position)
{
  const CptLink *all = (const CptLink *) (gpointer) carriers->data, *own = &all[position];
  guint n_near = 0;

  for (guint i = position - MIN (position, MAX_CARRIERS);
       i < MIN (carriers->len, position + MAX_CARRIERS + 1); i++)
    n_near += all[i].key == own->key && ABS ((int) all[i].day - (int) own->day) <= CARRIER_DAYS;
  return n_near <= MAX_CARRIERS;
}

static void
link_by_words (Mirroring *self, const CptClusters *candidates, CptClusters *clusters)
{
  for (guint32 i = 0; i < self->engine->n_nodes; i++)
    if (!cpt_clusters_is_alone (candidates, i))
      {
        visit_words (cpt_engine_get_item (self->engine, i), CPT_ITEM_LABEL, add_word, self->words);
        visit_words (cpt_engine_get_item (self->engine, i), CPT_ITEM_REFERENCES, add_word, self->words);
        visit_words (cpt_engine_get_item (self->engine, i), CPT_ITEM_MESSAGE, add_word, self->words);
      }
  if (cpt_references_is_empty (self->words))
    return;

  g_autoptr (GArray) carriers = find_carriers (self);
  GArray *links = cpt_links_new ();
  for (guint i = 0; i < carriers->len; i++)
    {
      const CptLink *carrier = &g_array_index (carriers, CptLink, i);

      if (!cpt_clusters_is_alone (candidates, carrier->node) && is_rare (carriers, i))
        add_link (self, links, carrier->node, carrier->key);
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

        scan (numbers, item, account_found_cb, self);
        cpt_references_scan (numbers, cpt_item_get_text (item, CPT_ITEM_DETAILS), 0, account_found_cb, self);
      }
  cpt_clusters_link (clusters, g_steal_pointer (&self->links));
}

static void
note_found_cb (guint64 hash, guint kinds, gpointer is_found)
{
  *(gboolean *) is_found = TRUE;
}

typedef struct
{
  const CptItem *other;
  guint n_shared, n_own;
} Comparison;

static void
compare_word (const CptReference *word, gpointer user_data)
{
  g_autoptr (CptReferences) wanted = cpt_references_new ();
  Comparison *self = user_data;
  gboolean is_found = FALSE;

  cpt_references_add (wanted, word, 1);
  scan (wanted, self->other, note_found_cb, &is_found);
  *(is_found ? &self->n_shared : &self->n_own) += 1;
}

/* "C12345 FA-001" and "C12345 FA-002" share a customer's number, and are about two things. */
static gboolean
differ_in_words (const CptItem *a, const CptItem *b)
{
  Comparison zones[] = { { b }, { a } }, labels[] = { { b }, { a } };

  for (guint i = 0; i < 2; i++)
    {
      visit_words (i == 0 ? a : b, CPT_ITEM_REFERENCES, compare_word, &zones[i]);
      visit_words (i == 0 ? a : b, CPT_ITEM_LABEL, compare_word, &labels[i]);
      visit_words (i == 0 ? a : b, CPT_ITEM_MESSAGE, compare_word, &labels[i]);
    }
  return zones[0].n_shared + zones[1].n_shared == 0 && labels[0].n_own > 0 && labels[1].n_own > 0;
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
      differ_in_words (cpt_engine_get_item (engine, nodes[0]), cpt_engine_get_item (engine, nodes[1])))
    return;
  cpt_engine_group (
      engine,
      &(CptGroup){ .state = CPT_GROUP_MATCHED, .rule = pool == other ? CPT_BY_REVERSAL : CPT_BY_TRANSFER },
      nodes, 2);
}

void
cpt_engine_match_mirrors (CptEngine *engine)
{
  g_autoptr (CptReferences) words = cpt_references_new ();
  Mirroring self = { engine, .words = words };

  for (guint i = 0; i < engine->pools->len; i++)
    self.window.before = self.window.after =
        MAX (self.window.after, g_array_index (engine->pools, CptPool, i).window.after);

  g_autoptr (CptClusters) candidates = find_candidates (&self);
  g_autoptr (CptClusters) clusters = cpt_clusters_new (engine->n_nodes);
  link_by_words (&self, candidates, clusters);
  link_by_accounts (&self, candidates, clusters);
  cpt_clusters_visit (clusters, match_pair, engine);
}
