#include "features/reconciliation/engine/cpt-words.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "features/reconciliation/engine/cpt-clusters.h"
#include "store/library/chain/cpt-prints.h"

/* A payment, its return, the fee for that and a second try. A card's or a creditor's number comes more often.
 */
#define MAX_CARRIERS 4
#define CARRIER_DAYS 31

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

      if (reference.proves && reference.length - reference.padding >= CPT_MIN_REFERENCE_LENGTH &&
          (reference.has_digit || which == CPT_ITEM_REFERENCES) && !is_amount_or_iban (word, size))
        visit (&reference, user_data);
      word += size + (word[size] != '\0');
    }
}

static void
add_word (const CptReference *word, gpointer words)
{
  cpt_references_add (words, word, word->padding > 0 ? CPT_WORD_SERIAL : CPT_WORD_PLAIN);
}

void
cpt_words_add (CptReferences *words, const CptItem *movement)
{
  visit_words (movement, CPT_ITEM_LABEL, add_word, words);
  visit_words (movement, CPT_ITEM_REFERENCES, add_word, words);
  visit_words (movement, CPT_ITEM_MESSAGE, add_word, words);
}

void
cpt_words_scan (const CptReferences *words, const CptItem *movement, CptReferenceFound found,
                gpointer user_data)
{
  static const CptItemText texts[] = { CPT_ITEM_LABEL, CPT_ITEM_REFERENCES, CPT_ITEM_MESSAGE };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    cpt_references_scan (words, cpt_item_get_text (movement, texts[i]), 0, found, user_data);
}

static void
carrier_found_cb (guint64 hash, guint kinds, gpointer carriers)
{
  g_array_append_vals (carriers, (&(CptLink){ hash, .is_entry = kinds == CPT_WORD_SERIAL }), 1);
}

static int
compare_carriers (gconstpointer a, gconstpointer b)
{
  const CptLink *first = a, *second = b;

  return first->key != second->key ? CPT_ORDER (first->key, second->key)
                                   : CPT_ORDER (first->day, second->day);
}

GArray *
cpt_words_find_carriers (const CptItems *items, const CptReferences *words, CptDate first, CptDate last)
{
  GArray *carriers = cpt_links_new ();
  guint n_kept = 0;

  first = cpt_date_add_days (first, -CARRIER_DAYS);
  last = MAX (last, cpt_date_add_days (last, CARRIER_DAYS));
  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    {
      const CptItem *item = cpt_items_get (items, i);
      guint n_before = carriers->len;

      if (cpt_item_is_movement (item) && item->deletion != CPT_DELETED && item->booked >= first &&
          item->booked <= last)
        cpt_words_scan (words, item, carrier_found_cb, carriers);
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

gboolean
cpt_words_is_rare (const GArray *carriers, guint position)
{
  const CptLink *all = (const CptLink *) (gpointer) carriers->data, *own = &all[position];
  guint n_near = 0;

  for (guint i = position - MIN (position, MAX_CARRIERS);
       i < MIN (carriers->len, position + MAX_CARRIERS + 1); i++)
    n_near += all[i].key == own->key && ABS ((int) all[i].day - (int) own->day) <= CARRIER_DAYS;
  return n_near <= MAX_CARRIERS;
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
  cpt_words_scan (words, other, note_found_cb, found);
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

gboolean
cpt_words_differ (const CptItem *a, const CptItem *b)
{
  return says_more (a, b) && says_more (b, a);
}
