/* Cuts MT940 into its fields, whatever a bank or the SWIFT network has put around them. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-mt940-private.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define TEXT_BLOCK "{4:"

CptSpan
cpt_mt940_cut_line (CptSpan *text)
{
  const char *p = text->start;

  while (p < text->end && ((guchar) *p > '\r' || (*p != '\r' && *p != '\n')))
    p++;

  CptSpan line = { text->start, p };
  text->start = p + cpt_text_measure_line_end (p, text->end - p);
  return line;
}

/* Passes over spaces, SOH and ETX, and what joining two files leaves before a field. */
static const char *
skip_envelope (CptSpan line)
{
  for (const char *p = line.start; p < line.end; p++)
    if (*p == '{' || *p == '}')
      {
        const char *block = g_strstr_len (p, line.end - p, TEXT_BLOCK ":");

        return block != NULL ? block + strlen (TEXT_BLOCK) : p;
      }
    else if (line.end - p >= 3 && memcmp (p, BYTE_ORDER_MARK, 3) == 0)
      p += 2;
    else if ((guchar) *p > ' ' && *p != '-')
      return p;
  return line.end;
}

/* A movement's text is wrapped anywhere, even before the ":20:" of a time. No time has 60 minutes, and no
 * tag below 60 may come there. */
static CptMt940Tag
find_tag (CptSpan line, gboolean is_in_movement, const char **start)
{
  const char *p = line.start < line.end && *line.start == ':' ? line.start : skip_envelope (line);

  if (line.end - p < 4 || p[0] != ':')
    return CPT_MT940_NO_TAG;
  *start = p;
  if (memcmp (p, ":NS:", 4) == 0)
    return CPT_MT940_NON_SWIFT;
  if (!g_ascii_isdigit (p[1]) || !g_ascii_isdigit (p[2]) ||
      (p[3] != ':' && (line.end - p < 5 || !g_ascii_isupper (p[3]) || p[4] != ':')))
    return CPT_MT940_NO_TAG;

  int tag = (p[1] - '0') * 10 + (p[2] - '0');
  return !is_in_movement || (tag >= CPT_MT940_OPENING && tag <= 65) || tag == CPT_MT940_NARRATIVE
             ? tag
             : CPT_MT940_NO_TAG;
}

/* Adds the lines before the next tag to the field. */
static void
run_to_tag (CptMt940Field *self, CptSpan rest)
{
  const char *start;

  for (self->next = rest.start; rest.start < rest.end; self->next = rest.start, self->next_line++)
    {
      CptSpan line = cpt_mt940_cut_line (&rest);

      if (find_tag (line, self->is_of_movement, &start) != CPT_MT940_NO_TAG)
        return;
      self->text.end = line.end;
    }
}

void
cpt_mt940_field_init (CptMt940Field *self, GBytes *bytes, gsize offset)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  *self = (CptMt940Field){ .end = data + size, .line = 1, .next_line = 1 };
  run_to_tag (self, (CptSpan){ data + offset, self->end });
}

gboolean
cpt_mt940_field_next (CptMt940Field *self)
{
  CptSpan rest = { self->next, self->end };

  if (rest.start == rest.end)
    return FALSE;

  CptSpan line = cpt_mt940_cut_line (&rest);
  self->tag = find_tag (line, FALSE, &self->start);
  self->option = self->start[3] != ':' ? self->start[3] : '\0';
  self->text = self->first_line = (CptSpan){ self->start + (self->option != '\0' ? 5 : 4), line.end };
  self->line = self->next_line++;
  self->is_of_movement =
      self->tag == CPT_MT940_MOVEMENT ||
      (self->is_of_movement && (self->tag == CPT_MT940_NARRATIVE || self->tag == CPT_MT940_NON_SWIFT));
  run_to_tag (self, rest);
  return TRUE;
}

/* In UTF-8, a stray byte is read in the code page: banks join files from several systems. */
void
cpt_mt940_append_text (GString *out, CptSpan span, const CptFixedText *text)
{
  for (const char *p = span.start; p < span.end;)
    {
      const char *plain = p;

      while (p < span.end && (guchar) *p >= ' ' && (guchar) *p < 0x7F)
        p++;
      g_string_append_len (out, plain, p - plain);
      if (p == span.end)
        break;

      gunichar c = (guchar) *p;
      if (c >= 128 && text->encoding != CPT_FIXED_CODE_PAGE &&
          g_unichar_validate (g_utf8_get_char_validated (p, span.end - p)))
        {
          c = g_utf8_get_char (p);
          p = g_utf8_next_char (p);
        }
      else
        {
          c = c >= 128 ? text->code_page[c - 128] : c;
          p++;
        }
      g_string_append_unichar (out, c <= 0xA0 ? ' ' : c);
    }
}
