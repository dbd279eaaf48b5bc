/* The period and the balances of a table's statement. A balance is taken only where the bank gives it. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>

#define MAX_BREAK_WARNINGS 20

typedef struct
{
  gboolean is_known;
  gint64 minor;
} End;

static CptBankEntry *
get (const CptBankList *list, guint index)
{
  return &g_array_index (list->entries, CptBankEntry, index);
}

static gint64
get_total (const CptBankList *list)
{
  gint64 total = 0;

  for (guint i = 0; i < list->entries->len; i++)
    total += get (list, i)->amount;
  return total;
}

static guint
count_balances (const CptBankList *list)
{
  guint count = 0;

  for (guint i = 0; i < list->entries->len; i++)
    count += get (list, i)->has_balance;
  return count;
}

/* The opening balance that the first running balance implies. */
static gint64
get_running_opening (const CptBankList *list)
{
  gint64 total = 0;

  for (guint i = 0; i < list->entries->len; i++)
    {
      total += get (list, i)->amount;
      if (get (list, i)->has_balance)
        return get (list, i)->balance - total;
    }
  return 0;
}

static void
turn_over (CptBankList *list)
{
  cpt_bank_entries_reverse (list->entries);
  list->is_newest_first = !list->is_newest_first;
}

/* When all is on one day, only the balances tell the order; and when that day nets to zero, not even they. */
static gboolean
order_by_balances (const CptBankSheet *sheet, CptBankList *list, GError **error)
{
  guint n_breaks = cpt_bank_entries_count_breaks (list->entries);
  gint64 opening = get_running_opening (list);

  turn_over (list);

  guint n_other_breaks = cpt_bank_entries_count_breaks (list->entries);
  if (n_breaks == 0 && n_other_breaks == 0 && opening != get_running_opening (list))
    return cpt_hints_ask (
        sheet->hints, "order", error,
        _ ("The balances add up from the top and from the bottom. Is the oldest or the newest movement first?"));
  if (n_breaks <= n_other_breaks)
    turn_over (list);
  return TRUE;
}

static gboolean
put_oldest_first (CptBankSheet *self, CptBankList *list, GError **error)
{
  int direction = cpt_bank_entries_get_direction (list->entries);

  if (direction == 0 && cpt_record_has (self->hints, "order"))
    direction = cpt_record_is (self->hints, "order", "newest-first") ? -1 : 1;
  if (direction < 0)
    turn_over (list);
  return direction != 0 || order_by_balances (self, list, error);
}

static void
add_fees (CptBankList *list, int factor)
{
  for (guint i = 0; i < list->entries->len; i++)
    get (list, i)->amount += factor * get (list, i)->fee;
}

static guint
count_breaks_either_way (CptBankList *list)
{
  guint n_breaks = cpt_bank_entries_count_breaks (list->entries);

  cpt_bank_entries_reverse (list->entries);

  guint n_other_breaks = cpt_bank_entries_count_breaks (list->entries);
  cpt_bank_entries_reverse (list->entries);
  return MIN (n_breaks, n_other_breaks);
}

/* Some banks count the fee in the amount, and some take it on top. The balances show which. */
static gboolean
settle_fees (CptBankSheet *self, CptBankList *list, GError **error)
{
  guint first = 0;

  while (first < list->entries->len && get (list, first)->fee == 0)
    first++;
  if (first == list->entries->len || cpt_record_is (self->hints, "fees", "included"))
    return TRUE;

  guint n_if_included = count_breaks_either_way (list);
  add_fees (list, -1);

  guint n_if_separate = count_breaks_either_way (list);
  if (cpt_record_has (self->hints, "fees") || n_if_separate < n_if_included)
    return TRUE;
  if (n_if_included < n_if_separate || cpt_bank_has_total_amount (self))
    add_fees (list, 1);
  else if (!cpt_bank_has_completion_date (self))
    return cpt_hints_ask (self->hints, "fees", error,
                          _ ("Line %u has a fee. Is it included in the amount, or charged on top of it?"),
                          cpt_bank_line (self, get (list, first)->row));
  return TRUE;
}

static void
drop_balances (CptBankList *list)
{
  for (guint i = 0; i < list->entries->len; i++)
    get (list, i)->has_balance = FALSE;
}

/* One figure on every row, day after day, is the balance when the export was made. */
static gboolean
has_constant_balance (const CptBankList *list)
{
  for (guint i = 0; i < list->entries->len; i++)
    if (!get (list, i)->has_balance || get (list, i)->balance != get (list, 0)->balance)
      return FALSE;
  return cpt_bank_entries_count_breaks (list->entries) > 0;
}

static gboolean
read_stated (const CptBankSheet *self, const CptBankList *list, const CptStatedBalance *balance,
             gint64 *minor)
{
  const char *currency = balance->amount.currency;

  /* Above several accounts or currencies, a balance must say whose it is. */
  return (*currency != '\0' ? g_str_equal (currency, list->unit.currency) : list->notes->n_lists == 1) &&
         cpt_cell_amount_to_minor (&balance->amount, self->decimal_mark, list->unit.decimals, minor) &&
         *minor <= CPT_BANK_MAX_MINOR && *minor >= -CPT_BANK_MAX_MINOR;
}

