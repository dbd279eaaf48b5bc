/* Sets what the library holds beside what a conflict's set-aside statements say of the same days. */

#include <string.h>

#include "store/library/cpt-library-private.h"

typedef enum
{
  BELIEVED,
  SET_ASIDE,
  N_SIDES
} Side;

/* From the closest likeness. */
typedef enum
{
  BY_AMOUNT_AND_LABEL,
  BY_AMOUNT,
  BY_LABEL,
  N_LIKENESSES
} Likeness;

typedef struct
{
  gint64 id;
  CptDate day;
  CptUnits amount;
  guint32 label;
  guint partner; /* on the other side, or CPT_NOWHERE */
} Item;

static void
gather_cb (const CptIndexHit *hit, gpointer items)
{
  const Item item = { hit->id, hit->entry->booking_date,
                      cpt_units_make (hit->entry->amount, hit->entry->decimals),
                      cpt_hash_text (hit->text, (const char *) rawmemchr (hit->text, '\n') - hit->text),
                      CPT_NOWHERE };

  g_array_append_val (items, item);
}

static gboolean
gather (CptTxn *txn, CptLibraryConflict *conflict, GArray *sides[N_SIDES], GError **error)
{
  g_autoptr (CptMovementQuery) held =
      g_object_new (CPT_TYPE_MOVEMENT_QUERY, "account-id", cpt_record_get_int (conflict, "account-id"), NULL);
  GListModel *statements = cpt_record_get_list (conflict, "set-aside");

  cpt_record_set_date (held, "from", cpt_record_get_date (conflict, "from"));
  cpt_record_set_date (held, "to", cpt_record_get_date (conflict, "to"));
  cpt_index_scan (txn, held, TRUE, NULL, gather_cb, sides[BELIEVED], error);
  for (guint i = 0; *error == NULL && i < g_list_model_get_n_items (statements); i++)
    {
      g_autoptr (CptLibraryStatement) statement = g_list_model_get_item (statements, i);
      g_autoptr (CptMovementQuery) own =
          g_object_new (CPT_TYPE_MOVEMENT_QUERY, "statement-id", cpt_record_get_int (statement, "id"), NULL);

      cpt_index_scan (txn, own, TRUE, NULL, gather_cb, sides[SET_ASIDE], error);
    }
  return *error == NULL;
}

/* One that has its partner is like no other. */
static guint64
make_key (const Item *item, Likeness likeness)
{
  if (item->partner != CPT_NOWHERE)
    return 0;
  return cpt_hash_mix (cpt_hash_mix (item->day, likeness != BY_LABEL ? item->amount : 0),
                       likeness != BY_AMOUNT ? item->label : 0);
}

static void
pair (GArray *sides[N_SIDES], Likeness likeness)
{
  Item *believed = (void *) sides[BELIEVED]->data, *set_aside = (void *) sides[SET_ASIDE]->data;
  guint64 *keys = g_new (guint64, sides[SET_ASIDE]->len + 1);
  g_auto (CptKeyIndex) index = { 0 };

  for (guint i = 0; i < sides[SET_ASIDE]->len; i++)
    keys[i] = make_key (&set_aside[i], likeness);
  cpt_key_index_init (&index, keys, sides[SET_ASIDE]->len);
  for (guint i = 0; i < sides[BELIEVED]->len; i++)
    if (believed[i].partner == CPT_NOWHERE &&
        (believed[i].partner = cpt_key_index_pop (&index, make_key (&believed[i], likeness))) != CPT_NOWHERE)
      set_aside[believed[i].partner].partner = i;
}

/* Either of @items is (nullable). */
typedef struct
{
  const Item *items[N_SIDES];
} Row;

