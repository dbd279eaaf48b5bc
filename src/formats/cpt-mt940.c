/* Checks the structure and the figures of an MT940 file: 20 25 28 60 ( 61 86* )* 62 64 65* 86, for each
 * statement or page. Only the account and the two balances must be there. */

#include "formats/cpt-mt940.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "formats/cpt-mt940-private.h"

#define MAX_ACCOUNT_SIZE 128
#define MAX_MOVEMENT_KIB 64
#define MAX_QUOTED_SIZE 24
#define HEAD_SIZE 8192

typedef enum
{
  BETWEEN_STATEMENTS,
  IN_HEADER,
  IN_MOVEMENTS,
  AFTER_CLOSING,
} State;

/* The :28: of a page. */
typedef struct
{
  guint64 statement, page;
} Number;

typedef struct
{
  CptStatementFile *file;
  const CptFixedText *text;
  const char *data;
  CptMt940Field field;
  State state;
  CptStatementData statement;
  GString *account; /* the last :25: */
  GString *scratch;
  GHashTable *accounts; /* a CptStatementData for each currency and :25: seen, since reading one is slow */
  Number number, last_number;
  gboolean has_account; /* of its own, and so far no balance */
  gboolean is_intraday;
  CptMoney unit;
  const char *movement; /* where the last one starts */
  CptDate earliest;
} Reader;

static gboolean
fail (const Reader *self, const char *message, GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), self->field.line, message);
}

/* Returns: (transfer none): the first line of @span, trimmed, until the next call. */
static const char *
read_text (Reader *self, CptSpan span, gssize max_size)
{
  span.end = span.start + MIN (span.end - span.start, max_size);
  cpt_mt940_append_text (g_string_truncate (self->scratch, 0), cpt_mt940_cut_line (&span), self->text);
  return g_strstrip (self->scratch->str);
}

static gboolean
refuse_cut (const Reader *self, GError **error)
{
  return cpt_fail (
      error, CPT_ERROR_UNREADABLE,
      _ ("The file ends before the closing balance (:62F:) of the statement of line %u. It may have been cut short."),
      self->statement.line);
}

static gboolean
refuse (Reader *self, CptMt940Fault fault, CptSpan place, GError **error)
{
  if (self->field.first_line.end == self->field.rest.end)
    return refuse_cut (self, error);

  const char *text = read_text (self, place, fault == CPT_MT940_BAD_DATE ? 6 : MAX_QUOTED_SIZE);
  g_autofree char *message =
      fault == CPT_MT940_BAD_DATE ? g_strdup_printf (_ ("“%s” is not a date."), text)
      : fault == CPT_MT940_BAD_MARK
          ? g_strdup_printf (_ ("“%s” is marked neither as a credit (C) nor as a debit (D)."), text)
      : fault == CPT_MT940_BAD_CURRENCY ? g_strdup (_ ("The opening balance has no currency."))
                                        : g_strdup_printf (_ ("“%s” is not an amount."), text);

  return fail (self, message, error);
}

static gboolean
refuse_intraday (const Reader *self, GError **error)
{
  return fail (
      self,
      _ ("This is an MT942 intraday report, which has no balances. Ask the bank for the MT940 statement of that day, or for camt.052."),
      error);
}

/* A page opens at the balance that the one before it left, which so names the break between them. */
static void
add_page_break (Reader *self, const CptMoney *balance, gboolean is_after)
{
  GStrv names = g_new0 (char *, 2);

  names[0] =
      g_strdup_printf ("%s %s %" G_GINT64_FORMAT, self->statement.id, balance->currency, balance->minor);
  cpt_statement_file_add_page_break (self->file, cpt_statement_file_get_n_statements (self->file) - 1, 0,
                                     is_after, names);
}

static void
end_statement (Reader *self)
{
  if (self->state == AFTER_CLOSING)
    {
      cpt_statement_file_end (self->file, &self->statement, TRUE);
      if (self->statement.opens_within_day)
        add_page_break (self, &self->statement.opening, FALSE);
      if (self->statement.closes_within_day)
        add_page_break (self, &self->statement.closing, TRUE);
    }
  self->state = BETWEEN_STATEMENTS;
}

static void
enter_header (Reader *self)
{
  if (self->state == IN_HEADER)
    return;
  end_statement (self);
  self->statement = cpt_statement_file_begin (self->file, CPT_FORMAT_MT940, self->field.line);
  self->last_number = self->number;
  self->number = (Number){ 0 };
  self->is_intraday = FALSE;
  self->state = IN_HEADER;
}

static gboolean
refuse_unclosed (const Reader *self, GError **error)
{
  g_autofree char *message =
      g_strdup_printf (_ ("A new statement starts, but that of line %u has no closing balance (:62F:)."),
                       self->statement.line);

  return fail (self, message, error);
}

