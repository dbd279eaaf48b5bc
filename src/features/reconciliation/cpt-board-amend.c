/* Shows a decision's result at once. The rules run again only on what it freed, and on all that shares a
 * reference or an amount with that, step by step. So what is matched is what a whole run would match. Other
 * proposals, such as a sum that now adds up, come with the next whole run. */

#include "features/reconciliation/cpt-board-private.h"
#include "features/reconciliation/engine/cpt-citations.h"
#include "store/library/chain/cpt-prints.h"

#define MAX_FREED 5000
/* Each step reads all the items, so a longer chain costs more than taking them all. */
#define MAX_STEPS 12
#define SIEVE_BITS 16

static guint
hash_note (gconstpointer note)
{
  return g_str_hash (((const CptItemNote *) note)->item.id);
}

static gboolean
is_on_same_item (gconstpointer a, gconstpointer b)
{
  const CptItemRef *first = &((const CptItemNote *) a)->item, *second = &((const CptItemNote *) b)->item;

  return g_str_equal (first->id, second->id) && g_strcmp0 (first->account_key, second->account_key) == 0;
}

static CptTerms *
amend_terms (const CptTerms *former, const CptAmendment *amendment)
{
  CptTerms *terms = cpt_terms_copy (former);
  g_autoptr (GHashTable) notes = g_hash_table_new (hash_note, is_on_same_item);

  for (guint i = terms->decisions->len; i > 0; i--)
    if (g_hash_table_contains (amendment->removed, terms->decisions->pdata[i - 1]))
      g_ptr_array_remove_index_fast (terms->decisions, i - 1);
  for (guint i = 0; i < amendment->added->len; i++)
    g_ptr_array_add (terms->decisions, cpt_stored_decision_ref (amendment->added->pdata[i]));
  for (guint i = 0; i < amendment->notes->len; i++)
    g_hash_table_add (notes, amendment->notes->pdata[i]);
  for (guint i = terms->notes->len; i > 0; i--)
    if (g_hash_table_contains (notes, terms->notes->pdata[i - 1]))
      g_ptr_array_remove_index_fast (terms->notes, i - 1);
  for (guint i = 0; i < amendment->notes->len; i++)
    g_ptr_array_add (terms->notes, cpt_item_note_ref (amendment->notes->pdata[i]));
  return terms;
}

static gboolean
is_crowd (const CptGroup *group)
{
  return group->rule == CPT_BY_AMOUNT && group->n_movements + group->n_entries > MAX_FREED;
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

/* Returns: (transfer full) (element-type guint32): the items of the groups that @amendment breaks. Some
 * come twice. */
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
      guint32 item = g_array_index (amendment->touched, guint32, i);
      const CptGroup group = cpt_groups_get (groups, item);

      if (is_crowd (&group))
        thin_out (groups, group, touched);
      cpt_groups_dissolve (groups, item, freed);
    }
  return freed;
}

/* What draws an item in. */
typedef enum
{
  TIE_REFERENCE,
  TIE_AMOUNT,
  TIE_MIRROR, /* a movement of the opposite amount */
} Tie;

typedef struct
{
  CptItems *items;
  CptGroups *groups;
  GArray *members;
  guint8 *is_member;
  GHashTable *ties;
  guint8 sieve[1 << SIEVE_BITS]; /* spares most items a search among the ties */
} Reach;

/* Returns: whether it is new. */
static gboolean
add_tie (Reach *self, Tie tie, guint64 value)
{
  guint64 key = cpt_hash_mix (tie, value);

  self->sieve[key >> (64 - SIEVE_BITS)] = TRUE;
  return g_hash_table_add (self->ties, GSIZE_TO_POINTER (key));
}

static inline gboolean
has_tie (const Reach *self, Tie tie, guint64 value)
{
  guint64 key = cpt_hash_mix (tie, value);

  return self->sieve[key >> (64 - SIEVE_BITS)] && g_hash_table_contains (self->ties, GSIZE_TO_POINTER (key));
}

