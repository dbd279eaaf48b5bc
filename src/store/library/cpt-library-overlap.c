/* Recognises the movements of a statement that the library already has.
 *
 * A movement has no identifier, and two real ones can be identical. So a statement is compared only with
 * those that cover some of the same time, and each known movement stands for one new line at most. */

#include "store/library/cpt-library-private.h"

#include <string.h>

#define FNV_OFFSET G_GUINT64_CONSTANT (0xcbf29ce484222325)
#define FNV_PRIME G_GUINT64_CONSTANT (0x100000001b3)

typedef struct
{
  CptMember *members;
  guint n_members;
  gboolean is_same_format;
  gboolean has_same_frame;
  gboolean ends_before;
} Rival;

static guint64
hash (guint64 state, const char *data, gsize size)
{
  for (gsize i = 0; i < size; i++)
    state = (state ^ (guchar) data[i]) * FNV_PRIME;
  return state;
}

static guint64
hash_number (guint64 state, guint64 number)
{
  for (guint shift = 0; shift < 64; shift += 8)
    state = (state ^ (guchar) (number >> shift)) * FNV_PRIME;
  return state;
}

void
cpt_member_set_prints (CptMember *self, const CptMovementData *movement, const CptMoney *amount,
                       const char *text, gsize length)
{
  gsize label = strcspn (text, "\n");
  guint64 state = hash_number (
      hash_number (FNV_OFFSET, (guint64) amount->decimals << 32 | movement->booking_date), amount->minor);

  self->prints[CPT_PRINT_DAY_AND_AMOUNT] = state;
  state = hash (hash_number (state, movement->value_date), text, label + 1);
  state = hash (state, movement->reference, strlen (movement->reference) + 1);
  state = hash (state, movement->entry_number, strlen (movement->entry_number) + 1);
  self->prints[CPT_PRINT_WITHOUT_DETAILS] = state;
  self->prints[CPT_PRINT_WHOLE] = hash (state, text + label, length - label);
}

static void
rival_clear (Rival *rival)
{
  g_free (rival->members);
}

static gboolean
leads_to (const CptStatementData *a, const CptStatementData *b)
{
  return a->closing_date <= b->opening_date && cpt_money_equal (&a->closing, &b->opening);
}

/* Two statements whose dates touch may still tell of different movements: one starts where the other ends,
 * or the bank cut one day into several. */
static gboolean
are_successive (const CptStatementData *a, const CptStatementData *b)
{
  gboolean same_dates = a->opening_date == b->opening_date && a->closing_date == b->closing_date;
  gboolean same_opening = cpt_money_equal (&a->opening, &b->opening);

  if (same_dates)
    return !same_opening &&
           (cpt_date_days_between (a->opening_date, a->closing_date) <= 1 ||
            cpt_money_equal (&a->closing, &b->opening) || cpt_money_equal (&b->closing, &a->opening));
  return !(same_opening && a->opening_date == b->opening_date) && (leads_to (a, b) || leads_to (b, a));
}

