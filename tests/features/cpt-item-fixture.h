/* Items written as text, and what the engine makes of them.
 *
 * An item is "NAME DAY CENTS TEXT#MORE", and "; " parts them. Days count from 1 March 2025.
 * - A name in capitals is a movement. TEXT is its label, then "|" and its reference zone. MORE is its
 * payments, as "1.50=REFERENCE,…".
 * - Any other is an entry. TEXT is its reference, and MORE its batch's key.
 * - A name may end in ' (another account), $ (dollars), ! (deleted) or ? (maybe deleted).
 * - An entry whose name starts with p is a followed payment. */

#pragma once

#include <string.h>

#include "features/reconciliation/cpt-board-records.h"
#include "support/cpt-test.h"

#define FIRST_IBAN "FR7699901000110001234567845"
#define SECOND_IBAN "FR1420041010050500013M02606"
#define DAY(number) cpt_date_add_days (20250301, number)

/* Returns: (transfer full): as CptMovementData.parts. */
static inline char *
pack_parts (const char *written)
{
  g_auto (GStrv) parts = g_strsplit_set (written, ",=", -1);
  GString *packed = g_string_new (NULL);

  for (guint i = 0; parts[i] != NULL; i += 2)
    cpt_movement_parts_append (packed, &(CptPartData){ parts[i], "", "", parts[i + 1], "" });
  return g_string_free (packed, FALSE);
}

/* @ranks: counts the twins so far. */
static inline void
add_written_item (CptItems *items, const char *written, GHashTable *ranks)
{
  g_auto (GStrv) cells = g_strsplit (written, " ", 4);
  g_autofree char *text = g_strdup (cells[3] != NULL ? cells[3] : "");
  const char *name = cells[0], *more = "", *zone = "";
  CptItem item = { g_ascii_strtoll (cells[2], NULL, 10), .day = DAY (g_ascii_strtoll (cells[1], NULL, 10)),
                   .source = *name == 'p' ? CPT_SOURCE_PAYMENT : CPT_SOURCE_BOOKS, .decimals = 2 };
  char *sign;

  if ((sign = strchr (text, '#')) != NULL)
    more = sign + 1, *sign = '\0';
  if ((sign = strchr (text, '|')) != NULL)
    zone = sign + 1, *sign = '\0';
  item.account = cpt_items_add_account (items, strchr (name, '\'') != NULL ? SECOND_IBAN : FIRST_IBAN,
                                        strchr (name, '$') != NULL ? "USD" : "EUR", 0, NULL);
  if (!g_ascii_isupper (*name))
    {
      cpt_items_add (items, &item, (const char *const[CPT_N_ITEM_TEXTS]){ name, NULL, name, text, more });
      return;
    }

  g_autofree char *wording = g_strdup_printf ("%08x", g_str_hash (name)), *parts = pack_parts (more);
  char *twins = g_strdup_printf ("%u %s %s", item.account, cells[1], cells[2]);
  item.source = CPT_SOURCE_MOVEMENT;
  item.deletion = strchr (name, '!') != NULL   ? CPT_DELETED
                  : strchr (name, '?') != NULL ? CPT_MAYBE_DELETED
                                               : CPT_NOT_DELETED;
  item.rank = GPOINTER_TO_UINT (g_hash_table_lookup (ranks, twins)) + 1;
  g_hash_table_insert (ranks, twins, GUINT_TO_POINTER (item.rank));
  cpt_items_add (items, &item, (const char *const[CPT_N_ITEM_TEXTS]){ wording, text, name, zone, parts });
}

/* Returns: (transfer full) */
static inline CptItems *
read_items (const char *written)
{
  g_autoptr (GHashTable) ranks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_auto (GStrv) lines = g_strsplit (written, "; ", -1);
  CptItems *items = cpt_items_new ();

  for (guint i = 0; lines[i] != NULL; i++)
    add_written_item (items, lines[i], ranks);
  g_assert_true (cpt_items_seal (items, NULL));
  return items;
}

static inline const char *
get_name (const CptItems *items, guint32 item)
{
  return cpt_item_get_text (cpt_items_get (items, item), CPT_ITEM_COUNTERPARTY);
}

static inline int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

/* @texts: (transfer full). Returns: (transfer full) */
static inline char *
join_sorted (GPtrArray *texts, const char *separator)
{
  g_autoptr (GPtrArray) owned = texts;

  g_ptr_array_sort (owned, compare_texts);
  g_ptr_array_add (owned, NULL);
  return g_strjoinv (separator, (GStrv) owned->pdata);
}

/* @states: a mask of 1 << CptGroupState.
 * Returns: (transfer full): as "A+a matched reference; B+b+c proposed amount -100 rival". It leaves out the
 * items that nothing was made of. */
static inline char *
describe_groups (const CptItems *items, const CptGroups *groups, guint states)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);

  for (guint32 i = 0; i < cpt_items_get_length (items); i++)
    {
      const CptGroup group = cpt_groups_get (groups, i);

      if (group.first != i || group.rule == CPT_BY_NOTHING || !(states >> group.state & 1))
        continue;

      GPtrArray *names = g_ptr_array_new ();
      CPT_FOR_EACH_MEMBER (item, groups, &group)
        g_ptr_array_add (names, (gpointer) get_name (items, item));

      g_autofree char *members = join_sorted (names, "+");
      g_autofree char *difference = g_strdup_printf (" %" G_GINT64_FORMAT, group.difference);
      g_ptr_array_add (lines,
                       g_strconcat (members, " ", cpt_group_states[group.state].word, " ",
                                    cpt_group_rules[group.rule].word, group.difference != 0 ? difference : "",
                                    group.has_rival ? " rival" : "", NULL));
    }
  return join_sorted (lines, "; ");
}

/* Returns: (transfer full) */
static inline char *
describe_run (const char *written, const CptTerms *terms)
{
  g_autoptr (CptItems) items = read_items (written);
  g_autoptr (CptGroups) groups = cpt_engine_run (items, terms);

  return describe_groups (items, groups, G_MAXUINT);
}
