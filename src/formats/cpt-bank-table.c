/* Turns the sheets of a bank's export into statements. Their movements are packed, so that the table can go.
 */

#include "formats/cpt-bank-table-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "formats/cpt-file-io.h"

#define MIN_NUMBER_LENGTH 4
#define MAX_STATEMENTS 10000

/* What starts a packed movement. Its texts follow, each ending with a NUL. */
typedef struct
{
  gint64 minor;
  CptDate booking_date;
  CptDate value_date;
} Figures;

static const CptMovementText packed_texts[] = { CPT_TEXT_CODE,         CPT_TEXT_LABEL,
                                                CPT_TEXT_COUNTERPARTY, CPT_TEXT_REFERENCE,
                                                CPT_TEXT_REMITTANCE,   CPT_TEXT_DETAILS };

typedef struct
{
  CptStatementFile *file;
  CptStatementHints *hints;
  CptTableOutline *outline; /* (nullable) */
  CptColumnMatcher *matcher;
  GCancellable *cancellable;
  GString *packed;
  gboolean has_used_account;
  gboolean is_other_table;
} Reader;

static void
decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  const char *p = (const char *) g_bytes_get_data (source->text.bytes, NULL) + offset;
  Figures figures;

  memcpy (&figures, p, sizeof figures);
  p += sizeof figures;
  buffer->data.amount.minor = figures.minor;
  buffer->data.booking_date = figures.booking_date;
  buffer->data.value_date = figures.value_date;
  for (guint i = 0; i < G_N_ELEMENTS (packed_texts); i++)
    p += g_string_append (buffer->texts[packed_texts[i]], p)->len + 1;
  for (p = buffer->texts[CPT_TEXT_DETAILS]->str; (p = strchr (p, '\n')) != NULL; p++)
    buffer->data.n_details++;
}

/* Appends @text on one line, with single spaces. */
static void
append_words (GString *out, const char *text)
{
  while (*text != '\0')
    {
      gsize length = strcspn (text, " \n\t");

      g_string_append_len (out, text, length);
      text += length + strspn (text + length, " \n\t");
      if (*text != '\0')
        g_string_append_c (out, ' ');
    }
}

static void
pack_text (GString *out, const char *text)
{
  append_words (out, text);
  g_string_append_c (out, '\0');
}

static void
append_detail (GString *out, const char *text)
{
  append_words (g_string_append (out, "LIB\t"), text);
  g_string_append (out, "\t\n");
}

static void
pack_details (GString *out, const CptBankSheet *sheet, const CptBankList *list, const CptBankEntry *entry,
              const char *label)
{
  const char *type = cpt_bank_cell (sheet, entry->row, CPT_ROLE_TYPE);

  if (*type != '\0' && !g_str_equal (type, label))
    append_detail (out, type);
  for (guint i = 0; i < sheet->text_columns->len; i++)
    {
      const char *text =
          cpt_table_get_text (sheet->table, entry->row, g_array_index (sheet->text_columns, guint, i));

      if (*text != '\0' && !g_str_equal (text, label))
        append_detail (out, text);
    }
  /* In the bank's words, so that a movement reads the same in every language. */
  if (entry->fee != 0)
    {
      g_autofree char *fee = g_strjoin (
          " ", sheet->header != CPT_NO_ROW ? cpt_bank_cell (sheet, sheet->header, CPT_ROLE_FEE) : "+",
          cpt_bank_cell (sheet, entry->row, CPT_ROLE_FEE), list->unit.currency, NULL);

      append_detail (out, fee);
    }
  g_string_append_c (out, '\0');
}

static void
pack (GString *out, const CptBankSheet *sheet, const CptBankList *list, const CptBankEntry *entry)
{
  static const CptBankRole labels[] = { CPT_ROLE_LABEL, CPT_ROLE_COUNTERPARTY, CPT_ROLE_DETAILS,
                                        CPT_ROLE_TYPE };
  const Figures figures = { entry->amount, entry->date, entry->value_date };
  const char *code = cpt_bank_find_code (cpt_bank_cell (sheet, entry->row, CPT_ROLE_TYPE), entry->amount < 0);
  const char *label = "";

  for (guint i = 0; i < G_N_ELEMENTS (labels) && *label == '\0'; i++)
    label = cpt_bank_cell (sheet, entry->row, labels[i]);
  if (*code == '\0')
    code = cpt_bank_find_code (cpt_bank_cell (sheet, entry->row, CPT_ROLE_LABEL), entry->amount < 0);
  g_string_append_len (out, (const char *) &figures, sizeof figures);
  pack_text (out, code);
  append_words (out, label);
  for (guint i = 1; i <= entry->n_more_rows; i++)
    append_words (*label != '\0' || i > 1 ? g_string_append_c (out, ' ') : out,
                  cpt_bank_cell (sheet, entry->row + i, CPT_ROLE_LABEL));
  g_string_append_c (out, '\0');
  pack_text (out, cpt_bank_cell (sheet, entry->row, CPT_ROLE_COUNTERPARTY));
  pack_text (out, cpt_bank_cell (sheet, entry->row, CPT_ROLE_REFERENCE));
  pack_text (out, cpt_bank_cell (sheet, entry->row, CPT_ROLE_DETAILS));
  pack_details (out, sheet, list, entry, label);
}

