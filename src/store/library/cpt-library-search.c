/* Turns the hits of a scan into sorted ids and totals. */

#include "store/library/cpt-library-private.h"

#include "core/cpt-text.h"
#include "store/library/cpt-index-text.h"
#include "store/library/cpt-movement-results.h"

#define HITS_AT_A_TIME 65536
/* Accounts and types are kept in arrays by id: a damaged id must not size them. */
#define SOUND_ID "id BETWEEN 1 AND 1000000"
#define RADIX_BITS 11
#define RADIX (1 << RADIX_BITS)

typedef enum
{
  BY_BOOKING_DATE,
  BY_VALUE_DATE,
  BY_AMOUNT,
  BY_DELETION,
  BY_ACCOUNT, /* from here on, a key stands for a name */
  BY_TYPE,
  BY_LABEL, /* from here on, a line of the text, in the order of CptIndexLine */
  BY_COUNTERPARTY,
  BY_REFERENCE
} SortKey;

typedef struct
{
  CptLibrary *library;
  CptMovementQuery *query;
  guint n_first;
  GCancellable *cancellable;
} Search;

typedef struct
{
  SortKey sort;
  GArray *ids, *keys; /* of gint64, side by side */
  GPtrArray *sums;    /* a CptSums for each currency */
  GPtrArray *sums_by_account;
  GPtrArray *names; /* for a sort by text: what each key stands for */
  GHashTable *name_keys;
  GHashTable *marked; /* id to whether it is deleted for certain */
  guint n_hits;
  gboolean is_damaged;
} Hits;

void
cpt_sums_init (CptSums *self, const char *currency)
{
  *self = (CptSums){ cpt_money_make (0, currency), cpt_money_make (0, currency) };
}

void
cpt_sums_add (CptSums *self, gint64 minor, guint decimals)
{
  CptMoney *total = minor < 0 ? &self->debits : &self->credits;

  if (decimals == total->decimals)
    {
      self->overflowed |= __builtin_add_overflow (total->minor, minor, &total->minor);
      return;
    }

  CptMoney amount = *total;
  amount.minor = minor;
  amount.decimals = decimals;
  self->overflowed |= !cpt_money_add (total, &amount, NULL);
}

CptMovementTotal *
cpt_sums_to_record (const CptSums *self)
{
  CptMovementTotal *total = g_object_new (CPT_TYPE_MOVEMENT_TOTAL, NULL);
  CptMoney net = self->credits;

  cpt_record_set_text (total, "currency", net.currency);
  if (self->overflowed || !cpt_money_add (&net, &self->debits, NULL))
    return total;
  cpt_record_set_money (total, "credits", &self->credits);
  cpt_record_set_money (total, "debits", &self->debits);
  cpt_record_set_money (total, "net", &net);
  return total;
}

static void
hits_clear (Hits *self)
{
  g_array_unref (self->ids);
  g_array_unref (self->keys);
  g_ptr_array_unref (self->sums);
  g_ptr_array_unref (self->sums_by_account);
  g_ptr_array_unref (self->names);
  g_hash_table_unref (self->name_keys);
  g_hash_table_unref (self->marked);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Hits, hits_clear)

static void
put (GPtrArray *array, guint index, gpointer value)
{
  g_ptr_array_set_size (array, MAX (array->len, index + 1));
  array->pdata[index] = value;
}

static gboolean
read_accounts (Hits *self, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error, "SELECT id, number, currency FROM accounts WHERE " SOUND_ID " ORDER BY currency", "");
  CptSums *sums = NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      guint id = cpt_json_get_int (row, "id", 0);

      if (sums == NULL || !g_str_equal (sums->credits.currency, cpt_json_get_string (row, "currency")))
        {
          g_ptr_array_add (self->sums, sums = g_new (CptSums, 1));
          cpt_sums_init (sums, cpt_json_get_string (row, "currency"));
        }
      put (self->sums_by_account, id, sums);
      if (self->sort == BY_ACCOUNT)
        put (self->names, id, cpt_json_dup_text (row, "number"));
    }
  return rows != NULL;
}

static gboolean
read_types (Hits *self, CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (txn, error, "SELECT id, word FROM types WHERE " SOUND_ID, "");

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      g_autofree char *label =
          cpt_choice_format (cpt_operation_types, cpt_json_get_string (cpt_json_get_item (rows, i), "word"));

      put (self->names, cpt_json_get_int (cpt_json_get_item (rows, i), "id", 0), cpt_text_fold (label));
    }
  return rows != NULL;
}

