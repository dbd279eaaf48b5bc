/* Puts the statements of a file in order, account by account, and sums each account up. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "formats/cpt-statement-file-private.h"

/* Where statements tell of the same days, only those of the best rank count. */
typedef enum
{
  RANK_STATEMENT,
  RANK_REPORT,
  RANK_NO_BALANCE,
  RANK_ADVICE,
  N_RANKS
} Rank;

/* How much of a statement others tell of too. These are the values of a table of repeats. */
typedef enum
{
  REPEAT_NONE,
  REPEAT_PARTLY,
  REPEAT_WHOLLY,
} Repeat;

static Rank
get_rank (const CptStatementData *statement)
{
  if (statement->balances == CPT_BALANCES_NONE)
    return statement->format == CPT_FORMAT_CAMT054 ? RANK_ADVICE : RANK_NO_BALANCE;
  return statement->format == CPT_FORMAT_CAMT052 ? RANK_REPORT : RANK_STATEMENT;
}

static int
compare_accounts (const CptStatementData *a, const CptStatementData *b)
{
  int order = strcmp (a->id, b->id);

  return order != 0 ? order : strcmp (a->opening.currency, b->opening.currency);
}

static int
compare_statements (gconstpointer left, gconstpointer right)
{
  const CptStatementData *a = *(const CptStatementData *const *) left,
                         *b = *(const CptStatementData *const *) right;
  const int orders[] = { compare_accounts (a, b),
                         (int) a->closing_date - (int) b->closing_date,
                         (int) get_rank (a) - (int) get_rank (b),
                         (int) a->opening_date - (int) b->opening_date,
                         a->opens_within_day - b->opens_within_day,
                         b->closes_within_day - a->closes_within_day };

  for (guint i = 0; i < G_N_ELEMENTS (orders); i++)
    if (orders[i] != 0)
      return orders[i];
  return 0;
}

/* An opening balance is dated the day before the period, or its first day. */
static CptDate
get_first_day (CptMovementReader *reader, const CptStatementData *statement)
{
  CptDate day = statement->opening_date;

  if (statement->balances == CPT_BALANCES_NONE || statement->format == CPT_FORMAT_NORMA43 ||
      day >= statement->closing_date)
    return MIN (day, statement->closing_date);
  for (guint i = 0; i < statement->n_movements; i++)
    if (cpt_movement_reader_get (reader, statement->first_movement + i)->booking_date <= day)
      return day;
  return cpt_date_add_days (day, 1);
}

static void
mark (GHashTable *repeats, CptStatementData *statement, Repeat repeat)
{
  g_hash_table_insert (repeats, statement, GUINT_TO_POINTER (repeat));
}

/* Marks the @statements that share a day with one of a better rank. */
static void
find_repeats (CptStatementFile *file, GPtrArray *statements, GHashTable *repeats)
{
  g_autoptr (CptMovementReader) reader = cpt_movement_reader_new (file);
  g_autofree CptDate *first_days = g_new (CptDate, statements->len);
  /* For each rank, of the better ones: the last day so far, the last whole day, and the first day. */
  CptDate latest[N_RANKS] = { 0 }, closed[N_RANKS] = { 0 };
  CptDate earliest[N_RANKS] = { G_MAXUINT32, G_MAXUINT32, G_MAXUINT32, G_MAXUINT32 };

  for (guint i = 0; i < statements->len; i++)
    {
      CptStatementData *each = g_ptr_array_index (statements, i);

      first_days[i] = get_first_day (reader, each);
      if (latest[get_rank (each)] >= first_days[i])
        mark (repeats, each, REPEAT_PARTLY);
      for (Rank worse = get_rank (each) + 1; worse < N_RANKS; worse++)
        {
          latest[worse] = each->closing_date;
          closed[worse] = each->closes_within_day ? closed[worse] : each->closing_date;
        }
    }
  for (guint i = statements->len; i-- > 0;)
    {
      CptStatementData *each = g_ptr_array_index (statements, i);

      if (earliest[get_rank (each)] <= each->closing_date)
        mark (repeats, each, REPEAT_PARTLY);
      for (Rank worse = get_rank (each) + 1; worse < N_RANKS; worse++)
        earliest[worse] = MIN (earliest[worse], first_days[i]);
    }
  for (guint i = 0; i < statements->len; i++)
    {
      CptStatementData *each = g_ptr_array_index (statements, i);

      if (g_hash_table_contains (repeats, each) && first_days[i] >= earliest[get_rank (each)] &&
          each->closing_date <= closed[get_rank (each)])
        mark (repeats, each, REPEAT_WHOLLY);
    }
}

