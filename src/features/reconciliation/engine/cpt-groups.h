/* What the engine makes of the items: each is in exactly one group, which is known by any of them. */

#pragma once

#include "features/reconciliation/engine/cpt-terms.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_GROUP_OPEN,
  CPT_GROUP_PROPOSED,
  CPT_GROUP_MATCHED,
  CPT_GROUP_EXPLAINED,
  CPT_N_GROUP_STATES,
} CptGroupState;

/* Why a group is what it is. docs/reconciliation.md has the rules. */
typedef enum
{
  CPT_BY_NOTHING,
  CPT_BY_DECISION,
  CPT_BY_SETTING_ASIDE,
  CPT_BY_TAKING_APART,
  CPT_BY_REFERENCE,
  CPT_BY_BATCH,
  CPT_BY_PARTS,
  CPT_BY_INSTALMENTS,
  CPT_BY_REFERENCES,
  CPT_BY_REVERSAL,
  CPT_BY_TRANSFER,
  CPT_BY_POSTING,
  CPT_BY_CLOSING,
  CPT_BY_PAYING_TWICE,
  CPT_BY_OTHER_AMOUNT,
  CPT_BY_AMOUNT,
  CPT_BY_BATCH_TOTAL,
  CPT_BY_PART_AMOUNTS,
  CPT_BY_SUM,
  CPT_BY_SITE_RULE,
  CPT_BY_DELETION,
  CPT_BY_START,
  CPT_N_GROUP_RULES,
} CptGroupRule;

typedef struct
{
  gint64 difference; /* its movements less its entries, the erased ones too */
  /* What the books held for it and no longer list: payments whose details were erased since it was decided or
   * closed. It belongs to the books' balance. */
  gint64 erased;
  const CptStoredDecision *decision; /* (nullable): both are those of the terms */
  CptSiteRule *site_rule;            /* (nullable) */
  guint32 first;                     /* of its items; cpt_groups_get_next() gives the others */
  guint32 n_movements, n_entries;
  guint8 state; /* CptGroupState */
  guint8 rule;  /* CptGroupRule */
  guint8 has_rival;
} CptGroup;

typedef struct _CptGroups CptGroups;

/* Every item starts open and alone. */
CptGroups *cpt_groups_new (CptItems *items);
CptGroups *cpt_groups_copy (const CptGroups *self);
void cpt_groups_free (CptGroups *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptGroups, cpt_groups_free)

/* Reading */

CptGroup cpt_groups_get (const CptGroups *self, guint32 item);
CptGroupState cpt_groups_get_state (const CptGroups *self, guint32 item);

/* Whether nothing at all was made of @item. */
gboolean cpt_groups_is_free (const CptGroups *self, guint32 item);

/* Returns: CPT_NO_ITEM after the last of its group. */
guint32 cpt_groups_get_next (const CptGroups *self, guint32 item);

#define CPT_FOR_EACH_MEMBER(item, groups, group)                                                             \
  for (guint32 item = (group)->first; item != CPT_NO_ITEM; item = cpt_groups_get_next (groups, item))

/* Returns: (transfer none) (nullable): the decision that has @item and no longer holds, as another of its
 * items is gone. */
const CptStoredDecision *cpt_groups_get_lapsed (const CptGroups *self, guint32 item);

/* Returns: (transfer none) (nullable): what it is explained or adjusted as. */
const char *cpt_group_get_category (const CptGroup *group);

/* What @group leaves to be booked on @account: its movements there less its entries. It is the difference,
 * unless the group spans accounts. */
gint64 cpt_groups_get_share (const CptGroups *self, const CptGroup *group, guint32 account);

CptDate cpt_groups_get_last_day (const CptGroups *self, const CptGroup *group);

/* Of its items, so it is the same on every desk for as long as they are. */
guint64 cpt_groups_hash (const CptGroups *self, const CptGroup *group);

/* Changing */

/* @model: its state, its rule and what goes with them. @members: at least one, each free. */
void cpt_groups_add (CptGroups *self, const CptGroup *model, const guint32 *members, guint n_members);

/* Frees all the items of @item's group. @freed: (nullable) (element-type guint32): gets them. */
void cpt_groups_dissolve (CptGroups *self, guint32 item, GArray *freed);

void cpt_groups_set_lapsed (CptGroups *self, guint32 item, const CptStoredDecision *decision);

/* Frees the items of @decision from having lapsed. */
void cpt_groups_forget_lapsed (CptGroups *self, const CptStoredDecision *decision);

G_END_DECLS
