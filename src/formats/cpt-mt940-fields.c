/* Cuts MT940 into its fields, whatever a bank or the SWIFT network has put around them. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-mt940-private.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define STRETCH_SIZE 128
#define TEXT_BLOCK "{4:"

/* A stretch at a time, lest each line of a file without line feeds cost a search to its end. */
static const char *
find_line_end (const char *p, const char *end)
{
  while (p < end)
    {
      gsize size = MIN (end - p, STRETCH_SIZE);
      const char *feed = memchr (p, '\n', size);
      const char *carriage = memchr (p, '\r', feed != NULL ? (gsize) (feed - p) : size);

      if (carriage != NULL || feed != NULL)
        return carriage != NULL ? carriage : feed;
      p += size;
    }
  return end;
}

CptSpan
cpt_mt940_cut_line (CptSpan *text)
{
  CptSpan line = { text->start, find_line_end (text->start, text->end) };

  text->start = line.end + cpt_text_measure_line_end (line.end, text->end - line.end);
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

/* A ":20:" before a ":25:" is no time: some banks repeat the header among the movements. */
static gboolean
starts_header (CptSpan line, CptSpan rest)
{
  const char *start;

  return find_tag (line, FALSE, &start) == CPT_MT940_REFERENCE &&
         find_tag (cpt_mt940_cut_line (&rest), FALSE, &start) == CPT_MT940_ACCOUNT;
}

static gboolean
is_envelope (CptSpan line)
{
  const char *p = skip_envelope (line);

  return p == line.end || *p == '{' || *p == '}';
}

/* Adds the lines before the next tag to the field. */
static void
run_to_tag (CptMt940Field *self)
{
  const char *end_of_words = self->text.end;

  for (self->next_tag = CPT_MT940_NO_TAG; self->rest.start < self->rest.end; self->next_line++)
    {
      CptSpan line = cpt_mt940_cut_line (&self->rest);

      self->next_tag = find_tag (line, self->is_of_movement, &self->next.start);
      if (self->next_tag == CPT_MT940_NO_TAG && starts_header (line, self->rest))
        {
          self->next_tag = CPT_MT940_REFERENCE;
          self->text.end = end_of_words;
        }
      self->next.end = line.end;
      if (self->next_tag != CPT_MT940_NO_TAG)
        return;
      self->text.end = line.end;
      if (!is_envelope (line))
        end_of_words = line.end;
    }
}

void
cpt_mt940_field_init (CptMt940Field *self, GBytes *bytes, gsize offset)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  *self = (CptMt940Field){ .rest = { data + offset, data + size }, .line = 1, .next_line = 1 };
  run_to_tag (self);
}

gboolean
cpt_mt940_field_next (CptMt940Field *self)
{
  if (self->next_tag == CPT_MT940_NO_TAG)
    return FALSE;

  self->tag = self->next_tag;
  self->start = self->next.start;
  self->option = self->start[3] != ':' ? self->start[3] : '\0';
  self->text = self->first_line = (CptSpan){ self->start + (self->option != '\0' ? 5 : 4), self->next.end };
  self->line = self->next_line++;
  self->is_of_movement =
      self->tag == CPT_MT940_MOVEMENT ||
      (self->is_of_movement && (self->tag == CPT_MT940_NARRATIVE || self->tag == CPT_MT940_NON_SWIFT));
  run_to_tag (self);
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
