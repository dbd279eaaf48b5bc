/* The warnings of a statement file, each with its line and its place in an archive. */

#include <glib/gi18n.h>

#include "formats/cpt-statement-file-state.h"

#define MAX_WARNINGS_OF_A_CODE 20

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
      CptFilePart *part = g_ptr_array_index (self->parts, i);

      if (part->place != NULL)
        break;
      part->place = cpt_statement_file_intern (self, place);
    }
}

void
cpt_statement_file_warn_late (CptStatementFile *self, const char *code, const CptStatementData *statement,
                              const char *format, ...)
{
  const CptFilePart *part =
      cpt_statement_file_find_part (self, statement - cpt_statement_file_get_statement (self, 0));
  guint n_earlier = self->warnings->len;
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  cpt_statement_file_warn (self, code, statement->line, "%s", text);
  if (part->place != NULL)
    prefix_warnings (self, n_earlier, part->place);
}
