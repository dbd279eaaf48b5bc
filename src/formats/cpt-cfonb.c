/* Checks the structure and the figures of a CFONB 120 file: 01 ( 04 05* )* 07, for each statement. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "formats/cpt-cfonb-private.h"

#define WIDTH 120
#define SHORTEST_DETAIL 40
#define SHORTEST_OTHER 104

typedef struct
{
  CptStatementFile *file;
  CptFixedRecord record;
  gboolean is_open;
  CptStatementData statement;
  char opening[32]; /* the columns of the 01 record that name the account */
  /* The first line of the statement with each oddity, or 0. */
  guint unsigned_line, stranger_line, early_line, latest_line;
  CptDate latest;
} Reader;

/* The last digit and the sign share a character. French EBCDIC turns the braces into é and è. */
CptCfonbAmount
cpt_cfonb_get_amount (const CptFixedRecord *record, CptMoney *amount)
{
  gint64 tens = cpt_fixed_record_get_number (record, 91, 103);
  gunichar last = cpt_fixed_record_get_char (record, 104);

  if (last >= 'a' && last <= 'r')
    last -= 'a' - 'A';
  if (g_ascii_isdigit (cpt_fixed_record_at (record, 20)))
    amount->decimals = cpt_fixed_record_at (record, 20) - '0';

  if (tens < 0)
    return CPT_CFONB_NO_AMOUNT;
  if (last >= 'A' && last <= 'I')
    amount->minor = tens * 10 + (last - 'A' + 1);
  else if (last >= 'J' && last <= 'R')
    amount->minor = -(tens * 10 + (last - 'J' + 1));
  else if (last == '{' || last == U'é')
    amount->minor = tens * 10;
  else if (last == '}' || last == U'è')
    amount->minor = -tens * 10;
  else if (last >= '0' && last <= '9')
    {
      amount->minor = tens * 10 + (last - '0');
      return CPT_CFONB_UNSIGNED;
    }
  else
    return CPT_CFONB_NO_AMOUNT;
  return CPT_CFONB_SIGNED;
}

static gboolean
has_currency (const CptFixedRecord *record)
{
  return g_ascii_isalpha (cpt_fixed_record_at (record, 17)) &&
         g_ascii_isalpha (cpt_fixed_record_at (record, 18)) &&
         g_ascii_isalpha (cpt_fixed_record_at (record, 19));
}

/* Some banks leave the currency and decimals of the 01 blank: a later record then gives them. */
static CptMoney
find_unit (const CptFixedRecord *opening)
{
  CptFixedRecord record;
  char currency[4] = "", decimals = ' ';

  cpt_fixed_record_init (&record, opening->text, opening->offset);
  while ((*currency == '\0' || decimals == ' ') && cpt_fixed_record_next (&record))
    {
      gint64 type = cpt_fixed_record_get_number (&record, 1, 2);

      if (type == CPT_CFONB_DETAIL)
        continue;
      if (*currency == '\0' && has_currency (&record))
        memcpy (currency, record.columns + 16, 3);
      if (decimals == ' ' && g_ascii_isdigit (cpt_fixed_record_at (&record, 20)))
        decimals = cpt_fixed_record_at (&record, 20);
      if (type == CPT_CFONB_CLOSING)
        break;
    }

  CptMoney unit = cpt_money_make (0, *currency != '\0' ? currency : "EUR");
  if (decimals != ' ')
    unit.decimals = decimals - '0';
  return unit;
}

static gboolean
names_another_account (const Reader *self)
{
  const char *columns = self->record.columns;

  return memcmp (columns + 2, self->opening + 2, 5) != 0 ||
         memcmp (columns + 11, self->opening + 11, 5) != 0 ||
         memcmp (columns + 21, self->opening + 21, 11) != 0 ||
         (has_currency (&self->record) &&
          g_ascii_strncasecmp (columns + 16, self->statement.opening.currency, 3) != 0) ||
         (columns[19] != ' ' && columns[19] != '0' + self->statement.opening.decimals);
}

/* Reads what 01, 04 and 07 have in common. @amount comes with the statement's currency. */
static gboolean
read_figures (Reader *self, CptDate *date, CptMoney *amount, GError **error)
{
  const CptFixedRecord *record = &self->record;
  char decimals = cpt_fixed_record_at (record, 20);

  *date = cpt_cfonb_get_date (record, 35);
  if (*date == 0)
    return cpt_fixed_record_refuse (record, 35, 40, _ ("“%s” is not a date."), error);
  if ((!has_currency (record) && !cpt_fixed_record_is_blank (record, 17, 19, ' ')) ||
      (decimals != ' ' && !g_ascii_isdigit (decimals)))
    return cpt_fixed_record_refuse (record, 17, 20, _ ("“%s” is not a currency with its decimals."), error);

  CptCfonbAmount kind = cpt_cfonb_get_amount (record, amount);
  if (kind == CPT_CFONB_NO_AMOUNT)
    return cpt_fixed_record_refuse (record, 91, 104, _ ("“%s” is not an amount."), error);
  if (kind == CPT_CFONB_UNSIGNED && self->unsigned_line == 0)
    self->unsigned_line = record->line;
  if (self->stranger_line == 0 && names_another_account (self))
    self->stranger_line = record->line;
  return TRUE;
}

