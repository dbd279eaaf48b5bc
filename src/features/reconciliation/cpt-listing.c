#include "features/reconciliation/cpt-listing.h"

#include <string.h>

#include "core/cpt-text.h"
#include "features/reconciliation/cpt-act.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-board-rows.h"
#include "features/reconciliation/cpt-group-lines.h"
#include "features/reconciliation/cpt-listing-sieve.h"
#include "features/reconciliation/cpt-totals.h"

#define HIDDEN_ROW (CPT_NO_ROW - 1)

/* What a row is sorted by, in that order. */
typedef struct
{
  const char *text; /* (nullable) */
  gint64 key;
  CptDate day;
  guint32 item;
} Place;

typedef struct
{
  CptListing *listing;
  const CptItems *items;
  const CptGroups *groups;
  CptSieve *sieve;
  GArray *places;
  GStringChunk *texts;
} Making;

static gboolean
is_on_account (const Making *self, guint32 item)
{
  guint32 account = self->listing->scope.account;

  return account == CPT_NO_ACCOUNT || cpt_items_get (self->items, item)->account == account;
}

static void
add_row (const Making *self, guint32 item, const CptItem *shown, gint64 amount)
{
  const CptListingScope *scope = &self->listing->scope;
  Place place = { NULL, 0, shown->day, item };

  if (scope->order == CPT_ORDER_LABEL)
    {
      g_autofree char *folded = cpt_text_fold (cpt_item_get_title (shown));

      place.text = g_string_chunk_insert (self->texts, folded);
    }
  else if (scope->order == CPT_ORDER_AMOUNT)
    place.key = amount;
  else if (scope->order == CPT_ORDER_USUAL && scope->kind == CPT_LISTING_MEMBERS)
    place.key = !cpt_item_is_movement (shown);
  g_array_append_val (self->places, place);
}

static void
hide (const Making *self, guint32 item)
{
  self->listing->rows[item] = HIDDEN_ROW;
  self->listing->n_hidden++;
}

static void
offer_item (const Making *self, guint32 item)
{
  const CptItem *it = cpt_items_get (self->items, item);

  if (!cpt_sieve_passes (self->sieve, item))
    {
      hide (self, item);
      return;
    }
  add_row (self, item, it, it->amount);
  if (self->listing->scope.kind != CPT_LISTING_MEMBERS)
    cpt_totals_add (self->listing->totals, self->items, it->account, it->amount);
}

static void
offer_group (const Making *self, const CptGroup *group)
{
  CPT_FOR_EACH_MEMBER (member, self->groups, group)
    if (cpt_sieve_passes (self->sieve, member))
      {
        gint64 amount;
        const CptItem *shown = cpt_group_get_face (self->listing->board, group, &amount);

        add_row (self, group->first, shown, amount);
        return;
      }
  hide (self, group->first);
}

static void
visit_item (const Making *self, guint32 item, const CptGroup *group)
{
  CptListing *listing = self->listing;
  gboolean is_movement = cpt_item_is_movement (cpt_items_get (self->items, item));
  gboolean is_set_aside = group->rule == CPT_BY_SETTING_ASIDE;

  *(is_movement ? &listing->counts.movements : &listing->counts.entries) += 1;
  if (group->state > CPT_GROUP_PROPOSED)
    return;
  listing->counts.open++;
  listing->counts.set_aside += is_set_aside;
  if (listing->scope.kind == (is_movement ? CPT_LISTING_MOVEMENTS : CPT_LISTING_ENTRIES) &&
      (is_set_aside || !listing->scope.only_set_aside))
    offer_item (self, item);
}

static void
visit_group (const Making *self, const CptGroup *group)
{
  CptListing *listing = self->listing;
  gboolean is_proposed = group->state == CPT_GROUP_PROPOSED;

  CPT_FOR_EACH_MEMBER (member, self->groups, group)
    if (is_on_account (self, member))
      {
        *(is_proposed ? &listing->counts.proposals : &listing->counts.settled) += 1;
        if (listing->scope.kind == (is_proposed ? CPT_LISTING_PROPOSALS : CPT_LISTING_SETTLED))
          offer_group (self, group);
        return;
      }
}

