/* Reads camt.053, versions 02 to 08. XML has no cheap way back to an entry, so each is packed as it goes by.
 */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-iban.h"
#include "core/cpt-limits.h"
#include "core/cpt-text.h"
#include "core/cpt-xml.h"
#include "formats/cpt-charset.h"
#include "formats/cpt-statement-file-private.h"

#define STATEMENT_PATH "BkToCstmrStmt/Stmt"

/* Followed by the texts, each with its NUL. */
typedef struct
{
  gint64 minor;
  CptDate booking_date, value_date;
  guint n_details;
} PackedEntry;

typedef struct
{
  guint rank; /* 0 when there is none; a booked balance outranks an available one */
  CptMoney amount;
  CptDate date;
} Balance;

typedef struct
{
  CptStatementFile *file;
  GCancellable *cancellable;
  GString *packed;
  CptMovementBuffer buffer;
  CptStatementData statement;
  Balance opening, closing;
  guint n_unbooked;
} Reader;

static void
decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  const char *p = (const char *) g_bytes_get_data (source->text.bytes, NULL) + offset;
  PackedEntry entry;

  memcpy (&entry, p, sizeof entry);
  buffer->data.amount.minor = entry.minor;
  buffer->data.booking_date = entry.booking_date;
  buffer->data.value_date = entry.value_date;
  buffer->data.n_details = entry.n_details;
  p += sizeof entry;
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    p += g_string_assign (buffer->texts[i], p)->len + 1;
}

static gboolean
read_amount (JsonNode *parent, CptMoney *amount, GError **error)
{
  const char *text = cpt_json_get_string (parent, "Amt/#text");
  const char *currency = cpt_json_get_string (parent, "Amt/@Ccy");
  const char *side = cpt_json_get_string (parent, "CdtDbtInd");

  if (text == NULL || currency == NULL || strlen (currency) != 3)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The amount or its currency is missing."));
  if (*text == '-' || (g_strcmp0 (side, "CRDT") != 0 && g_strcmp0 (side, "DBIT") != 0))
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("The amount must have no sign, and be marked CRDT or DBIT."));
  if (!cpt_money_from_decimal (text, currency, amount, error))
    return FALSE;
  if (g_str_equal (side, "DBIT"))
    amount->minor = -amount->minor;
  return TRUE;
}

/* A date or an instant, of which the day is taken as written. @date is 0 when there is neither. */
static gboolean
read_date (JsonNode *choice, CptDate *date, GError **error)
{
  const char *text = cpt_json_get_string (choice, cpt_json_get (choice, "Dt") != NULL ? "Dt" : "DtTm");

  *date = cpt_text_is_empty (text) ? 0 : cpt_date_from_iso (text);
  return *date != 0 || cpt_text_is_empty (text) ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("“%s” is not a date."), text);
}

/* @types: from the least to the most fitting. */
static guint
rank_balance (const char *type, const char *const *types)
{
  for (guint i = 0; types[i] != NULL; i++)
    if (g_strcmp0 (type, types[i]) == 0)
      return i + 1;
  return 0;
}