static CptDifference
get_difference (const Row *row)
{
  if (row->items[BELIEVED] == NULL || row->items[SET_ASIDE] == NULL)
    return row->items[BELIEVED] != NULL ? CPT_DIFFERENCE_ONLY_BELIEVED : CPT_DIFFERENCE_ONLY_SET_ASIDE;
  return row->items[BELIEVED]->amount == row->items[SET_ASIDE]->amount ? CPT_DIFFERENCE_NONE
                                                                       : CPT_DIFFERENCE_AMOUNT;
}

static CptDate
get_day (const Row *row)
{
  return row->items[row->items[BELIEVED] == NULL]->day;
}

static int
compare_rows (gconstpointer a, gconstpointer b)
{
  return CPT_ORDER (get_day (a), get_day (b));
}

/* Returns: (transfer full) (element-type Row) */
static GArray *
make_rows (GArray *sides[N_SIDES])
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (Row));

  for (Side side = 0; side < N_SIDES; side++)
    for (guint i = 0; i < sides[side]->len; i++)
      {
        const Item *item = &g_array_index (sides[side], Item, i);
        Row row = { 0 };

        row.items[side] = item;
        if (side == BELIEVED && item->partner != CPT_NOWHERE)
          row.items[SET_ASIDE] = &g_array_index (sides[SET_ASIDE], Item, item->partner);
        if (side == BELIEVED || item->partner == CPT_NOWHERE)
          g_array_append_val (rows, row);
      }
  g_array_sort (rows, compare_rows);
  return rows;
}

static gboolean
add_line (CptComparison *comparison, CptLibraryReader *reader, const Row *row, GError **error)
{
  static const char *const labels[] = { "believed-label", "set-aside-label" }, *const amounts[] = {
    "believed-amount", "set-aside-amount"
  };
  g_autoptr (CptComparedLine) line = cpt_compared_line_new (get_difference (row));
  CptLibraryRow movement;

  cpt_record_set_date (line, "date", get_day (row));
  for (Side side = 0; side < N_SIDES; side++)
    if (row->items[side] != NULL)
      {
        if (!cpt_library_reader_peek (reader, row->items[side]->id, &movement, error))
          return FALSE;
        cpt_record_set_text (line, labels[side], movement.data.label);
        cpt_record_set_money (line, amounts[side], &movement.data.amount);
      }
  cpt_record_append (comparison, "lines", line);
  return TRUE;
}

static gpointer
compare (CptTxn *txn, gpointer conflict, GError **error)
{
  g_autoptr (GArray) believed = g_array_new (FALSE, FALSE, sizeof (Item)),
                     set_aside = g_array_new (FALSE, FALSE, sizeof (Item));
  g_autoptr (CptComparison) comparison = g_object_new (CPT_TYPE_COMPARISON, NULL);
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (txn, error);
  GArray *sides[] = { believed, set_aside };
  guint n_different = 0;

  if (reader == NULL || !gather (txn, conflict, sides, error))
    return NULL;
  for (Likeness likeness = 0; likeness < N_LIKENESSES; likeness++)
    pair (sides, likeness);

  g_autoptr (GArray) rows = make_rows (sides);
  for (guint i = 0; i < rows->len; i++)
    {
      const Row *row = &g_array_index (rows, Row, i);
      gboolean differs = get_difference (row) != CPT_DIFFERENCE_NONE;

      n_different += differs;
      if ((differs ? n_different : rows->len) <= CPT_MAX_COMPARED_LINES &&
          !add_line (comparison, reader, row, error))
        return NULL;
    }
  cpt_record_set_int (comparison, "same-count", rows->len - n_different);
  cpt_record_set_int (comparison, "different-count", n_different);
  return g_steal_pointer (&comparison);
}

static const CptDbJob compare_job = { CPT_DB_READ_CONCURRENT, compare, g_object_unref, g_object_unref };

void
cpt_library_compare_async (CptLibrary *self, CptLibraryConflict *conflict, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &compare_job, cpt_record_copy (conflict), cancellable,
                    callback, user_data);
}

CptComparison *
cpt_library_compare_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&compare_job, result, error);
}
