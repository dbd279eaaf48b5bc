#include "formats/cpt-statement-file-private.h"

#include <glib/gi18n.h>

#define MAX_WARNINGS_OF_A_CODE 20

typedef struct
{
  CptMovementSource source;
  guint first_statement;
  guint first_movement;
  guint first_warning;
  const char *place; /* (nullable): in an archive */
} Part;

typedef struct
{
  guint statement;
  guint number;
  gboolean is_after;
  GStrv names;
} PageBreak;

struct _CptStatementFile
{
  GObject parent_instance;
  GBytes *bytes;
  CptStatementHints *hints; /* (nullable) */
  GPtrArray *parts;
  GArray *statements;
  GArray *accounts;
  GArray *offsets; /* a guint32 for each movement, into its part */
  GArray *warnings;
  GArray *page_breaks;
  GStringChunk *strings;
};

struct _CptMovementReader
{
  CptStatementFile *file;
  guint statement; /* of the last movement, and so most likely of the next */
  CptMovementBuffer buffer;
};

G_DEFINE_FINAL_TYPE (CptStatementFile, cpt_statement_file, G_TYPE_OBJECT)

static void
part_free (Part *part)
{
  g_bytes_unref (part->source.text.bytes);
  g_free (part);
}

static void
account_clear (CptStatementAccount *account)
{
  g_ptr_array_unref (account->statements);
  g_ptr_array_unref (account->distinct);
}

static void
page_break_clear (PageBreak *page_break)
{
  g_strfreev (page_break->names);
}

static void
warning_clear (CptStatementWarning *warning)
{
  g_free (warning->message);
}

static void
cpt_statement_file_finalize (GObject *object)
{
  CptStatementFile *self = CPT_STATEMENT_FILE (object);

  g_bytes_unref (self->bytes);
  g_clear_object (&self->hints);
  g_ptr_array_unref (self->parts);
  g_array_unref (self->statements);
  g_array_unref (self->accounts);
  g_array_unref (self->offsets);
  g_array_unref (self->warnings);
  g_array_unref (self->page_breaks);
  g_string_chunk_free (self->strings);
  G_OBJECT_CLASS (cpt_statement_file_parent_class)->finalize (object);
}

static void
cpt_statement_file_class_init (CptStatementFileClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_statement_file_finalize;
}

static void
cpt_statement_file_init (CptStatementFile *self)
{
  self->parts = g_ptr_array_new_with_free_func ((GDestroyNotify) part_free);
  self->statements = g_array_new (FALSE, FALSE, sizeof (CptStatementData));
  self->accounts = g_array_new (FALSE, FALSE, sizeof (CptStatementAccount));
  g_array_set_clear_func (self->accounts, (GDestroyNotify) account_clear);
  self->offsets = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->warnings = g_array_new (FALSE, FALSE, sizeof (CptStatementWarning));
  g_array_set_clear_func (self->warnings, (GDestroyNotify) warning_clear);
  self->page_breaks = g_array_new (FALSE, FALSE, sizeof (PageBreak));
  g_array_set_clear_func (self->page_breaks, (GDestroyNotify) page_break_clear);
  self->strings = g_string_chunk_new (1024);
}

CptStatementFile *
cpt_statement_file_new (GBytes *bytes)
{
  CptStatementFile *self = g_object_new (CPT_TYPE_STATEMENT_FILE, NULL);

  self->bytes = g_bytes_ref (bytes);
  return self;
}

GBytes *
cpt_statement_file_get_bytes (CptStatementFile *self)
{
  return self->bytes;
}

CptStatementHints *
cpt_statement_file_get_hints (CptStatementFile *self)
{
  return self->hints;
}

void
cpt_statement_file_set_hints (CptStatementFile *self, CptStatementHints *hints)
{
  g_set_object (&self->hints, hints);
}

guint
cpt_statement_file_get_n_statements (CptStatementFile *self)
{
  return self->statements->len;
}

const CptStatementData *
cpt_statement_file_get_statement (CptStatementFile *self, guint index)
{
  return &g_array_index (self->statements, CptStatementData, index);
}

guint
cpt_statement_file_get_n_movements (CptStatementFile *self)
{
  return self->offsets->len;
}

