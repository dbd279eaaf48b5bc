#include "features/reconciliation/cpt-match-rows.h"

#include "features/reconciliation/cpt-match.h"
#include "features/reconciliation/engine/cpt-clusters.h"
#include "store/library/chain/cpt-prints.h"

/* A thousand payments of one amount would otherwise list a million. */
#define MAX_CANDIDATES 10

typedef enum
{
  FIT_FREE,
  FIT_TAKEN,
  FIT_DELETED,
} Fit;

typedef struct
{
  CptMatchReason reason;
  gboolean is_matched;
  guint n_movements;
  guint movements[MAX_CANDIDATES]; /* positions among the ids */
} Row;

struct _CptMatchRows
{
  CptBoard *board;
  const CptItems *items;
  const CptGroups *groups;
  Row *rows;             /* one for each payment */
  GArray *ids;           /* of gint64 */
  GHashTable *positions; /* of each item among the ids, plus one */
  GArray
      *fits; /* of CptLink: the movements that have some payment's account and amount, by key, then by day */
};

static guint64
make_key (const CptItem *item, Fit fit)
{
  return cpt_hash_mix (cpt_hash_mix (item->account, item->amount), fit);
}

static int
compare_fits (gconstpointer a, gconstpointer b)
{
  const CptLink *first = a, *second = b;

  return first->key != second->key ? CPT_ORDER (first->key, second->key)
                                   : CPT_ORDER (first->day, second->day);
}

static void
list_fits (CptMatchRows *self)
{
  g_autoptr (GHashTable) wanted = g_hash_table_new (NULL, NULL);

  for (guint32 i = 0; i < cpt_items_get_length (self->items); i++)
    if (cpt_items_get (self->items, i)->source == CPT_SOURCE_PAYMENT &&
        cpt_groups_get_state (self->groups, i) != CPT_GROUP_MATCHED)
      g_hash_table_add (wanted, GSIZE_TO_POINTER (make_key (cpt_items_get (self->items, i), FIT_FREE)));
  for (guint32 i = 0; g_hash_table_size (wanted) > 0 && i < cpt_items_get_length (self->items); i++)
    {
      const CptItem *item = cpt_items_get (self->items, i);

      if (!cpt_item_is_movement (item) ||
          !g_hash_table_contains (wanted, GSIZE_TO_POINTER (make_key (item, FIT_FREE))))
        continue;

      Fit fit = item->deletion == CPT_DELETED                                 ? FIT_DELETED
                : cpt_groups_get_state (self->groups, i) > CPT_GROUP_PROPOSED ? FIT_TAKEN
                                                                              : FIT_FREE;
      g_array_append_vals (self->fits,
                           (&(CptLink){ make_key (item, fit), i, cpt_date_count_days (item->booked) }), 1);
    }
  g_array_sort (self->fits, compare_fits);
}

/* @found: gets the earliest. Returns: how many it got. */
static guint
find_fits (const CptMatchRows *self, const CptItem *payment, Fit fit, guint32 found[MAX_CANDIDATES])
{
  CptAccountSettings *settings = cpt_terms_find_settings (
      cpt_board_get_terms (self->board), cpt_items_get_account (self->items, payment->account));
  const CptLink *all = (const CptLink *) (gpointer) self->fits->data;
  gint64 day = cpt_date_count_days (payment->day);
  const CptLink first = { make_key (payment, fit), 0,
                          MAX (day - (settings != NULL ? cpt_record_get_int (settings, "days-before") : 0),
                               0) };
  gint64 last =
      day + (settings != NULL ? cpt_record_get_int (settings, "days-after") : CPT_DEFAULT_DAYS_AFTER);
  guint low = 0, n_found = 0;

  for (guint high = self->fits->len; low < high;)
    if (compare_fits (&all[(low + high) / 2], &first) < 0)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  for (;
       low < self->fits->len && all[low].key == first.key && all[low].day <= last && n_found < MAX_CANDIDATES;
       low++)
    found[n_found++] = all[low].node;
  return n_found;
}

static void
add_movement (CptMatchRows *self, Row *row, guint32 item)
{
  guint position = GPOINTER_TO_UINT (g_hash_table_lookup (self->positions, GUINT_TO_POINTER (item)));

  if (position == 0)
    {
      position = g_array_append_val (self->ids, cpt_items_get (self->items, item)->row)->len;
      g_hash_table_insert (self->positions, GUINT_TO_POINTER (item), GUINT_TO_POINTER (position));
    }
  row->movements[row->n_movements++] = position - 1;
}

static CptMatchReason
explain_match (CptMatchRows *self, const CptGroup *group, Row *row)
{
  row->is_matched = TRUE;
  CPT_FOR_EACH_MEMBER (item, self->groups, group)
    if (cpt_item_is_movement (cpt_items_get (self->items, item)))
      {
        add_movement (self, row, item);
        break;
      }
  if (group->decision != NULL)
    return CPT_REASON_CONFIRMED;
  return group->n_movements == 1 && group->n_entries == 1 && group->difference == 0 ? CPT_REASON_REFERENCE
                                                                                    : CPT_REASON_GROUP;
}