/* Returns: whether it brings a new tie. */
static gboolean
add_member (Reach *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self->items, item);

  if (self->is_member[item])
    return FALSE;
  self->is_member[item] = TRUE;
  g_array_append_val (self->members, item);

  gboolean is_new = add_tie (self, TIE_AMOUNT, it->amount);
  if (cpt_item_is_movement (it))
    is_new |= add_tie (self, TIE_MIRROR, -it->amount);
  CPT_FOR_EACH_CITATION (citation, self->items, item)
    is_new |= add_tie (self, TIE_REFERENCE, citation->hash);
  return is_new;
}

/* The first rules look at nothing but references, so no amount can undo what they matched. */
static gboolean
is_proved (const CptGroup *group)
{
  return group->state == CPT_GROUP_MATCHED &&
         (group->rule == CPT_BY_REFERENCE || group->rule == CPT_BY_BATCH || group->rule == CPT_BY_PARTS ||
          group->rule == CPT_BY_INSTALMENTS || group->rule == CPT_BY_REFERENCES);
}

static gboolean
is_tied (const Reach *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self->items, item);
  gboolean is_mirror = cpt_item_is_movement (it) && has_tie (self, TIE_MIRROR, it->amount);

  CPT_FOR_EACH_CITATION (citation, self->items, item)
    if (has_tie (self, TIE_REFERENCE, citation->hash))
      return TRUE;
  if (!is_mirror && !has_tie (self, TIE_AMOUNT, it->amount))
    return FALSE;

  const CptGroup group = cpt_groups_get (self->groups, item);
  return !is_proved (&group) && (is_mirror || !is_crowd (&group));
}

/* Frees the group of each item that is tied to a member, or of all. Returns: whether there are new ties. */
static gboolean
widen (Reach *self, gboolean takes_all)
{
  g_autoptr (GArray) freed = g_array_new (FALSE, FALSE, sizeof (guint32));
  gboolean has_grown = FALSE;

  for (guint32 i = 0; i < cpt_items_get_length (self->items); i++)
    if (!self->is_member[i] && (takes_all || is_tied (self, i)) &&
        cpt_groups_get (self->groups, i).decision == NULL)
      {
        cpt_groups_dissolve (self->groups, i, g_array_set_size (freed, 0));
        for (guint j = 0; j < freed->len; j++)
          has_grown |= add_member (self, g_array_index (freed, guint32, j));
      }
  return has_grown;
}

/* Returns: (transfer full) (element-type guint32): @freed and all that it reaches, which is freed too. */
static GArray *
free_tied (CptItems *items, CptGroups *groups, const GArray *freed)
{
  g_autofree guint8 *is_member = g_new0 (guint8, cpt_items_get_length (items));
  g_autoptr (GHashTable) ties = g_hash_table_new (NULL, NULL);
  Reach self = { items, groups, g_array_new (FALSE, FALSE, sizeof (guint32)), is_member, ties };
  gboolean has_grown = FALSE;

  for (guint i = 0; i < freed->len; i++)
    has_grown |= add_member (&self, g_array_index (freed, guint32, i));
  for (guint step = 0; has_grown && step <= MAX_STEPS; step++)
    has_grown = widen (&self, step == MAX_STEPS);
  return self.members;
}

CptBoard *
cpt_board_amend (CptBoard *self, const CptAmendment *amendment)
{
  g_autoptr (CptTerms) terms = amend_terms (cpt_board_get_terms (self), amendment);
  CptGroups *groups = cpt_groups_copy (cpt_board_get_groups (self));
  CptItems *items = cpt_board_get_items (self);
  g_autoptr (GArray) freed = free_touched (groups, amendment);

  cpt_engine_apply_decisions (items, amendment->added, groups);

  g_autoptr (GArray) members = free_tied (items, groups, freed);
  cpt_engine_run_among (items, terms, groups, (const guint32 *) (gpointer) members->data, members->len);
  return cpt_board_new (cpt_board_get_sources (self), terms, groups);
}
