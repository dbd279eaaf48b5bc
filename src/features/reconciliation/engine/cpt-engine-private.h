#pragma once

#include "features/reconciliation/engine/cpt-clusters.h"
#include "features/reconciliation/engine/cpt-engine.h"
#include "features/reconciliation/engine/cpt-site-rule-test.h"
#include "store/library/chain/cpt-prints.h"

G_BEGIN_DECLS

#define CPT_NO_NODE G_MAXUINT32

typedef enum
{
  CPT_NODE_MOVEMENT,
  CPT_NODE_PART, /* a payment of the batch that is the nearest movement before it */
  CPT_NODE_ENTRY,
} CptNodeSide;

/* An item that the decisions left to the rules. */
typedef struct
{
  gint64 amount;
  guint32 item;
  guint32 day; /* from cpt_date_count_days() */
  guint32 pool;
  guint8 side;
  guint8 is_free;
  guint8 is_doubtful; /* it has a rival, or may have been deleted: it can only be proposed */
  guint8 has_parts;
} CptNode;

/* The items that may meet: those of one account that are still open, or that one closed period settled. The
 * open pools come first, each at its account's position. */
typedef struct
{
  guint32 account;
  CptWindow window;
  CptDate start;  /* of the account's reconciliation, or 0 */
  CptDate closed; /* its last closed day, or 0 */
} CptPool;

/* An entry has a reference or a batch's key, or a movement carries it. */
typedef struct
{
  guint64 hash;
  guint32 node;
} CptMention;

typedef struct
{
  CptItems *items;
  const CptTerms *terms;
  CptGroups *groups;
  GArray *pools;
  CptNode *nodes; /* earliest first */
  guint32 n_nodes;
  GArray *references, *batches; /* of CptMention, earliest first */
  GPtrArray *site_rules;        /* of CptSiteRuleTest */
  GArray *members;              /* scratch */
} CptEngine;

/* What a cluster is made of. Parts count as movements. */
typedef struct
{
  guint n_movements, n_entries;
  gint64 movements, entries;
  guint32 movement, entry; /* the last node of each */
  gboolean is_doubtful;
} CptShape;

/* @members: (nullable): NULL for all. */
void cpt_engine_make_nodes (CptEngine *self, const guint32 *members, guint n_members);
void cpt_engine_find_mentions (CptEngine *self);

static inline const CptPool *
cpt_engine_get_pool (const CptEngine *self, const CptNode *node)
{
  return &g_array_index (self->pools, CptPool, node->pool);
}

static inline const CptItem *
cpt_engine_get_item (const CptEngine *self, guint32 node)
{
  return cpt_items_get (self->items, self->nodes[node].item);
}

CptShape cpt_engine_measure (const CptEngine *self, const guint32 *nodes, guint n_nodes);

/* Makes a group of @nodes, but for the parts among them. */
void cpt_engine_group (CptEngine *self, const CptGroup *model, const guint32 *nodes, guint n_nodes);

void cpt_engine_add_link (const CptEngine *self, GArray *links, guint32 node, guint64 key);

typedef enum
{
  CPT_LINK_ANY_AMOUNT,  /* whole movements */
  CPT_LINK_SAME_AMOUNT, /* the same */
  CPT_LINK_PARTS_TOO,   /* of the same amount */
} CptLinking;

/* Returns: (transfer full): of the free nodes that share one of @mentions. */
CptClusters *cpt_engine_cluster (const CptEngine *self, const GArray *mentions, CptLinking linking);

/* The same, added to @clusters. */
void cpt_engine_link (const CptEngine *self, CptClusters *clusters, const GArray *mentions,
                      CptLinking linking);

/* The steps, in their order. */
void cpt_engine_match_references (CptEngine *self);
/* Returns: (transfer full): the movements that mirror one another, with their rivals. */
CptClusters *cpt_engine_match_mirrors (CptEngine *self);
void cpt_engine_propose_by_reference (CptEngine *self);
void cpt_engine_propose_by_amount (CptEngine *self);
void cpt_engine_propose_mirrors (CptEngine *self, CptClusters *mirrors);
void cpt_engine_propose_sums (CptEngine *self);
void cpt_engine_explain (CptEngine *self);

/* Returns: (transfer none) (nullable): the site's first rule that adjusts such a near match. */
CptSiteRule *cpt_engine_find_adjustment (const CptEngine *self, const guint32 *nodes, guint n_nodes,
                                         gint64 difference);

/* @members: (nullable): NULL for all.
 * Returns: (transfer full) (element-type guint32): the free entries that bear a posting's reference. */
GArray *cpt_engine_find_postings (CptItems *items, const CptGroups *groups, const guint32 *members,
                                  guint n_members);

/* Joins each free one of @postings to the movement or the group that it books. */
void cpt_engine_join_postings (CptItems *items, CptGroups *groups, const GArray *postings);

G_END_DECLS
