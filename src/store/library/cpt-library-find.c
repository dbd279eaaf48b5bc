/* Finds the movements of one amount, many times in a job. Each day is sorted when it is first asked about. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "store/library/cpt-library-reader-private.h"
#include "store/library/cpt-movement-keys.h"
#include "store/library/cpt-movement-lookup.h"

typedef struct
{
  gint64 amount;
  guint32 decimals;
  CptDate booking_date;
  gint64 id;
} Item;

typedef struct
{
  CptRun run;
  GArray *items; /* (nullable): by amount, then by id */
} Day;

static void
day_clear (gpointer day)
{
  g_clear_pointer (&((Day *) day)->items, g_array_unref);
}

/* @identity: (nullable). Returns: (transfer none) (nullable) (element-type Day): oldest first. */
static GArray *
get_days (CptLibraryReader *self, const char *identity, const char *currency, GError **error)
{
  g_autofree char *name = g_strconcat (currency, " ", identity, NULL);

  if (self->days == NULL)
    self->days = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_array_unref);

  GArray *days = g_hash_table_lookup (self->days, name);
  if (days != NULL)
    return days;

  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      self->txn,
      "SELECT first_id, n_lines, first_booked, last_booked FROM accounts CROSS JOIN days ON account = id"
      " WHERE currency = ? AND identity = ifnull (?, identity) ORDER BY day, identity",
      error);
  if (rows == NULL)
    return NULL;
  days = g_array_new (FALSE, FALSE, sizeof (Day));
  g_array_set_clear_func (days, day_clear);
  g_hash_table_insert (self->days, g_steal_pointer (&name), days);
  sqlite3_bind_text (rows, 1, currency, -1, SQLITE_STATIC);
  sqlite3_bind_text (rows, 2, identity, -1, SQLITE_STATIC);
  while (cpt_library_next (rows, error))
    {
      const Day day = { { sqlite3_column_int64 (rows, 0), sqlite3_column_int (rows, 1),
                          sqlite3_column_int (rows, 2), sqlite3_column_int (rows, 3) } };

      g_array_append_val (days, day);
    }
  return *error == NULL ? days : NULL;
}

static int
compare_amounts (const Item *a, const Item *b)
{
  return a->amount != b->amount ? CPT_ORDER (a->amount, b->amount) : CPT_ORDER (a->decimals, b->decimals);
}

static gboolean
load_items (CptTxn *txn, Day *day, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT first_id, entries FROM blocks WHERE first_id >= ?1 AND first_id < ?1 + ?2 ORDER BY first_id",
      error);
  CptIndexEntry entry;

  day->items = g_array_new (FALSE, FALSE, sizeof (Item));
  if (rows == NULL)
    return FALSE;
  cpt_library_bind_numbers (rows, (const gint64[]){ day->run.first_id, day->run.n_lines }, 2);
  while (cpt_library_next (rows, error))
    {
      const char *entries = sqlite3_column_blob (rows, 1);

      for (gsize i = 0, n_entries = sqlite3_column_bytes (rows, 1) / sizeof entry; i < n_entries; i++)
        {
          memcpy (&entry, entries + i * sizeof entry, sizeof entry);
          g_array_append_vals (day->items,
                               (&(Item){ entry.amount, entry.decimals, entry.booking_date,
                                         sqlite3_column_int64 (rows, 0) + (gint64) i }),
                               1);
        }
    }
  g_array_sort (day->items, (GCompareFunc) compare_amounts);
  return *error == NULL;
}

/* Returns: the position of the first item that is not less than @wanted. */
static guint
find_item (const GArray *items, const Item *wanted)
{
  guint low = 0, high = items->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (compare_amounts (&g_array_index (items, Item, middle), wanted) < 0)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static gboolean
find_in_day (CptLibraryReader *self, const Day *day, const Item *wanted, CptDate first, CptDate last,
             GPtrArray *found, GError **error)
{
  guint start = find_item (day->items, wanted), end = start;

  while (end < day->items->len && compare_amounts (&g_array_index (day->items, Item, end), wanted) == 0)
    end++;
  for (guint i = start; i < end; i++)
    {
      const Item *item = &g_array_index (day->items, Item, i);

      if (item->booking_date < first || item->booking_date > last)
        continue;

      CptLibraryMovement *movement = cpt_library_reader_get (self, item->id, error);
      if (movement == NULL)
        return FALSE;
      cpt_record_set_boolean (movement, "has-twin", end - start > 1);
      g_ptr_array_add (found, movement);
    }
  return TRUE;
}

GPtrArray *
cpt_library_reader_find (CptLibraryReader *self, const char *account, const CptMoney *amount, CptDate first,
                         CptDate last, GError **error)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree char *identity = account != NULL ? cpt_iban_identify (account) : NULL;
  GArray *days = get_days (self, identity, amount->currency, error);
  CptMoney wanted = *amount;

  if (days == NULL)
    return NULL;
  cpt_money_normalize (&wanted);
  for (guint i = 0; i < days->len; i++)
    {
      Day *day = &g_array_index (days, Day, i);

      if (day->run.last_booked >= first && day->run.first_booked <= last &&
          ((day->items == NULL && !load_items (self->txn, day, error)) ||
           !find_in_day (self, day, &(Item){ wanted.minor, wanted.decimals }, first, last, found, error)))
        return NULL;
    }
  return g_steal_pointer (&found);
}

