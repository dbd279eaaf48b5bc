/* An explained movement or an adjustment leaves as an accounting entry, and comes back with the next books.
 * Its reference is made from its group, which it then completes. */

#include <string.h>

#include "features/reconciliation/engine/cpt-engine-private.h"

#define PREFIX "CPT"
#define N_DIGITS 12

/* Postings that came back earlier, from another account's books, do not count. */
static guint64
hash_group (const CptItems *items, const CptGroups *groups, const CptGroup *group)
{
  guint64 sum = 0;

  CPT_FOR_EACH_MEMBER (item, groups, group)
    if (cpt_item_is_movement (cpt_items_get (items, item)))
      sum += cpt_items_hash (items, item);
  /* It starts with a letter, so that no numbering of the site's own is taken for one. */
  return ((sum != 0 ? sum : cpt_groups_hash (groups, group)) | G_GUINT64_CONSTANT (0xc) << 60) >>
         (64 - 4 * N_DIGITS);
}

char *
cpt_engine_dup_posting_reference (const CptItems *items, const CptGroups *groups, const CptGroup *group)
{
  return g_strdup_printf (PREFIX "%0*" G_GINT64_MODIFIER "X", N_DIGITS, hash_group (items, groups, group));
}

gboolean
cpt_item_is_posting (const CptItem *item)
{
  const char *reference =
      item->source == CPT_SOURCE_BOOKS ? cpt_item_get_text (item, CPT_ITEM_REFERENCES) : "";

  return g_str_has_prefix (reference, PREFIX) && strlen (reference) == strlen (PREFIX) + N_DIGITS &&
         strspn (reference + strlen (PREFIX), G_CSET_DIGITS "ABCDEF") == N_DIGITS &&
         reference[strlen (PREFIX)] >= 'C';
}

GArray *
cpt_engine_find_postings (CptItems *items, const CptGroups *groups, const guint32 *members, guint n_members)
{
  GArray *postings = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint i = 0; i < n_members; i++)
    {
      guint32 item = members != NULL ? members[i] : i;

      if (cpt_item_is_posting (cpt_items_get (items, item)) && cpt_groups_is_free (groups, item))
        g_array_append_val (postings, item);
    }
  return postings;
}

static gpointer
make_key (guint64 hash, const CptItem *on_account, gint64 amount)
{
  return GSIZE_TO_POINTER (cpt_hash_mix (cpt_hash_mix (hash, on_account->account), amount));
}

/* Returns: (transfer full): each free posting by what it books, plus one. One that was booked twice has 0. */
static GHashTable *
index_postings (const CptItems *items, const CptGroups *groups, const GArray *postings)
{
  GHashTable *index = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < postings->len; i++)
    {
      guint32 item = g_array_index (postings, guint32, i);
      const CptItem *entry = cpt_items_get (items, item);
      gpointer key = make_key (
          g_ascii_strtoull (cpt_item_get_text (entry, CPT_ITEM_REFERENCES) + strlen (PREFIX), NULL, 16),
          entry, entry->amount);

      if (cpt_groups_is_free (groups, item))
        g_hash_table_insert (index, key,
                             GUINT_TO_POINTER (g_hash_table_contains (index, key) ? 0 : item + 1));
    }
  return index;
}

static void
join (const CptItems *items, CptGroups *groups, CptGroup group, GHashTable *index)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint64 hash = hash_group (items, groups, &group);
  guint32 account = CPT_NO_ACCOUNT;

  CPT_FOR_EACH_MEMBER (item, groups, &group)
    {
      const CptItem *member = cpt_items_get (items, item);
      gpointer posting = NULL;

      g_array_append_val (members, item);
      if (member->account != account)
        g_hash_table_steal_extended (
            index, make_key (hash, member, cpt_groups_get_share (groups, &group, member->account)), NULL,
            &posting);
      if (posting != NULL)
        g_array_append_vals (members, &(guint32){ GPOINTER_TO_UINT (posting) - 1 }, 1);
      account = member->account;
    }
  if (members->len == group.n_movements + group.n_entries)
    return;
  cpt_groups_dissolve (groups, group.first, NULL);
  group.state = CPT_GROUP_MATCHED;
  if (group.rule != CPT_BY_TRANSFER)
    group.rule = CPT_BY_POSTING;
  cpt_groups_add (groups, &group, (const guint32 *) (gpointer) members->data, members->len);
}

void
cpt_engine_join_postings (CptItems *items, CptGroups *groups, const GArray *postings)
{
  g_autoptr (GHashTable) index = index_postings (items, groups, postings);

  for (guint32 i = 0; g_hash_table_size (index) > 0 && i < cpt_items_get_length (items); i++)
    {
      const CptGroup group = cpt_groups_get (groups, i);

      if (group.first == i && (cpt_group_get_category (&group) != NULL ||
                               (cpt_groups_is_free (groups, i) && group.n_movements == 1)))
        join (items, groups, group, index);
    }
}