static CptMatchReason
explain (CptMatchRows *self, guint32 item, Row *row)
{
  const CptItem *payment = cpt_items_get (self->items, item);
  const CptGroup group = cpt_groups_get (self->groups, item);
  guint32 found[MAX_CANDIDATES], others[MAX_CANDIDATES];

  if (group.state == CPT_GROUP_MATCHED)
    return explain_match (self, &group, row);
  if (group.rule == CPT_BY_SETTING_ASIDE)
    return CPT_REASON_SET_ASIDE;

  guint n_found = find_fits (self, payment, FIT_FREE, found);
  gboolean is_deleted = n_found == 0 && find_fits (self, payment, FIT_DELETED, others) > 0;
  for (guint i = 0; i < n_found; i++)
    add_movement (self, row, found[i]);
  if (cpt_groups_get_lapsed (self->groups, item) != NULL && !is_deleted)
    return CPT_REASON_LAPSED;
  if (n_found > 1)
    return CPT_REASON_SEVERAL_MOVEMENTS;
  if (n_found == 1 && cpt_groups_get (self->groups, found[0]).n_entries >
                          (cpt_groups_get (self->groups, found[0]).first == group.first))
    return CPT_REASON_SEVERAL_PAYMENTS;
  if (n_found == 1)
    return cpt_items_get (self->items, found[0])->deletion == CPT_MAYBE_DELETED ? CPT_REASON_MAYBE_DELETED
                                                                                : CPT_REASON_NO_REFERENCE;
  if (is_deleted)
    return CPT_REASON_DELETED;
  if (find_fits (self, payment, FIT_TAKEN, others) > 0)
    return CPT_REASON_TAKEN;
  return group.state == CPT_GROUP_PROPOSED ? CPT_REASON_OTHER_AMOUNT : CPT_REASON_NO_MOVEMENT;
}

/* For the payments that are no items. An earlier release could set those aside too. */
static void
explain_others (const CptMatchRows *self)
{
  const GPtrArray *payments = cpt_board_get_payments (self->board),
                  *decisions = cpt_board_get_terms (self->board)->decisions;
  g_autoptr (GHashTable) set_aside = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < decisions->len; i++)
    {
      const CptStoredDecision *decision = decisions->pdata[i];

      if (decision->kind == CPT_DECIDED_SET_ASIDE)
        g_hash_table_add (set_aside, g_array_index (decision->items, CptItemRef, 0).id);
    }
  for (guint i = 0; i < payments->len; i++)
    {
      gpointer payment = payments->pdata[i];
      gboolean is_whole = cpt_record_has (payment, "account") && cpt_record_has (payment, "amount") &&
                          cpt_record_has (payment, "date");

      self->rows[i].reason = is_whole ? CPT_REASON_LEFT_OUT
                             : g_hash_table_contains (set_aside, cpt_record_get_text (payment, "payment"))
                                 ? CPT_REASON_SET_ASIDE
                                 : CPT_REASON_INCOMPLETE;
    }
}

CptMatchRows *
cpt_match_rows_new (CptBoard *board)
{
  CptMatchRows *self = g_new (CptMatchRows, 1);

  *self = (CptMatchRows){ board,
                          cpt_board_get_items (board),
                          cpt_board_get_groups (board),
                          g_new0 (Row, cpt_board_get_payments (board)->len),
                          g_array_new (FALSE, FALSE, sizeof (gint64)),
                          g_hash_table_new (NULL, NULL),
                          cpt_links_new () };
  explain_others (self);
  list_fits (self);
  for (guint32 i = 0; i < cpt_items_get_length (self->items); i++)
    {
      const CptItem *item = cpt_items_get (self->items, i);

      if (item->source == CPT_SOURCE_PAYMENT)
        self->rows[item->row].reason = explain (self, i, &self->rows[item->row]);
    }
  return self;
}

void
cpt_match_rows_free (CptMatchRows *self)
{
  g_free (self->rows);
  g_array_unref (self->ids);
  g_hash_table_unref (self->positions);
  g_array_unref (self->fits);
  g_free (self);
}

const GArray *
cpt_match_rows_get_movement_ids (const CptMatchRows *self)
{
  return self->ids;
}

GListModel *
cpt_match_rows_finish (const CptMatchRows *self, GListModel *movements)
{
  const GPtrArray *payments = cpt_board_get_payments (self->board);
  g_autoptr (GPtrArray) read = cpt_record_list_to_array (movements);
  GListStore *matches = g_list_store_new (CPT_TYPE_MATCH);

  for (guint i = 0; i < payments->len; i++)
    {
      const Row *row = &self->rows[i];

      for (guint j = 0; j < row->n_movements; j++)
        (row->is_matched ? cpt_record_set_record : cpt_record_append) (
            payments->pdata[i], row->is_matched ? "movement" : "candidates", read->pdata[row->movements[j]]);
      cpt_match_set_reason (payments->pdata[i], row->reason);
    }
  g_list_store_splice (matches, 0, 0, payments->pdata, payments->len);
  return G_LIST_MODEL (matches);
}
