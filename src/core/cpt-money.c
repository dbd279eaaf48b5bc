#include "core/cpt-money.h"

#include <glib/gi18n.h>
#include <string.h>
#include <unicode/ucurr.h>

#include "core/cpt-error.h"

static CptMoney *
money_copy (const CptMoney *money)
{
  return g_memdup2 (money, sizeof *money);
}

G_DEFINE_BOXED_TYPE (CptMoney, cpt_money, money_copy, g_free)

static gboolean
is_listed (const char *list, const char *currency)
{
  return strlen (currency) == 3 && strchr (currency, ' ') == NULL && strstr (list, currency) != NULL;
}

/* ICU's digits are those of everyday display (none for IQD or RSD), not ISO's minor units. */
guint
cpt_currency_decimals (const char *currency)
{
  if (is_listed ("XXX BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF", currency))
    return 0;
  if (is_listed ("BHD IQD JOD KWD LYD OMR TND", currency))
    return 3;
  return is_listed ("CLF UYW", currency) ? 4 : 2;
}

gboolean
cpt_currency_is_known (const char *currency)
{
  if (strlen (currency) != 3 || !g_str_is_ascii (currency))
    return FALSE;

  const UChar code[] = { currency[0], currency[1], currency[2], 0 };
  return ucurr_getNumericCode (code) != 0;
}

CptMoney
cpt_money_make (gint64 minor, const char *currency)
{
  CptMoney money = { .minor = minor };

  for (guint i = 0; i < 3 && currency[i] != '\0'; i++)
    money.currency[i] = g_ascii_isalpha (currency[i]) ? g_ascii_toupper (currency[i]) : '?';
  money.decimals = cpt_currency_decimals (money.currency);
  return money;
}

void
cpt_money_normalize (CptMoney *money)
{
  guint usual = cpt_currency_decimals (money->currency);

  for (; money->decimals > usual && money->minor % 10 == 0; money->decimals--)
    money->minor /= 10;
  for (; money->decimals < usual && money->minor < G_MAXINT64 / 10 && money->minor > G_MININT64 / 10;
       money->decimals++)
    money->minor *= 10;
}

static gboolean
widen (CptMoney *money, guint decimals)
{
  for (; money->decimals < decimals; money->decimals++)
    if (__builtin_mul_overflow (money->minor, 10, &money->minor))
      return FALSE;
  return TRUE;
}

gboolean
cpt_money_rescale (CptMoney *money, guint decimals)
{
  CptMoney scaled = *money;

  for (; scaled.decimals > decimals && scaled.minor % 10 == 0; scaled.decimals--)
    scaled.minor /= 10;
  if (!widen (&scaled, decimals) || scaled.decimals != decimals)
    return FALSE;
  *money = scaled;
  return TRUE;
}

gboolean
cpt_money_equal (const CptMoney *a, const CptMoney *b)
{
  if (a == NULL || b == NULL)
    return a == b;

  CptMoney left = *a, right = *b;
  return g_str_equal (a->currency, b->currency) && widen (&left, b->decimals) &&
         widen (&right, a->decimals) && left.minor == right.minor;
}

gboolean
cpt_money_add (CptMoney *total, const CptMoney *amount, GError **error)
{
  CptMoney sum = *total, term = *amount;

  if (!g_str_equal (sum.currency, term.currency))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("Amounts in %s and in %s cannot be added."), sum.currency,
                     term.currency);
  if (!widen (&sum, term.decimals) || !widen (&term, sum.decimals) ||
      __builtin_add_overflow (sum.minor, term.minor, &sum.minor))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The total is too large."));
  *total = sum;
  return TRUE;
}

/* Splits a decimal into its digits and the power of ten that they are multiplied by. */
static gboolean
split_decimal (const char *p, GString *digits, gint64 *exponent)
{
  gint64 power = 0;

  for (; g_ascii_isdigit (*p); p++)
    g_string_append_c (digits, *p);
  if (*p == '.')
    for (p++; g_ascii_isdigit (*p); p++, --*exponent)
      g_string_append_c (digits, *p);
  if (*p == 'e' || *p == 'E')
    {
      if (!g_ascii_string_to_signed (p + 1, 10, -400, 400, &power, NULL))
        return FALSE;
    }
  else if (*p != '\0')
    return FALSE;
  *exponent += power;
  return digits->len > 0;
}

gboolean
cpt_money_from_decimal (const char *text, const char *currency, CptMoney *money, GError **error)
{
  CptMoney read = cpt_money_make (0, currency);
  g_autoptr (GString) digits = g_string_new (NULL);
  gint64 exponent = read.decimals;

  if (!split_decimal (text + (*text == '-' || *text == '+'), digits, &exponent))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not an amount."), text);

  for (; exponent < 0 && digits->len > 0; exponent++)
    {
      if (digits->str[digits->len - 1] != '0')
        return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” has too many decimals for an amount in %s."),
                         text, read.currency);
      g_string_truncate (digits, digits->len - 1);
    }
  for (; exponent > 0; exponent--)
    g_string_append_c (digits, '0');

  g_string_prepend (digits, *text == '-' ? "-0" : "0");
  if (!g_ascii_string_to_signed (digits->str, 10, -G_MAXINT64, G_MAXINT64, &read.minor, NULL))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The amount “%s” is too large."), text);
  *money = read;
  return TRUE;
}

gboolean
cpt_money_from_exact_decimal (const char *text, const char *currency, CptMoney *money)
{
  CptMoney read = cpt_money_make (0, currency);
  g_autoptr (GString) digits = g_string_new (*text == '-' ? "-" : "");
  gint64 exponent = 0;

  if (!split_decimal (text + (*text == '-'), digits, &exponent) || exponent > 0 ||
      exponent < -CPT_MONEY_MAX_DECIMALS ||
      !g_ascii_string_to_signed (digits->str, 10, -G_MAXINT64, G_MAXINT64, &read.minor, NULL))
    return FALSE;
  read.decimals = -exponent;
  *money = read;
  return TRUE;
}

char *
cpt_money_to_decimal (const CptMoney *money)
{
  guint64 magnitude = money->minor < 0 ? -(guint64) money->minor : (guint64) money->minor;
  GString *text = g_string_sized_new (24);

  g_string_printf (text, "%s%0*" G_GUINT64_FORMAT, money->minor < 0 ? "-" : "", money->decimals + 1,
                   magnitude);
  if (money->decimals > 0)
    g_string_insert_c (text, text->len - money->decimals, '.');
  return g_string_free (text, FALSE);
}
