/* Ties the deletions that the service reports to movements, which share no identifier with them. */

#include "store/library/cpt-library-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

/* The movements that a deletion may stand for, and every deletion that has just those. */
typedef struct
{
  GArray *movements;
  GArray *deletions;
  gboolean label_agrees;
} Group;

JsonNode *
cpt_library_describe_deletions (GListModel *deletions, const char *currency, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_json_new_array ();

  for (guint i = 0; i < g_list_model_get_n_items (deletions); i++)
    {
      g_autoptr (CptDeletedTransaction) deletion = g_list_model_get_item (deletions, i);
      GDateTime *instant = cpt_record_get_instant (deletion, "deleted-at");
      g_autofree char *when = instant != NULL ? cpt_instant_to_iso (instant) : NULL;

      if (!cpt_record_has (deletion, "amount"))
        {
          cpt_fail (error, CPT_ERROR_UNREADABLE,
                    _ ("The amount of a deleted movement cannot be read exactly."));
          return NULL;
        }

      /* The service may leave the currency out; the statement's is then meant. */
      CptMoney amount = *cpt_record_get_money (deletion, "amount");
      g_strlcpy (amount.currency, currency, sizeof amount.currency);
      cpt_money_normalize (&amount);

      JsonNode *row = cpt_json_new_object ();
      cpt_json_set_string (row, "transaction_id", cpt_record_get_text (deletion, "id"));
      cpt_json_set_int (row, "booking_date", cpt_record_get_date (deletion, "booking-date"));
      cpt_json_set_int (row, "value_date", cpt_record_get_date (deletion, "value-date"));
      cpt_json_set_string (row, "deleted_at", when);
      cpt_json_set_string (row, "label", cpt_record_get_text (deletion, "label"));
      cpt_json_set_int (row, "amount", amount.minor);
      cpt_json_set_int (row, "decimals", amount.decimals);
      cpt_json_add (rows, row);
    }
  return g_steal_pointer (&rows);
}

/* Returns: 0 for what is no date. */
static gint64
get_date (JsonNode *row, const char *name)
{
  CptDate date = cpt_json_get_int (row, name, 0);

  return cpt_date_is_valid (date) ? date : 0;
}

gboolean
cpt_library_add_deletions (CptTxn *txn, gint64 account, gint64 file, JsonNode *deletions, GError **error)
{
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (deletions); i++)
    {
      JsonNode *row = cpt_json_get_item (deletions, i);
      gint64 amount = cpt_json_get_int (row, "amount", G_MININT64),
             decimals = cpt_json_get_int (row, "decimals", -1);

      if (amount == G_MININT64 || (guint64) decimals > CPT_MONEY_MAX_DECIMALS)
        return cpt_fail (error, CPT_ERROR_UNREADABLE,
                         _ ("The amount of a deleted movement cannot be read exactly."));
      cpt_sql_run (
          txn, error, "INSERT OR IGNORE INTO reported_deletions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
          "isiissiii", account, cpt_json_get_string (row, "transaction_id"), get_date (row, "booking_date"),
          get_date (row, "value_date"), cpt_json_get_string (row, "deleted_at"),
          cpt_json_get_string (row, "label"), amount, decimals, file);
    }
  return *error == NULL;
}

static void
group_free (gpointer data)
{
  Group *group = data;

  g_array_unref (group->movements);
  g_array_unref (group->deletions);
  g_free (group);
}

/* A statement cuts labels short, and the service may have none. */
static gboolean
labels_agree (const char *reported, const char *listed)
{
  g_autofree char *a = cpt_text_key (reported);
  g_autofree char *b = cpt_text_key (listed);

  return strstr (a, b) != NULL || strstr (b, a) != NULL;
}

/* Keeps those of @candidates whose label agrees, or all when none does; of these, likewise by value date. */
static Group *
make_group (JsonNode *deletion, const GPtrArray *candidates)
{
  Group *group = g_new (Group, 1);
  guint best = 0;

  *group =
      (Group){ g_array_new (FALSE, FALSE, sizeof (gint64)), g_array_new (FALSE, FALSE, sizeof (gint64)) };
  for (guint i = 0; i < candidates->len; i++)
    {
      CptLibraryMovement *candidate = candidates->pdata[i];
      gint64 id = cpt_record_get_int (candidate, "id");
      gboolean agrees =
          labels_agree (cpt_json_get_string (deletion, "label"), cpt_record_get_text (candidate, "label"));
      guint score = 2 * agrees + (cpt_json_get_int (deletion, "value_date", 0) ==
                                  cpt_record_get_date (candidate, "value-date"));

      if (score > best)
        g_array_set_size (group->movements, 0);
      if (score >= best)
        g_array_append_val (group->movements, id);
      best = MAX (best, score);
      group->label_agrees |= agrees;
    }
  return group;
}

static gboolean
add_to_group (CptLibraryReader *reader, JsonNode *deletion, GHashTable *groups, GError **error)
{
  gint64 id = cpt_json_get_int (deletion, "id", 0);
  CptDate day = cpt_json_get_int (deletion, "booking_date", 0);
  CptMoney amount =
      cpt_money_make (cpt_json_get_int (deletion, "amount", 0), cpt_json_get_string (deletion, "currency"));

  amount.decimals = MIN ((guint64) cpt_json_get_int (deletion, "decimals", 0), CPT_MONEY_MAX_DECIMALS);

  g_autoptr (GPtrArray) candidates =
      cpt_library_reader_find (reader, cpt_json_get_string (deletion, "identity"), &amount, day, day, error);
  if (candidates == NULL || candidates->len == 0)
    return candidates != NULL;

  Group *group = make_group (deletion, candidates);
  g_autoptr (GString) key = g_string_new (group->label_agrees ? "+" : "-");
  for (guint i = 0; i < group->movements->len; i++)
    g_string_append_printf (key, " %" G_GINT64_FORMAT, g_array_index (group->movements, gint64, i));

  Group *earlier = g_hash_table_lookup (groups, key->str);
  g_array_append_val ((earlier != NULL ? earlier : group)->deletions, id);
  if (earlier != NULL)
    group_free (group);
  else
    g_hash_table_insert (groups, g_strdup (key->str), group);
  return TRUE;
}