/* The best claim so far to be the balance at one end. */
typedef struct
{
  End end;
  gboolean is_named;   /* the bank calls it the opening or the closing balance */
  gboolean is_certain; /* else no movement may be missing between its date and the list */
  CptDate date;
  gboolean is_disputed;
} Claim;

static void
claim_by_date (Claim *claim, CptDate date, gint64 minor, gboolean is_certain, gboolean is_nearer)
{
  if (claim->is_named)
    return;
  if (claim->end.is_known && date == claim->date)
    claim->is_disputed = claim->is_disputed || minor != claim->end.minor;
  else if (!claim->end.is_known || is_nearer)
    *claim = (Claim){ { TRUE, minor }, FALSE, is_certain, date };
}

/* @first, @last: the days of the movements. */
static void
weigh_stated (const CptBankSheet *self, const CptBankList *list, const CptStatedBalance *balance,
              gint64 minor, CptDate first, CptDate last, Claim *opening, Claim *closing)
{
  const CptBankNotes *notes = list->notes;
  CptDate eve = cpt_date_add_days (notes->from != 0 ? MIN (notes->from, first) : first, -1);
  CptDate end = MAX (notes->to, last), date = balance->date;

  /* A balance with no date is that of the day of the export; it may count what is pending, so a running
   * balance is believed before it. */
  if (date == 0 && balance->kind == CPT_STATED_PLAIN && !cpt_bank_has (self, CPT_ROLE_BALANCE))
    date = notes->made_on;
  if (balance->kind == CPT_STATED_OPENING)
    {
      if (!opening->is_named && date <= first)
        *opening = (Claim){ { TRUE, minor }, TRUE, TRUE };
    }
  else if (balance->kind == CPT_STATED_CLOSING)
    {
      if (date == 0 || (date >= last && (notes->to == 0 || date <= end)))
        *closing = (Claim){ { TRUE, minor }, TRUE, TRUE };
    }
  else if (date != 0 && date >= last && (notes->to == 0 || date <= end))
    claim_by_date (closing, date, minor, date <= end, date < closing->date);
  else if (date != 0 && date <= first && (notes->from == 0 || date >= eve))
    claim_by_date (opening, date, minor, date >= eve && date < first, date < opening->date);
}

static void
find_stated_ends (const CptBankSheet *self, const CptBankList *list, CptDate first, CptDate last,
                  End *opening, End *closing)
{
  GArray *balances = list->notes->balances;
  Claim open = { 0 }, close = { 0 };

  if (list->notes->n_lists > 1 && *list->account != '\0')
    return;
  for (guint i = 0; i < balances->len; i++)
    {
      const CptStatedBalance *balance =
          &g_array_index (balances, CptStatedBalance, list->is_newest_first ? balances->len - 1 - i : i);
      gint64 minor;

      if (read_stated (self, list, balance, &minor))
        weigh_stated (self, list, balance, minor, first, last, &open, &close);
    }

  /* Two balances that the movements join vouch for each other. */
  gboolean adds_up =
      open.end.is_known && close.end.is_known && open.end.minor + get_total (list) == close.end.minor;
  /* And two that stand on either side of the movements are the bank's account of them, right or wrong. */
  gboolean is_framed = open.end.is_known && close.end.is_known && open.date < first && list->notes->to == 0;
  if (adds_up || ((open.is_certain || is_framed) && !open.is_disputed))
    *opening = open.end;
  if (adds_up || ((close.is_certain || is_framed) && !close.is_disputed))
    *closing = close.end;
}

/* Gives unsigned amounts the sign by which the balance moves. Returns: whether that settled them all. */
static gboolean
sign_by_balances (CptBankList *list, End opening, gboolean is_first_settled)
{
  gboolean has_debits = FALSE;

  if (count_balances (list) < list->entries->len)
    return count_balances (list) > 1 && cpt_bank_entries_count_breaks (list->entries) == 0;
  for (guint i = opening.is_known ? 0 : 1; i < list->entries->len; i++)
    {
      gint64 change = get (list, i)->balance - (i > 0 ? get (list, i - 1)->balance : opening.minor);

      if (ABS (change) != ABS (get (list, i)->amount))
        return FALSE;
      get (list, i)->amount = change;
      has_debits = has_debits || change < 0;
    }
  return !has_debits || opening.is_known || is_first_settled;
}

/* Returns: the first row whose words tell of money going out, or CPT_NO_ROW. */
static guint
find_outgoing_row (const CptBankSheet *self, const CptBankList *list)
{
  for (guint i = 0; i < list->entries->len; i++)
    if (cpt_bank_tells_of_debit (cpt_bank_cell (self, get (list, i)->row, CPT_ROLE_LABEL)) ||
        cpt_bank_tells_of_debit (cpt_bank_cell (self, get (list, i)->row, CPT_ROLE_TYPE)))
      return get (list, i)->row;
  return CPT_NO_ROW;
}

