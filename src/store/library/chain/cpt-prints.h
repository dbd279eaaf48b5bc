/* Lines reduced to numbers, and two containers to compare them in. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define CPT_NOWHERE G_MAXUINT
#define CPT_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* An amount in billionths, modulo 2^64: it can be added and tested for equality, whatever its decimals. */
typedef guint64 CptUnits;

CptUnits cpt_units_make (gint64 minor, guint decimals);

static inline guint64
cpt_hash_mix (guint64 state, guint64 number)
{
  state = (state + number + 1) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  state = (state ^ state >> 32) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  return state ^ state >> 29;
}

/* Returns: never 0. */
guint32 cpt_hash_text (const char *text, gsize length);

/* What is compared of a line. It is stored as it is. */
typedef struct
{
  CptUnits amount;
  guint32 wording;   /* a hash of all its texts */
  guint32 reference; /* a hash of the bank's; 0 for none */
} CptPrint;

/* Finds the places of an array that hold a number. */
typedef struct
{
  guint64 *keys;
  guint *next; /* the next place with the same key, or CPT_NOWHERE */
  GHashTable *first;
} CptKeyIndex;

/* @keys: (transfer full) */
void cpt_key_index_init (CptKeyIndex *self, guint64 *keys, guint n_keys);
void cpt_key_index_clear (CptKeyIndex *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptKeyIndex, cpt_key_index_clear)

/* Returns: the first place, or CPT_NOWHERE. */
guint cpt_key_index_find (const CptKeyIndex *self, guint64 key);

/* Returns: the first place, which is then out of the index; or CPT_NOWHERE. */
guint cpt_key_index_pop (CptKeyIndex *self, guint64 key);

/* How many there are of each amount. Returns: (transfer full) */
GHashTable *cpt_tally_new (void);
void cpt_tally_add (GHashTable *self, const CptPrint *prints, guint n_prints);
guint cpt_tally_get (GHashTable *self, guint64 key);
void cpt_tally_set (GHashTable *self, guint64 key, guint count);

/* Adds one. Returns: how many there are then. */
guint cpt_tally_count (GHashTable *self, guint64 key);

/* Takes all of @prints out, or none if one is lacking. */
gboolean cpt_tally_take (GHashTable *self, const CptPrint *prints, guint n_prints);

G_END_DECLS
