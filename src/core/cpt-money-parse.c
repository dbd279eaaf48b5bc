/* Amounts as people type and paste them. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-money.h"
#include "core/cpt-text.h"

#define SEPARATORS ".,' "

/* Returns: (transfer full) (nullable): the ISO code that @name stands for. */
static char *
resolve_currency (const char *name, const char *usual)
{
  static const struct
  {
    const char *name, *code;
  } names[] = {
    { "€", "EUR" },   { "EURO", "EUR" }, { "EUROS", "EUR" }, { "£", "GBP" },
    { "$US", "USD" }, { "US$", "USD" },  { "MX$", "MXN" },   { "$MX", "MXN" },
  };
  g_autofree char *upper = g_ascii_strup (name, -1);

  if (*upper == '\0')
    return g_strdup (usual);
  if (g_str_equal (upper, "$"))
    return g_strdup (strstr ("MXN CAD AUD", usual) != NULL ? usual : "USD");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_str_equal (upper, names[i].name))
      return g_strdup (names[i].code);
  return cpt_currency_is_known (upper) ? g_steal_pointer (&upper) : NULL;
}

/* Whether @whole is plain digits, or groups of three behind one kind of separator. */
static gboolean
is_whole_number (const char *whole)
{
  return g_regex_match_simple ("^(\\d*|[1-9]\\d{0,2}([.,' ])\\d{3}(\\2\\d{3})*)$", whole, 0, 0);
}

/* Returns: (nullable): the last point or comma, unless it occurs twice and so groups thousands. */
static char *
find_decimal_mark (char *number)
{
  char *point = strrchr (number, '.'), *comma = strrchr (number, ',');
  char *last = point == NULL || (comma != NULL && comma > point) ? comma : point;

  return last != NULL && strchr (number, *last) == last ? last : NULL;
}

static gboolean
read_number (char *number, gboolean negative, const char *currency, const char *typed, CptMoney *money,
             GError **error)
{
  guint decimals = cpt_currency_decimals (currency);
  char *mark = find_decimal_mark (number);
  const char *fraction = "";

  if (mark != NULL && is_whole_number (number) && decimals < 3)
    {
      if (decimals > 0)
        {
          g_autofree char *thousands = cpt_text_compact (number, SEPARATORS);

          return cpt_fail (error, CPT_ERROR_INVALID,
                           _ ("“%s” is ambiguous: type %s for the whole number, or at most two decimals."),
                           number, thousands);
        }
      mark = NULL;
    }
  if (mark != NULL)
    {
      *mark = '\0';
      fraction = mark + 1;
    }
  if (!is_whole_number (number) || (*fraction != '\0' && !cpt_text_is_digits (fraction)))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not an amount."), typed);

  g_autofree char *whole = cpt_text_compact (number, SEPARATORS);
  g_autofree char *decimal =
      g_strconcat (negative ? "-" : "", whole, *fraction != '\0' ? "." : "", fraction, NULL);
  return cpt_money_from_decimal (decimal, currency, money, error);
}

gboolean
cpt_money_parse (const char *text, const char *currency, CptMoney *money, GError **error)
{
  g_autofree char *typed = cpt_text_clean (text);
  g_autoptr (GString) plain = g_string_new (typed);
  g_autoptr (GRegex) shape =
      g_regex_new ("^([-+]?) *([^-+0-9.,]*)([-+]?) *([0-9.,' ]*[0-9][.,]?)([^-+0-9.,]*)$", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  g_string_replace (plain, "−", "-", 0);
  g_string_replace (plain, "’", "'", 0);
  if (plain->len > 80 || !g_regex_match (shape, plain->str, 0, &match))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not an amount."), typed);

  g_auto (GStrv) parts = g_match_info_fetch_all (match);
  g_autofree char *sign = g_strconcat (parts[1], parts[3], NULL);
  g_autofree char *name = g_strconcat (g_strstrip (parts[2]), g_strstrip (parts[5]), NULL);
  g_autofree char *code = resolve_currency (name, currency);

  if (code == NULL || strlen (sign) > 1)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("“%s” is not an amount."), typed);
  return read_number (g_strstrip (parts[4]), *sign == '-', code, typed, money, error);
}