/* An account that only collects has no minus sign either, so that alone raises no question. */
static gboolean
settle_signs (CptBankSheet *self, CptBankList *list, End opening, End closing, GError **error)
{
  gboolean is_answered = cpt_record_has (self->hints, "debits");

  if (self->is_signed || list->turnover == 0 ||
      (opening.is_known && closing.is_known && opening.minor + get_total (list) == closing.minor))
    return TRUE;
  if (sign_by_balances (list, opening, is_answered) || is_answered)
    return TRUE;

  guint row = count_balances (list) > 1 ? get (list, 0)->row : find_outgoing_row (self, list);
  if (row == CPT_NO_ROW)
    {
      cpt_statement_file_warn (self->file, "unsigned-amount", cpt_bank_line (self, get (list, 0)->row), "%s",
                               _ ("No amount has a sign, so all are read as money in."));
      return TRUE;
    }
  return cpt_hints_ask (
      self->hints, "debits", error,
      _ ("No amount has a sign, and nothing tells whether “%s” on line %u is money in or out. Does the bank write money out with a minus sign? If a column says debit or credit, choose it instead."),
      cpt_bank_cell (self, row, CPT_ROLE_AMOUNT), cpt_bank_line (self, row));
}

/* Checks each running balance against the one before. Returns: the balance after the last movement. */
static gint64
follow_balances (CptBankSheet *self, const CptBankList *list)
{
  CptMoney reached = list->unit, stated = list->unit;
  guint n_warnings = 0;

  reached.minor = get_running_opening (list);
  for (guint i = 0; i < list->entries->len; i++)
    {
      const CptBankEntry *entry = get (list, i);

      reached.minor += entry->amount;
      stated.minor = entry->has_balance ? entry->balance : reached.minor;
      if (stated.minor != reached.minor && n_warnings++ < MAX_BREAK_WARNINGS)
        {
          g_autofree char *ours = cpt_format_money (&reached), *theirs = cpt_format_money (&stated);

          cpt_statement_file_warn (
              self->file, "balance-break", cpt_bank_line (self, entry->row),
              _ ("The balance should be %s here, but the bank states %s. A row is missing or wrong."), ours,
              theirs);
        }
      reached = stated;
    }
  return reached.minor;
}

static void
set_balances (CptBankSheet *self, const CptBankList *list, End opening, End closing,
              CptStatementData *statement)
{
  guint n_balances = count_balances (list);
  gint64 total = get_total (list);

  if (n_balances > 0)
    {
      gint64 last = follow_balances (self, list);

      /* Past the last running balance nothing is checked, and a lone one checks nothing. */
      if (!closing.is_known && get (list, list->entries->len - 1)->has_balance)
        closing = (End){ TRUE, last };
      if (!opening.is_known && (n_balances > 1 || get (list, 0)->has_balance || !closing.is_known))
        opening = (End){ TRUE, get_running_opening (list) };
    }
  statement->balances = opening.is_known && closing.is_known   ? CPT_BALANCES_BOTH
                        : opening.is_known || closing.is_known ? CPT_BALANCES_ONE
                                                               : CPT_BALANCES_NONE;
  if (statement->balances == CPT_BALANCES_NONE)
    return;
  statement->opening.minor = opening.is_known ? opening.minor : closing.minor - total;
  statement->closing.minor = closing.is_known ? closing.minor : opening.minor + total;
}

gboolean
cpt_bank_settle (CptBankSheet *self, CptBankList *list, CptStatementData *statement, gboolean *is_sound,
                 GError **error)
{
  const CptBankNotes *notes = list->notes;
  CptDate first = list->entries->len > 0 ? G_MAXUINT32 : notes->from,
          last = list->entries->len > 0 ? 0 : notes->from;
  End opening = { 0 }, closing = { 0 };

  for (guint i = 0; i < list->entries->len; i++)
    {
      first = MIN (first, get (list, i)->date);
      last = MAX (last, get (list, i)->date);
    }
  statement->opening_date = notes->from != 0 ? MIN (notes->from, first) : first;
  statement->closing_date = MAX (notes->to, last);
  /* A period cannot be over before the day of its export is. */
  if (notes->made_on >= last && notes->made_on >= statement->opening_date &&
      notes->made_on <= statement->closing_date)
    {
      statement->closing_date = notes->made_on;
      statement->closes_within_day = TRUE;
    }
  if (has_constant_balance (list))
    drop_balances (list);
  if (!settle_fees (self, list, error) || !put_oldest_first (self, list, error))
    return FALSE;
  cpt_bank_entries_mend (list->entries);
  if (cpt_bank_has_doubtful_balance (self) && count_balances (list) < 2)
    drop_balances (list);
  find_stated_ends (self, list, first, last, &opening, &closing);
  if (!settle_signs (self, list, opening, closing, error))
    return FALSE;
  *is_sound = cpt_bank_entries_count_breaks (list->entries) == 0;
  set_balances (self, list, opening, closing, statement);
  cpt_bank_entries_sort (list->entries);
  return TRUE;
}
