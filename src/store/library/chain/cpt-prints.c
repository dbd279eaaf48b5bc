#include "store/library/chain/cpt-prints.h"

#include <string.h>

#include "core/cpt-money.h"

typedef struct
{
  guint64 key;
  guint count;
} Count;

CptUnits
cpt_units_make (gint64 minor, guint decimals)
{
  CptUnits units = (CptUnits) minor;

  for (; decimals < CPT_MONEY_MAX_DECIMALS; decimals++)
    units *= 10;
  return units;
}

guint32
cpt_hash_text (const char *text, gsize length)
{
  guint64 state = length;

  for (gsize i = 0; i < length; i += sizeof (guint64))
    {
      guint64 bytes = 0;

      memcpy (&bytes, text + i, MIN (sizeof bytes, length - i));
      state = cpt_hash_mix (state, GUINT64_FROM_LE (bytes));
    }
  return MAX ((guint32) state, 1);
}

static guint
hash_key (gconstpointer key)
{
  return (guint) cpt_hash_mix (0, *(const guint64 *) key);
}

void
cpt_key_index_init (CptKeyIndex *self, guint64 *keys, guint n_keys)
{
  *self = (CptKeyIndex){ keys, g_new (guint, n_keys + 1), g_hash_table_new (hash_key, g_int64_equal) };
  for (guint i = n_keys; i > 0; i--)
    {
      self->next[i - 1] = cpt_key_index_find (self, keys[i - 1]);
      g_hash_table_insert (self->first, &keys[i - 1], GUINT_TO_POINTER (i));
    }
}

void
cpt_key_index_clear (CptKeyIndex *self)
{
  g_clear_pointer (&self->first, g_hash_table_unref);
  g_clear_pointer (&self->keys, g_free);
  g_clear_pointer (&self->next, g_free);
}

guint
cpt_key_index_find (const CptKeyIndex *self, guint64 key)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->first, &key)) - 1;
}

guint
cpt_key_index_pop (CptKeyIndex *self, guint64 key)
{
  guint place = cpt_key_index_find (self, key);

  if (place != CPT_NOWHERE)
    g_hash_table_insert (self->first, &self->keys[place], GUINT_TO_POINTER (self->next[place] + 1));
  return place;
}

GHashTable *
cpt_tally_new (void)
{
  return g_hash_table_new_full (hash_key, g_int64_equal, g_free, NULL);
}

guint
cpt_tally_get (GHashTable *self, guint64 key)
{
  const Count *count = g_hash_table_lookup (self, &key);

  return count != NULL ? count->count : 0;
}

void
cpt_tally_set (GHashTable *self, guint64 key, guint count)
{
  Count *known = g_hash_table_lookup (self, &key);

  if (known != NULL)
    known->count = count;
  else
    g_hash_table_add (self, g_memdup2 (&(Count){ key, count }, sizeof (Count)));
}

guint
cpt_tally_count (GHashTable *self, guint64 key)
{
  Count *known = g_hash_table_lookup (self, &key);

  if (known != NULL)
    return ++known->count;
  g_hash_table_add (self, g_memdup2 (&(Count){ key, 1 }, sizeof (Count)));
  return 1;
}

void
cpt_tally_add (GHashTable *self, const CptPrint *prints, guint n_prints)
{
  for (guint i = 0; i < n_prints; i++)
    cpt_tally_count (self, prints[i].amount);
}

gboolean
cpt_tally_take (GHashTable *self, const CptPrint *prints, guint n_prints)
{
  for (guint i = 0; i < n_prints; i++)
    {
      Count *count = g_hash_table_lookup (self, &prints[i].amount);

      if (count == NULL || count->count == 0)
        {
          cpt_tally_add (self, prints, i);
          return FALSE;
        }
      count->count--;
    }
  return TRUE;
}
