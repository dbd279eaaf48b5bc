/* Checks the structure and the figures of a Norma 43 file: ( 11 ( 22 23* 24? )* 33 )+ 88. */

#include <glib/gi18n.h>
#include <string.h>
#include <unicode/ucurr.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "formats/cpt-norma43-private.h"

#define WIDTH 80
#define EURO 978

typedef struct
{
  CptStatementFile *file;
  CptFixedRecord record;
  CptStatementData statement;
  gboolean is_open;
  char opening[20]; /* the columns of the 11 record that name the account */
  guint n_debits;   /* by their side, since an amount may be zero */
  guint n_records;  /* since the last 88 */
} Reader;

gboolean
cpt_norma43_get_amount (const CptFixedRecord *record, guint column, CptMoney *amount)
{
  gint64 cents = cpt_fixed_record_get_number (record, column + 1, column + 14);

  amount->minor = cpt_fixed_record_at (record, column) == CPT_NORMA43_DEBIT ? -cents : cents;
  return cents >= 0;
}

gboolean
cpt_norma43_get_unit (const CptFixedRecord *record, guint column, CptMoney *unit)
{
  gint64 number = cpt_fixed_record_get_number (record, column, column + 2);
  UErrorCode status = U_ZERO_ERROR;

  *unit = (CptMoney){ 0, "EUR", 2 };
  if (number == EURO || cpt_fixed_record_is_blank (record, column, column + 2, '0'))
    return TRUE;

  UEnumeration *currencies = ucurr_openISOCurrencies (UCURR_ALL | UCURR_NON_DEPRECATED, &status);
  const char *code;
  while ((code = uenum_next (currencies, NULL, &status)) != NULL)
    if (ucurr_getNumericCode ((const UChar[]){ code[0], code[1], code[2], 0 }) == number)
      break;
  if (code != NULL)
    g_strlcpy (unit->currency, code, sizeof unit->currency);
  uenum_close (currencies);
  return code != NULL;
}

static char *
compute_iban (const CptFixedRecord *opening)
{
  if (cpt_fixed_record_get_number (opening, 3, 20) < 0)
    return NULL;
  return cpt_iban_from_ccc (opening->columns + 2, opening->columns + 10);
}

static gboolean
read_date (const CptFixedRecord *record, guint column, CptDate *date, GError **error)
{
  *date = cpt_norma43_get_date (record, column);
  return *date != 0 || cpt_fixed_record_refuse (record, column, column + 5, _ ("“%s” is not a date."), error);
}

/* Some banks put 0 or nothing for the side of a balance in credit. */
static gboolean
read_amount (const CptFixedRecord *record, guint column, gboolean is_balance, CptMoney *amount,
             GError **error)
{
  char side = cpt_fixed_record_at (record, column);

  if (side != CPT_NORMA43_DEBIT && side != CPT_NORMA43_CREDIT &&
      !(is_balance && (side == '0' || side == ' ')))
    return cpt_fixed_record_refuse (record, column, column, _ ("“%s” is neither 1 (debit) nor 2 (credit)."),
                                    error);
  return cpt_norma43_get_amount (record, column, amount) ||
         cpt_fixed_record_refuse (record, column + 1, column + 14, _ ("“%s” is not an amount."), error);
}

static gboolean
read_opening (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  CptStatementData *statement = &self->statement;
  g_autofree char *iban = compute_iban (record);
  CptMoney unit;

  if (!cpt_norma43_get_unit (record, 48, &unit))
    return cpt_fixed_record_refuse (record, 48, 50, _ ("“%s” is not the number of a currency."), error);

  *statement = cpt_statement_file_begin (self->file, CPT_FORMAT_NORMA43, record->line);
  cpt_statement_data_set_unit (statement, &unit);
  statement->bank = cpt_statement_file_intern_columns (self->file, record, 3, 6);
  statement->branch = cpt_statement_file_intern_columns (self->file, record, 7, 10);
  statement->account = cpt_statement_file_intern_columns (self->file, record, 11, 20);
  statement->holder = cpt_statement_file_intern_columns (self->file, record, 52, 77);
  statement->iban = cpt_statement_file_intern (self->file, iban);
  memcpy (self->opening, record->columns, sizeof self->opening);
  self->is_open = TRUE;
  self->n_debits = 0;
  return read_date (record, 21, &statement->opening_date, error) &&
         read_date (record, 27, &statement->closing_date, error) &&
         read_amount (record, 33, TRUE, &statement->opening, error);
}

static gboolean
read_movement (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  CptMoney amount = self->statement.opening;
  CptDate date;

  if (!read_date (record, 11, &date, error) ||
      (!cpt_fixed_record_is_blank (record, 17, 22, '0') && !read_date (record, 17, &date, error)) ||
      !read_amount (record, 28, FALSE, &amount, error))
    return FALSE;
  self->n_debits += cpt_fixed_record_at (record, 28) == CPT_NORMA43_DEBIT;
  return cpt_statement_file_add_movement (self->file, &self->statement, record->offset, &amount) ||
         cpt_fixed_record_fail (record, error, _ ("The total is too large."));
}

