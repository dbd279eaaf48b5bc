/* Sorts the rows of the books into entries, the opening balance and totals. A row with an amount is one of
 * those, or fails the file. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-book-table-private.h"

#define MAX_ID_SIZE 200
#define MAX_TEXT_SIZE 10000

typedef struct
{
  const CptBookSheet *sheet;
  CptBookTable *result;
  GHashTable *positions; /* of the entries with an id, by it; plus one */
  GArray *rows;          /* of guint: that of each entry */
  GString *texts[CPT_N_BOOK_ROLES];
  guint opening_row;
  guint n_hidden;
} Walker;

static guint
get_line (const Walker *self, guint row)
{
  return cpt_table_get_line (self->sheet->table, row);
}

/* As in "1,23457E+15". */
static gboolean
is_rounded_number (const char *text)
{
  static GRegex *rounded;

  return strchr (text, '+') != NULL && cpt_cell_matches (&rounded, "^\\d([.,]\\d+)?[eE]\\+\\d\\d$", text);
}

/* Returns: (nullable): the cell on one line, until the next row. */
static const char *
read_text (Walker *self, guint row, CptBookRole role, GError **error)
{
  const char *text = cpt_book_cell (self->sheet, row, role);
  gboolean is_key = role <= CPT_BOOK_BATCH;

  if (strlen (text) > (role == CPT_BOOK_ID ? MAX_ID_SIZE : MAX_TEXT_SIZE))
    cpt_book_fail (self->sheet, row, role, error, _ ("A cell is longer than the limit of %d bytes."),
                   role == CPT_BOOK_ID ? MAX_ID_SIZE : MAX_TEXT_SIZE);
  else if (is_key && is_rounded_number (text))
    cpt_book_fail (
        self->sheet, row, role, error,
        _ ("A spreadsheet has rounded “%s”, and its last digits are lost. Save that column as text."), text);
  if (*error != NULL)
    return NULL;

  /* One number in ten of that length would pass for a card's, and a key must stay whole to be matched. */
  g_autofree char *masked = !is_key && cpt_card_may_be_in (text) ? cpt_card_mask_text (text) : NULL;
  if (masked == NULL && strchr (text, '\n') == NULL && (role == CPT_BOOK_ID || strstr (text, "  ") == NULL))
    return text;

  GString *line = g_string_truncate (self->texts[role], 0);
  for (const char *p = masked != NULL ? masked : text; *p != '\0'; p++)
    if (!g_ascii_isspace (*p))
      g_string_append_c (line, *p);
    else if (!g_ascii_isspace (p[1]))
      g_string_append_c (line, ' ');
  return line->str;
}

static gboolean
read_day (const Walker *self, guint row, CptDate *day, GError **error)
{
  const char *text = cpt_book_cell (self->sheet, row, CPT_BOOK_DATE);

  if ((*day = cpt_cell_day_read (text, self->sheet->is_month_first, NULL)) != 0)
    return TRUE;
  if (*text == '\0')
    return cpt_book_fail (self->sheet, row, CPT_BOOK_DATE, error, _ ("The row has an amount but no date."));
  return cpt_book_fail (self->sheet, row, CPT_BOOK_DATE, error, _ ("“%s” is not a date."), text);
}

static gboolean
repeat_entry (Walker *self, guint row, const CptBookEntry *entry, guint position, GError **error)
{
  const CptBookEntry *first = cpt_book_get (self->result->book, position);
  guint line = get_line (self, g_array_index (self->rows, guint, position));
  g_autoptr (GString) one = g_string_new (NULL), other = g_string_new (NULL);

  cpt_book_entry_pack (first, one);
  cpt_book_entry_pack (entry, other);
  if (!g_string_equal (one, other))
    return cpt_book_fail (
        self->sheet, row, CPT_BOOK_ID, error,
        _ ("The id “%s” is also that of another entry, on line %u. Correct the file, or ignore its ids: choose no id column in the preview, or use --set id-column=none."),
        entry->id, line);
  cpt_book_warn (self->sheet, get_line (self, row),
                 _ ("The entry “%s” is already on line %u, and counts once."), entry->id, line);
  return TRUE;
}

static gboolean
add_entry (Walker *self, guint row, const CptBookEntry *entry, GError **error)
{
  CptBookTable *result = self->result;
  guint known = *entry->id != '\0' ? GPOINTER_TO_UINT (g_hash_table_lookup (self->positions, entry->id)) : 0;

  if (known != 0)
    return repeat_entry (self, row, entry, known - 1, error);
  (entry->amount > 0 ? &result->money_in : &result->money_out)->minor += entry->amount;
  if (result->money_in.minor - result->money_out.minor > CPT_BOOKS_MAX_TURNOVER)
    return cpt_table_fail (self->sheet->table, row, NULL, error, "%s", _ ("The total is too large."));
  cpt_book_add (result->book, entry);
  g_array_append_val (self->rows, row);
  if (*entry->id != '\0')
    g_hash_table_insert (self->positions, (gpointer) cpt_book_get (result->book, self->rows->len - 1)->id,
                         GUINT_TO_POINTER (self->rows->len));
  result->first_day = result->first_day != 0 ? MIN (result->first_day, entry->day) : entry->day;
  result->last_day = MAX (result->last_day, entry->day);
  self->n_hidden += cpt_table_is_hidden (self->sheet->table, row);
  return TRUE;
}

