/* The lines of a bank's table that are not movements: its account, its period and its balances. */

#include "formats/cpt-bank-table-private.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

/* A longer line is prose. */
#define MAX_NOTE_LENGTH 1000
#define MAX_SUMMARY_LENGTH 80

/* The patterns are for folded text. */
#define DATE                                                                                                 \
  "(?<![\\d/.])(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?([-/.])\\d\\d?\\g-1(?:\\d{4}|\\d\\d)|\\d\\d?(?:er)?[ -](?:de )?[a-z]{3,10}\\.?[ -](?:de )?\\d{4}|[a-z]{3,9}\\.? \\d\\d?, \\d{4})(?!\\d)"
#define TIME "(?:t| a | )?\\d\\d?[:h]\\d\\d(?::\\d\\d)?"
#define BALANCE                                                                                              \
  "(?:\\b(?:ancien|nouveau|nuevo|opening|closing|starting|beginning|ending|previous|new|initial|final|available) )?\\b(?:solde|saldo|balance|(?<!solde )a nouveau|(?<!balance )brought forward)\\b"
#define OPENING                                                                                              \
  "\\b(ancien|initial|inicial|precedent|anterieur|anterior|debut|depart|ouverture|apertura|inicio|opening|starting|beginning|previous|brought|b/f|veille|(?<!solde )a nouveau)\\b"
#define CLOSING "\\b((?<!a )nouveau|nuevo|final|fin|cloture|cierre|closing|ending|new)\\b"
/* Balances that are not the sum of the booked movements, or not in the account's currency. */
#define OTHER_BALANCE                                                                                        \
  "\\b(disponible|available|previsionnel|venir|valeur|valor|moyen|medio|average|retenido|pending|autorise|minimum|francs|pesetas)\\b"
#define MONTHS                                                                                               \
  "janvier|fevrier|mars|avril|mai|juin|juillet|aout|septembre|octobre|novembre|decembre|enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre|january|february|march|april|may|june|july|august|september|october|november|december"
/* A payer may write these after "Solde" too. */
#define DOUBTFUL_WORDS "compte|cuenta|account|\\d+|" MONTHS
#define SUMMARY_WORDS                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                             \
  "au|du|de|des|d|en|le|la|a|al|del|el|at|as|of|on|the|for|et|y|and|eur|euros|ancien|nouveau|nuevo|initial|inicial|final|precedent|anterieur|anterior|debut|fin|ouverture|cloture|apertura|inicio|cierre|opening|closing|starting|beginning|ending|previous|new|brought|carried|forward|crediteur|debiteur|acreedor|deudor|comptable|contable|actuel|actual|disponible|intermediaire|reporter|periode|periodo|period|jour|journee|dia|day|mois|mes|month|page|pagina|general|operations|mouvements|movimientos|operaciones|transactions|debits?|credits?|cargos|abonos|debe|haber|fecha|date|arrete|reporte|report|veille|ledger|[bc]/f|usd|gbp|chf|(au|al|at|on|of) \\d\\d?(er)? (de )?(" MONTHS \
  ")"
#define SUMMARY_HEADS                                                                                        \
  "solde|saldo|balance|total|totaux|totales|totals|subtotal|sous total|suma y sigue|a nouveau|(brought|carried) forward|report de solde"

static GRegex *
get_date_regex (void)
{
  static GRegex *date;

  return cpt_regex_keep (&date, "(" DATE ")(?:" TIME ")?");
}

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

static char *
remove_dates (const char *text)
{
  return g_regex_replace_literal (get_date_regex (), text, -1, 0, ";", 0, NULL);
}

/* Asked of every movement, so most labels must be turned down without a pattern. */
static gboolean
may_be_summary (const char *label)
{
  static const char *const stems[] = { "sold", "sald", "bala", "tota", "suma" };
  static const char *const starts[] = { "report",  "a nouveau", "à nouveau", "À nouveau",
                                        "brought", "carried",   "cumul" };

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    if (g_ascii_tolower (*label) == *starts[i] &&
        g_ascii_strncasecmp (label, starts[i], strlen (starts[i])) == 0)
      return strlen (label) <= MAX_SUMMARY_LENGTH;
  for (const char *p = label; (p = strpbrk (p, "sSbBtT")) != NULL && p - label < 16; p++)
    for (guint i = 0; i < G_N_ELEMENTS (stems); i++)
      if (g_ascii_tolower (*p) == *stems[i] && g_ascii_strncasecmp (p, stems[i], 4) == 0)
        return strlen (label) <= MAX_SUMMARY_LENGTH;
  return FALSE;
}