/* The pages of a long statement open and close with interim balances. */
static gboolean
read_balance (Reader *self, JsonNode *element, GError **error)
{
  const char *type = cpt_json_get_string (element, "Tp/CdOrPrtry/Cd");
  guint opening = rank_balance (type, (const char *const[]){ "OPAV", "ITBD", "PRCD", "OPBD", NULL });
  guint closing = rank_balance (type, (const char *const[]){ "CLAV", "ITBD", "CLBD", NULL });
  gboolean opens = opening > self->opening.rank;
  Balance balance = { .rank = opens ? opening : closing };

  if (!opens && (closing == 0 || closing < self->closing.rank))
    return TRUE;
  if (!read_amount (element, &balance.amount, error) ||
      !read_date (cpt_json_get (element, "Dt"), &balance.date, error))
    return FALSE;
  if (balance.date == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The date is missing."));
  *(opens ? &self->opening : &self->closing) = balance;
  return TRUE;
}

static gboolean
settle_currency (Reader *self, GError **error)
{
  if (self->opening.rank == 0 && self->closing.rank == 0)
    return cpt_fail (error, CPT_ERROR_UNREADABLE,
                     _ ("The statement has neither an opening nor a closing balance."));
  if (self->statement.n_movements == 0)
    cpt_statement_data_set_unit (&self->statement,
                                 self->opening.rank > 0 ? &self->opening.amount : &self->closing.amount);
  return TRUE;
}

static gboolean
read_entry (Reader *self, JsonNode *element, GError **error)
{
  const char *status =
      cpt_json_get_string (element, cpt_json_get (element, "Sts/Cd") != NULL ? "Sts/Cd" : "Sts");
  PackedEntry entry = { 0 };
  CptMoney amount = { 0 };

  if (status != NULL && g_strv_contains ((const char *const[]){ "PDNG", "INFO", "FUTR", NULL }, status))
    {
      self->n_unbooked++;
      return TRUE;
    }
  if (!settle_currency (self, error) || !read_amount (element, &amount, error) ||
      !read_date (cpt_json_get (element, "BookgDt"), &entry.booking_date, error) ||
      !read_date (cpt_json_get (element, "ValDt"), &entry.value_date, error))
    return FALSE;
  if (!g_str_equal (amount.currency, self->statement.opening.currency))
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The movement is in %s, but its statement is in %s."),
                     amount.currency, self->statement.opening.currency);
  if (!cpt_statement_file_add_movement (self->file, &self->statement, self->packed->len, &amount))
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));

  cpt_movement_buffer_reset (&self->buffer);
  cpt_camt_describe_entry (element, amount.minor >= 0, &self->buffer);
  entry.minor = amount.minor;
  entry.n_details = self->buffer.data.n_details;
  if (entry.booking_date == 0)
    entry.booking_date =
        entry.value_date != 0 ? entry.value_date : MAX (self->opening.date, self->closing.date);
  g_string_append_len (self->packed, (const char *) &entry, sizeof entry);
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_append_len (self->packed, self->buffer.texts[i]->str, self->buffer.texts[i]->len + 1);
  return self->packed->len < G_MAXUINT32 ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));
}

static gboolean
read_account (Reader *self, JsonNode *account, GError **error)
{
  CptStatementData *statement = &self->statement;
  gboolean has_iban = cpt_json_get (account, "Id/IBAN") != NULL;
  g_autofree char *number =
      cpt_text_compact (cpt_json_get_string (account, has_iban ? "Id/IBAN" : "Id/Othr/Id"), NULL);
  g_autofree char *holder = cpt_text_clean (
      cpt_json_get_string (account, cpt_json_get (account, "Ownr/Nm") != NULL ? "Ownr/Nm" : "Nm"));
  g_autofree char *iban = cpt_iban_parse (number, NULL);
  CptBankNumbers parts;

  if (*number == '\0')
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The statement names no account."));
  statement->holder = cpt_statement_file_intern (self->file, holder);
  statement->iban = cpt_statement_file_intern (self->file, iban != NULL || !has_iban ? iban : number);
  statement->account = cpt_statement_file_intern (self->file, iban != NULL ? iban : number);
  if (cpt_iban_split (number, &parts))
    {
      statement->bank = cpt_statement_file_intern (self->file, parts.bank);
      statement->branch = cpt_statement_file_intern (self->file, parts.branch);
      statement->account = cpt_statement_file_intern (self->file, parts.account);
    }
  return TRUE;
}

/* With one balance the other can be worked out, but then nothing is checked. */
static gboolean
work_out_balance (const CptStatementData *statement, const Balance *known, int direction, Balance *missing)
{
  CptMoney change = statement->credits;

  *missing = *known;
  if (!cpt_money_add (&change, &statement->debits, NULL) || change.minor == G_MININT64)
    return FALSE;
  change.minor *= direction;
  return cpt_money_add (&missing->amount, &change, NULL);
}

