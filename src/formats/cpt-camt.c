/* Reads camt.052, camt.053 and camt.054, of any version. XML has no cheap way back to an entry, so each is
 * packed as it goes by. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "core/cpt-xml.h"
#include "formats/cpt-camt-private.h"
#include "formats/cpt-charset.h"

static const struct
{
  const char *element, *pagination;
  CptStatementFormat format;
} kinds[] = {
  { "Stmt", "StmtPgntn", CPT_FORMAT_CAMT053 },
  { "Rpt", "RptPgntn", CPT_FORMAT_CAMT052 },
  { "Ntfctn", "NtfctnPgntn", CPT_FORMAT_CAMT054 },
};

/* Followed by the texts, each with its NUL. */
typedef struct
{
  gint64 minor;
  CptDate booking_date, value_date;
  guint n_details;
} PackedEntry;

typedef struct
{
  CptStatementFile *file;
  GCancellable *cancellable;
  GString *packed;
  CptMovementBuffer buffer;

  JsonNode *header;               /* (nullable): of the message */
  guint first_statement;          /* of the message, among those of the file */
  const char *first_id, *last_id; /* of its statements */
  gboolean has_own_pages;         /* whether its last statement repeats its page number */

  CptCamtStatement statement;
  CptCamtHolder holder;
  char account_currency[4];
  CptCamtEntry *entry;
} Reader;

static void
decode (const CptMovementSource *source, gsize offset, CptMovementBuffer *buffer)
{
  const char *p = (const char *) g_bytes_get_data (source->text.bytes, NULL) + offset;
  PackedEntry entry;

  memcpy (&entry, p, sizeof entry);
  buffer->data.amount.minor = entry.minor;
  buffer->data.booking_date = entry.booking_date != 0 ? entry.booking_date : buffer->statement->closing_date;
  buffer->data.value_date = entry.value_date;
  buffer->data.n_details = entry.n_details;
  p += sizeof entry;
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    p += g_string_assign (buffer->texts[i], p)->len + 1;
}

static void
copy_currency (char currency[4], const char *text)
{
  /* XXX marks an account in several currencies. */
  if (strlen (text) == 3 && g_str_is_ascii (text) && !g_str_equal (text, "XXX"))
    memcpy (currency, cpt_money_make (0, text).currency, 4);
}

static void
settle_currency (Reader *self)
{
  const char *currency = cpt_camt_balances_get_currency (self->statement.balances, self->statement.format);

  g_strlcpy (self->statement.currency, currency != NULL ? currency : self->account_currency,
             sizeof self->statement.currency);
}

static gboolean
check_currency (Reader *self, const CptMoney *amount, GError **error)
{
  const char *currency = self->statement.currency;

  return *currency == '\0' || g_str_equal (amount->currency, currency) ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The movement is in %s, but its statement is in %s."),
                   amount->currency, currency);
}

static gboolean
read_entry (Reader *self, JsonNode *element, GError **error)
{
  static const char *const unbooked[] = { "PDNG", "INFO", "FUTR", NULL };
  CptCamtStatement *statement = &self->statement;
  CptCamtMovement movement = { .offset = self->packed->len };
  PackedEntry entry = { 0 };

  if (g_strv_contains (unbooked, cpt_camt_get_text (element, "Sts/Cd|Sts/Prtry|Sts")))
    {
      statement->n_unbooked++;
      copy_currency (statement->unbooked_currency, cpt_camt_get_text (element, "Amt/@Ccy"));
      return TRUE;
    }
  if (statement->movements->len == 0)
    settle_currency (self);
  if (!cpt_camt_read_amount (element, &movement.amount, error) ||
      !cpt_camt_read_date (cpt_json_get (element, "BookgDt"), &entry.booking_date, error) ||
      !cpt_camt_read_date (cpt_json_get (element, "ValDt"), &entry.value_date, error) ||
      !check_currency (self, &movement.amount, error))
    return FALSE;

  cpt_movement_buffer_reset (&self->buffer);
  cpt_camt_entry_describe (self->entry, element, &movement.amount, &self->holder, &self->buffer);
  entry.minor = movement.amount.minor;
  entry.n_details = self->buffer.data.n_details;
  movement.date = entry.booking_date = entry.booking_date != 0 ? entry.booking_date : entry.value_date;
  g_array_append_val (statement->movements, movement);
  g_string_append_len (self->packed, (const char *) &entry, sizeof entry);
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_append_len (self->packed, self->buffer.texts[i]->str, self->buffer.texts[i]->len + 1);
  return self->packed->len < G_MAXUINT32 ||
         cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The total is too large."));
}

