/* The dates, marks and amounts of :60:, :61: and :62:. */

#include <string.h>

#include "formats/cpt-mt940-private.h"

#define LARGEST_BEFORE_A_DIGIT (G_MAXINT64 / 10 - 1)

/* Returns: NUL past the end. */
static char
peek (const CptSpan *text, gsize i)
{
  return (gsize) (text->end - text->start) > i ? text->start[i] : '\0';
}

static gsize
count_digits (const CptSpan *text)
{
  gsize n = 0;

  while (g_ascii_isdigit (peek (text, n)))
    n++;
  return n;
}

static void
skip_spaces (CptSpan *text)
{
  while (text->start < text->end && (guchar) *text->start <= ' ')
    text->start++;
}

static gboolean
cut_char (CptSpan *text, char c)
{
  gboolean is_there = peek (text, 0) == c;

  text->start += is_there;
  return is_there;
}

static guint
read_pair (const char *digits)
{
  return (digits[0] - '0') * 10 + (digits[1] - '0');
}

/* Interest is counted in months of 30 days, so February may have a 29th and a 30th in any year. */
static CptDate
make_date (guint year, const char *month_and_day)
{
  guint month = read_pair (month_and_day), day = read_pair (month_and_day + 2);

  if (month == G_DATE_FEBRUARY && (day == 29 || day == 30))
    day = g_date_get_days_in_month (month, year);
  return cpt_date_make (year, month, day);
}

/* The years 70 to 99 are 19xx. Returns: 0 when it is no date. */
static CptDate
cut_date (CptSpan *text)
{
  if (count_digits (text) < 6)
    return 0;

  guint year = read_pair (text->start);
  CptDate date = make_date (year + (year < 70 ? 2000 : 1900), text->start + 2);
  text->start += date != 0 ? 6 : 0;
  return date;
}

/* The booking day has no year: it takes the one that puts it nearest to the value date. */
static CptDate
cut_booking_date (CptSpan *text, CptDate value_date)
{
  gsize n_digits = count_digits (text);

  if (n_digits == 6)
    return cut_date (text);
  if (n_digits != 4)
    return n_digits == 0 ? value_date : 0;

  int months_later = (int) read_pair (text->start) - (int) cpt_date_month (value_date);
  guint year = cpt_date_year (value_date) + (months_later < -6) - (months_later > 6);
  CptDate date = memcmp (text->start, "0000", 4) == 0 ? value_date : make_date (year, text->start);
  text->start += date != 0 ? 4 : 0;
  return date;
}

static gboolean
push_digit (gint64 *number, char digit)
{
  if (*number > LARGEST_BEFORE_A_DIGIT)
    return FALSE;
  *number = *number * 10 + (digit - '0');
  return TRUE;
}

/* A point is taken for the comma, unless it could be that of thousands. */
static gboolean
cut_number (CptSpan *text, CptMoney *amount, gboolean *is_short)
{
  CptSpan rest = *text;
  gint64 minor = 0;
  guint decimals = 0;

  for (; g_ascii_isdigit (peek (&rest, 0)); rest.start++)
    if (!push_digit (&minor, *rest.start))
      return FALSE;

  gboolean has_units = rest.start > text->start, has_point = cut_char (&rest, '.');
  if (has_point || cut_char (&rest, ','))
    for (; g_ascii_isdigit (peek (&rest, 0)); rest.start++)
      if (++decimals > CPT_MONEY_MAX_DECIMALS || !push_digit (&minor, *rest.start))
        return FALSE;
  if ((!has_units && decimals == 0) || (has_point && decimals == 3 && amount->decimals != 3))
    return FALSE;

  *is_short = decimals < amount->decimals;
  for (; decimals < amount->decimals; decimals++)
    if (!push_digit (&minor, '0'))
      return FALSE;
  for (; decimals > amount->decimals && minor % 10 == 0; decimals--)
    minor /= 10;
  if (decimals > MAX (amount->decimals, 3))
    return FALSE;

  /* "1 250,00" must not be read as 1. */
  CptSpan after = rest;
  while (cut_char (&after, ' '))
    continue;
  if (g_ascii_isdigit (peek (&after, 0)) || peek (&after, 0) == ',' || peek (&after, 0) == '.')
    return FALSE;
  amount->minor = minor;
  amount->decimals = decimals;
  *text = rest;
  return TRUE;
}

gboolean
cpt_mt940_cut_amount (CptSpan *text, CptMoney *amount)
{
  gboolean is_short;

  return cut_number (text, amount, &is_short);
}

CptMt940Fault
cpt_mt940_cut_balance (CptSpan *text, CptMt940Balance *balance)
{
  skip_spaces (text);

  gboolean is_debit = cut_char (text, 'D');
  if (!is_debit && !cut_char (text, 'C'))
    return CPT_MT940_BAD_MARK;

  balance->date = cut_date (text);
  if (balance->date == 0 && (count_digits (text) < 6 || memcmp (text->start, "000000", 6) != 0))
    return CPT_MT940_BAD_DATE;
  text->start += balance->date == 0 ? 6 : 0;

  if (g_ascii_isalpha (peek (text, 0)) && g_ascii_isalpha (peek (text, 1)) &&
      g_ascii_isalpha (peek (text, 2)))
    {
      balance->amount = cpt_money_make (0, text->start);
      text->start += 3;
    }
  else if (*balance->amount.currency == '\0')
    return CPT_MT940_BAD_CURRENCY;

  skip_spaces (text);

  CptSpan rest = *text;
  if (!cut_number (&rest, &balance->amount, &balance->is_short))
    return CPT_MT940_BAD_AMOUNT;
  skip_spaces (&rest);

  /* The end of the message may be on the same line. */
  cut_char (&rest, '-');
  if (rest.start < rest.end && (guchar) *rest.start > ' ' && *rest.start != '}')
    return CPT_MT940_BAD_AMOUNT;
  balance->amount.minor *= is_debit ? -1 : 1;
  *text = rest;
  return CPT_MT940_SOUND;
}

/* The type comes next, which starts with a letter. Without its comma, "1O0,00" must not be read as 1. */
static gboolean
is_end_of_amount (const CptSpan *rest)
{
  if ((guchar) peek (rest, 0) <= ' ' || peek (rest, 0) == '/')
    return TRUE;
  return g_ascii_isalpha (peek (rest, 0)) && peek (rest, 1) != ',' && peek (rest, 2) != ',' &&
         peek (rest, 3) != ',';
}

CptMt940Fault
cpt_mt940_cut_entry (CptSpan *text, CptMt940Entry *entry)
{
  skip_spaces (text);
  entry->value_date = cut_date (text);
  entry->lacks_booking_date = count_digits (text) == 0;
  if (entry->value_date == 0 || (entry->booking_date = cut_booking_date (text, entry->value_date)) == 0)
    return CPT_MT940_BAD_DATE;

  skip_spaces (text);
  entry->is_reversal = cut_char (text, 'R');

  gboolean is_debit = cut_char (text, 'D');
  if (!is_debit && !cut_char (text, 'C'))
    return CPT_MT940_BAD_MARK;

  /* A letter here is the last of the currency: the R of "CR" reverses nothing. */
  text->start += g_ascii_isalpha (peek (text, 0));
  skip_spaces (text);

  CptSpan rest = *text;
  if (!cpt_mt940_cut_amount (&rest, &entry->amount) || !is_end_of_amount (&rest))
    return CPT_MT940_BAD_AMOUNT;
  entry->amount.minor *= is_debit != entry->is_reversal ? -1 : 1;
  *text = rest;
  return CPT_MT940_SOUND;
}