static gboolean
read_repeated_header (Reader *self, GError **error)
{
  return self->field.tag != CPT_MT940_ACCOUNT ||
         g_str_equal (read_text (self, self->field.first_line, MAX_ACCOUNT_SIZE), self->account->str) ||
         refuse_unclosed (self, error);
}

static gboolean
read_header (Reader *self, GError **error)
{
  if (self->state == IN_MOVEMENTS)
    return read_repeated_header (self, error);
  if (self->state == IN_HEADER && self->field.tag <= CPT_MT940_ACCOUNT && self->has_account)
    return self->is_intraday ? refuse_intraday (self, error) : refuse_unclosed (self, error);
  enter_header (self);

  char *rest;
  const char *text = read_text (self, self->field.first_line, MAX_ACCOUNT_SIZE);
  if (self->field.tag == CPT_MT940_NUMBER)
    {
      self->number.statement = g_ascii_strtoull (text, &rest, 10);
      self->number.page = *rest == '/' ? g_ascii_strtoull (rest + 1, NULL, 10) : 0;
    }
  else if (self->field.tag == CPT_MT940_FLOOR_LIMIT)
    self->is_intraday = TRUE;
  else
    {
      self->has_account = self->field.tag == CPT_MT940_ACCOUNT;
      g_string_assign (self->account, self->has_account ? text : "");
    }
  return TRUE;
}

static void
name_account (Reader *self)
{
  CptStatementData *statement = &self->statement;
  const char *key =
      g_string_append (g_string_assign (self->scratch, statement->opening.currency), self->account->str)->str;
  const CptStatementData *known = g_hash_table_lookup (self->accounts, key);

  if (known == NULL)
    {
      cpt_mt940_name_account (self->file, self->account->str, statement);
      g_hash_table_insert (self->accounts, g_strdup (key), g_memdup2 (statement, sizeof *statement));
      return;
    }
  statement->iban = known->iban;
  statement->bank = known->bank;
  statement->branch = known->branch;
  statement->account = known->account;
}

/* The balances cannot tell of a page that nets to zero. */
static void
check_page_number (Reader *self)
{
  guint n_statements = cpt_statement_file_get_n_statements (self->file);

  if (self->statement.opens_within_day && self->last_number.page > 0 &&
      self->number.statement == self->last_number.statement &&
      self->number.page > self->last_number.page + 1 &&
      cpt_money_equal (&self->statement.opening,
                       &cpt_statement_file_get_statement (self->file, n_statements - 1)->closing))
    cpt_statement_file_warn (self->file, "missing-page", self->statement.line,
                             _ ("The page before this one is missing from the file."));
}

/* A page that has no header of its own goes on with the account of the last. */
static gboolean
read_opening (Reader *self, GError **error)
{
  CptStatementData *statement = &self->statement;
  CptSpan text = self->field.first_line;
  CptMt940Balance balance = { 0 };

  if (self->state == IN_MOVEMENTS)
    return refuse_unclosed (self, error);
  enter_header (self);

  CptMt940Fault fault = cpt_mt940_cut_balance (&text, &balance);
  if (fault != CPT_MT940_SOUND)
    return refuse (self, fault, text, error);

  self->unit = cpt_money_make (0, balance.amount.currency);
  cpt_statement_data_set_unit (statement, &self->unit);
  statement->opening = balance.amount;
  statement->opening_date = balance.date;
  statement->opens_within_day = self->field.option == 'M';
  name_account (self);
  if (*statement->account == '\0')
    return fail (self, _ ("The statement names no account."), error);
  check_page_number (self);
  self->earliest = G_MAXUINT32;
  self->has_account = FALSE;
  self->state = IN_MOVEMENTS;
  return TRUE;
}

static gboolean
read_movement (Reader *self, GError **error)
{
  CptSpan text = self->field.text;
  CptMt940Entry entry = { .amount = self->unit };
  CptMt940Fault fault = cpt_mt940_cut_entry (&text, &entry);

  if (fault != CPT_MT940_SOUND)
    return refuse (self, fault, text, error);
  self->movement = self->field.start;
  self->earliest = MIN (self->earliest, entry.booking_date);
  return cpt_statement_file_add_movement (self->file, &self->statement, self->movement - self->data,
                                          &entry.amount) ||
         fail (self, _ ("The total is too large."), error);
}

static gboolean
read_closing (Reader *self, GError **error)
{
  CptStatementData *statement = &self->statement;
  CptSpan text = self->field.first_line;
  CptMt940Balance balance = { .amount = self->unit };
  CptMt940Fault fault = cpt_mt940_cut_balance (&text, &balance);

  if (fault != CPT_MT940_SOUND)
    return refuse (self, fault, text, error);
  if (balance.date == 0)
    return refuse (self, CPT_MT940_BAD_DATE, (CptSpan){ self->field.first_line.start + 1, text.end }, error);

  statement->closing = balance.amount;
  statement->closing_date = balance.date;
  statement->closes_within_day = self->field.option == 'M';
  if (statement->opening_date == 0)
    statement->opening_date = MIN (self->earliest, balance.date);

  /* Decimals may be left out, so an amount that was cut still reads as one. */
  if (balance.is_short && text.end == self->field.rest.end && !cpt_statement_data_adds_up (statement))
    return refuse_cut (self, error);
  self->state = AFTER_CLOSING;
  return TRUE;
}