static guint
intern_line (Hits *self, const char *text, CptIndexLine line)
{
  char name[128];
  gsize length = 0;
  gpointer key;

  for (guint passed = 0; passed < line; text++)
    passed += *text == '\n';
  for (; text[length] != '\n' && length < sizeof name - 1; length++)
    name[length] = text[length];
  name[length] = '\0';
  if (g_hash_table_lookup_extended (self->name_keys, name, NULL, &key))
    return GPOINTER_TO_UINT (key);

  guint index = self->names->len;
  g_ptr_array_add (self->names, g_strdup (name));
  g_hash_table_insert (self->name_keys, self->names->pdata[index], GUINT_TO_POINTER (index));
  return index;
}

static gint64
get_key (Hits *self, const CptIndexHit *hit)
{
  switch (self->sort)
    {
    case BY_BOOKING_DATE:
      return hit->entry->booking_date;
    case BY_VALUE_DATE:
      return hit->entry->value_date;
    case BY_AMOUNT:
      return cpt_index_scale (hit->entry->amount, hit->entry->decimals);
    case BY_DELETION:
      return hit->deleted_on;
    case BY_ACCOUNT:
      return hit->account;
    case BY_TYPE:
      return hit->entry->type;
    default:
      return intern_line (self, hit->text, (CptIndexLine) (self->sort - BY_LABEL));
    }
}

static void
set_room (Hits *self, guint n_hits)
{
  g_array_set_size (self->ids, n_hits);
  g_array_set_size (self->keys, n_hits);
}

static void
gather (const CptIndexHit *hit, gpointer user_data)
{
  Hits *self = user_data;
  guint account = hit->account;
  CptSums *sums = account < self->sums_by_account->len ? self->sums_by_account->pdata[account] : NULL;

  if (sums == NULL)
    {
      self->is_damaged = TRUE;
      return;
    }
  if (self->n_hits == self->ids->len)
    set_room (self, self->n_hits + HITS_AT_A_TIME);
  g_array_index (self->ids, gint64, self->n_hits) = hit->id;
  g_array_index (self->keys, gint64, self->n_hits++) = get_key (self, hit);
  if (hit->deleted_on != 0)
    g_hash_table_insert (self->marked, GSIZE_TO_POINTER (hit->id), GINT_TO_POINTER (hit->is_deleted));
  if (!hit->is_deleted)
    cpt_sums_add (sums, hit->entry->amount, hit->entry->decimals);
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer names)
{
  return g_strcmp0 (((char **) names)[*(const guint *) a], ((char **) names)[*(const guint *) b]);
}

/* Replaces each key by the rank of its name. */
static void
rank_names (Hits *self)
{
  guint n_names = self->names->len;
  g_autofree guint *order = g_new (guint, n_names + 1);
  g_autofree guint *ranks = g_new0 (guint, n_names + 1);
  gint64 *keys = (void *) self->keys->data;

  for (guint i = 0; i < n_names; i++)
    order[i] = i;
  g_qsort_with_data (order, n_names, sizeof *order, compare_names, self->names->pdata);
  for (guint i = 0; i < n_names; i++)
    ranks[order[i]] = i;
  for (guint i = 0; i < self->keys->len; i++)
    keys[i] = ranks[MIN (keys[i], n_names)];
}

static void
sort_by_digit (Hits *self, guint64 least, guint shift, GArray *spare[2])
{
  const guint64 *keys = (void *) self->keys->data;
  guint starts[RADIX + 1] = { 0 };
  GArray *sorted_keys = spare[0], *sorted_ids = spare[1];

  for (guint i = 0; i < self->keys->len; i++)
    starts[((keys[i] - least) >> shift) % RADIX + 1]++;
  for (guint digit = 1; digit < RADIX; digit++)
    starts[digit] += starts[digit - 1];
  for (guint i = 0; i < self->keys->len; i++)
    {
      guint place = starts[((keys[i] - least) >> shift) % RADIX]++;

      g_array_index (sorted_keys, guint64, place) = keys[i];
      g_array_index (sorted_ids, gint64, place) = g_array_index (self->ids, gint64, i);
    }
  spare[0] = self->keys;
  spare[1] = self->ids;
  self->keys = sorted_keys;
  self->ids = sorted_ids;
}