/* "SOLDE FACTURE 12" and "TOTAL ENERGIES" are movements: every word must be one of a summary's. */
CptBankSummary
cpt_bank_judge_label (const char *label)
{
  static GRegex *bare, *worded, *doubtful;

  if (!may_be_summary (label))
    return CPT_SUMMARY_NONE;

  g_autofree char *folded = g_strdelimit (cpt_text_fold (label), "'()", ' ');
  g_autofree char *text = g_strdelimit (remove_dates (folded), "-", ' ');
  if (cpt_bank_matches (&bare, "^(solde|saldo|balance|total)\\W*$", folded))
    return CPT_SUMMARY_MAYBE;
  if (cpt_bank_matches (&worded,
                        "^\\W*((" SUMMARY_WORDS ") ){0,2}(" SUMMARY_HEADS ")(\\W+(" SUMMARY_WORDS "))*\\W*$",
                        text))
    return CPT_SUMMARY_SURE;
  return cpt_bank_matches (
             &doubtful,
             "^\\W*(report|cumul|" SUMMARY_HEADS ")(\\W+(" SUMMARY_WORDS "|" DOUBTFUL_WORDS "))*\\W*$", text)
             ? CPT_SUMMARY_MAYBE
             : CPT_SUMMARY_NONE;
}

char *
cpt_bank_join_row (const CptBankSheet *self, guint row)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint column = 0; column < cpt_table_get_n_columns (self->table); column++)
    {
      const char *cell = cpt_table_get_text (self->table, row, column);

      if (*cell != '\0' && text->len + strlen (cell) <= MAX_NOTE_LENGTH)
        g_string_append_printf (text, "%s%s", text->len > 0 ? ";" : "", cell);
    }
  g_string_replace (text, " / ", "/", 0);
  return cpt_text_fold (text->str);
}

GPtrArray *
cpt_bank_find_dates (const char *text)
{
  GPtrArray *dates = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (get_date_regex (), text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    g_ptr_array_add (dates, g_match_info_fetch (match, 1));
  return dates;
}

/* Returns: how many dates @text has. @dates gets the first three. */
static guint
read_dates (const CptBankSheet *self, const char *text, CptDate dates[3])
{
  g_autoptr (GPtrArray) written = cpt_bank_find_dates (text);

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
  g_autofree char *dateless = remove_dates (text);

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
          !cpt_bank_matches (&other_title, "(?i)^(saldo|solde|balance|fecha|date|cuenta|iban)\\b", holder))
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
                "(" DATE "(?:" TIME
                ")?[ ;:]*(?:-|–|;|a|au|al|et le|et|y el|y|to|and|(?:fecha )?hasta(?: el)?|jusqu'au|(?:date de )?fin(?: de [a-z]+)?|end date)[ ;:]*" DATE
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
      cpt_bank_matches (
          &made,
          "telecharg|export|\\bedit|genera|genere|descarga|download|consulta|emision|created|^(date|fecha) ?[;:]",
          own))
    notes->made_on = dates[0];
  else if (cpt_bank_matches (
               &start,
               "^(date de debut|debut|du|(fecha )?(desde|(de )?inicio|inicial)|from|start)( date)?\\W+\\d",
               own))
    notes->from = dates[0];
  else if (cpt_bank_matches (
               &end, "^(date de fin|fin|au|(fecha )?(hasta|(de )?fin|final)|to|end)( date)?\\W+\\d", own))
    notes->to = dates[0];
}

void
cpt_bank_read_heading (CptBankSheet *self, guint row, CptBankNotes *notes)
{
  static GRegex *named;
  g_autofree char *text = cpt_bank_join_row (self, row);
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
  g_autofree char *dateless = remove_dates (text);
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
      if (cpt_bank_read_sign (cpt_bank_cell (self, row, CPT_ROLE_SIGN)) < 0)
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
  static GRegex *other, *opening, *closing, *overdrawn;
  CptStatedBalance balance = { CPT_STATED_PLAIN };
  CptDate dates[3];

  if (cpt_bank_matches (&other, OTHER_BALANCE, text))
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
  if (cpt_bank_matches (&opening, OPENING, text))
    balance.kind = CPT_STATED_OPENING;
  else if (cpt_bank_matches (&closing, CLOSING, text))
    balance.kind = CPT_STATED_CLOSING;
  if (cpt_bank_matches (&overdrawn, "\\b(debiteur|deudor|overdrawn)\\b", text))
    balance.amount.digits = -ABS (balance.amount.digits);
  g_array_append_val (notes->balances, balance);
}

/* Société Générale and BNP Paribas end a line about the account with a date and its balance, unnamed. */
static gboolean
read_unnamed_balance (const CptBankSheet *self, const char *text, CptBankNotes *notes)
{
  static GRegex *shape;
  g_autofree char *ending =
      fetch (&shape, "^(?:\\d{10,23};|compte|livret).*;(" DATE ";[^;]*\\d[.,]\\d\\d?\\b[^;]*)$", text);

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

  g_autofree char *text = cpt_bank_join_row (self, row);
  if (!cpt_bank_matches (&shape, "^" DATE ";[^;]+;\\d{5} \\d{6}[a-z]$", text))
    return FALSE;
  read_balance (self, text, row, notes);
  return TRUE;
}

gboolean
cpt_bank_read_balances (CptBankSheet *self, guint row, gboolean is_in_table, CptBankNotes *notes)
{
  static GRegex *segment;
  g_autofree char *text = cpt_bank_join_row (self, row);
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
