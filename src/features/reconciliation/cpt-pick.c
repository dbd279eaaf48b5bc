#include "features/reconciliation/cpt-pick.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "features/reconciliation/cpt-totals.h"

static GArray *
new_positions (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint32));
}

static void
add (CptPick *self, guint32 item)
{
  const CptItems *items = cpt_board_get_items (self->board);
  const CptItem *it = cpt_items_get (items, item);
  CptPickSide *side = cpt_item_is_movement (it) ? &self->movements : &self->entries;

  g_array_append_val (self->items, item);
  side->count++;
  cpt_totals_add (side->totals, items, it->account, it->amount);
  cpt_totals_add (self->differences, items, it->account, side == &self->movements ? it->amount : -it->amount);
}

CptPick *
cpt_pick_new (CptBoard *board, const GArray *items)
{
  CptPick *self = g_new (CptPick, 1);

  *self = (CptPick){ g_object_ref (board),     NULL,
                     new_positions (),         { 0, cpt_totals_new () },
                     { 0, cpt_totals_new () }, cpt_totals_new () };
  for (guint i = 0; items != NULL && i < items->len; i++)
    add (self, g_array_index (items, guint32, i));
  return self;
}

static void
add_among_rivals (CptPick *self, const CptGroup *group, const GArray *members)
{
  const CptGroups *groups = cpt_board_get_groups (self->board);

  for (guint i = 0; i < members->len; i++)
    if (cpt_groups_get (groups, g_array_index (members, guint32, i)).first == group->first)
      add (self, g_array_index (members, guint32, i));

  gboolean lacks_movement = self->movements.count == 0;
  guint n_others = lacks_movement ? group->n_movements : group->n_entries;
  if (!lacks_movement && self->entries.count > 0)
    return;
  self->is_undecided = self->items->len == 0 || n_others > 1;
  if (self->is_undecided)
    return;
  CPT_FOR_EACH_MEMBER (member, groups, group)
    if (cpt_item_is_movement (cpt_items_get (cpt_board_get_items (self->board), member)) == lacks_movement)
      add (self, member);
}

CptPick *
cpt_pick_new_in_groups (CptBoard *board, const GArray *groups, const GArray *members)
{
  const CptGroups *all = cpt_board_get_groups (board);
  CptPick *self = cpt_pick_new (board, NULL);

  for (guint i = 0; i < groups->len; i++)
    {
      const CptGroup group = cpt_groups_get (all, g_array_index (groups, guint32, i));

      if (groups->len == 1 && group.has_rival)
        add_among_rivals (self, &group, members);
      if (groups->len == 1 && self->items->len > 0)
        return self;
      CPT_FOR_EACH_MEMBER (member, all, &group)
        add (self, member);
    }
  self->groups = g_array_append_vals (new_positions (), groups->data, groups->len);
  return self;
}

void
cpt_pick_free (CptPick *self)
{
  g_object_unref (self->board);
  g_clear_pointer (&self->groups, g_array_unref);
  g_array_unref (self->items);
  g_array_unref (self->movements.totals);
  g_array_unref (self->entries.totals);
  g_array_unref (self->differences);
  g_free (self);
}

CptAct
cpt_pick_get_act (const CptPick *self, CptActKind kind)
{
  const GArray *items = kind == CPT_ACT_UNDO && self->groups != NULL ? self->groups : self->items;

  return (CptAct){ kind, (const guint32 *) (gpointer) items->data, items->len };
}

gboolean
cpt_pick_has_several_groups (const CptPick *self)
{
  return self->groups != NULL && self->groups->len > 1;
}

