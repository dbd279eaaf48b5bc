#include "features/reconciliation/engine/cpt-groups.h"

#include <string.h>

#define NO_GROUP G_MAXUINT32

typedef struct
{
  guint32 group; /* or NO_GROUP */
  guint32 next;
} Place;

struct _CptGroups
{
  CptItems *items;
  Place *places;  /* one for each item */
  GArray *groups; /* those that were dissolved stay, unused */
  GHashTable *lapsed;
};

CptGroups *
cpt_groups_new (CptItems *items)
{
  CptGroups *self = g_new (CptGroups, 1);
  gsize size = (cpt_items_get_length (items) + (gsize) 1) * sizeof (Place);

  *self = (CptGroups){ cpt_items_ref (items), memset (g_malloc (size), 0xff, size),
                       g_array_new (FALSE, FALSE, sizeof (CptGroup)), g_hash_table_new (NULL, NULL) };
  return self;
}

CptGroups *
cpt_groups_copy (const CptGroups *self)
{
  CptGroups *copy = g_new (CptGroups, 1);
  GHashTableIter iter;
  gpointer item, decision;

  *copy = (CptGroups){ cpt_items_ref (self->items),
                       g_memdup2 (self->places,
                                  (cpt_items_get_length (self->items) + (gsize) 1) * sizeof (Place)),
                       g_array_copy (self->groups), g_hash_table_new (NULL, NULL) };
  for (g_hash_table_iter_init (&iter, self->lapsed); g_hash_table_iter_next (&iter, &item, &decision);)
    g_hash_table_insert (copy->lapsed, item, decision);
  return copy;
}

void
cpt_groups_free (CptGroups *self)
{
  cpt_items_unref (self->items);
  g_free (self->places);
  g_array_unref (self->groups);
  g_hash_table_unref (self->lapsed);
  g_free (self);
}

static gint64
get_weight (const CptItem *item)
{
  return cpt_item_is_movement (item) ? item->amount : -item->amount;
}

CptGroup
cpt_groups_get (const CptGroups *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self->items, item);

  if (!cpt_groups_is_free (self, item))
    return g_array_index (self->groups, CptGroup, self->places[item].group);
  return (CptGroup){ get_weight (it), .first = item, .n_movements = cpt_item_is_movement (it),
                     .n_entries = !cpt_item_is_movement (it) };
}

CptGroupState
cpt_groups_get_state (const CptGroups *self, guint32 item)
{
  return cpt_groups_is_free (self, item)
             ? CPT_GROUP_OPEN
             : g_array_index (self->groups, CptGroup, self->places[item].group).state;
}

gboolean
cpt_groups_is_free (const CptGroups *self, guint32 item)
{
  return self->places[item].group == NO_GROUP;
}

guint32
cpt_groups_get_next (const CptGroups *self, guint32 item)
{
  return self->places[item].next;
}

const CptStoredDecision *
cpt_groups_get_lapsed (const CptGroups *self, guint32 item)
{
  return g_hash_table_lookup (self->lapsed, GUINT_TO_POINTER (item));
}

const char *
cpt_group_get_category (const CptGroup *group)
{
  if (group->decision != NULL)
    return group->decision->category;
  if (group->site_rule != NULL)
    return cpt_record_get_text (group->site_rule, "category");
  return group->rule == CPT_BY_TRANSFER && group->state == CPT_GROUP_MATCHED ? CPT_CATEGORY_TRANSFER : NULL;
}

gint64
cpt_groups_get_share (const CptGroups *self, const CptGroup *group, guint32 account)
{
  gint64 share = cpt_items_get (self->items, group->first)->account == account ? -group->erased : 0;

  CPT_FOR_EACH_MEMBER (item, self, group)
    if (cpt_items_get (self->items, item)->account == account)
      share += get_weight (cpt_items_get (self->items, item));
  return share;
}

CptDate
cpt_groups_get_last_day (const CptGroups *self, const CptGroup *group)
{
  CptDate last = 0;

  CPT_FOR_EACH_MEMBER (item, self, group)
    last = MAX (last, cpt_items_get (self->items, item)->day);
  return last;
}

guint64
cpt_groups_hash (const CptGroups *self, const CptGroup *group)
{
  guint64 sum = 0;

  CPT_FOR_EACH_MEMBER (item, self, group)
    sum += cpt_items_hash (self->items, item);
  return sum;
}

void
cpt_groups_add (CptGroups *self, const CptGroup *model, const guint32 *members, guint n_members)
{
  CptGroup group = *model;

  group.difference = -group.erased;
  group.n_movements = group.n_entries = 0;
  group.first = members[0];
  for (guint i = 0; i < n_members; i++)
    {
      const CptItem *item = cpt_items_get (self->items, members[i]);

      self->places[members[i]] =
          (Place){ self->groups->len, i + 1 < n_members ? members[i + 1] : CPT_NO_ITEM };
      group.difference += get_weight (item);
      *(cpt_item_is_movement (item) ? &group.n_movements : &group.n_entries) += 1;
    }
  g_array_append_val (self->groups, group);
}

void
cpt_groups_dissolve (CptGroups *self, guint32 item, GArray *freed)
{
  for (guint32 member = cpt_groups_get (self, item).first, next; member != CPT_NO_ITEM; member = next)
    {
      next = self->places[member].next;
      self->places[member] = (Place){ NO_GROUP, CPT_NO_ITEM };
      if (freed != NULL)
        g_array_append_val (freed, member);
    }
}

void
cpt_groups_set_lapsed (CptGroups *self, guint32 item, const CptStoredDecision *decision)
{
  g_hash_table_insert (self->lapsed, GUINT_TO_POINTER (item), (gpointer) decision);
}

static gboolean
is_of_decision (gpointer item, gpointer decision, gpointer wanted)
{
  return decision == wanted;
}

void
cpt_groups_forget_lapsed (CptGroups *self, const CptStoredDecision *decision)
{
  g_hash_table_foreach_remove (self->lapsed, is_of_decision, (gpointer) decision);
}