static gboolean
load_rivals (CptTxn *txn, gint64 account, const CptStatementData *statement, GArray *rivals, GError **error)
{
  g_autoptr (sqlite3_stmt) rows = cpt_sqlite_prepare (
      txn,
      "SELECT format, opening_date, closing_date, opening, opening_decimals, closing, closing_decimals, closing_currency, members"
      " FROM statements WHERE account = ? AND closing_date >= ? AND (opening_date <= ?3 OR closing_date <= ?3)",
      error);
  gboolean has_predecessor = FALSE;
  int status;

  if (rows == NULL)
    return FALSE;
  sqlite3_bind_int64 (rows, 1, account);
  sqlite3_bind_int (rows, 2, MIN (statement->opening_date, statement->closing_date));
  sqlite3_bind_int (rows, 3, MAX (statement->opening_date, statement->closing_date));
  while ((status = sqlite3_step (rows)) == SQLITE_ROW)
    {
      const CptStatementData other = {
        .format = sqlite3_column_int (rows, 0),
        .opening_date = sqlite3_column_int (rows, 1),
        .closing_date = sqlite3_column_int (rows, 2),
        .opening = cpt_library_column_money (rows, 3, statement->opening.currency),
        .closing = cpt_library_column_money (rows, 5, cpt_library_column_text (rows, 7)),
      };

      if (!cpt_date_is_valid (other.opening_date) || !cpt_date_is_valid (other.closing_date))
        return cpt_sql_fail_damaged (txn, error);
      if (are_successive (&other, statement))
        {
          has_predecessor |= leads_to (&other, statement);
          continue;
        }

      const void *members = sqlite3_column_blob (rows, 8);
      gsize size = sqlite3_column_bytes (rows, 8);
      const Rival rival = {
        g_memdup2 (members, size),
        size / sizeof (CptMember),
        other.format == statement->format,
        other.opening_date == statement->opening_date && other.closing_date == statement->closing_date &&
            cpt_money_equal (&other.opening, &statement->opening) &&
            cpt_money_equal (&other.closing, &statement->closing),
        other.closing_date <= statement->opening_date && other.opening_date < statement->opening_date,
      };
      g_array_append_val (rivals, rival);
    }
  /* A statement that starts where another ends repeats nothing of that day. */
  for (guint i = rivals->len; has_predecessor && i > 0; i--)
    if (g_array_index (rivals, Rival, i - 1).ends_before)
      g_array_remove_index (rivals, i - 1);
  return status == SQLITE_DONE || cpt_sqlite_fail (cpt_sqlite_get_handle (txn), error);
}

/* @taken: the ids already given to a member. */
static void
match_by (CptPrint print, CptMember *members, guint n_members, const GArray *rivals, GHashTable *taken)
{
  g_autoptr (GHashTable) waiting = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autofree CptMember **next_alike = g_new0 (CptMember *, n_members + 1);

  for (guint i = n_members; i > 0; i--)
    if (members[i - 1].id == 0)
      {
        next_alike[i - 1] = g_hash_table_lookup (waiting, &members[i - 1].prints[print]);
        g_hash_table_insert (waiting, &members[i - 1].prints[print], &members[i - 1]);
      }
  for (guint r = 0; r < rivals->len && g_hash_table_size (waiting) > 0; r++)
    {
      const Rival *rival = &g_array_index (rivals, Rival, r);

      /* Only another format has reason to word a movement otherwise. */
      if (print == CPT_PRINT_DAY_AND_AMOUNT && rival->is_same_format)
        continue;
      for (guint i = 0; i < rival->n_members; i++)
        {
          CptMember *known = &rival->members[i];
          CptMember *member = g_hash_table_lookup (waiting, &known->prints[print]);

          if (member == NULL || !g_hash_table_add (taken, &known->id))
            continue;
          member->id = known->id;
          g_hash_table_insert (waiting, &member->prints[print], next_alike[member - members]);
        }
    }
}

gboolean
cpt_library_match_overlap (CptTxn *txn, gint64 account, const CptStatementData *statement,
                           CptMovementReader *reader, CptMember *members, gboolean *is_known, GError **error)
{
  g_autoptr (GArray) rivals = g_array_new (FALSE, FALSE, sizeof (Rival));
  g_autoptr (GHashTable) taken = g_hash_table_new (g_int64_hash, g_int64_equal);
  g_autoptr (GString) text = g_string_new (NULL);

  g_array_set_clear_func (rivals, (GDestroyNotify) rival_clear);
  if (!load_rivals (txn, account, statement, rivals, error))
    return FALSE;
  if (rivals->len == 0)
    return TRUE;
  for (guint i = 0; i < statement->n_movements; i++)
    {
      const CptMovementData *movement = cpt_movement_reader_get (reader, statement->first_movement + i);
      CptMoney amount = movement->amount;

      cpt_money_normalize (&amount);
      cpt_index_append_movement (g_string_truncate (text, 0), movement);
      cpt_member_set_prints (&members[i], movement, &amount, text->str, text->len);
    }
  for (CptPrint print = 0; print < CPT_N_PRINTS; print++)
    match_by (print, members, statement->n_movements, rivals, taken);
  for (guint r = 0; r < rivals->len; r++)
    {
      const Rival *rival = &g_array_index (rivals, Rival, r);

      *is_known |= rival->has_same_frame && rival->n_members == statement->n_movements &&
                   g_hash_table_size (taken) == statement->n_movements;
    }
  return TRUE;
}