gboolean
cpt_pick_check (const CptPick *self, CptActKind kind, GError **error)
{
  const CptAct act = cpt_pick_get_act (self, kind);

  if (kind == CPT_ACT_MATCH && self->is_undecided)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("There are rivals. Pick the items that go together."));
  for (guint i = 0; kind == CPT_ACT_MATCH && cpt_pick_has_several_groups (self) && i < self->groups->len; i++)
    {
      const CptGroup group =
          cpt_groups_get (cpt_board_get_groups (self->board), g_array_index (self->groups, guint32, i));

      if (cpt_board_is_clear (self->board, &group))
        return TRUE;
    }
  if (kind == CPT_ACT_MATCH && cpt_pick_has_several_groups (self))
    return cpt_fail (
        error, CPT_ERROR_INVALID,
        _ ("Each of these proposals has a rival or a difference, or is in a closed period. Take them one at a time."));
  return cpt_act_check_items (&act, self->board, error);
}

GArray *
cpt_board_list_batch (CptBoard *board, guint32 entry)
{
  const CptItems *items = cpt_board_get_items (board);
  const CptItem *model = cpt_items_get (items, entry);
  const char *key = cpt_item_is_movement (model) ? "" : cpt_item_get_text (model, CPT_ITEM_BATCH);
  GArray *batch = new_positions ();

  for (guint32 i = 0; *key != '\0' && i < cpt_items_get_length (items); i++)
    {
      const CptItem *it = cpt_items_get (items, i);

      if (!cpt_item_is_movement (it) && it->account == model->account &&
          cpt_groups_get_state (cpt_board_get_groups (board), i) <= CPT_GROUP_PROPOSED &&
          g_str_equal (cpt_item_get_text (it, CPT_ITEM_BATCH), key))
        g_array_append_val (batch, i);
    }
  return batch;
}

/* Taking a group apart decides about all its items, so each is looked at. */
GArray *
cpt_board_list_decided (CptBoard *before, CptBoard *after, const CptAct *acts, guint n_acts)
{
  const CptGroups *former = cpt_board_get_groups (before);
  g_autoptr (GHashTable) groups = g_hash_table_new (NULL, NULL), decisions = g_hash_table_new (NULL, NULL);
  GArray *decided = new_positions ();

  for (const CptAct *act = acts; act < acts + n_acts; act++)
    for (guint i = 0; i < act->n_items; i++)
      {
        const CptGroup group = cpt_groups_get (former, act->items[i]);

        if (!g_hash_table_add (groups, GUINT_TO_POINTER (group.first)))
          continue;
        CPT_FOR_EACH_MEMBER (member, former, &group)
          {
            const CptStoredDecision *decision =
                cpt_groups_get (cpt_board_get_groups (after), member).decision;

            if (decision != NULL && decision != group.decision &&
                g_hash_table_add (decisions, (gpointer) decision))
              g_array_append_val (decided, member);
          }
      }
  return decided;
}

void
cpt_items_follow (CptItems *items, CptItems *former, GArray *positions)
{
  if (items == former)
    return;

  g_autoptr (GArray) refs = cpt_item_refs_new ();
  guint32 *position = (guint32 *) (gpointer) positions->data;
  for (guint i = 0; i < positions->len; i++)
    if (position[i] != CPT_NO_ITEM)
      {
        const CptItemRef ref = cpt_items_make_ref (former, position[i]);

        g_array_append_val (refs, ref);
      }

  g_autofree const CptItemRef **pointers = g_new (const CptItemRef *, refs->len);
  for (guint i = 0; i < refs->len; i++)
    pointers[i] = &g_array_index (refs, CptItemRef, i);

  g_autofree guint32 *found = cpt_items_resolve (items, pointers, refs->len, FALSE);
  for (guint i = 0, next = 0; i < positions->len; i++)
    if (position[i] != CPT_NO_ITEM)
      position[i] = found[next++];
}

guint32
cpt_items_follow_one (CptItems *items, CptItems *former, guint32 position)
{
  g_autoptr (GArray) one = g_array_append_val (new_positions (), position);

  cpt_items_follow (items, former, one);
  return g_array_index (one, guint32, 0);
}
