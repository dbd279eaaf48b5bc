/* What one cell of a bank's table says, and how a reading fails. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "formats/cpt-table-private.h"

#define FIRST_YEAR 1970
#define LAST_YEAR 2099
/* A date cell that lost its format shows its number of days: these are from 2000 to 2064. */
#define FIRST_DAY_NUMBER 36526
#define LAST_DAY_NUMBER 60000

/* A number of days, in which a time is a fraction. */
static gboolean
is_day_number (const char *text)
{
  return strspn (text, G_CSET_DIGITS) == 5 &&
         (text[5] == '\0' || ((text[5] == '.' || text[5] == ',') && cpt_text_is_digits (text + 6)));
}

gboolean
cpt_bank_split_date (const char *text, CptDateParts *parts, guint *seconds)
{
  if (is_day_number (text))
    {
      int days = g_ascii_strtoull (text, NULL, 10);
      CptDate date = cpt_date_add_days (CPT_SPREADSHEET_EPOCH, days);

      *parts = (CptDateParts){ cpt_date_day (date), cpt_date_month (date), cpt_date_year (date), TRUE };
      *seconds = 0;
      return days >= FIRST_DAY_NUMBER && days <= LAST_DAY_NUMBER;
    }
  if (!cpt_cell_date_split_with_time (text, parts, seconds))
    return FALSE;
  if (parts->has_short_year)
    parts->year += parts->year + 1900 >= FIRST_YEAR ? 1900 : 2000;
  return TRUE;
}

CptDate
cpt_bank_read_date (const CptBankSheet *self, const char *text, guint *seconds)
{
  CptDateParts parts;
  guint unused;

  if (!cpt_bank_split_date (text, &parts, seconds != NULL ? seconds : &unused) || parts.year < FIRST_YEAR ||
      parts.year > LAST_YEAR)
    return 0;
  return self->is_month_first && !parts.is_certain ? cpt_date_make (parts.year, parts.first, parts.second)
                                                   : cpt_date_make (parts.year, parts.second, parts.first);
}

gboolean
cpt_bank_is_date (const char *text)
{
  return cpt_bank_split_date (text, &(CptDateParts){ 0 }, &(guint){ 0 });
}

gboolean
cpt_bank_is_dated (const CptBankSheet *self, guint row)
{
  return cpt_bank_is_date (cpt_bank_cell (self, row, CPT_ROLE_DATE));
}

gboolean
cpt_bank_is_blank (const char *text)
{
  return text[strspn (text, "-")] == '\0' || g_str_equal (text, "–") || g_str_equal (text, "—") ||
         g_str_equal (text, "- €");
}

gboolean
cpt_bank_parse_amount (const CptBankSheet *self, guint row, CptBankRole role, CptCellAmount *amount)
{
  guint column = cpt_bank_column (self, row, role);
  const char *text = cpt_bank_cell (self, row, role);

  if (*text == '\0' || !cpt_cell_amount_parse (text, cpt_table_get_kind (self->table, row, column), amount))
    return FALSE;
  if (role == CPT_ROLE_BALANCE &&
      (column == self->overdraft_column ||
       (self->balance_sign_column != CPT_NO_COLUMN &&
        cpt_bank_read_sign (cpt_table_get_text (self->table, row, self->balance_sign_column)) < 0)))
    amount->digits = -ABS (amount->digits);
  if (self->is_in_cents[role])
    {
      /* "1.250" cents has a thousands mark. */
      amount->decimals = (amount->doubtful_mark != '\0' ? 0 : amount->decimals) + 2;
      amount->doubtful_mark = '\0';
    }
  return TRUE;
}

int
cpt_bank_read_sign (const char *text)
{
  static const char *const debits[] = { "d",       "db",    "dr",     "dbit", "debit",
                                        "debito",  "debe",  "cargo",  "out",  "sortie",
                                        "depense", "gasto", "salida", "-",    NULL };
  static const char *const credits[] = { "c",       "cr",      "crdt",    "credit", "credito",
                                         "h",       "haber",   "abono",   "in",     "entree",
                                         "recette", "ingreso", "entrada", "+",      NULL };
  g_autofree char *word = cpt_text_fold (text);

  return g_strv_contains (credits, word) - g_strv_contains (debits, word);
}

gboolean
cpt_bank_matches (GRegex **slot, const char *pattern, const char *text)
{
  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, NULL);
}

char *
cpt_bank_read_account (const char *text)
{
  static GRegex *number;
  char *iban = cpt_iban_parse (text, NULL);
  g_autofree char *compact = cpt_text_compact (text, "-.'");

  /* A number with part of it hidden by stars or Xs names no account. A mistyped IBAN is kept as a number,
   * so that no other account takes its place unnoticed. */
  if (iban != NULL ||
      !cpt_bank_matches (
          &number, "(?i)^(?!.*xx)(?=(\\D*\\d){6})(\\d[0-9a-z]{5,33}|[a-z]{2}\\d{6}[0-9a-z]{8,26})$", compact))
    return iban;

  g_autofree char *upper = g_ascii_strup (compact, -1);
  iban = cpt_iban_from_domestic (upper, text, "");
  return iban != NULL ? iban : g_steal_pointer (&upper);
}

gboolean
cpt_bank_fail (const CptBankSheet *self, guint row, CptBankRole role, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), cpt_bank_line (self, row), text);
  if (error != NULL && role != CPT_N_ROLES)
    cpt_error_set_detail (*error, CPT_DETAIL_FIELD, cpt_bank_role_get_hint (role));
  return FALSE;
}

gboolean
cpt_bank_ask (const char *hint, GError **error, const char *format, ...)
{
  const CptChoice *choices = cpt_record_type_find_field (CPT_TYPE_STATEMENT_HINTS, hint)->choices;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *question = g_strdelimit (g_strdup_vprintf (format, arguments), "\n", ' ');
  va_end (arguments);

  g_autofree char *way =
      choices != NULL
          ? g_strdup_printf (_ ("Answer in the window’s preview, or with --set %s=%s or --set %s=%s."), hint,
                             choices[0].word, hint, choices[1].word)
          : g_strdup_printf (_ ("Answer in the window’s preview, or with --set %s=LETTER."), hint);
  cpt_fail (error, CPT_ERROR_AMBIGUOUS, "%s\n%s", question, way);
  if (error != NULL)
    cpt_error_set_detail (*error, CPT_DETAIL_FIELD, hint);
  return FALSE;
}
