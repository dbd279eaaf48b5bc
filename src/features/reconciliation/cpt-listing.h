/* One list of the workbench: which of a board's items or groups it has, in what order, and their totals. */

#pragma once

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_NO_ROW G_MAXUINT32

typedef enum
{
  CPT_LISTING_MOVEMENTS, /* these two: open or proposed */
  CPT_LISTING_ENTRIES,
  CPT_LISTING_PROPOSALS, /* these two: groups, each as its first item */
  CPT_LISTING_SETTLED,
  CPT_LISTING_MEMBERS, /* of one group */
} CptListingKind;

typedef enum
{
  CPT_ORDER_USUAL, /* the oldest first; what is settled, the latest first; a group's movements first */
  CPT_ORDER_DATE,
  CPT_ORDER_LABEL,
  CPT_ORDER_AMOUNT,
} CptListingOrder;

/* A group passes when one of its items does. Each text is (nullable), and as it was typed. */
typedef struct
{
  char *words;        /* or an amount, whatever its sign */
  char *least, *most; /* amounts, whatever their sign */
  CptDate from, to;   /* 0 for an open end */
  int sign;           /* 1 for credits, -1 for debits, 0 for both */
} CptListingFilter;

void cpt_listing_filter_clear (CptListingFilter *self);

typedef struct
{
  CptListingKind kind;
  guint32 account; /* or CPT_NO_ACCOUNT for all */
  guint32 group;   /* for CPT_LISTING_MEMBERS: one of its items, or CPT_NO_ITEM */
  gboolean only_set_aside;
  CptListingOrder order;
  gboolean descending;
} CptListingScope;

/* Of the whole account, whatever the filter. */
typedef struct
{
  guint open, set_aside;    /* items */
  guint proposals, settled; /* groups */
  guint movements, entries; /* in any state */
} CptListingCounts;

typedef struct
{
  CptBoard *board;
  CptListingScope scope;
  GArray *items;           /* of guint32: one for each row */
  GArray *totals;          /* of CptMoney: one for each currency */
  guint n_hidden;          /* by the filter */
  CptListingCounts counts; /* not for CPT_LISTING_MEMBERS */
  GArray *confirmations;   /* (nullable): of CptAct, for the listed proposals that are clear */
  GListModel *exported;    /* what an export of it writes */
  guint32 *rows;           /* private: by item */
} CptListing;

/* It takes as long as the board is large, so call it on a worker thread.
 * Returns: (transfer full): incomplete if @cancellable (nullable) was cancelled. */
CptListing *cpt_listing_new (CptBoard *board, const CptListingScope *scope, const CptListingFilter *filter,
                             GCancellable *cancellable);
void cpt_listing_free (CptListing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptListing, cpt_listing_free)

static inline gboolean
cpt_listing_kind_has_groups (CptListingKind kind)
{
  return kind == CPT_LISTING_PROPOSALS || kind == CPT_LISTING_SETTLED;
}

/* Returns: what stands for @item here, even if the filter hides it; else CPT_NO_ITEM. @item may be that too.
 */
guint32 cpt_listing_admit (const CptListing *self, guint32 item);

/* Returns: the row that stands for @item, or CPT_NO_ROW. */
guint32 cpt_listing_find_row (const CptListing *self, guint32 item);

/* Returns: the item of @row, or CPT_NO_ITEM past the last. */
guint32 cpt_listing_get_item (const CptListing *self, guint32 row);

G_END_DECLS