/* A radix sort: stable, and many times quicker than comparing a million rows. */
static void
sort_hits (Hits *self)
{
  gint64 least = G_MAXINT64, most = G_MININT64;
  gboolean is_sorted = TRUE;
  GArray *spare[2];

  for (guint i = 0; i < self->keys->len; i++)
    {
      gint64 key = g_array_index (self->keys, gint64, i);

      is_sorted &= key >= most;
      least = MIN (least, key);
      most = MAX (most, key);
    }
  if (is_sorted)
    return;
  for (guint i = 0; i < 2; i++)
    spare[i] = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (gint64)), self->keys->len);
  for (guint shift = 0; shift < 64 && ((guint64) most - (guint64) least) >> shift != 0; shift += RADIX_BITS)
    sort_by_digit (self, least, shift, spare);
  g_array_unref (spare[0]);
  g_array_unref (spare[1]);
}

static void
reverse (GArray *ids)
{
  for (guint i = 0; i < ids->len / 2; i++)
    {
      gint64 id = g_array_index (ids, gint64, i);

      g_array_index (ids, gint64, i) = g_array_index (ids, gint64, ids->len - 1 - i);
      g_array_index (ids, gint64, ids->len - 1 - i) = id;
    }
}

static SortKey
get_sort (CptMovementQuery *query)
{
  static const char *const names[] = { "booking-date", "value-date", "amount",       "deleted-at", "account",
                                       "type",         "label",      "counterparty", "reference" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_is (query, "sort", names[i]))
      return i;
  return BY_BOOKING_DATE;
}

static GListModel *
list_totals (const Hits *self)
{
  GListStore *totals = g_list_store_new (CPT_TYPE_MOVEMENT_TOTAL);

  for (guint i = 0; i < self->sums->len; i++)
    {
      const CptSums *sums = self->sums->pdata[i];
      g_autoptr (CptMovementTotal) total = cpt_sums_to_record (sums);

      if (sums->credits.minor != 0 || sums->debits.minor != 0)
        g_list_store_append (totals, total);
    }
  return G_LIST_MODEL (totals);
}

static gpointer
run_search (CptTxn *txn, gpointer data, GError **error)
{
  const Search *search = data;
  g_auto (Hits) self = {
    get_sort (search->query),
    g_array_new (FALSE, FALSE, sizeof (gint64)),
    g_array_new (FALSE, FALSE, sizeof (gint64)),
    g_ptr_array_new_with_free_func (g_free),
    g_ptr_array_new (),
    g_ptr_array_new_with_free_func (g_free),
    g_hash_table_new (g_str_hash, g_str_equal),
    g_hash_table_new (NULL, NULL),
  };

  if (!read_accounts (&self, txn, error) || (self.sort == BY_TYPE && !read_types (&self, txn, error)) ||
      !cpt_index_scan (txn, search->query, self.sort >= BY_LABEL, search->cancellable, gather, &self,
                       error) ||
      (self.is_damaged && !cpt_sql_fail_damaged (txn, error)))
    return NULL;
  set_room (&self, self.n_hits);
  if (self.sort >= BY_ACCOUNT)
    rank_names (&self);
  sort_hits (&self);
  if (!cpt_record_has (search->query, "sort") || cpt_record_get_boolean (search->query, "descending"))
    reverse (self.ids);

  g_autoptr (GListModel) totals = list_totals (&self);
  g_autoptr (GArray) balances =
      cpt_running_balances_read (txn, cpt_record_get_int (search->query, "statement-id"), error);
  g_autoptr (GListModel) first =
      balances == NULL ? NULL
                       : cpt_library_read_movements (txn, (void *) self.ids->data,
                                                     MIN (search->n_first, self.ids->len), error);
  return first != NULL
             ? cpt_movement_results_new (search->library, self.ids, first, totals, self.marked, balances)
             : NULL;
}

static void
search_free (gpointer data)
{
  Search *search = data;

  g_object_unref (search->library);
  g_object_unref (search->query);
  g_clear_object (&search->cancellable);
  g_free (search);
}

static const CptDbJob search_job = { CPT_DB_READ_CONCURRENT, run_search, search_free, g_object_unref };

void
cpt_library_search_async (CptLibrary *self, CptMovementQuery *query, guint n_first, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data)
{
  Search *search = g_new (Search, 1);

  *search = (Search){ g_object_ref (self), cpt_record_copy (query), n_first };
  g_set_object (&search->cancellable, cancellable);
  cpt_db_run_async (cpt_library_get_db (self), &search_job, search, cancellable, callback, user_data);
}

CptMovementResults *
cpt_library_search_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&search_job, result, error);
}