GPtrArray *
cpt_library_reader_find_former (CptLibraryReader *self, gint64 former_id, GError **error)
{
  g_autoptr (sqlite3_stmt) row =
      cpt_sqlite_prepare (self->txn,
                          "SELECT amount, decimals, currency, number, booking_date, wording FROM former_ids f"
                          " JOIN former_accounts a ON a.id = account WHERE f.id = ?",
                          error);

  if (row == NULL)
    return NULL;
  sqlite3_bind_int64 (row, 1, former_id);
  if (!cpt_library_next (row, error) || !cpt_library_column_is_money (row, 0))
    return *error == NULL ? g_ptr_array_new () : NULL;

  const CptMoney amount = cpt_library_column_money (row, 0, cpt_library_column_text (row, 2));
  CptDate day = sqlite3_column_int (row, 4);
  GPtrArray *found =
      cpt_library_reader_find (self, cpt_library_column_text (row, 3), &amount, day, day, error);
  for (guint i = found != NULL && found->len > 1 ? found->len : 0; i > 0; i--)
    if (!cpt_library_movement_has_wording (found->pdata[i - 1], sqlite3_column_int64 (row, 5)))
      g_ptr_array_remove_index (found, i - 1);
  return found;
}

/* A key holds only a digest of the amount, so each amount of the day is tried. */
static CptLibraryMovement *
find_key_in_day (CptLibraryReader *self, const Day *day, const char *identity, const char *currency,
                 const char *key, GError **error)
{
  CptMoney amount = cpt_money_make (0, currency);
  gboolean is_that_amount = FALSE;

  for (guint i = 0; *error == NULL && i < day->items->len; i++)
    {
      const Item *item = &g_array_index (day->items, Item, i);

      if (i == 0 || compare_amounts (item - 1, item) != 0)
        {
          amount.minor = item->amount;
          amount.decimals = item->decimals;

          g_autofree char *tried =
              cpt_movement_key_make (identity, g_ascii_strtoull (key, NULL, 10), &amount, 0);
          is_that_amount = strncmp (tried, key, strrchr (tried, '-') - tried) == 0;
        }

      g_autoptr (CptLibraryMovement) movement =
          is_that_amount ? cpt_library_reader_get (self, item->id, error) : NULL;
      if (movement != NULL && cpt_record_is (movement, "key", key))
        return g_steal_pointer (&movement);
    }
  return NULL;
}

static gpointer
find_by_key (CptTxn *txn, gpointer key, GError **error)
{
  g_autoptr (CptLibraryReader) reader = cpt_library_reader_new (txn, error);
  g_autoptr (sqlite3_stmt) rows =
      reader != NULL ? cpt_sqlite_prepare (txn,
                                           "SELECT first_id, n_lines, identity, currency FROM accounts"
                                           " CROSS JOIN days ON account = id WHERE day = ?",
                                           error)
                     : NULL;
  CptLibraryMovement *found = NULL;

  if (rows == NULL)
    return NULL;
  sqlite3_bind_int64 (rows, 1, g_ascii_strtoll (key, NULL, 10));
  while (found == NULL && *error == NULL && cpt_library_next (rows, error))
    {
      Day day = { { sqlite3_column_int64 (rows, 0), sqlite3_column_int (rows, 1) } };

      if (load_items (txn, &day, error))
        found = find_key_in_day (reader, &day, cpt_library_column_text (rows, 2),
                                 cpt_library_column_text (rows, 3), key, error);
      day_clear (&day);
    }
  if (found == NULL && *error == NULL)
    cpt_fail (
        error, CPT_ERROR_NOT_FOUND,
        _ ("The library does not have this movement. Its statement may have been removed, or not be added yet."));
  return found;
}

static const CptDbJob key_job = { CPT_DB_READ_CONCURRENT, find_by_key, g_free, g_object_unref };

void
cpt_library_find_by_key_async (CptLibrary *self, const char *key, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_library_get_db (self), &key_job, g_strdup (key), cancellable, callback, user_data);
}

CptLibraryMovement *
cpt_library_find_by_key_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&key_job, result, error);
}