/* A spreadsheet drops the zeros before a number, and Norma 43's has no check digits in the middle. */
static gboolean
is_number_of (const char *number, const char *iban)
{
  const char *digits = cpt_text_skip_zeros (number);
  CptBankNumbers parts = { 0 };

  cpt_iban_split (iban, &parts);

  g_autofree char *joined = g_strconcat (parts.bank, parts.branch, parts.account, NULL);
  return strstr (iban, number) != NULL || g_str_has_suffix (joined, number) ||
         (strlen (digits) >= MIN_NUMBER_LENGTH && strstr (iban, digits) != NULL);
}

/* A name such as "Savings" stands for the account only when it is all that tells two apart. */
static gboolean
has_other_accounts (const CptBankSheet *sheet, const CptBankList *list)
{
  for (guint i = 0; i < sheet->lists->len; i++)
    {
      const CptBankList *other = g_ptr_array_index (sheet->lists, i);

      if (other != list && other->notes == list->notes &&
          g_str_equal (other->unit.currency, list->unit.currency))
        return TRUE;
    }
  return FALSE;
}

static void
name_account (Reader *self, const CptBankSheet *sheet, const CptBankList *list, CptStatementData *statement)
{
  const char *given = cpt_record_get_text (self->hints, "account");
  g_autofree char *listed = cpt_bank_read_account (list->account);
  const char *own = listed != NULL                                               ? listed
                    : *list->account != '\0' && has_other_accounts (sheet, list) ? list->account
                                                                                 : list->notes->account;
  CptBankNumbers parts;

  if (own != NULL && list->notes->account != NULL && is_number_of (own, list->notes->account))
    own = list->notes->account;
  if (given != NULL && (own == NULL || (!g_str_equal (own, given) && is_number_of (own, given))))
    {
      own = given;
      self->has_used_account = TRUE;
    }
  else if (given != NULL && !g_str_equal (own, given))
    cpt_statement_file_warn (self->file, "other-account", statement->line,
                             _ ("The table names the account “%s”, which is kept instead of “%s”."), own,
                             given);

  g_autofree char *iban = cpt_iban_parse (own, NULL);
  statement->holder = cpt_statement_file_intern (self->file, list->notes->holder);
  statement->iban = cpt_statement_file_intern (self->file, iban);
  statement->account = cpt_statement_file_intern (self->file, own);
  if (iban != NULL && cpt_iban_split (iban, &parts))
    {
      statement->bank = cpt_statement_file_intern (self->file, parts.bank);
      statement->branch = cpt_statement_file_intern (self->file, parts.branch);
      statement->account = cpt_statement_file_intern (self->file, parts.account);
    }
}

static gboolean
add_statement (Reader *self, CptBankSheet *sheet, CptBankList *list, GError **error)
{
  guint row = list->entries->len > 0 ? g_array_index (list->entries, CptBankEntry, 0).row : 0;
  CptStatementData statement =
      cpt_statement_file_begin (self->file, CPT_FORMAT_TABLE, cpt_bank_line (sheet, row));
  CptMoney amount = list->unit;
  gboolean is_sound;

  cpt_statement_data_set_unit (&statement, &list->unit);
  if (!cpt_bank_settle (sheet, list, &statement, &is_sound, error))
    return FALSE;
  name_account (self, sheet, list, &statement);
  for (guint i = 0; i < list->entries->len; i++)
    {
      const CptBankEntry *entry = &g_array_index (list->entries, CptBankEntry, i);

      amount.minor = entry->amount;
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        return FALSE;
      if (self->packed->len > G_MAXINT32)
        return cpt_file_fail_too_large (error);
      if (!cpt_statement_file_add_movement (self->file, &statement, self->packed->len, &amount))
        return cpt_bank_fail (sheet, entry->row, CPT_N_ROLES, error, "%s", _ ("The total is too large."));
      pack (self->packed, sheet, list, entry);
    }
  cpt_statement_file_end (self->file, &statement, is_sound);
  return TRUE;
}