/* Twins are all deleted when there are as many deletions; with fewer, nothing tells which. */
static gboolean
mark_group (CptTxn *txn, gint64 account, const Group *group, GError **error)
{
  gint64 is_certain = group->label_agrees && group->deletions->len >= group->movements->len;

  for (guint m = 0; m < group->movements->len; m++)
    for (guint d = 0; d < group->deletions->len; d++)
      if ((!is_certain || m == d) &&
          !cpt_sql_run (txn, error, "INSERT INTO marks VALUES (?, ?, ?, ?)", "iiii",
                        g_array_index (group->movements, gint64, m),
                        g_array_index (group->deletions, gint64, d), is_certain, account))
        return FALSE;
  return TRUE;
}

gboolean
cpt_library_match_deletions (CptTxn *txn, gint64 account, GError **error)
{
  g_autoptr (GHashTable) groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, group_free);
  g_autoptr (JsonNode) deletions = cpt_sql_query (
      txn, error,
      "SELECT d.*, identity, currency FROM deletions d JOIN accounts a ON a.id = account WHERE account = ? ORDER BY d.id",
      "i", account);
  g_autoptr (CptLibraryReader) reader = deletions != NULL ? cpt_library_reader_new (txn, error) : NULL;
  GHashTableIter iter;
  gpointer group;

  if (reader == NULL || !cpt_sql_run (txn, error, "DELETE FROM marks WHERE account = ?", "i", account))
    return FALSE;
  for (guint i = 0; i < cpt_json_get_length (deletions); i++)
    if (!add_to_group (reader, cpt_json_get_item (deletions, i), groups, error))
      return FALSE;
  g_hash_table_iter_init (&iter, groups);
  while (g_hash_table_iter_next (&iter, NULL, &group))
    if (!mark_group (txn, account, group, error))
      return FALSE;
  return TRUE;
}

CptDate
cpt_library_get_deletion_day (JsonNode *row)
{
  const char *when = cpt_json_get_string (row, "deleted_at");

  return when != NULL ? cpt_date_from_iso (when) : cpt_json_get_int (row, "booking_date", 0);
}

static CptLibraryNotice *
describe_deletion (JsonNode *row, const char *currency)
{
  CptMoney money = cpt_money_make (cpt_json_get_int (row, "amount", 0), currency);
  guint n_marks = cpt_json_get_int (row, "marks", 0);
  CptDate booked = cpt_json_get_int (row, "booking_date", 0);
  CptDate deleted = cpt_library_get_deletion_day (row);

  money.decimals = cpt_json_get_int (row, "decimals", 0);

  g_autofree char *amount = cpt_format_signed_money (&money);
  g_autofree char *day = cpt_format_date (booked);
  const char *label = cpt_json_get_string (row, "label");
  g_autofree char *what = g_strjoin (", ", amount, day, label, NULL);
  /* Translators: in these four, %s is the movement's amount, date and label */
  if (cpt_json_get_int (row, "certain", 0))
    return cpt_library_notice_new ("deleted", deleted,
                                   g_strdup_printf (_ ("The bank deleted a movement (%s)."), what));
  if (n_marks == 0)
    return cpt_library_notice_new (
        "deleted-elsewhere", deleted,
        g_strdup_printf (_ ("The bank deleted a movement that is not in the library (%s)."), what));
  return cpt_library_notice_new (
      "maybe-deleted", deleted,
      n_marks == 1
          ? g_strdup_printf (
                _ ("The bank deleted a movement (%s). One here has that amount and date but another label, so it is not struck through."),
                what)
          : g_strdup_printf (
                _ ("The bank deleted a movement (%s). Several here could be the one, so none is struck through."),
                what));
}

gboolean
cpt_library_add_deletion_notices (CptTxn *txn, CptLibraryAccount *account, GListStore *notices,
                                  GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error,
                     "SELECT d.*, count (movement) AS marks, max (certain) AS certain FROM deletions d"
                     " LEFT JOIN marks ON deletion = d.id WHERE d.account = ? GROUP BY d.id",
                     "i", cpt_record_get_int (account, "id"));

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      CptDate booked = cpt_json_get_int (row, "booking_date", 0);

      if ((booked != 0 && !cpt_date_is_valid (booked)) ||
          (guint64) cpt_json_get_int (row, "decimals", 0) > CPT_MONEY_MAX_DECIMALS)
        return cpt_sql_fail_damaged (txn, error);

      g_autoptr (CptLibraryNotice) notice =
          describe_deletion (row, cpt_record_get_text (account, "currency"));
      g_autofree char *figures =
          g_strdup_printf ("%u %" G_GINT64_FORMAT, booked, cpt_json_get_int (row, "amount", 0));

      cpt_record_set_text (notice, "figures", figures);
      g_list_store_append (notices, notice);
    }
  return rows != NULL;
}
