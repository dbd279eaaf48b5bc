/* Sorts the rows of a bank's table into movements and notes. A row with an amount is read, or is a balance or
 * a total, or gets a warning or an error. */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"

#define MAX_HEADING_ROWS 30
#define PENDING                                                                                              \
  "pending|en attente|a venir|en cours|non comptabilise|pendiente|retenid|en curso|en proceso|processing|upcoming|scheduled|uncleared|provisional"
#define VOID                                                                                                 \
  "revert|reversed|declined|failed|cancel|annul|refus|rejet|renvoy|echou|anulad|rechazad|denegad|fallid|rejected"

typedef struct
{
  CptBankSheet *sheet;
  CptBankNotes *notes; /* of the rows being read */
  GHashTable *lists;   /* those of these notes, by currency and account */
  CptBankList *last;   /* (nullable): the list of the last movement */
  guint next_to_last;  /* the row after that movement and its further lines */
  const char *booked_status;
  gboolean is_under_pending_title;
  guint n_hidden, first_hidden;
} Walker;

void
cpt_bank_list_free (CptBankList *list)
{
  g_array_unref (list->entries);
  g_free (list);
}

static CptBankList *
get_list (Walker *self, const char *account, const char *currency)
{
  if (self->last != NULL && g_str_equal (self->last->unit.currency, currency) &&
      g_str_equal (self->last->account, account))
    return self->last;

  g_autofree char *key = g_strconcat (currency, account, NULL);
  CptBankList *list = g_hash_table_lookup (self->lists, key);
  if (list == NULL)
    {
      list = g_new (CptBankList, 1);
      *list = (CptBankList){ self->notes, account, cpt_money_make (0, currency),
                             g_array_new (FALSE, FALSE, sizeof (CptBankEntry)) };
      self->notes->n_lists++;
      g_ptr_array_add (self->sheet->lists, list);
      g_hash_table_insert (self->lists, g_steal_pointer (&key), list);
    }
  return list;
}

static gboolean
read_movement (Walker *self, guint row, GError **error)
{
  const CptBankSheet *sheet = self->sheet;
  CptBankEntry entry;
  char currency[4];

  /* A bank may write the currency only once, beside the first amount. */
  if (self->last != NULL && self->notes->n_lists == 1 && *sheet->currency == '\0' &&
      *self->notes->currency == '\0')
    memcpy (currency, self->last->unit.currency, sizeof currency);
  else
    cpt_bank_get_default_currency (sheet, self->notes, currency);
  if (!cpt_bank_read_entry (sheet, self->notes, row, &entry, currency, error))
    return FALSE;
  self->last = get_list (self, cpt_bank_cell (sheet, row, CPT_ROLE_ACCOUNT), currency);
  self->next_to_last = row + 1;
  self->last->turnover += ABS (entry.amount) + entry.fee;
  if (self->last->turnover > CPT_BANK_MAX_MINOR)
    return cpt_bank_fail (sheet, row, CPT_N_ROLES, error, "%s", _ ("The total is too large."));
  if (cpt_table_is_hidden (sheet->table, row) && self->n_hidden++ == 0)
    self->first_hidden = row;
  g_array_append_val (self->last->entries, entry);
  return TRUE;
}

static gboolean
has_amount (const CptBankSheet *sheet, guint row)
{
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_CREDIT; role++)
    if (!cpt_cell_is_blank (cpt_bank_cell (sheet, row, role)))
      return TRUE;
  return FALSE;
}

static gboolean
has_figure (const CptBankSheet *sheet, guint row)
{
  for (CptBankRole role = CPT_ROLE_AMOUNT; role <= CPT_ROLE_CREDIT; role++)
    if (strpbrk (cpt_bank_cell (sheet, row, role), G_CSET_DIGITS) != NULL)
      return TRUE;
  return FALSE;
}

/* Whether @text holds something like "41,37" that is no part of a date. */
static gboolean
has_cents (const char *text)
{
  static GRegex *cents;

  return cpt_cell_matches (&cents, "(?<![\\d.])(\\d{1,3}([ ,.]\\d{3})+|\\d+)[.,]\\d\\d(?![\\d./])", text);
}

