#include "formats/cpt-statement-file-state.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (CptStatementFile, cpt_statement_file, G_TYPE_OBJECT)

static void
part_free (CptFilePart *part)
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
page_break_clear (CptPageBreak *page_break)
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
  self->page_breaks = g_array_new (FALSE, FALSE, sizeof (CptPageBreak));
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

CptMovementSource *
cpt_statement_file_add_source (CptStatementFile *self, const CptMovementSource *source)
{
  CptFilePart *part = g_new (CptFilePart, 1);

  *part = (CptFilePart){ *source, self->statements->len, self->offsets->len, self->warnings->len };
  g_ptr_array_add (self->parts, part);
  return &part->source;
}

const CptFilePart *
cpt_statement_file_find_part (CptStatementFile *self, guint statement)
{
  guint low = 0, high = self->parts->len;

  while (high - low > 1)
    {
      guint middle = low + (high - low) / 2;
      const CptFilePart *part = g_ptr_array_index (self->parts, middle);

      *(part->first_statement <= statement ? &low : &high) = middle;
    }
  return g_ptr_array_index (self->parts, low);
}

/* Undoes all that was added with the last source. */
static void
drop_source (CptStatementFile *self)
{
  const CptFilePart *part = g_ptr_array_index (self->parts, self->parts->len - 1);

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

gboolean
cpt_statement_file_gather_accounts (CptStatementFile *self, GError **error)
{
  cpt_statement_file_check_pages (self);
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