static void
gather (const Making *self, GCancellable *cancellable)
{
  const CptListingScope *scope = &self->listing->scope;

  if (scope->kind == CPT_LISTING_MEMBERS)
    {
      const CptGroup group = scope->group != CPT_NO_ITEM ? cpt_groups_get (self->groups, scope->group)
                                                         : (CptGroup){ .first = CPT_NO_ITEM };

      CPT_FOR_EACH_MEMBER (member, self->groups, &group)
        offer_item (self, member);
      return;
    }
  for (guint32 i = 0; i < cpt_items_get_length (self->items) && !g_cancellable_is_cancelled (cancellable);
       i++)
    {
      const CptGroup group = cpt_groups_get (self->groups, i);

      if (is_on_account (self, i))
        visit_item (self, i, &group);
      if (group.first == i && group.state != CPT_GROUP_OPEN)
        visit_group (self, &group);
    }
}

static int
compare_places (gconstpointer first, gconstpointer second)
{
  const Place *a = first, *b = second;
  int order = a->text != NULL ? strcmp (a->text, b->text) : 0;

  if (order != 0)
    return order;
  if (a->key != b->key)
    return a->key < b->key ? -1 : 1;
  if (a->day != b->day)
    return a->day < b->day ? -1 : 1;
  return (a->item > b->item) - (a->item < b->item);
}

static void
put_in_order (CptListing *self, GArray *places)
{
  gboolean descending =
      self->scope.order == CPT_ORDER_USUAL ? self->scope.kind == CPT_LISTING_SETTLED : self->scope.descending;

  g_array_sort (places, compare_places);
  for (guint row = 0; row < places->len; row++)
    {
      guint32 item = g_array_index (places, Place, descending ? places->len - 1 - row : row).item;

      g_array_append_val (self->items, item);
      self->rows[item] = row;
    }
}

CptListing *
cpt_listing_new (CptBoard *board, const CptListingScope *scope, const CptListingFilter *filter,
                 GCancellable *cancellable)
{
  CptItems *items = cpt_board_get_items (board);
  gsize size = (cpt_items_get_length (items) + (gsize) 1) * sizeof (guint32);
  CptListing *self = g_new (CptListing, 1);
  g_autoptr (CptSieve) sieve = cpt_sieve_new (board, filter);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Place));
  g_autoptr (GStringChunk) texts = g_string_chunk_new (1 << 16);

  *self = (CptListing){ g_object_ref (board), *scope, g_array_new (FALSE, FALSE, sizeof (guint32)),
                        cpt_totals_new (), .rows = memset (g_malloc (size), 0xff, size) };
  gather (&(Making){ self, items, cpt_board_get_groups (board), sieve, places, texts }, cancellable);
  if (!g_cancellable_is_cancelled (cancellable))
    put_in_order (self, places);
  if (scope->kind == CPT_LISTING_PROPOSALS)
    self->confirmations = cpt_board_list_confirmations (board, (const guint32 *) (gpointer) self->items->data,
                                                        self->items->len);
  self->exported = cpt_listing_kind_has_groups (scope->kind)
                       ? cpt_group_lines_new (board, self->items)
                       : cpt_board_rows_new (board, self->items, CPT_TYPE_ITEM_RECORD);
  /* The first search indexes the items, which must not fall to the main loop. */
  g_array_unref (cpt_items_find_entries (items, ""));
  return self;
}

void
cpt_listing_free (CptListing *self)
{
  g_object_unref (self->exported);
  g_clear_pointer (&self->confirmations, g_array_unref);
  g_array_unref (self->totals);
  g_array_unref (self->items);
  g_object_unref (self->board);
  g_free (self->rows);
  g_free (self);
}

guint32
cpt_listing_admit (const CptListing *self, guint32 item)
{
  if (item != CPT_NO_ITEM && cpt_listing_kind_has_groups (self->scope.kind))
    item = cpt_groups_get (cpt_board_get_groups (self->board), item).first;
  return item != CPT_NO_ITEM && self->rows[item] != CPT_NO_ROW ? item : CPT_NO_ITEM;
}

guint32
cpt_listing_find_row (const CptListing *self, guint32 item)
{
  item = cpt_listing_admit (self, item);
  return item != CPT_NO_ITEM && self->rows[item] != HIDDEN_ROW ? self->rows[item] : CPT_NO_ROW;
}

guint32
cpt_listing_get_item (const CptListing *self, guint32 row)
{
  return row < self->items->len ? g_array_index (self->items, guint32, row) : CPT_NO_ITEM;
}
