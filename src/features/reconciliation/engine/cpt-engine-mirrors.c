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

/* A reference zone is one word, whatever its spaces. Elsewhere, only a digit tells a reference. */
static void
visit_words (const CptItem *item, CptItemText which, WordVisitor visit, gpointer user_data)
{
  for (const char *word = cpt_item_get_text (item, which); *word != '\0';)
    {
      gsize size = strcspn (word, which == CPT_ITEM_REFERENCES ? "\n" : " :;()\n");
      const CptReference reference = cpt_reference_read (word, size, 0, item->day);

      if (reference.proves && (reference.has_digit || which == CPT_ITEM_REFERENCES) &&
          !is_amount_or_iban (word, size))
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
      {
        visit_words (cpt_engine_get_item (engine, i), CPT_ITEM_LABEL, add_word, words);
        visit_words (cpt_engine_get_item (engine, i), CPT_ITEM_REFERENCES, add_word, words);
        visit_words (cpt_engine_get_item (engine, i), CPT_ITEM_MESSAGE, add_word, words);
      }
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
      scan (words, cpt_engine_get_item (self->engine, self->node), word_found_cb, self);
  cpt_clusters_link (sharers, g_steal_pointer (&self->links));
  return sharers;
}

static void
carrier_found_cb (guint64 hash, guint kinds, gpointer carriers)
{
  g_array_append_vals (carriers, &(CptLink){ hash }, 1);
}

static int
compare_carriers (gconstpointer a, gconstpointer b)
{
  const CptLink *first = a, *second = b;

  return first->key != second->key ? CPT_ORDER (first->key, second->key)
                                   : CPT_ORDER (first->day, second->day);
}

/* Those that people decided about count too, or a card's number would grow rare as they work.
 * Returns: (transfer full) (element-type CptLink): each item from @first to @last that carries one of @words,
 * once, by word and then by day. */
static GArray *
find_carriers (const CptItems *items, const CptReferences *words, CptDate first, CptDate last)
{
  GArray *carriers = cpt_links_new ();
  guint n_kept = 0;

  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    {
      const CptItem *item = cpt_items_get (items, i);
      guint n_before = carriers->len;

      if (cpt_item_is_movement (item) && item->deletion != CPT_DELETED && item->booked >= first &&
          item->booked <= last)
        scan (words, item, carrier_found_cb, carriers);
      for (; n_before < carriers->len; n_before++)
        {
          g_array_index (carriers, CptLink, n_before).node = i;
          g_array_index (carriers, CptLink, n_before).day = cpt_date_count_days (item->booked);
        }
    }
  g_array_sort (carriers, compare_carriers);

  CptLink *all = (CptLink *) (gpointer) carriers->data;
  for (guint i = 0; i < carriers->len; i++)
    if (n_kept == 0 || all[i].key != all[n_kept - 1].key || all[i].node != all[n_kept - 1].node)
      all[n_kept++] = all[i];
  return g_array_set_size (carriers, n_kept);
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
  g_autoptr (GArray) carriers =
      find_carriers (self->engine->items, words, cpt_date_add_days (first, -CARRIER_DAYS),
                     MAX (last, cpt_date_add_days (last, CARRIER_DAYS)));
  GArray *links = cpt_links_new ();
  for (guint i = 0; i < carriers->len; i++)
    {
      const CptLink *carrier = &g_array_index (carriers, CptLink, i);

      if (g_hash_table_lookup_extended (nodes, GUINT_TO_POINTER (carrier->node), NULL, &node) &&
          is_rare (carriers, i))
        add_link (self, links, GPOINTER_TO_UINT (node), carrier->key);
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
note_found_cb (guint64 hash, guint kinds, gpointer found)
{
  g_hash_table_add (found, GSIZE_TO_POINTER (hash));
}

typedef struct
{
  GHashTable *found;
  guint n_shared, n_own;
} Comparison;

static void
compare_word (const CptReference *word, gpointer user_data)
{
  Comparison *self = user_data;

  if (word->has_digit)
    *(g_hash_table_contains (self->found, GSIZE_TO_POINTER (word->hash)) ? &self->n_shared : &self->n_own) +=
        1;
}

/* Counts the words in one text of @item that @other has, and those that it lacks. */
static Comparison
compare_text (const CptItem *item, CptItemText which, const CptItem *other)
{
  g_autoptr (CptReferences) words = cpt_references_new ();
  g_autoptr (GHashTable) found = g_hash_table_new (NULL, NULL);
  Comparison self = { found };

  visit_words (item, which, add_word, words);
  scan (words, other, note_found_cb, found);
  visit_words (item, which, compare_word, &self);
  return (Comparison){ NULL, self.n_shared, self.n_own };
}

static gboolean
says_more (const CptItem *item, const CptItem *other)
{
  return compare_text (item, CPT_ITEM_REFERENCES, other).n_shared == 0 &&
         (compare_text (item, CPT_ITEM_LABEL, other).n_own > 0 ||
          compare_text (item, CPT_ITEM_MESSAGE, other).n_own > 0);
}

/* "C12345 FA-001" and "C12345 FA-002" share a customer's number, and are about two things. */
static gboolean
differ_in_words (const CptItem *a, const CptItem *b)
{
  return says_more (a, b) && says_more (b, a);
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