static void
draw_outline (const CptBankSheet *sheet, CptTableOutline *outline)
{
  cpt_table_outline_draw (outline, sheet->table, sheet->header, sheet->first_row);
  for (CptBankRole role = 0; role < CPT_N_ROLES; role++)
    cpt_table_outline_add_role (outline, cpt_bank_role_get_hint (role), sheet->columns[role].column);
}

static gboolean
read_sheet (Reader *self, CptTable *table, GError **error)
{
  g_autoptr (GArray) text_columns = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_bank_notes_free);
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_bank_list_free);
  CptBankSheet sheet = { self->file,        table,
                         self->hints,       self->matcher,
                         self->cancellable, .text_columns = text_columns,
                         .notes = notes,    .lists = lists };
  gboolean is_read = cpt_bank_find_columns (&sheet, &self->is_other_table, error) &&
                     cpt_bank_survey (&sheet, error) && cpt_bank_read_rows (&sheet, error);

  if (is_read && lists->len > MAX_STATEMENTS)
    is_read = cpt_fail (error, CPT_ERROR_TOO_LARGE,
                        _ ("The table has more than the limit of %d accounts or periods."), MAX_STATEMENTS);
  for (guint i = 0; is_read && i < lists->len; i++)
    is_read = add_statement (self, &sheet, g_ptr_array_index (lists, i), error);
  if (self->outline != NULL && (self->outline->letters->len == 0 || (!is_read && !self->is_other_table)))
    draw_outline (&sheet, self->outline);
  return is_read;
}

static gboolean
has_header (Reader *self, CptTable *table)
{
  return cpt_bank_is_header (self->matcher, table, cpt_column_matcher_find_header (self->matcher, table));
}

/* Every sheet with a statement's header is read; when none has, the first. */
static gboolean
read_book (Reader *self, CptTable *book, GError **error)
{
  CptTable *first = book;

  if (cpt_table_get_next_sheet (book) == NULL)
    return read_sheet (self, book, error);
  while (first != NULL && !has_header (self, first))
    first = cpt_table_get_next_sheet (first);
  for (CptTable *table = book; table != NULL; table = cpt_table_get_next_sheet (table))
    {
      g_autofree char *place = g_strdup_printf (_ ("In the sheet “%s”:"), cpt_table_get_sheet (table));
      guint n_earlier = cpt_statement_file_get_n_warnings (self->file);

      if (first != NULL ? !has_header (self, table) : table != book)
        cpt_statement_file_warn (self->file, "skipped-sheet", 0, "%s",
                                 _ ("It has no date and amount columns, and is not read."));
      else if (!read_sheet (self, table, error))
        {
          g_prefix_error (error, "%s ", place);
          return FALSE;
        }
      cpt_statement_file_place_warnings (self->file, n_earlier, place);
    }
  return TRUE;
}

static gboolean
has_answers (CptStatementHints *hints)
{
  CPT_FOR_EACH_FIELD (field, hints)
    if (!g_str_equal (field->name, "account") && cpt_record_has (hints, field->name))
      return TRUE;
  return FALSE;
}

gboolean
cpt_bank_table_error_is_mendable (const GError *error)
{
  return cpt_error_get_detail (error, CPT_DETAIL_FIELD) != NULL;
}

gboolean
cpt_bank_table_read (CptStatementFile *file, CptTable *book, CptStatementHints *hints,
                     CptTableOutline *outline, gboolean *is_other_table, GCancellable *cancellable,
                     GError **error)
{
  g_autoptr (CptStatementHints) given =
      hints != NULL ? g_object_ref (hints) : g_object_new (CPT_TYPE_STATEMENT_HINTS, NULL);
  g_autoptr (CptColumnMatcher) matcher = cpt_bank_matcher_new ();
  CptMovementSource *source = cpt_statement_file_add_source (file, &(CptMovementSource){ .decode = decode });
  Reader reader = { file, given, outline, matcher, cancellable, g_string_new (NULL) };
  guint n_earlier = cpt_statement_file_get_n_statements (file);
  gboolean is_read = read_book (&reader, book, error);

  source->text.bytes = g_string_free_to_bytes (reader.packed);
  *is_other_table = reader.is_other_table;
  if (!is_read)
    return FALSE;
  if (cpt_table_get_n_unread_sheets (book) > 0)
    cpt_statement_file_warn (file, "skipped-sheet", 0, "%s",
                             _ ("Some sheets are damaged or too large, and are not read."));
  if (reader.has_used_account || has_answers (given))
    cpt_statement_file_set_hints (file, given);
  return cpt_statement_file_get_n_statements (file) > n_earlier ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The table holds no booked movement."));
}