static gboolean
read_statement (Reader *self, JsonNode *element, guint line, GError **error)
{
  CptStatementData *statement = &self->statement;
  gboolean has_both = self->opening.rank > 0 && self->closing.rank > 0;
  gint64 stated_count = cpt_json_get_int (element, "TxsSummry/TtlNtries/NbOfNtries", -1);

  if (!read_account (self, cpt_json_get (element, "Acct"), error) || !settle_currency (self, error))
    return FALSE;
  if (!has_both &&
      !(self->opening.rank > 0 ? work_out_balance (statement, &self->opening, 1, &self->closing)
                               : work_out_balance (statement, &self->closing, -1, &self->opening)))
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));

  statement->line = line;
  statement->opening = self->opening.amount;
  statement->opening_date = self->opening.date;
  statement->closing = self->closing.amount;
  statement->closing_date = self->closing.date;
  statement->balances = has_both ? CPT_BALANCES_BOTH : CPT_BALANCES_ONE;
  cpt_statement_file_end (self->file, statement, TRUE);
  if (!has_both)
    cpt_statement_file_warn (
        self->file, "missing-balance", line,
        _ ("The bank gives only one balance. The other is worked out from the movements, so the statement cannot be checked."));
  if (stated_count >= 0 && stated_count != statement->n_movements &&
      stated_count != statement->n_movements + self->n_unbooked)
    cpt_statement_file_warn (
        self->file, "control-totals", line,
        _ ("The bank’s count or total of the debits and credits differs from the movements in the file."));
  if (self->n_unbooked > 0)
    cpt_statement_file_warn (self->file, "unbooked", line,
                             ngettext ("%u movement that is not booked yet is left out.",
                                       "%u movements that are not booked yet are left out.",
                                       self->n_unbooked),
                             self->n_unbooked);

  *statement = cpt_statement_file_begin (self->file, CPT_FORMAT_CAMT053, 0);
  self->opening = self->closing = (Balance){ 0 };
  self->n_unbooked = 0;
  return TRUE;
}

static gboolean
visit_cb (const char *path, guint line, JsonNode *element, gboolean *keep, gpointer user_data, GError **error)
{
  Reader *self = user_data;
  g_autoptr (GError) problem = NULL;

  if (g_str_has_suffix (path, STATEMENT_PATH "/Ntry"))
    read_entry (self, element, &problem);
  else if (g_str_has_suffix (path, STATEMENT_PATH "/Bal"))
    read_balance (self, element, &problem);
  else if (g_str_has_suffix (path, STATEMENT_PATH))
    read_statement (self, element, line, &problem);
  else
    return TRUE;

  *keep = FALSE;
  if (problem != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), line, problem->message);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

/* A statement that was saved again keeps the declaration of its former encoding, and "ISO-8859-1" often
 * stands for Windows-1252. Returns: (transfer none) (nullable): NULL to believe the declaration. */
static const char *
choose_encoding (GBytes *bytes)
{
  if (cpt_charset_find_invalid_utf8 (bytes) == NULL)
    return "UTF-8";

  g_autofree char *head = g_strndup (g_bytes_get_data (bytes, NULL), MIN (g_bytes_get_size (bytes), 256));
  if (g_regex_match_simple (
          "<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf|(us-)?ascii|iso-?8859-1[\"']|latin-?1[\"']|[a-z-]*1252)",
          head, G_REGEX_CASELESS | G_REGEX_RAW, 0))
    return NULL;
  /* In a file that mixes the two, libxml2 then names the line of the first stray byte. */
  return cpt_charset_find_utf8_accent (bytes) != NULL ? "UTF-8" : "windows-1252";
}

static JsonNode *
visit (Reader *self, GBytes *bytes, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  while (size > 0 && (data[size - 1] == '\x1A' || data[size - 1] == '\0'))
    size--;
  return cpt_xml_visit (data, size, CPT_MAX_FILE_SIZE, choose_encoding (bytes), visit_cb, self, error);
}

gboolean
cpt_camt_read (CptStatementFile *file, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  CptMovementSource *source = cpt_statement_file_add_source (file, &(CptMovementSource){ .decode = decode });
  Reader reader = { file, cancellable, g_string_new (NULL),
                    .statement = cpt_statement_file_begin (file, CPT_FORMAT_CAMT053, 0) };
  guint n_earlier = cpt_statement_file_get_n_statements (file);

  cpt_movement_buffer_init (&reader.buffer);
  g_autoptr (JsonNode) rest = visit (&reader, bytes, error);
  cpt_movement_buffer_clear (&reader.buffer);
  source->text.bytes = g_string_free_to_bytes (reader.packed);
  return rest != NULL && (cpt_statement_file_get_n_statements (file) > n_earlier ||
                          cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The file holds no statement.")));
}