gboolean
cpt_statement_file_is_balanced (CptStatementFile *self)
{
  for (guint i = 0; i < self->statements->len; i++)
    if (!cpt_statement_file_get_statement (self, i)->is_balanced)
      return FALSE;
  return TRUE;
}

guint
cpt_statement_file_get_n_warnings (CptStatementFile *self)
{
  return self->warnings->len;
}

const CptStatementWarning *
cpt_statement_file_get_warning (CptStatementFile *self, guint index)
{
  return &g_array_index (self->warnings, CptStatementWarning, index);
}

CptMovementSource *
cpt_statement_file_add_source (CptStatementFile *self, const CptMovementSource *source)
{
  Part *part = g_new (Part, 1);

  *part = (Part){ *source, self->statements->len, self->offsets->len, self->warnings->len };
  g_ptr_array_add (self->parts, part);
  return &part->source;
}

/* Returns: the last part that starts at or before the @statement. */
static const Part *
find_part (CptStatementFile *self, guint statement)
{
  guint low = 0, high = self->parts->len;

  while (high - low > 1)
    {
      guint middle = low + (high - low) / 2;
      const Part *part = g_ptr_array_index (self->parts, middle);

      *(part->first_statement <= statement ? &low : &high) = middle;
    }
  return g_ptr_array_index (self->parts, low);
}

/* Undoes all that was added with the last source. */
static void
drop_source (CptStatementFile *self)
{
  const Part *part = g_ptr_array_index (self->parts, self->parts->len - 1);

  g_array_set_size (self->statements, part->first_statement);
  g_array_set_size (self->offsets, part->first_movement);
  g_array_set_size (self->warnings, part->first_warning);
  g_ptr_array_remove_index (self->parts, self->parts->len - 1);
}

gboolean
cpt_statement_file_read_fixed (CptStatementFile *self, const CptMovementSource *source, CptFixedReadFunc read,
                               GCancellable *cancellable, GError **error)
{
  const CptMovementSource *kept = cpt_statement_file_add_source (self, source);
  g_autoptr (GError) first_error = NULL;

  if (read (self, &kept->text, cancellable, &first_error))
    return TRUE;
  if (source->text.encoding == CPT_FIXED_UTF8_CHARACTERS)
    {
      CptMovementSource by_bytes = *source;

      by_bytes.text.encoding = CPT_FIXED_UTF8_BYTES;
      g_bytes_ref (by_bytes.text.bytes);
      drop_source (self);
      if (read (self, &cpt_statement_file_add_source (self, &by_bytes)->text, cancellable, NULL))
        return TRUE;
    }
  g_propagate_error (error, g_steal_pointer (&first_error));
  return FALSE;
}

const char *
cpt_statement_file_intern (CptStatementFile *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert_const (self->strings, text) : "";
}

const char *
cpt_statement_file_intern_columns (CptStatementFile *self, const CptFixedRecord *record, guint first,
                                   guint last)
{
  g_autofree char *text = cpt_fixed_record_dup (record, first, last);

  return cpt_statement_file_intern (self, text);
}

gboolean
cpt_statement_file_can_warn (CptStatementFile *self, const char *code)
{
  guint alike = 0;

  for (guint i = 0; i < self->warnings->len; i++)
    alike += g_str_equal (cpt_statement_file_get_warning (self, i)->code, code);
  return alike < MAX_WARNINGS_OF_A_CODE;
}

void
cpt_statement_file_warn (CptStatementFile *self, const char *code, guint line, const char *format, ...)
{
  va_list arguments;

  if (!cpt_statement_file_can_warn (self, code))
    return;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  CptStatementWarning warning = { code, line,
                                  line > 0 ? g_strdup_printf (_ ("Line %u: %s"), line, text)
                                           : g_strdup (text) };
  g_array_append_val (self->warnings, warning);
}

static void
prefix_warnings (CptStatementFile *self, guint first, const char *place)
{
  for (guint i = first; i < self->warnings->len; i++)
    {
      CptStatementWarning *warning = &g_array_index (self->warnings, CptStatementWarning, i);
      g_autofree char *message = warning->message;

      warning->message = g_strjoin (" ", place, message, NULL);
    }
}