static gboolean
read_opening (Reader *self, GError **error)
{
  CptStatementData *statement = &self->statement;

  if (self->is_open)
    return cpt_fixed_record_fail (
        &self->record, error,
        _ ("A new statement starts, but that of line %u has no closing balance (record 07)."),
        statement->line);

  CptMoney unit = find_unit (&self->record);
  *statement = cpt_statement_file_begin (self->file, CPT_FORMAT_CFONB120, self->record.line);
  cpt_statement_data_set_unit (statement, &unit);
  statement->bank = cpt_statement_file_intern_columns (self->file, &self->record, 3, 7);
  statement->branch = cpt_statement_file_intern_columns (self->file, &self->record, 12, 16);
  statement->account = cpt_statement_file_intern_columns (self->file, &self->record, 22, 32);

  /* Some banks leave out the zeros that an account number starts with. */
  g_autofree char *number = g_strdelimit (g_strdup_printf ("%11s", statement->account), " ", '0');
  g_autofree char *iban = cpt_iban_from_rib (statement->bank, statement->branch, number);
  statement->iban = cpt_statement_file_intern (self->file, iban);

  memcpy (self->opening, self->record.columns, sizeof self->opening);
  self->is_open = TRUE;
  self->unsigned_line = self->stranger_line = self->early_line = self->latest = 0;
  return read_figures (self, &statement->opening_date, &statement->opening, error);
}

static gboolean
read_movement (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  CptMoney amount = self->statement.opening;
  CptDate date;

  if (!read_figures (self, &date, &amount, error))
    return FALSE;
  if (cpt_cfonb_get_date (record, 43) == 0 && !cpt_fixed_record_is_blank (record, 43, 48, '0'))
    return cpt_fixed_record_refuse (record, 43, 48, _ ("“%s” is not a date."), error);
  if (!cpt_statement_file_add_movement (self->file, &self->statement, record->offset, &amount))
    return cpt_fixed_record_fail (record, error, _ ("The total is too large."));

  if (date < self->statement.opening_date && self->early_line == 0)
    self->early_line = record->line;
  if (date > self->latest)
    {
      self->latest = date;
      self->latest_line = record->line;
    }
  return TRUE;
}

static gboolean
read_closing (Reader *self, GError **error)
{
  CptStatementData *statement = &self->statement;

  if (!read_figures (self, &statement->closing_date, &statement->closing, error))
    return FALSE;
  if (self->unsigned_line != 0 && !cpt_statement_data_adds_up (statement))
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), self->unsigned_line,
                     _ ("The amount has no sign, and the statement does not balance if it is a credit."));

  cpt_statement_file_end (self->file, statement, TRUE);
  if (self->unsigned_line != 0)
    cpt_statement_file_warn (
        self->file, "unsigned-amount", self->unsigned_line,
        _ ("An amount has no sign. It is read as a credit, since the statement then balances."));
  if (self->stranger_line != 0)
    cpt_statement_file_warn (self->file, "other-account", self->stranger_line,
                             _ ("The record names another account or currency than its statement."));
  if (self->early_line != 0 || self->latest > statement->closing_date)
    cpt_statement_file_warn (self->file, "outside-period",
                             self->early_line != 0 ? self->early_line : self->latest_line,
                             _ ("A movement is booked outside the period of its statement."));
  self->is_open = FALSE;
  return TRUE;
}

static gboolean
read_record (Reader *self, GError **error)
{
  const CptFixedRecord *record = &self->record;
  int type = cpt_fixed_record_get_number (record, 1, 2);

  if (type != CPT_CFONB_OPENING && type != CPT_CFONB_MOVEMENT && type != CPT_CFONB_DETAIL &&
      type != CPT_CFONB_CLOSING)
    return cpt_fixed_record_refuse (record, 1, 2,
                                    _ ("“%s” is not a CFONB 120 record type (01, 04, 05 or 07)."), error);
  if (record->length < (type == CPT_CFONB_DETAIL ? SHORTEST_DETAIL : SHORTEST_OTHER))
    return cpt_fixed_record_fail (record, error,
                                  _ ("Record %02d is cut short: its length is %u instead of %u."), type,
                                  record->length, WIDTH);
  if (type == CPT_CFONB_OPENING)
    return read_opening (self, error);
  if (!self->is_open)
    return cpt_fixed_record_fail (record, error, _ ("Record %02d is outside any statement."), type);
  if (type == CPT_CFONB_MOVEMENT)
    return read_movement (self, error);
  if (type == CPT_CFONB_CLOSING)
    return read_closing (self, error);
  if (self->statement.n_movements == 0)
    return cpt_fixed_record_fail (record, error, _ ("Record %02d has no movement before it."), type);
  return TRUE;
}

static gboolean
read_text (CptStatementFile *file, const CptFixedText *text, GCancellable *cancellable, GError **error)
{
  Reader reader = { .file = file };

  cpt_fixed_record_init (&reader.record, text, 0);
  while (cpt_fixed_record_next (&reader.record))
    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !read_record (&reader, error))
      return FALSE;
  if (reader.is_open)
    return cpt_fail (
        error, CPT_ERROR_UNREADABLE,
        _ ("The file ends before the closing balance of the statement of line %u (record %02d). It may have been cut short."),
        reader.statement.line, CPT_CFONB_CLOSING);
  return TRUE;
}

gboolean
cpt_cfonb_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  const CptMovementSource source = { cpt_fixed_text_make (bytes, WIDTH, NULL), cpt_cfonb_decode };

  return cpt_statement_file_read_fixed (file, &source, read_text, cancellable, error);
}