static gboolean
read_statement (Reader *self, JsonNode *element, const char *pagination, guint line, GError **error)
{
  CptCamtStatement *statement = &self->statement;
  guint first = cpt_statement_file_get_n_statements (self->file);
  CptCamtPage own = cpt_camt_page_read (cpt_json_get (element, pagination));
  CptCamtPage of_message = cpt_camt_page_read (cpt_json_get (self->header, "MsgPgntn"));
  CptDate created = cpt_date_from_iso (cpt_camt_get_text (element, "CreDtTm"));

  statement->page = own.number > 0 ? own : of_message;
  statement->created =
      created != 0 ? created : cpt_date_from_iso (cpt_camt_get_text (self->header, "CreDtTm"));
  /* Balances that come after the entries may be in yet another currency. */
  settle_currency (self);
  for (guint i = 0; i < statement->movements->len; i++)
    if (!check_currency (self, &g_array_index (statement->movements, CptCamtMovement, i).amount, error))
      return FALSE;
  if (!cpt_camt_add_statement (self->file, statement, element, line, error))
    return FALSE;

  self->last_id = cpt_statement_file_intern (self->file, cpt_camt_get_text (element, "Id"));
  if (first == self->first_statement)
    self->first_id = self->last_id;
  self->has_own_pages =
      own.number > 0 && own.number == of_message.number && own.is_continued == of_message.is_continued;
  cpt_camt_add_page (self->file, &own, first, self->last_id, self->last_id, NULL);

  *statement = (CptCamtStatement){ .balances = g_array_set_size (statement->balances, 0),
                                   .movements = g_array_set_size (statement->movements, 0) };
  cpt_camt_holder_clear (&self->holder);
  *self->account_currency = '\0';
  return TRUE;
}

static void
end_message (Reader *self)
{
  CptCamtPage page = cpt_camt_page_read (cpt_json_get (self->header, "MsgPgntn"));
  guint n_statements = cpt_statement_file_get_n_statements (self->file);

  if (n_statements > self->first_statement && !self->has_own_pages)
    cpt_camt_add_page (self->file, &page, self->first_statement, self->first_id, self->last_id, self->header);
  self->first_statement = n_statements;
  g_clear_pointer (&self->header, json_node_unref);
}

/* @path: inside a statement. Returns: whether @element is done with. */
static gboolean
consume (Reader *self, const char *path, JsonNode *element, GError **error)
{
  if (g_str_equal (path, "/Ntry/NtryDtls/TxDtls") || g_str_equal (path, "/Ntry/TxDtls"))
    cpt_camt_entry_add_transaction (self->entry, element);
  else if (g_str_equal (path, "/Ntry/NtryDtls"))
    cpt_camt_entry_end_group (self->entry, element);
  else if (g_str_equal (path, "/Ntry"))
    {
      read_entry (self, element, error);
      cpt_camt_entry_reset (self->entry);
    }
  else if (g_str_equal (path, "/Bal"))
    cpt_camt_balances_add (self->statement.balances, element, error);
  else
    {
      if (g_str_equal (path, "/Acct"))
        {
          cpt_camt_holder_read (&self->holder, element);
          copy_currency (self->account_currency, cpt_camt_get_text (element, "Ccy"));
        }
      return FALSE;
    }
  return TRUE;
}

/* An envelope may hold the message, whose name ends in "V01" in the first version. */
static gboolean
visit_cb (const char *path, guint line, JsonNode *element, gboolean *keep, gpointer user_data, GError **error)
{
  Reader *self = user_data;
  const char *message = strstr (path, "BkToCstmr");
  const char *inside = message != NULL ? strchr (message, '/') : NULL;
  g_autoptr (GError) problem = NULL;

  if (message != NULL && inside == NULL)
    end_message (self);
  if (inside == NULL)
    return TRUE;
  inside++;
  if (g_str_equal (inside, "GrpHdr") && self->header == NULL)
    self->header = json_node_ref (element);

  gsize length = strcspn (inside, "/");
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (strncmp (inside, kinds[i].element, length) == 0 && kinds[i].element[length] == '\0')
      {
        self->statement.format = kinds[i].format;
        if (inside[length] == '\0')
          read_statement (self, element, kinds[i].pagination, line, &problem);
        *keep = inside[length] != '\0' && !consume (self, inside + length, element, &problem);
      }
  if (problem != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), line, problem->message);
  return *keep || !g_cancellable_set_error_if_cancelled (self->cancellable, error);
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
  guint n_earlier = cpt_statement_file_get_n_statements (file);
  g_autoptr (GArray) balances = cpt_camt_balances_new ();
  g_autoptr (GArray) movements = g_array_new (FALSE, FALSE, sizeof (CptCamtMovement));
  Reader reader = { file,
                    cancellable,
                    g_string_new (NULL),
                    .first_statement = n_earlier,
                    .statement = { .balances = balances, .movements = movements },
                    .entry = cpt_camt_entry_new () };

  cpt_movement_buffer_init (&reader.buffer);
  g_autoptr (JsonNode) rest = visit (&reader, bytes, error);
  cpt_movement_buffer_clear (&reader.buffer);
  cpt_camt_holder_clear (&reader.holder);
  cpt_camt_entry_free (reader.entry);
  g_clear_pointer (&reader.header, json_node_unref);
  source->text.bytes = g_string_free_to_bytes (reader.packed);
  return rest != NULL && (cpt_statement_file_get_n_statements (file) > n_earlier ||
                          cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The file holds no statement.")));
}