void
cpt_statement_file_place_warnings (CptStatementFile *self, guint first, const char *place)
{
  prefix_warnings (self, first, place);
  for (guint i = self->parts->len; i-- > 0;)
    {
      Part *part = g_ptr_array_index (self->parts, i);

      if (part->place != NULL)
        break;
      part->place = cpt_statement_file_intern (self, place);
    }
}

void
cpt_statement_file_warn_late (CptStatementFile *self, const char *code, const CptStatementData *statement,
                              const char *format, ...)
{
  const Part *part = find_part (self, statement - cpt_statement_file_get_statement (self, 0));
  guint n_earlier = self->warnings->len;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  cpt_statement_file_warn (self, code, statement->line, "%s", text);
  if (part->place != NULL)
    prefix_warnings (self, n_earlier, part->place);
}

CptStatementData
cpt_statement_file_begin (CptStatementFile *self, CptStatementFormat format, guint line)
{
  return (CptStatementData){ format,      "", "", "", "", "", "", .first_movement = self->offsets->len,
                             .line = line };
}

void
cpt_statement_data_set_unit (CptStatementData *statement, const CptMoney *unit)
{
  statement->opening = *unit;
  statement->opening.minor = 0;
  statement->closing = statement->credits = statement->debits = statement->opening;
}

gboolean
cpt_statement_file_add_movement (CptStatementFile *self, CptStatementData *statement, gsize offset,
                                 const CptMoney *amount)
{
  guint32 position = offset;

  g_array_append_val (self->offsets, position);
  statement->n_movements++;
  return cpt_money_add (amount->minor < 0 ? &statement->debits : &statement->credits, amount, NULL);
}

static gboolean
compute_closing (const CptStatementData *statement, CptMoney *closing)
{
  *closing = statement->credits;
  return cpt_money_add (closing, &statement->debits, NULL) &&
         cpt_money_add (closing, &statement->opening, NULL);
}

gboolean
cpt_statement_data_adds_up (const CptStatementData *statement)
{
  CptMoney computed;

  return compute_closing (statement, &computed) && cpt_money_equal (&computed, &statement->closing);
}

void
cpt_statement_file_end (CptStatementFile *self, CptStatementData *statement, gboolean is_sound)
{
  g_autofree char *numbers = g_strconcat (statement->bank, statement->branch, statement->account, NULL);
  gboolean adds_up = cpt_statement_data_adds_up (statement);
  CptMoney computed;

  statement->id = *statement->iban != '\0' ? statement->iban : cpt_statement_file_intern (self, numbers);
  statement->is_balanced = adds_up && is_sound && statement->balances == CPT_BALANCES_BOTH;
  g_array_append_val (self->statements, *statement);
  if (adds_up || statement->balances == CPT_BALANCES_NONE ||
      !cpt_statement_file_can_warn (self, "unbalanced"))
    return;
  if (!compute_closing (statement, &computed))
    {
      cpt_statement_file_warn (self, "unbalanced", statement->line, _ ("The total is too large."));
      return;
    }

  g_autofree char *reached = cpt_format_money (&computed);
  g_autofree char *stated = cpt_format_money (&statement->closing);
  cpt_statement_file_warn (
      self, "unbalanced", statement->line,
      _ ("The statement does not balance: its movements lead to %s, but the bank states %s."), reached,
      stated);
}

void
cpt_statement_file_add_page_break (CptStatementFile *self, guint index, guint number, gboolean is_after,
                                   GStrv names)
{
  CptStatementData *statement = &g_array_index (self->statements, CptStatementData, index);
  PageBreak page_break = { index, number, is_after, names };

  *(is_after ? &statement->closes_within_day : &statement->opens_within_day) = TRUE;
  g_array_append_val (self->page_breaks, page_break);
}

static void
check_pages (CptStatementFile *self)
{
  g_autoptr (GHashTable) before = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) after = g_hash_table_new (g_str_hash, g_str_equal);
  const PageBreak *breaks = (const PageBreak *) self->page_breaks->data;

  for (guint i = 0; i < self->page_breaks->len; i++)
    for (GStrv name = breaks[i].names; *name != NULL; name++)
      g_hash_table_add (breaks[i].is_after ? after : before, *name);
  for (guint i = 0; i < self->page_breaks->len; i++)
    {
      GStrv name = breaks[i].names;

      while (*name != NULL && !g_hash_table_contains (breaks[i].is_after ? before : after, *name))
        name++;
      if (*name == NULL)
        cpt_statement_file_warn_late (
            self, "missing-page", cpt_statement_file_get_statement (self, breaks[i].statement),
            breaks[i].is_after ? _ ("This is page %u, and the next page is not in the file.")
                               : _ ("This is page %u, and the page before it is not in the file."),
            breaks[i].number);
    }
}