/* Each report of a day may start again from the morning's balance: only the longest of those counts. */
static void
find_earlier_reports (CptStatementData **reports, guint n_reports, GHashTable *repeats)
{
  g_autoptr (GHashTable) longest = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < n_reports; i++)
    {
      CptStatementData *other = g_hash_table_lookup (longest, &reports[i]->opening.minor);
      gboolean is_longer = other == NULL || reports[i]->n_movements >= other->n_movements;

      if (is_longer)
        g_hash_table_insert (longest, &reports[i]->opening.minor, reports[i]);
      if (other != NULL)
        mark (repeats, is_longer ? other : reports[i], REPEAT_WHOLLY);
    }
}

/* Dates do not order the statements that close on one day, but their balances do. */
static void
order_days (GPtrArray *statements, GHashTable *repeats)
{
  CptStatementData **all = (CptStatementData **) statements->pdata;
  const CptStatementData *previous = NULL;

  for (guint start = 0, end = 0; start < statements->len; start = end)
    {
      Rank rank = get_rank (all[start]);

      while (end < statements->len && all[end]->closing_date == all[start]->closing_date &&
             get_rank (all[end]) == rank)
        end++;
      if (rank > RANK_REPORT)
        continue;
      if (!cpt_statements_chain (all + start, end - start, previous,
                                 end < statements->len ? all[end] : NULL) &&
          rank == RANK_REPORT)
        find_earlier_reports (all + start, end - start, repeats);
      if (!g_hash_table_contains (repeats, all[end - 1]))
        previous = all[end - 1];
    }
}

typedef struct
{
  CptStatementData *summary;
  CptMoney reached; /* the last balance, with the movements since */
  gboolean has_balance, has_fault, is_checked;
} Tally;

static void
check_opening (CptStatementFile *file, Tally *tally, const CptStatementData *next)
{
  if (!tally->has_balance || cpt_money_equal (&tally->reached, &next->opening))
    return;
  tally->has_fault = TRUE;
  if (!cpt_statement_file_can_warn (file, "gap"))
    return;

  g_autofree char *opening = cpt_format_money (&next->opening);
  g_autofree char *closing = cpt_format_money (&tally->reached);
  cpt_statement_file_warn_late (
      file, "gap", next,
      _ ("The statement opens at %s, but the one before it closed at %s. A statement is missing or repeated."),
      opening, closing);
}

static gboolean
add_to_tally (CptStatementFile *file, Tally *tally, const CptStatementData *next)
{
  CptStatementData *summary = tally->summary;

  if (next->balances != CPT_BALANCES_NONE)
    {
      check_opening (file, tally, next);
      tally->reached = next->closing;
      tally->has_balance = TRUE;
    }
  else if (tally->has_balance && !(cpt_money_add (&tally->reached, &next->credits, NULL) &&
                                   cpt_money_add (&tally->reached, &next->debits, NULL)))
    tally->has_balance = FALSE;
  tally->has_fault = tally->has_fault || (next->balances == CPT_BALANCES_BOTH && !next->is_balanced);
  tally->is_checked = tally->is_checked && next->balances == CPT_BALANCES_BOTH;

  summary->closing = next->closing;
  summary->opening_date = MIN (summary->opening_date, next->opening_date);
  summary->closing_date = next->closing_date;
  summary->closes_within_day = next->closes_within_day;
  summary->n_movements += next->n_movements;
  return cpt_money_add (&summary->credits, &next->credits, NULL) &&
         cpt_money_add (&summary->debits, &next->debits, NULL);
}