static gboolean
is_unbooked (Walker *self, guint row, gboolean is_dated)
{
  static GRegex *unbooked;
  const char *status = cpt_bank_cell (self->sheet, row, CPT_ROLE_STATUS);

  if (self->is_under_pending_title)
    return TRUE;
  /* Whatever its status says, it was never completed. */
  if (*status != '\0' && *cpt_bank_cell (self->sheet, row, CPT_ROLE_DATE) == '\0' &&
      cpt_bank_has_completion_date (self->sheet))
    return TRUE;
  if (is_dated && g_str_equal (status, self->booked_status))
    return FALSE;

  g_autofree char *both =
      g_strjoin (";", status, is_dated ? NULL : cpt_bank_cell (self->sheet, row, CPT_ROLE_DATE), NULL);
  g_autofree char *folded = cpt_text_fold (both);
  if (cpt_cell_matches (&unbooked, "\\b(" PENDING "|" VOID ")", folded))
    return TRUE;
  self->booked_status = status;
  return FALSE;
}

static void
warn_left_out (const Walker *self, guint row)
{
  cpt_statement_file_warn (self->sheet->file, "skipped-row", cpt_bank_line (self->sheet, row), "%s",
                           _ ("This row lacks a date or an amount, and is left out."));
}

static gboolean
repeats_header (const CptBankSheet *sheet, guint row)
{
  for (guint column = 0; sheet->header != CPT_NO_ROW && column < cpt_table_get_n_columns (sheet->table);
       column++)
    if (g_ascii_strcasecmp (cpt_table_get_text (sheet->table, row, column),
                            cpt_table_get_text (sheet->table, sheet->header, column)) != 0)
      return FALSE;
  return sheet->header != CPT_NO_ROW;
}

/* Returns: the header that comes after @row with no movement between, or CPT_NO_ROW. */
static guint
find_next_header (const CptBankSheet *sheet, guint row)
{
  guint end = MIN (row + MAX_HEADING_ROWS, cpt_table_get_n_rows (sheet->table));

  while (++row < end && !cpt_bank_is_dated (sheet, row))
    if (repeats_header (sheet, row))
      return row;
  return CPT_NO_ROW;
}

/* The rows under a title such as "Opérations à venir" are not booked, down to the next title. Nor are the
 * purchases of a deferred card, under its "Encours". */
static void
read_title (Walker *self, guint row)
{
  static GRegex *pending, *outstanding, *card;
  g_autofree char *text = cpt_table_join_row (self->sheet->table, row);

  if (self->is_under_pending_title && cpt_cell_matches (&card, "^(?!.*compte).*\\bcarte\\b", text))
    return;
  /* Above the first table, that line is only a figure among the account's. */
  self->is_under_pending_title =
      (self->last != NULL && cpt_cell_matches (&outstanding, "^encours\\b.*\\b(carte|debit)", text)) ||
      cpt_cell_matches (&pending,
                        "^((operations|mouvements|movimientos|operaciones|transactions) )?(" PENDING
                        ")[a-z]*( transactions)?\\W*$",
                        text);
}

/* A period without movements is a statement too. */
static void
end_notes (Walker *self)
{
  char currency[4];

  if (self->notes == NULL || self->notes->n_lists > 0 || self->notes->from == 0 ||
      self->notes->from > self->notes->to)
    return;
  cpt_bank_get_default_currency (self->sheet, self->notes, currency);
  get_list (self, "", currency);
}

/* Reads the rows above a header. They start other notes, unless they only repeat those of the page before. */
static void
read_heading (Walker *self, guint first, guint end)
{
  CptBankSheet *sheet = self->sheet;
  CptBankNotes *notes = cpt_bank_notes_new (), *old = self->notes;

  g_ptr_array_add (sheet->notes, notes);
  for (guint row = first; row < end; row++)
    cpt_bank_read_heading (sheet, row, notes);
  if (old != NULL && notes->account == NULL)
    notes->account = old->account;
  if (old == NULL || g_strcmp0 (old->account, notes->account) != 0 ||
      (notes->to != 0 && (notes->to != old->to || notes->from != old->from)) ||
      (*notes->currency != '\0' && !g_str_equal (notes->currency, old->currency)))
    {
      end_notes (self);
      self->notes = notes;
      self->last = NULL;
      g_hash_table_remove_all (self->lists);
    }
  for (guint row = first; row < end; row++)
    {
      g_autofree char *text = cpt_table_join_row (sheet->table, row);

      if (!cpt_bank_read_balances (sheet, row, FALSE, self->notes) && cpt_bank_is_dated (sheet, row) &&
          has_cents (text))
        cpt_statement_file_warn (sheet->file, "skipped-row", cpt_bank_line (sheet, row), "%s",
                                 _ ("This row stands above the header, and is left out."));
      read_title (self, row);
    }
}