gboolean
cpt_statement_file_gather_accounts (CptStatementFile *self, GError **error)
{
  check_pages (self);
  return cpt_statement_accounts_gather (self, self->accounts, error);
}

guint
cpt_statement_file_get_n_accounts (CptStatementFile *self)
{
  return self->accounts->len;
}

const CptStatementAccount *
cpt_statement_file_get_account (CptStatementFile *self, guint index)
{
  return &g_array_index (self->accounts, CptStatementAccount, index);
}

void
cpt_movement_buffer_init (CptMovementBuffer *self)
{
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    self->texts[i] = g_string_new (NULL);
}

void
cpt_movement_buffer_reset (CptMovementBuffer *self)
{
  self->data = (CptMovementData){ 0 };
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_truncate (self->texts[i], 0);
}

void
cpt_movement_buffer_clear (CptMovementBuffer *self)
{
  for (guint i = 0; i < CPT_N_TEXTS; i++)
    g_string_free (self->texts[i], TRUE);
}

CptMovementReader *
cpt_movement_reader_new (CptStatementFile *file)
{
  CptMovementReader *self = g_new0 (CptMovementReader, 1);

  self->file = g_object_ref (file);
  cpt_movement_buffer_init (&self->buffer);
  return self;
}

void
cpt_movement_reader_free (CptMovementReader *self)
{
  cpt_movement_buffer_clear (&self->buffer);
  g_object_unref (self->file);
  g_free (self);
}

static const CptStatementData *
find_statement (CptMovementReader *self, guint movement)
{
  guint low = 0, high = self->file->statements->len;

  for (;; self->statement = low + (high - low) / 2)
    {
      const CptStatementData *statement = cpt_statement_file_get_statement (self->file, self->statement);

      if (movement < statement->first_movement)
        high = self->statement;
      else if (movement - statement->first_movement >= statement->n_movements)
        low = self->statement + 1;
      else
        return statement;
    }
}

const CptMovementData *
cpt_movement_reader_get (CptMovementReader *self, guint index)
{
  g_assert (index < self->file->offsets->len);

  const CptStatementData *statement = find_statement (self, index);
  const CptMovementSource *source = &find_part (self->file, self->statement)->source;
  CptMovementData *data = &self->buffer.data;
  GString **texts = self->buffer.texts;

  cpt_movement_buffer_reset (&self->buffer);
  self->buffer.statement = statement;
  data->amount = statement->opening;
  source->decode (source, g_array_index (self->file->offsets, guint32, index), &self->buffer);
  if (cpt_statement_format_is_camt (statement->format))
    cpt_camt_code_complete (texts[CPT_TEXT_CODE], texts[CPT_TEXT_BANK_CODE]->str, statement->iban);
  data->format = statement->format;
  data->account = statement->id;
  data->code = texts[CPT_TEXT_CODE]->str;
  data->bank_code = texts[CPT_TEXT_BANK_CODE]->str;
  data->reject_code = texts[CPT_TEXT_REJECT_CODE]->str;
  data->label = texts[CPT_TEXT_LABEL]->str;
  data->entry_number = texts[CPT_TEXT_ENTRY_NUMBER]->str;
  data->reference = texts[CPT_TEXT_REFERENCE]->str;
  data->counterparty = texts[CPT_TEXT_COUNTERPARTY]->str;
  data->remittance = texts[CPT_TEXT_REMITTANCE]->str;
  data->details = texts[CPT_TEXT_DETAILS]->str;
  data->parts = texts[CPT_TEXT_PARTS]->str;
  return data;
}

const CptMovementData *
cpt_movement_reader_skim (CptMovementReader *self, guint index)
{
  self->buffer.wants_only_dates = TRUE;
  cpt_movement_reader_get (self, index);
  self->buffer.wants_only_dates = FALSE;
  return &self->buffer.data;
}