static gboolean
read_entry (Walker *self, guint row, GError **error)
{
  const CptBookSheet *sheet = self->sheet;
  const char *texts[CPT_N_BOOK_ROLES];
  gint64 amount;
  CptDate day;

  if (sheet->spill_column != CPT_NO_COLUMN &&
      *cpt_table_get_text (sheet->table, row, sheet->spill_column) != '\0')
    return cpt_table_fail (
        sheet->table, row, NULL, error,
        _ ("The row has more cells than the header, so its amounts may be in the wrong columns."));
  if (!read_day (self, row, &day, error) || !cpt_book_read_amount (sheet, row, FALSE, &amount, error))
    return FALSE;
  for (CptBookRole role = CPT_BOOK_ID; role <= CPT_BOOK_LABEL; role++)
    if ((texts[role] = read_text (self, row, role, error)) == NULL)
      return FALSE;
  return add_entry (self, row,
                    &(CptBookEntry){ texts[CPT_BOOK_ID], day, amount, texts[CPT_BOOK_REFERENCE],
                                     texts[CPT_BOOK_BATCH], texts[CPT_BOOK_COUNTERPARTY],
                                     texts[CPT_BOOK_LABEL] },
                    error);
}

static gboolean
has_amount (const CptBookSheet *sheet, guint row)
{
  for (CptBookRole role = CPT_BOOK_AMOUNT; role <= CPT_BOOK_CREDIT; role++)
    if (cpt_book_has (sheet, role) && !cpt_cell_is_blank (cpt_book_cell (sheet, row, role)))
      return TRUE;
  return FALSE;
}

/* Returns: the first cell of @row that is neither a date nor a figure, or "". */
static const char *
find_words (const CptBookSheet *sheet, guint row)
{
  for (guint column = 0; column < cpt_table_get_n_columns (sheet->table); column++)
    {
      const char *text = cpt_table_get_text (sheet->table, row, column);

      if (!cpt_cell_is_blank (text) && column != sheet->columns[CPT_BOOK_CURRENCY].column &&
          column != sheet->columns[CPT_BOOK_SIGN].column && !cpt_cell_is_day (text) &&
          !cpt_cell_amount_parse (text, CPT_CELL_TEXT, &(CptCellAmount){ 0 }))
        return text;
    }
  return "";
}

/* Whether the figures of @row are the sums of the entries above it. */
static gboolean
is_sum (const Walker *self, guint row)
{
  gint64 sum = self->result->money_in.minor + self->result->money_out.minor, amount;

  return self->rows->len > 1 && cpt_book_read_amount (self->sheet, row, TRUE, &amount, NULL) &&
         (amount == sum || amount == sum + self->result->opening.minor);
}

static gboolean
is_opening (const char *words)
{
  static GRegex *forward;
  g_autofree char *folded = cpt_text_fold (words);

  return (cpt_judge_label (words) == CPT_SUMMARY_SURE && cpt_tells_of_opening (folded) &&
          strstr (folded, "total") == NULL) ||
         cpt_cell_matches (&forward, "^((reports? )?a.nouveaux?|(asiento de )?apertura)$", folded);
}

/* Each page of a printed ledger may start with one: the first counts. */
static gboolean
read_opening (Walker *self, guint row, GError **error)
{
  if (self->opening_row != G_MAXUINT)
    {
      cpt_book_warn (self->sheet, get_line (self, row), "%s",
                     _ ("This row is a balance or a total, and is left out."));
      return TRUE;
    }
  self->opening_row = row;
  self->result->opening = cpt_money_make (0, self->sheet->currency);
  return cpt_book_read_amount (self->sheet, row, TRUE, &self->result->opening.minor, error);
}

static gboolean
has_key (const CptBookSheet *sheet, guint row, const char *words)
{
  for (CptBookRole role = CPT_BOOK_ID; role <= CPT_BOOK_COUNTERPARTY; role++)
    if (*cpt_book_cell (sheet, row, role) != '\0' && cpt_book_cell (sheet, row, role) != words)
      return TRUE;
  return FALSE;
}

/* "Solde final" may be the last payment of an invoice, and "Total" a supplier: an entry has more to show. */
static gboolean
read_dated (Walker *self, guint row, GError **error)
{
  const CptBookSheet *sheet = self->sheet;
  const char *words = "";

  for (CptBookRole role = CPT_BOOK_ID; role <= CPT_BOOK_LABEL; role++)
    if (*cpt_book_cell (sheet, row, role) != '\0')
      words = cpt_book_cell (sheet, row, role);

  CptSummary summary = cpt_judge_label (words);
  gboolean is_first = self->rows->len == 0 && self->opening_row == G_MAXUINT;
  if ((is_first || (summary == CPT_SUMMARY_SURE && !has_key (sheet, row, words))) && is_opening (words))
    return read_opening (self, row, error);
  if (summary == CPT_SUMMARY_NONE || has_key (sheet, row, words) ||
      (summary == CPT_SUMMARY_MAYBE && !is_sum (self, row)))
    return read_entry (self, row, error);
  cpt_book_warn (sheet, get_line (self, row), "%s", _ ("This row is a balance or a total, and is left out."));
  return TRUE;
}