/* The count has five digits, and starts again from zero past them. */
static gboolean
matches_totals (const CptFixedRecord *record, guint column, guint count, gint64 total)
{
  return cpt_fixed_record_get_number (record, column, column + 4) == count % 100000 &&
         cpt_fixed_record_get_number (record, column + 5, column + 18) == total;
}

static gboolean
read_closing (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  CptStatementData *statement = &self->statement;

  if (!read_amount (record, 59, TRUE, &statement->closing, error))
    return FALSE;

  gboolean totals_match =
      matches_totals (record, 21, self->n_debits, -statement->debits.minor) &&
      matches_totals (record, 40, statement->n_movements - self->n_debits, statement->credits.minor);
  cpt_statement_file_end (self->file, statement, totals_match);
  if (!totals_match)
    cpt_statement_file_warn (
        self->file, "control-totals", record->line,
        _ ("The bank’s count or total of the debits and credits differs from the movements in the file."));
  else if (!statement->is_balanced && statement->opening.minor == 0 && statement->closing.minor == 0)
    cpt_statement_file_warn (
        self->file, "zero-balances", record->line,
        _ ("Both balances are zero, as on a card statement. The bank’s totals match the movements."));
  if (memcmp (record->columns + 2, self->opening + 2, sizeof self->opening - 2) != 0)
    cpt_statement_file_warn (self->file, "other-account", record->line,
                             _ ("The record names another account or currency than its statement."));
  self->is_open = FALSE;
  return TRUE;
}

static void
read_file_end (Reader *self)
{
  gint64 stated = cpt_fixed_record_get_number (&self->record, 21, 26);

  /* Some banks count this record too. */
  if (stated != (self->n_records - 1) % 1000000 && stated != self->n_records % 1000000)
    cpt_statement_file_warn (self->file, "record-count", self->record.line,
                             _ ("The bank’s count of the records differs from the %u in the file."),
                             self->n_records - 1);
  self->n_records = 0;
}

/* The last column that cannot be blank. Returns: 0 for an unknown type. */
static guint
get_shortest (int type)
{
  switch (type)
    {
    case CPT_NORMA43_OPENING:
      return 47;
    case CPT_NORMA43_MOVEMENT:
      return 42;
    case CPT_NORMA43_CLOSING:
      return 73;
    case CPT_NORMA43_FILE_START:
    case CPT_NORMA43_TEXT:
    case CPT_NORMA43_ORIGINAL_AMOUNT:
    case CPT_NORMA43_FILE_END:
      return 2;
    default:
      return 0;
    }
}

static gboolean
read_record (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  int type = cpt_fixed_record_get_number (record, 1, 2);

  if (get_shortest (type) == 0 || (type == CPT_NORMA43_FILE_START && self->n_records > 0))
    return cpt_fixed_record_refuse (
        record, 1, 2, _ ("“%s” is not a Norma 43 record type (11, 22, 23, 24, 33 or 88)."), error);
  if (record->length < get_shortest (type))
    return cpt_fixed_record_fail (record, error,
                                  _ ("Record %02d is cut short: its length is %u instead of %u."), type,
                                  record->length, WIDTH);
  if (type == CPT_NORMA43_FILE_START)
    return TRUE;

  self->n_records++;
  if (type == CPT_NORMA43_OPENING || type == CPT_NORMA43_FILE_END)
    {
      if (self->is_open)
        return cpt_fixed_record_fail (record, error,
                                      _ ("The statement of line %u has no closing balance (record 33)."),
                                      self->statement.line);
      if (type == CPT_NORMA43_OPENING)
        return read_opening (self, error);
      read_file_end (self);
      return TRUE;
    }
  if (!self->is_open)
    return cpt_fixed_record_fail (record, error, _ ("Record %02d is outside any statement."), type);
  if (type == CPT_NORMA43_MOVEMENT)
    return read_movement (self, error);
  if (type == CPT_NORMA43_CLOSING)
    return read_closing (self, error);
  return self->statement.n_movements > 0 ||
         cpt_fixed_record_fail (record, error, _ ("Record %02d has no movement before it."), type);
}

static gboolean
read_text (CptStatementFile *file, const CptFixedText *text, GCancellable *cancellable, GError **error)
{
  Reader reader = { .file = file };

  cpt_fixed_record_init (&reader.record, text, 0);
  while (cpt_fixed_record_next (&reader.record))
    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !read_record (&reader, error))
      return FALSE;
  if (reader.statement.line == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The file holds no statement."));
  if (reader.is_open)
    return cpt_fail (
        error, CPT_ERROR_UNREADABLE,
        _ ("The file ends before the closing balance of the statement of line %u (record %02d). It may have been cut short."),
        reader.statement.line, CPT_NORMA43_CLOSING);
  if (reader.n_records > 0)
    cpt_statement_file_warn (
        file, "no-end-record", 0,
        _ ("The file has no end record (88), so statements may be missing after the last one."));
  return TRUE;
}

gboolean
cpt_norma43_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  const CptMovementSource source = { cpt_fixed_text_make (bytes, WIDTH, cpt_norma43_choose_code_page),
                                     cpt_norma43_decode };

  return cpt_statement_file_read_fixed (file, &source, read_text, cancellable, error);
}