static gboolean
starts_heading (Walker *self, guint row)
{
  CptBankNotes notes = { 0 };

  cpt_bank_read_heading (self->sheet, row, &notes);
  return notes.account != NULL || notes.from != 0 || *notes.currency != '\0';
}

static CptSummary
judge_cells (const CptBankSheet *sheet, guint row, gboolean *has_words)
{
  CptSummary summary = CPT_SUMMARY_NONE;

  *has_words = FALSE;
  for (guint column = 0; column < cpt_table_get_n_columns (sheet->table); column++)
    {
      const char *text = cpt_table_get_text (sheet->table, row, column);

      summary = MAX (summary, cpt_judge_label (text));
      *has_words = *has_words || (*text != '\0' && column != sheet->columns[CPT_ROLE_CURRENCY].column &&
                                  !cpt_cell_amount_parse (text, CPT_CELL_TEXT, &(CptCellAmount){ 0 }));
    }
  return summary;
}

/* A row with an amount, no date and no sign of being a total is a movement whose date is missing or wrong. */
static gboolean
read_undated_amount (Walker *self, guint row, gboolean has_words, GError **error)
{
  static GRegex *closing_words;
  const CptBankSheet *sheet = self->sheet;
  g_autofree char *text = cpt_table_join_row (sheet->table, row);

  if (has_words &&
      !cpt_cell_matches (
          &closing_words,
          "^(sous.?total|totaux|(total|solde|saldo|balance|nombre|numero|number|encours|somme|suma) (d|of|au|al|carte)|report\\b)",
          text))
    return read_movement (self, row, error);
  warn_left_out (self, row);
  return TRUE;
}

/* A line that is none of the above may still be a movement, whose cells are not in the table's columns. */
static gboolean
read_stray (Walker *self, guint row, GError **error)
{
  g_autofree char *text = cpt_table_join_row (self->sheet->table, row);
  g_autoptr (GPtrArray) dates = cpt_find_dates (text);

  read_title (self, row);
  if (dates->len == 0 || !has_cents (text))
    return TRUE;
  if (g_str_has_prefix (text + (*text == '"'), g_ptr_array_index (dates, 0)))
    return cpt_bank_fail (self->sheet, row, CPT_N_ROLES, error,
                          _ ("The row’s cells are not in the columns of the header."));
  warn_left_out (self, row);
  return TRUE;
}

/* Whether @row is only a further line of the label just above it. */
static gboolean
continues_label (const Walker *self, guint row)
{
  static GRegex *balance;
  const CptBankSheet *sheet = self->sheet;
  const char *label = cpt_bank_cell (sheet, row, CPT_ROLE_LABEL);

  return self->last != NULL && row == self->next_to_last && *label != '\0' && !has_amount (sheet, row) &&
         *cpt_bank_cell (sheet, row, CPT_ROLE_DATE) == '\0' &&
         cpt_bank_line (sheet, row) == cpt_bank_line (sheet, row - 1) + 1 &&
         !cpt_cell_matches (&balance, "(?i)^(\\w+ )?(solde|saldo|balance)\\b.*\\d[.,]\\d\\d\\b", label);
}

static gboolean
is_label_alone (const CptBankSheet *sheet, guint row)
{
  for (guint column = 0; column < cpt_table_get_n_columns (sheet->table); column++)
    if (column != sheet->columns[CPT_ROLE_LABEL].column &&
        *cpt_table_get_text (sheet->table, row, column) != '\0')
      return FALSE;
  return TRUE;
}