static gboolean
repeats_header (const CptBookSheet *sheet, guint row)
{
  for (CptBookRole role = 0; role < CPT_N_BOOK_ROLES; role++)
    if (g_ascii_strcasecmp (cpt_book_cell (sheet, row, role), cpt_book_cell (sheet, sheet->header, role)) !=
        0)
      return FALSE;
  return TRUE;
}

static gboolean
read_undated (Walker *self, guint row, GError **error)
{
  static GRegex *total;
  const CptBookSheet *sheet = self->sheet;
  const char *words = find_words (sheet, row);

  if (repeats_header (sheet, row))
    return TRUE;
  if (cpt_book_is_header (sheet->matcher, sheet->table, row))
    return cpt_table_fail (
        sheet->table, row, NULL, error,
        _ ("Another table starts here, with other columns. Save each table as a file of its own."));
  if (is_opening (words))
    return read_opening (self, row, error);
  if (*words == '\0'
          ? !has_key (sheet, row, words) && is_sum (self, row)
          : cpt_judge_label (words) == CPT_SUMMARY_SURE ||
                (!has_key (sheet, row, words) &&
                 (cpt_judge_label (words) == CPT_SUMMARY_MAYBE ||
                  cpt_cell_matches (
                      &total,
                      "(?i)^(sous.?total|totaux|(total|solde|saldo|sumas?|somme) (d|of|au|al|compte|cuenta|account|y))",
                      words))))
    return TRUE;
  return read_entry (self, row, error);
}

/* A title or a remark is passed over, but not an entry that lacks its amount or has left its columns. */
static gboolean
read_unpriced (Walker *self, guint row, gboolean is_dated, GError **error)
{
  static GRegex *stray;
  const CptBookSheet *sheet = self->sheet;
  const char *words = find_words (sheet, row);
  g_autofree char *text = cpt_table_join_row (sheet->table, row);

  if (cpt_judge_label (words) != CPT_SUMMARY_NONE ||
      cpt_judge_label (cpt_book_cell (sheet, row, CPT_BOOK_LABEL)) != CPT_SUMMARY_NONE)
    return TRUE;
  if (is_dated)
    return cpt_table_fail (sheet->table, row, NULL, error, _ ("The row has a date but no amount."));
  return !cpt_cell_matches (
             &stray, "^([^;,]*[;,])?\"?" CPT_DATE_PATTERN "\"?[;,\t| ].*\\d[.,]\\d\\d\\b(?![./])", text) ||
         cpt_table_fail (sheet->table, row, NULL, error,
                         _ ("The row’s cells are not in the columns of the header."));
}

static gboolean
walk (Walker *self, GError **error)
{
  const CptBookSheet *sheet = self->sheet;

  for (guint row = sheet->header + 1; row < cpt_table_get_n_rows (sheet->table); row++)
    {
      gboolean is_dated = cpt_cell_is_day (cpt_book_cell (sheet, row, CPT_BOOK_DATE));

      if (g_cancellable_set_error_if_cancelled (sheet->cancellable, error) ||
          !(!has_amount (sheet, row) ? read_unpriced (self, row, is_dated, error)
            : is_dated               ? read_dated (self, row, error)
                                     : read_undated (self, row, error)))
        return FALSE;
    }
  if (self->n_hidden > 0)
    cpt_book_warn (sheet, 0,
                   ngettext ("%u row is hidden in the spreadsheet, and is read like the others.",
                             "%u rows are hidden in the spreadsheet, and are read like the others.",
                             self->n_hidden),
                   self->n_hidden);
  return self->rows->len > 0 || cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The table holds no entry."));
}

/* A balance that stands among the entries is not the one before them all. */
static void
check_opening (const Walker *self)
{
  if (self->opening_row == G_MAXUINT || self->opening_row < g_array_index (self->rows, guint, 0) ||
      self->opening_row > g_array_index (self->rows, guint, self->rows->len - 1))
    return;
  self->result->opening = (CptMoney){ 0 };
  cpt_book_warn (self->sheet, get_line (self, self->opening_row), "%s",
                 _ ("This row is a balance or a total, and is left out."));
}

gboolean
cpt_book_read_rows (const CptBookSheet *sheet, GError **error)
{
  g_autoptr (GHashTable) positions = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (guint));
  Walker self = { sheet, sheet->result, positions, rows, .opening_row = G_MAXUINT };

  self.result->money_in = self.result->money_out = cpt_money_make (0, sheet->currency);
  for (CptBookRole role = CPT_BOOK_ID; role <= CPT_BOOK_LABEL; role++)
    self.texts[role] = g_string_new (NULL);
  if (walk (&self, error))
    check_opening (&self);
  for (CptBookRole role = CPT_BOOK_ID; role <= CPT_BOOK_LABEL; role++)
    g_string_free (self.texts[role], TRUE);
  return *error == NULL;
}
