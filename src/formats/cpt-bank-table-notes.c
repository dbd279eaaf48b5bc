/* The lines of a bank's table that are not movements: its account, its period and its balances. */

#include "formats/cpt-bank-table-private.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

/* The patterns are for folded text. */
#define BALANCE                                                                                              \
  "(?:\\b(?:ancien|nouveau|nuevo|opening|closing|starting|beginning|ending|previous|new|initial|final|available) )?\\b(?:solde|saldo|balance|(?<!solde )a nouveau|(?<!balance )brought forward)\\b"
#define CLOSING "\\b((?<!a )nouveau|nuevo|final|fin|cloture|cierre|closing|ending|new)\\b"
/* Balances that are not the sum of the booked movements, or not in the account's currency. */
#define OTHER_BALANCE                                                                                        \
  "\\b(disponible|available|previsionnel|venir|valeur|valor|moyen|medio|average|retenido|pending|autorise|minimum|francs|pesetas)\\b"
CptBankNotes *
cpt_bank_notes_new (void)
{
  CptBankNotes *notes = g_new0 (CptBankNotes, 1);

  notes->balances = g_array_new (FALSE, FALSE, sizeof (CptStatedBalance));
  return notes;
}

void
cpt_bank_notes_free (CptBankNotes *notes)
{
  g_array_unref (notes->balances);
  g_free (notes);
}

/* Returns: how many dates @text has. @dates gets the first three. */
static guint
read_dates (const CptBankSheet *self, const char *text, CptDate dates[3])
{
  g_autoptr (GPtrArray) written = cpt_find_dates (text);

  for (guint i = 0; i < 3; i++)
    dates[i] = i < written->len ? cpt_bank_read_date (self, g_ptr_array_index (written, i), NULL) : 0;
  return written->len;
}

/* Returns: (transfer full) (nullable): the first group of @pattern in @text. */
static char *
fetch (GRegex **slot, const char *pattern, const char *text)
{
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, &match) ? g_match_info_fetch (match, 1)
                                                                         : NULL;
}

/* Returns: (transfer full) (nullable) */
static char *
find_iban (const char *text)
{
  static GRegex *shape;
  g_autoptr (GMatchInfo) match = NULL;

  cpt_regex_keep (&shape, "\\b(?=([a-z]{2}\\d\\d(?:[ -]?[a-z0-9]){11,30}))");
  for (g_regex_match (shape, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *written = g_match_info_fetch (match, 1);
      g_autofree char *compact = cpt_text_compact (written, "-");
      guint length = cpt_iban_get_length (compact);
      g_autofree char *cut = g_strndup (compact, length != 0 ? length : strlen (compact));
      char *iban = strlen (cut) == length ? cpt_bank_read_account (cut) : cpt_iban_parse (cut, NULL);

      if (iban != NULL)
        return iban;
    }
  return NULL;
}

static void
read_account (CptBankSheet *self, const char *text, CptBankNotes *notes)
{
  static GRegex *named, *leading;
  g_autofree char *account = find_iban (text);
  g_autofree char *dateless = cpt_remove_dates (text);

  if (notes->account != NULL && (account == NULL || g_ascii_isalpha (*notes->account)))
    return;
  if (account == NULL)
    {
      g_autofree char *number = fetch (
          &named,
          "^(?:(?!solde|saldo|balance).)*?\\b(?:compte|cuenta|account|ccc|rib|r\\.i\\.b|livret)\\b(?:(?!solde|saldo|balance)[^\\d*•;]){0,40};?(?<![a-z.])(\\d[\\da-z]*+(?:[ -]\\d[\\da-z]*+)*+)(?![,.]\\d| ?[*•€]| xx)",
          dateless);

      if (number == NULL)
        number = fetch (&leading, "^(\\d{10,23});", text);
      account = number != NULL ? cpt_bank_read_account (number) : NULL;
    }
  if (account != NULL)
    notes->account = cpt_statement_file_intern (self->file, account);
}

/* The name follows its title, after a colon or in the next cell. */
static void
read_holder (CptBankSheet *self, guint row, CptBankNotes *notes)
{
  static GRegex *title, *other_title;

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      g_autofree char *name = fetch (
          &title, "(?i)^(?:titulaire(?: du compte)?|titular(?:es)?|account holder) ?(?::|$) *(.{0,140})$",
          cpt_table_get_text (self->table, row, column));
      const char *holder =
          name != NULL && *name == '\0' ? cpt_table_get_text (self->table, row, column + 1) : name;

      if (!cpt_text_is_empty (holder) &&
          !cpt_cell_matches (&other_title, "(?i)^(saldo|solde|balance|fecha|date|cuenta|iban)\\b", holder))
        notes->holder = cpt_statement_file_intern (self->file, holder);
    }
}