/* SWIFT has no field for the holder. Some banks use ":NS:22" or ":86:/NAME/". */
static void
read_holder (Reader *self)
{
  const char *prefix = self->field.tag == CPT_MT940_NON_SWIFT ? "22" : "/NAME/";
  const char *text = read_text (self, self->field.first_line, MAX_ACCOUNT_SIZE);

  if (self->state == BETWEEN_STATEMENTS || !g_str_has_prefix (text, prefix))
    return;

  g_autofree char *name = g_strndup (text + strlen (prefix), strcspn (text + strlen (prefix), "/"));
  self->statement.holder = cpt_statement_file_intern (self->file, g_strstrip (name));
}

static gboolean
read_field (Reader *self, GError **error)
{
  const CptMt940Field *field = &self->field;

  switch (field->tag)
    {
    case CPT_MT940_REFERENCE:
    case CPT_MT940_ACCOUNT:
    case CPT_MT940_NUMBER:
    case CPT_MT940_FLOOR_LIMIT:
      return read_header (self, error);
    case CPT_MT940_OPENING:
      return read_opening (self, error);
    case CPT_MT940_MOVEMENT:
    case CPT_MT940_CLOSING:
      if (self->state == IN_HEADER && self->is_intraday)
        return refuse_intraday (self, error);
      if (self->state != IN_MOVEMENTS)
        return fail (self, _ ("No opening balance (:60F:) comes before this line."), error);
      return field->tag == CPT_MT940_MOVEMENT ? read_movement (self, error) : read_closing (self, error);
    case CPT_MT940_NARRATIVE:
    case CPT_MT940_NON_SWIFT:
      if (!field->is_of_movement)
        read_holder (self);
      return TRUE;
    default:
      return TRUE;
    }
}

static gboolean
check_size (const Reader *self, GError **error)
{
  if (!self->field.is_of_movement || self->field.text.end - self->movement <= MAX_MOVEMENT_KIB << 10)
    return TRUE;

  g_autofree char *message =
      g_strdup_printf (_ ("The movement is longer than the limit of %d KiB."), MAX_MOVEMENT_KIB);
  return fail (self, message, error);
}

static gboolean
read_fields (Reader *self, GCancellable *cancellable, GError **error)
{
  const CptSpan *last = &self->field.text;

  cpt_mt940_field_init (&self->field, self->text->bytes, 0);
  while (cpt_mt940_field_next (&self->field))
    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !read_field (self, error) ||
        !check_size (self, error))
      return FALSE;

  if (self->state == IN_HEADER && self->is_intraday)
    return refuse_intraday (self, error);

  /* Nothing but the envelope of a statement may have come. */
  if (self->state == BETWEEN_STATEMENTS ||
      (self->state == AFTER_CLOSING && g_strstr_len (last->start, last->end - last->start, "{1:F01") != NULL))
    {
      self->statement.line = MAX (self->field.next_line - 1, 1);
      return refuse_cut (self, error);
    }
  if (self->state != AFTER_CLOSING)
    return refuse_cut (self, error);
  end_statement (self);
  return TRUE;
}

/* Returns: (transfer full): @bytes with true line ends for the "@@" of German banks. */
static GBytes *
restore_line_ends (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0 || g_strstr_len (data, MIN (size, HEAD_SIZE), "@@:25:") == NULL)
    return g_bytes_ref (bytes);

  char *copy = g_memdup2 (data, size);
  for (gsize i = 1; i < size; i++)
    if (copy[i] == '@' && copy[i - 1] == '@')
      {
        copy[i - 1] = '\r';
        copy[i] = '\n';
      }
  return g_bytes_new_take (copy, size);
}

gboolean
cpt_mt940_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) lines = restore_line_ends (bytes);
  g_autoptr (GString) account = g_string_new (NULL);
  g_autoptr (GString) scratch = g_string_new (NULL);
  g_autoptr (GHashTable) accounts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  const CptMovementSource source = { cpt_fixed_text_make (lines, 0, NULL), cpt_mt940_decode };
  const CptFixedText *text = &cpt_statement_file_add_source (file, &source)->text;
  Reader reader = { file,
                    text,
                    g_bytes_get_data (text->bytes, NULL),
                    .account = account,
                    .scratch = scratch,
                    .accounts = accounts };

  return read_fields (&reader, cancellable, error);
}
