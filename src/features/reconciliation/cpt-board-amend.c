/* Shows a decision's result at once. The rules run again only on what it freed, and on the items of the same
 * amounts that could be their rivals. What else it changes, such as a sum that now adds up, comes with the
 * next whole run. */

#include "features/reconciliation/cpt-board-private.h"

#define MAX_FREED 5000
/* Twice the widest window, so that a rival's own rivals are seen. */
#define NEAR_DAYS 180

static CptTerms *
amend_terms (const CptTerms *former, const CptAmendment *amendment)
{
  CptTerms *terms = cpt_terms_copy (former);

  for (guint i = terms->decisions->len; i > 0; i--)
    if (g_hash_table_contains (amendment->removed, terms->decisions->pdata[i - 1]))
      g_ptr_array_remove_index_fast (terms->decisions, i - 1);
  for (guint i = 0; i < amendment->added->len; i++)
    g_ptr_array_add (terms->decisions, cpt_stored_decision_ref (amendment->added->pdata[i]));
  for (guint i = 0; i < amendment->notes->len; i++)
    {
      CptItemNote *note = amendment->notes->pdata[i];

      for (guint j = terms->notes->len; j > 0; j--)
        {
          const CptItemRef *item = &((const CptItemNote *) terms->notes->pdata[j - 1])->item;

          if (g_str_equal (item->id, note->item.id) &&
              g_strcmp0 (item->account_key, note->item.account_key) == 0)
            g_ptr_array_remove_index (terms->notes, j - 1);
        }
      g_ptr_array_add (terms->notes, cpt_item_note_ref (note));
    }
  return terms;
}

/* A crowd of rivals stays one proposal, less those that were chosen. */
static void
thin_out (CptGroups *groups, CptGroup group, GHashTable *touched)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint n_kept = 0;

  cpt_groups_dissolve (groups, group.first, members);
  for (guint i = 0; i < members->len; i++)
    if (!g_hash_table_contains (touched, GUINT_TO_POINTER (g_array_index (members, guint32, i))))
      g_array_index (members, guint32, n_kept++) = g_array_index (members, guint32, i);
  if (n_kept > 0)
    cpt_groups_add (groups, &group, (const guint32 *) (gpointer) members->data, n_kept);
}

/* Returns: (transfer full) (element-type guint32): the items of the groups that @amendment breaks. */
static GArray *
free_touched (CptGroups *groups, const CptAmendment *amendment)
{
  g_autoptr (GHashTable) touched = g_hash_table_new (NULL, NULL);
  GArray *freed = g_array_new (FALSE, FALSE, sizeof (guint32));
  GHashTableIter iter;
  gpointer key;

  for (g_hash_table_iter_init (&iter, amendment->removed); g_hash_table_iter_next (&iter, &key, NULL);)
    cpt_groups_forget_lapsed (groups, key);
  for (guint i = 0; i < amendment->touched->len; i++)
    g_hash_table_add (touched, GUINT_TO_POINTER (g_array_index (amendment->touched, guint32, i)));
  for (guint i = 0; i < amendment->touched->len; i++)
    {
      const CptGroup group = cpt_groups_get (groups, g_array_index (amendment->touched, guint32, i));

      if (group.state == CPT_GROUP_PROPOSED && group.n_movements + group.n_entries > MAX_FREED)
        thin_out (groups, group, touched);
      else if (!cpt_groups_is_free (groups, group.first))
        cpt_groups_dissolve (groups, group.first, freed);
    }
  return freed;
}

static gpointer
make_key (const CptItem *item)
{
  return GSIZE_TO_POINTER (ABS (item->amount));
}

/* Returns: (transfer full) (nullable) (element-type guint32): the items that have the amount of a free one of
 * @freed, near it, and no decision. NULL when they or their groups are too many. */
static GArray *
find_rivals (const CptItems *items, const CptGroups *groups, const GArray *freed)
{
  g_autoptr (GArray) rivals = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) amounts = g_hash_table_new (NULL, NULL);
  CptDate first = G_MAXUINT32, last = 0;

  for (guint i = 0; i < freed->len; i++)
    if (cpt_groups_is_free (groups, g_array_index (freed, guint32, i)))
      {
        const CptItem *item = cpt_items_get (items, g_array_index (freed, guint32, i));

        g_hash_table_add (amounts, make_key (item));
        first = MIN (first, cpt_date_add_days (item->booked, -NEAR_DAYS));
        last = MAX (last, MAX (item->booked, cpt_date_add_days (item->booked, NEAR_DAYS)));
      }
  for (guint32 i = 0; last != 0 && i < cpt_items_get_length (items); i++)
    {
      const CptItem *item = cpt_items_get (items, i);

      if (item->booked < first || item->booked > last || !g_hash_table_contains (amounts, make_key (item)))
        continue;

      const CptGroup group = cpt_groups_get (groups, i);
      if (rivals->len + group.n_movements + group.n_entries > MAX_FREED)
        return NULL;
      if (group.decision == NULL && group.rule != CPT_BY_POSTING)
        g_array_append_val (rivals, i);
    }
  return g_steal_pointer (&rivals);
}

CptBoard *
cpt_board_amend (CptBoard *self, const CptAmendment *amendment)
{
  g_autoptr (CptTerms) terms = amend_terms (cpt_board_get_terms (self), amendment);
  CptGroups *groups = cpt_groups_copy (cpt_board_get_groups (self));
  CptItems *items = cpt_board_get_items (self);
  g_autoptr (GArray) freed = free_touched (groups, amendment);

  cpt_engine_apply_decisions (items, amendment->added, groups);

  g_autoptr (GArray) rivals = find_rivals (items, groups, freed);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  /* Those that are free come first, or one that a dissolving frees would be listed twice. */
  for (guint i = 0; rivals != NULL && i < rivals->len; i++)
    if (cpt_groups_is_free (groups, g_array_index (rivals, guint32, i)))
      g_array_append_val (members, g_array_index (rivals, guint32, i));
  for (guint i = 0; rivals != NULL && i < rivals->len; i++)
    if (!cpt_groups_is_free (groups, g_array_index (rivals, guint32, i)))
      cpt_groups_dissolve (groups, g_array_index (rivals, guint32, i), members);
  cpt_engine_run_among (items, terms, groups, (const guint32 *) (gpointer) members->data, members->len);
  return cpt_board_new (cpt_board_get_sources (self), terms, groups);
}