static void
read_period (const CptBankSheet *self, const char *text, CptBankNotes *notes)
{
  static GRegex *before_balance, *made, *span, *start, *end;
  g_autofree char *own = fetch (&before_balance, "^(.*?)(?:" BALANCE "|$)", text);
  CptDate dates[3];
  guint n_dates = own != NULL ? read_dates (self, own, dates) : 0;
  g_autofree char *spanned =
      n_dates < 2
          ? NULL
          : fetch (
                &span,
                "(" CPT_DATE_PATTERN "(?:" CPT_TIME_PATTERN
                ")?[ ;:]*(?:-|–|;|a|au|al|et le|et|y el|y|to|and|(?:fecha )?hasta(?: el)?|jusqu'au|(?:date de )?fin(?: de [a-z]+)?|end date)[ ;:]*" CPT_DATE_PATTERN
                ")",
                own);

  if (spanned != NULL && read_dates (self, spanned, dates) == 2 && dates[0] != 0 && dates[0] <= dates[1])
    {
      notes->from = dates[0];
      notes->to = dates[1];
    }
  else if (n_dates != 1)
    return;
  else if (
      cpt_cell_matches (
          &made,
          "telecharg|export|\\bedit|genera|genere|descarga|download|consulta|emision|created|^(date|fecha) ?[;:]",
          own))
    notes->made_on = dates[0];
  else if (cpt_cell_matches (
               &start,
               "^(date de debut|debut|du|(fecha )?(desde|(de )?inicio|inicial)|from|start)( date)?\\W+\\d",
               own))
    notes->from = dates[0];
  else if (cpt_cell_matches (
               &end, "^(date de fin|fin|au|(fecha )?(hasta|(de )?fin|final)|to|end)( date)?\\W+\\d", own))
    notes->to = dates[0];
}

void
cpt_bank_read_heading (CptBankSheet *self, guint row, CptBankNotes *notes)
{
  static GRegex *named;
  g_autofree char *text = cpt_table_join_row (self->table, row);
  g_autofree char *currency = fetch (
      &named,
      "\\b(?:devise|divisa|moneda|currency|tenu en|montants en|importes en|amounts in)(?: du compte| de la cuenta)?[ ;:]+([^ ;]+)",
      text);

  read_account (self, text, notes);
  read_holder (self, row, notes);
  read_period (self, text, notes);
  if (currency != NULL)
    cpt_cell_currency_parse (currency, strlen (currency), notes->currency);
}

/* Finds the amount in @text, which must have only one. */
static gboolean
find_amount (const char *text, CptCellAmount *amount)
{
  static GRegex *tail;
  g_autofree char *dateless = cpt_remove_dates (text);
  g_auto (GStrv) pieces = g_strsplit_set (dateless, ";:", -1);
  char currency[4] = "";
  guint n_amounts = 0;

  for (char **piece = pieces; *piece != NULL; piece++)
    {
      g_autofree char *written =
          fetch (&tail, "^\\D*?((?:[-+−–(€$£] ?)*(?:\\b(?:eur|usd|gbp|chf) ?-?)?\\d.*)$", *piece);
      CptCellAmount own;

      g_strstrip (*piece);
      if (written != NULL && cpt_cell_amount_parse (written, CPT_CELL_TEXT, &own) && n_amounts++ == 0)
        *amount = own;
      else if (written == NULL && !cpt_cell_currency_parse (*piece, strlen (*piece), currency))
        cpt_header_get_currency (*piece, currency);
    }
  if (n_amounts == 1 && *amount->currency == '\0')
    g_strlcpy (amount->currency, currency, sizeof amount->currency);
  return n_amounts == 1;
}