/* @counted: at least one statement. */
static gboolean
sum_up (CptStatementFile *file, GPtrArray *counted, CptStatementData *summary, GError **error)
{
  const CptStatementData *first = g_ptr_array_index (counted, 0),
                         *last = g_ptr_array_index (counted, counted->len - 1);
  Tally tally = { summary, .is_checked = TRUE };

  *summary = *first;
  summary->credits.minor = summary->debits.minor = summary->n_movements = 0;
  for (guint i = 0; i < counted->len; i++)
    {
      const CptStatementData *each = g_ptr_array_index (counted, i);

      if (!add_to_tally (file, &tally, each))
        return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), each->line,
                         _ ("The total is too large."));
    }
  summary->is_balanced = tally.is_checked && !tally.has_fault;
  summary->balances = tally.is_checked || tally.has_fault ? CPT_BALANCES_BOTH : CPT_BALANCES_ONE;
  if (first->balances == CPT_BALANCES_NONE || last->balances == CPT_BALANCES_NONE)
    {
      summary->balances = CPT_BALANCES_NONE;
      summary->opening.minor = 0;
      summary->closing = summary->opening;
    }
  return TRUE;
}

static gboolean
settle_account (CptStatementFile *file, CptStatementAccount *account, GError **error)
{
  g_autoptr (GHashTable) repeats = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) counted = g_ptr_array_new ();
  Rank best = N_RANKS, worst = 0;

  for (guint i = 0; i < account->statements->len; i++)
    {
      best = MIN (best, get_rank (g_ptr_array_index (account->statements, i)));
      worst = MAX (worst, get_rank (g_ptr_array_index (account->statements, i)));
    }
  if (best != worst)
    find_repeats (file, account->statements, repeats);
  order_days (account->statements, repeats);
  for (guint i = 0; i < account->statements->len; i++)
    {
      CptStatementData *each = g_ptr_array_index (account->statements, i);
      Repeat repeat = GPOINTER_TO_UINT (g_hash_table_lookup (repeats, each));

      if (repeat != REPEAT_WHOLLY)
        g_ptr_array_add (account->distinct, each);
      /* An advice tells of some movements only, so it cannot carry a balance on. */
      if (repeat == REPEAT_NONE && (get_rank (each) != RANK_ADVICE || best > RANK_REPORT))
        g_ptr_array_add (counted, each);
    }
  return sum_up (file, counted, &account->summary, error);
}

gboolean
cpt_statement_accounts_gather (CptStatementFile *file, GArray *accounts, GError **error)
{
  g_autoptr (GPtrArray) sorted = g_ptr_array_new ();

  for (guint i = 0; i < cpt_statement_file_get_n_statements (file); i++)
    g_ptr_array_add (sorted, (gpointer) cpt_statement_file_get_statement (file, i));
  g_ptr_array_sort (sorted, compare_statements);
  for (guint start = 0, end = 0; start < sorted->len; start = end)
    {
      CptStatementAccount account = { .statements = g_ptr_array_new (), .distinct = g_ptr_array_new () };

      for (; end < sorted->len && compare_accounts (sorted->pdata[start], sorted->pdata[end]) == 0; end++)
        g_ptr_array_add (account.statements, sorted->pdata[end]);

      gboolean is_settled = settle_account (file, &account, error);
      g_array_append_val (accounts, account);
      if (!is_settled)
        return FALSE;
    }
  return TRUE;
}

GArray *
cpt_statement_file_list_distinct_movements (CptStatementFile *self)
{
  g_autoptr (GHashTable) distinct = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < cpt_statement_file_get_n_accounts (self); i++)
    {
      GPtrArray *statements = cpt_statement_file_get_account (self, i)->distinct;

      for (guint j = 0; j < statements->len; j++)
        g_hash_table_add (distinct, g_ptr_array_index (statements, j));
    }
  if (g_hash_table_size (distinct) == cpt_statement_file_get_n_statements (self))
    return NULL;

  GArray *positions = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < cpt_statement_file_get_n_statements (self); i++)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (self, i);
      guint count = g_hash_table_contains (distinct, statement) ? statement->n_movements : 0;

      for (guint index = statement->first_movement; index < statement->first_movement + count; index++)
        g_array_append_val (positions, index);
    }
  return positions;
}