/* Moves *@row to the last row that it has read. */
static gboolean
read_undated (Walker *self, guint *row, GError **error)
{
  CptBankSheet *sheet = self->sheet;
  gboolean has_words, has_money = has_figure (sheet, *row);
  CptSummary summary = judge_cells (sheet, *row, &has_words);
  guint header;

  if (repeats_header (sheet, *row))
    return TRUE;
  if ((summary == CPT_SUMMARY_NONE || (summary == CPT_SUMMARY_MAYBE && is_label_alone (sheet, *row))) &&
      continues_label (self, *row))
    {
      g_array_index (self->last->entries, CptBankEntry, self->last->entries->len - 1).n_more_rows++;
      self->next_to_last++;
    }
  else if ((header = find_next_header (sheet, *row)) != CPT_NO_ROW && starts_heading (self, *row))
    {
      read_heading (self, *row, header);
      *row = header;
    }
  else if (!has_money && has_words && cpt_bank_is_header (sheet->matcher, sheet->table, *row))
    return cpt_bank_fail (
        sheet, *row, CPT_N_ROLES, error,
        _ ("Another table starts here, with other columns. Save each table as a file of its own."));
  else if (has_money && summary == CPT_SUMMARY_NONE)
    return read_undated_amount (self, *row, has_words, error);
  else if (!cpt_bank_read_balances (sheet, *row, TRUE, self->notes) && summary == CPT_SUMMARY_NONE)
    return read_stray (self, *row, error);
  return TRUE;
}

static gboolean
read_dated (Walker *self, guint row, GError **error)
{
  CptBankSheet *sheet = self->sheet;
  const char *label = cpt_bank_cell (sheet, row, CPT_ROLE_LABEL);
  CptSummary summary = cpt_judge_label (label);

  if (cpt_bank_read_account_row (sheet, row, self->notes))
    return TRUE;
  if (summary == CPT_SUMMARY_SURE || (summary == CPT_SUMMARY_MAYBE && !has_amount (sheet, row)))
    cpt_bank_read_balances (sheet, row, TRUE, self->notes);
  else if (!has_amount (sheet, row))
    warn_left_out (self, row);
  else
    {
      if (summary == CPT_SUMMARY_MAYBE && *cpt_bank_cell (sheet, row, CPT_ROLE_BALANCE) == '\0')
        cpt_statement_file_warn (sheet->file, "doubtful-row", cpt_bank_line (sheet, row),
                                 _ ("“%s” is read as a movement, but may be a balance or a total."), label);
      return read_movement (self, row, error);
    }
  return TRUE;
}

static gboolean
walk (Walker *self, GError **error)
{
  CptBankSheet *sheet = self->sheet;

  read_heading (self, 0, sheet->header != CPT_NO_ROW ? sheet->header : sheet->first_row);
  for (guint row = sheet->first_row; row < cpt_table_get_n_rows (sheet->table); row++)
    {
      gboolean is_dated = cpt_bank_is_dated (sheet, row);

      if (g_cancellable_set_error_if_cancelled (sheet->cancellable, error))
        return FALSE;
      if (has_figure (sheet, row) && is_unbooked (self, row, is_dated))
        cpt_statement_file_warn (sheet->file, "unbooked", cpt_bank_line (sheet, row), "%s",
                                 _ ("This movement is pending or cancelled, and is left out."));
      else if (!(is_dated ? read_dated (self, row, error) : read_undated (self, &row, error)))
        return FALSE;
    }
  return TRUE;
}

gboolean
cpt_bank_read_rows (CptBankSheet *sheet, GError **error)
{
  g_autoptr (GHashTable) lists = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Walker walker = { sheet, .lists = lists, .booked_status = "" };

  if (!walk (&walker, error))
    return FALSE;
  end_notes (&walker);
  if (walker.n_hidden > 0)
    cpt_statement_file_warn (sheet->file, "hidden-rows", cpt_bank_line (sheet, walker.first_hidden),
                             ngettext ("%u row is hidden in the spreadsheet, and is read like the others.",
                                       "%u rows are hidden in the spreadsheet, and are read like the others.",
                                       walker.n_hidden),
                             walker.n_hidden);
  return TRUE;
}