static gboolean
find_amount_in_columns (const CptBankSheet *self, guint row, CptCellAmount *amount)
{
  if (cpt_bank_parse_amount (self, row, CPT_ROLE_BALANCE, amount))
    return TRUE;
  if (cpt_bank_parse_amount (self, row, CPT_ROLE_AMOUNT, amount))
    {
      if (cpt_cell_read_side (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) < 0)
        amount->digits = -ABS (amount->digits);
      return TRUE;
    }
  if (cpt_bank_parse_amount (self, row, CPT_ROLE_DEBIT, amount) && amount->digits != 0)
    {
      amount->digits = -ABS (amount->digits);
      return TRUE;
    }
  return cpt_bank_parse_amount (self, row, CPT_ROLE_CREDIT, amount);
}

/* @text: from the word for balance to the next one. @row: CPT_NO_ROW unless its columns count. */
static void
read_balance (const CptBankSheet *self, const char *text, guint row, CptBankNotes *notes)
{
  static GRegex *other, *closing, *overdrawn;
  CptStatedBalance balance = { CPT_STATED_PLAIN };
  CptDate dates[3];

  if (cpt_cell_matches (&other, OTHER_BALANCE, text))
    return;

  guint n_dates = read_dates (self, text, dates);
  balance.date = notes->balance_date;
  notes->balance_date = 0;
  if (!(row != CPT_NO_ROW && find_amount_in_columns (self, row, &balance.amount)) &&
      !find_amount (text, &balance.amount))
    {
      notes->balance_date = row == CPT_NO_ROW && n_dates == 1 ? dates[0] : 0;
      return;
    }
  if (n_dates > 0)
    {
      if ((balance.date = dates[0]) == 0)
        return;
    }
  else if (row != CPT_NO_ROW)
    balance.date = cpt_bank_read_date (self, cpt_bank_cell (self, row, CPT_ROLE_DATE), NULL);
  if (cpt_tells_of_opening (text))
    balance.kind = CPT_STATED_OPENING;
  else if (cpt_cell_matches (&closing, CLOSING, text))
    balance.kind = CPT_STATED_CLOSING;
  if (cpt_cell_matches (&overdrawn, "\\b(debiteur|deudor|overdrawn)\\b", text))
    balance.amount.digits = -ABS (balance.amount.digits);
  g_array_append_val (notes->balances, balance);
}

/* Société Générale and BNP Paribas end a line about the account with a date and its balance, unnamed. */
static gboolean
read_unnamed_balance (const CptBankSheet *self, const char *text, CptBankNotes *notes)
{
  static GRegex *shape;
  g_autofree char *ending = fetch (
      &shape, "^(?:\\d{10,23};|compte|livret).*;(" CPT_DATE_PATTERN ";[^;]*\\d[.,]\\d\\d?\\b[^;]*)$", text);

  if (ending != NULL)
    read_balance (self, ending, CPT_NO_ROW, notes);
  return ending != NULL;
}

/* LCL writes no header, and gives its balance as a row with only a date, an amount and the account. */
gboolean
cpt_bank_read_account_row (CptBankSheet *self, guint row, CptBankNotes *notes)
{
  static GRegex *shape;

  if (self->header != CPT_NO_ROW || (row != self->first_row && row + 1 != cpt_table_get_n_rows (self->table)))
    return FALSE;

  g_autofree char *text = cpt_table_join_row (self->table, row);
  if (!cpt_cell_matches (&shape, "^" CPT_DATE_PATTERN ";[^;]+;\\d{5} \\d{6}[a-z]$", text))
    return FALSE;
  read_balance (self, text, row, notes);
  return TRUE;
}

gboolean
cpt_bank_read_balances (CptBankSheet *self, guint row, gboolean is_in_table, CptBankNotes *notes)
{
  static GRegex *segment;
  g_autofree char *text = cpt_table_join_row (self->table, row);
  g_autoptr (GPtrArray) segments = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GMatchInfo) match = NULL;

  cpt_regex_keep (&segment, BALANCE ".*?(?=" BALANCE "|$)");
  for (g_regex_match (segment, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    g_ptr_array_add (segments, g_match_info_fetch (match, 0));
  for (guint i = 0; i < segments->len; i++)
    read_balance (self, g_ptr_array_index (segments, i), is_in_table && segments->len == 1 ? row : CPT_NO_ROW,
                  notes);
  return segments->len > 0 || (!is_in_table && read_unnamed_balance (self, text, notes));
}
