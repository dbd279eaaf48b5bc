/* Chooses, among the many balances that a camt statement may give, those that its entries lie between. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "formats/cpt-camt-private.h"

typedef enum
{
  OPENING,
  PREVIOUS_CLOSING,
  INTERIM,
  CLOSING,
  OPENING_AVAILABLE,
  CLOSING_AVAILABLE,
  N_TYPES
} BalanceType;

static const char *const codes[N_TYPES] = { "OPBD", "PRCD", "ITBD", "CLBD", "OPAV", "CLAV" };

typedef struct
{
  BalanceType type;
  gboolean is_interim; /* by its type or its sub-type */
  CptMoney amount;
  CptDate date;
  gint64 instant; /* 0 when it has only a day */
} Balance;

/* Each: (nullable) */
typedef struct
{
  const Balance *opening, *closing;
} Pair;

GArray *
cpt_camt_balances_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Balance));
}

gboolean
cpt_camt_balances_add (GArray *balances, JsonNode *element, GError **error)
{
  const char *code = cpt_camt_get_text (element, "Tp/CdOrPrtry/Cd|Tp/Cd");
  const char *time = cpt_json_get_string (element, "Dt/DtTm");
  Balance balance = { 0 };

  while (balance.type < N_TYPES && !g_str_equal (code, codes[balance.type]))
    balance.type++;
  if (balance.type == N_TYPES)
    return TRUE;
  if (!cpt_camt_read_amount (element, &balance.amount, error) ||
      !cpt_camt_read_date (cpt_json_get (element, "Dt"), &balance.date, error))
    return FALSE;
  if (balance.date == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The date is missing."));

  g_autoptr (GDateTime) instant = time != NULL ? cpt_instant_from_iso (time) : NULL;
  balance.instant = instant != NULL ? g_date_time_to_unix (instant) : 0;
  balance.is_interim =
      balance.type == INTERIM || g_str_equal (cpt_camt_get_text (element, "Tp/SubTp/Cd"), "INTM");
  g_array_append_val (balances, balance);
  return TRUE;
}

static gboolean
is_before (const Balance *a, const Balance *b)
{
  return a->instant != 0 && b->instant != 0 ? a->instant < b->instant : a->date < b->date;
}

/* Returns: the earliest and the latest balance of a type, which may be the same one. */
static Pair
find_ends (GArray *balances, BalanceType type, gboolean is_interim)
{
  Pair ends = { 0 };

  for (guint i = 0; i < balances->len; i++)
    {
      const Balance *each = &g_array_index (balances, Balance, i);

      if (each->type != type || each->is_interim != is_interim)
        continue;
      if (ends.opening == NULL || is_before (each, ends.opening))
        ends.opening = each;
      if (ends.closing == NULL || !is_before (each, ends.closing))
        ends.closing = each;
    }
  return ends;
}

static const Balance *
either (const Balance *balance, const Balance *fallback)
{
  return balance != NULL ? balance : fallback;
}

/* The balances of the whole period. */
static Pair
find_outer (GArray *balances, CptStatementFormat format)
{
  const Balance *latest = find_ends (balances, INTERIM, TRUE).closing;
  Pair pair = { either (find_ends (balances, OPENING, FALSE).opening,
                        find_ends (balances, PREVIOUS_CLOSING, FALSE).opening),
                find_ends (balances, CLOSING, FALSE).closing };

  /* A report may recall how the day before closed. */
  if (format == CPT_FORMAT_CAMT052 && pair.closing != NULL && latest != NULL &&
      pair.closing->date < latest->date)
    return (Pair){ either (pair.opening, pair.closing), NULL };
  return pair;
}

/* The balances of a page, or of a part of the day. A lone ITBD closes, unless only the opening can be meant.
 */
static Pair
find_inner (GArray *balances, const Pair *outer, const CptCamtPage *page)
{
  Pair interim = find_ends (balances, INTERIM, TRUE);
  Pair marked = { either (find_ends (balances, OPENING, TRUE).opening,
                          find_ends (balances, PREVIOUS_CLOSING, TRUE).opening),
                  find_ends (balances, CLOSING, TRUE).closing };
  gboolean has_opening = either (marked.opening, outer->opening) != NULL;
  gboolean has_closing = either (marked.closing, outer->closing) != NULL;
  gboolean is_last_page = page->number > 1 && !page->is_continued;

  if (interim.opening == interim.closing)
    *((has_opening == has_closing ? is_last_page : has_closing) ? &interim.closing : &interim.opening) = NULL;
  return (Pair){ either (marked.opening, interim.opening), either (marked.closing, interim.closing) };
}

/* An available balance leaves out or adds amounts that no entry shows, so it never goes with a booked one. */
static Pair
find_available (GArray *balances, CptStatementFormat format)
{
  Pair pair = { either (find_ends (balances, OPENING_AVAILABLE, FALSE).opening,
                        find_ends (balances, OPENING_AVAILABLE, TRUE).opening),
                either (find_ends (balances, CLOSING_AVAILABLE, FALSE).closing,
                        find_ends (balances, CLOSING_AVAILABLE, TRUE).closing) };

  return format == CPT_FORMAT_CAMT053 || (pair.opening != NULL && pair.closing != NULL) ? pair : (Pair){ 0 };
}

static Pair
find_widest (GArray *balances, CptStatementFormat format, const CptCamtPage *page, Pair *inner)
{
  Pair outer = find_outer (balances, format);

  *inner = find_inner (balances, &outer, page);

  Pair pair = { either (outer.opening, inner->opening), either (outer.closing, inner->closing) };
  return pair.opening != NULL || pair.closing != NULL ? pair : find_available (balances, format);
}

const char *
cpt_camt_balances_get_currency (GArray *balances, CptStatementFormat format)
{
  Pair inner, pair = find_widest (balances, format, &(CptCamtPage){ 0 }, &inner);
  const Balance *first = either (pair.opening, pair.closing);

  return first != NULL ? first->amount.currency : NULL;
}

static gboolean
fits (Pair pair, const CptStatementData *statement)
{
  CptStatementData trial = *statement;

  if (pair.opening == NULL || pair.closing == NULL)
    return FALSE;
  trial.opening = pair.opening->amount;
  trial.closing = pair.closing->amount;
  return cpt_statement_data_adds_up (&trial);
}

/* Each page or report may repeat the balances of the whole period beside its own. */
static Pair
choose (GArray *balances, const CptCamtPage *page, const CptStatementData *statement)
{
  Pair inner, widest = find_widest (balances, statement->format, page, &inner);
  const Balance *opening = page->number > 1 || statement->format == CPT_FORMAT_CAMT052 ? inner.opening : NULL;
  const Balance *closing = page->is_continued ? inner.closing : NULL;
  const Pair pairs[] = {
    widest, { widest.opening, closing }, { opening, widest.closing }, { opening, closing }
  };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (fits (pairs[i], statement))
      return pairs[i];
  return widest;
}

/* With one balance the other can be worked out, but then nothing is checked. */
static gboolean
work_out (const CptStatementData *statement, const Balance *known, int direction, CptMoney *missing)
{
  CptMoney change = statement->credits;

  *missing = known->amount;
  if (!cpt_money_add (&change, &statement->debits, NULL) || change.minor == G_MININT64)
    return FALSE;
  change.minor *= direction;
  return cpt_money_add (missing, &change, NULL);
}

static void
mark_ends (const Pair *pair, CptStatementData *statement)
{
  const Balance *opening = pair->opening, *closing = pair->closing;

  statement->opens_within_day = opening != NULL && opening->is_interim;
  statement->closes_within_day = closing != NULL && closing->is_interim;
  if (statement->format == CPT_FORMAT_CAMT053)
    return;
  /* The OPBD of a report may be where the report before it ended. */
  if (opening == NULL || (opening->type != PREVIOUS_CLOSING && opening->date >= statement->closing_date))
    statement->opens_within_day = TRUE;
  if (closing == NULL || closing->type != CLOSING)
    statement->closes_within_day = TRUE;
}

gboolean
cpt_camt_balances_apply (GArray *balances, const CptCamtPage *page, CptStatementData *statement,
                         GError **error)
{
  Pair pair = choose (balances, page, statement);
  const Balance *opening = pair.opening, *closing = pair.closing;

  statement->balances = opening != NULL && closing != NULL   ? CPT_BALANCES_BOTH
                        : opening != NULL || closing != NULL ? CPT_BALANCES_ONE
                                                             : CPT_BALANCES_NONE;
  if (opening != NULL)
    {
      statement->opening = opening->amount;
      statement->opening_date = opening->date;
      statement->closing_date = MAX (statement->closing_date, opening->date);
    }
  if (closing != NULL)
    {
      statement->closing = closing->amount;
      statement->closing_date = closing->date;
      if (opening == NULL && (statement->opening_date == 0 || statement->opening_date > closing->date))
        statement->opening_date = closing->date;
    }
  mark_ends (&pair, statement);
  return statement->balances != CPT_BALANCES_ONE ||
         (opening != NULL ? work_out (statement, opening, 1, &statement->closing)
                          : work_out (statement, closing, -1, &statement->opening)) ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));
}
