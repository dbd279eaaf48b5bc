#include "formats/cpt-fixed-text.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-charset.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define DOS_END_OF_FILE '\x1A'

static gboolean
is_ascii (const char *data, gsize size)
{
  guint64 seen = 0, word;
  gsize i = 0;

  for (; i + sizeof word <= size; i += sizeof word)
    {
      memcpy (&word, data + i, sizeof word);
      seen |= word;
    }
  for (; i < size; i++)
    seen |= (guchar) data[i];
  return (seen & G_GUINT64_CONSTANT (0x8080808080808080)) == 0;
}

/* The French code page, read as Latin-1. The signs of a US file then become é and è, which are accepted. */
static GBytes *
recode_ebcdic (const guchar *data, gsize size)
{
  const gunichar2 next_line = 0x85;
  guchar *latin = g_malloc (size);
  gunichar2 characters[256];

  cpt_charset_load_table ("ibm-297", 0, characters);
  for (gsize i = 0; i < size; i++)
    latin[i] = characters[data[i]] == next_line ? '\n' : characters[data[i]];
  return g_bytes_new_take (latin, size);
}

GBytes *
cpt_fixed_text_recode (GBytes *bytes)
{
  gsize size;
  const guchar *data = g_bytes_get_data (bytes, &size);

  /* CFONB starts with "01" and Norma 43 with "11". */
  if (size >= 4 && (data[0] == 0xF0 || data[0] == 0xF1) && data[1] == 0xF1)
    return recode_ebcdic (data, size);
  return cpt_charset_unwrap_unicode (bytes);
}

/* Accents saved as separate characters would push the columns along. */
static GBytes *
compose_accents (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (memchr (data, 0xCC, size) == NULL || !g_utf8_validate_len (data, size, NULL))
    return g_bytes_ref (bytes);

  char *composed = g_utf8_normalize (data, size, G_NORMALIZE_NFC);
  return g_bytes_new_take (composed, strlen (composed));
}

CptFixedText
cpt_fixed_text_make (GBytes *bytes, guint width, CptCodePageFunc choose_code_page)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (is_ascii (data, size))
    return (CptFixedText){ g_bytes_ref (bytes), width, CPT_FIXED_ASCII };

  gboolean is_utf8 =
      cpt_charset_find_utf8_accent (bytes) != NULL || cpt_charset_find_invalid_utf8 (bytes) == NULL;
  CptFixedText text = { is_utf8 ? compose_accents (bytes) : g_bytes_ref (bytes), width,
                        is_utf8 ? CPT_FIXED_UTF8_CHARACTERS : CPT_FIXED_CODE_PAGE };

  cpt_charset_load_table (choose_code_page != NULL && !is_utf8 ? choose_code_page (bytes) : "windows-1252",
                          128, text.code_page);
  return text;
}

void
cpt_fixed_record_init (CptFixedRecord *self, const CptFixedText *text, gsize offset)
{
  gsize size;

  self->text = text;
  self->start = g_bytes_get_data (text->bytes, &size);
  self->next = self->start + offset;
  self->end = self->start + size;
  self->line = 1;
  self->rank = 0;
}

static gboolean
is_line_end (char c)
{
  return c == '\n' || c == '\r';
}

/* Passes over line ends, padding, and the marks that joining two files leaves between records. */
static void
skip_to_record (CptFixedRecord *self)
{
  const char *p = self->next;

  for (; p < self->end && (*p < '0' || *p > '9'); p++)
    if (cpt_text_measure_line_end (p, self->end - p) == 1)
      {
        self->line++;
        self->rank = 0;
      }
    else if (self->end - p >= 3 && memcmp (p, BYTE_ORDER_MARK, 3) == 0)
      p += 2;
    else if (!g_ascii_isspace (*p) && *p != DOS_END_OF_FILE && *p != '\0')
      break;
  self->next = p;
}

static gsize
measure_line (const char *p, gsize most)
{
  const char *feed = memchr (p, '\n', most);
  gsize size = feed != NULL ? (gsize) (feed - p) : most;
  const char *carriage = memchr (p, '\r', size);

  return carriage != NULL ? (gsize) (carriage - p) : size;
}

/* In UTF-8, a stray byte is read in the code page: banks join files from several systems.
 * Returns: the size of the character. */
static gsize
read_character (const CptFixedText *text, const char *p, const char *end, gunichar *character)
{
  guchar byte = *p;

  if (byte >= 128 && text->encoding != CPT_FIXED_CODE_PAGE &&
      g_unichar_validate (*character = g_utf8_get_char_validated (p, end - p)))
    return g_utf8_next_char (p) - p;
  *character = byte < 128 ? byte : text->code_page[byte - 128];
  return 1;
}

/* Takes the next characters one by one, and pads them. */
static void
cut_slowly (CptFixedRecord *self, gboolean by_bytes)
{
  const CptFixedText *text = self->text;
  const char *p = self->next, *character_end = p;
  guint n = 0;

  for (; n < text->width && p < self->end && !is_line_end (*p); n++)
    {
      self->narrow[n] = *p;
      if (p < character_end)
        self->wide[n] = G_MAXUINT32;
      else
        character_end = p + read_character (text, p, self->end, &self->wide[n]);
      p = by_bytes ? p + 1 : character_end;
    }
  self->next = p;
  self->length = n;
  for (; n < text->width; n++)
    {
      self->narrow[n] = ' ';
      self->wide[n] = ' ';
    }
  self->columns = self->narrow;
}

gboolean
cpt_fixed_record_next (CptFixedRecord *self)
{
  const guint width = self->text->width;

  skip_to_record (self);
  if (self->next == self->end)
    return FALSE;

  const char *p = self->next;
  gsize size = measure_line (p, MIN ((gsize) (self->end - p), width));

  self->offset = p - self->start;
  self->rank++;
  self->is_wide = self->text->encoding != CPT_FIXED_ASCII && !is_ascii (p, size);
  if (size == width && !self->is_wide)
    {
      self->columns = p;
      self->length = width;
      self->next = p + width;
      return TRUE;
    }

  /* A line padded to the width in bytes was written by a program that counts bytes. */
  gboolean is_padded =
      size == width && p[width - 1] == ' ' && (p + width == self->end || is_line_end (p[width]));
  cut_slowly (self, is_padded || self->text->encoding != CPT_FIXED_UTF8_CHARACTERS);
  return TRUE;
}

gint64
cpt_fixed_record_get_number (const CptFixedRecord *self, guint first, guint last)
{
  gint64 number = 0;

  for (const char *p = self->columns + first - 1; p < self->columns + last; p++)
    {
      if (*p < '0' || *p > '9')
        return -1;
      number = number * 10 + (*p - '0');
    }
  return number;
}

gboolean
cpt_fixed_record_is_blank (const CptFixedRecord *self, guint first, guint last, char filler)
{
  for (const char *p = self->columns + first - 1; p < self->columns + last; p++)
    if (*p != ' ' && *p != filler)
      return FALSE;
  return TRUE;
}

CptDate
cpt_fixed_record_get_date (const CptFixedRecord *self, guint year, guint month, guint day)
{
  gint64 y = cpt_fixed_record_get_number (self, year, year + 1);
  gint64 m = cpt_fixed_record_get_number (self, month, month + 1);
  gint64 d = cpt_fixed_record_get_number (self, day, day + 1);

  return y < 0 || m < 0 || d < 0 ? 0 : cpt_date_make (y + (y < 70 ? 2000 : 1900), m, d);
}

static gboolean
shows_as_space (gunichar c)
{
  return c <= ' ' || (c >= 0x7F && c <= 0xA0);
}

void
cpt_fixed_record_append_raw (const CptFixedRecord *self, guint first, guint last, GString *out)
{
  char text[4 * CPT_FIXED_MAX_WIDTH];
  gsize size = 0;

  for (guint column = first; column <= last; column++)
    {
      gunichar c = cpt_fixed_record_get_char (self, column);

      if (c <= 0xA0)
        text[size++] = shows_as_space (c) ? ' ' : c;
      else if (c != G_MAXUINT32)
        size += g_unichar_to_utf8 (c, text + size);
    }
  if (size > 0)
    g_string_append_len (out, text, size);
}

void
cpt_fixed_record_append (const CptFixedRecord *self, guint first, guint last, GString *out)
{
  while (last >= first + 8 && memcmp (self->columns + last - 8, "        ", 8) == 0)
    last -= 8;
  while (last >= first && shows_as_space (cpt_fixed_record_get_char (self, last)))
    last--;
  while (first < last && shows_as_space (cpt_fixed_record_get_char (self, first)))
    first++;
  cpt_fixed_record_append_raw (self, first, last, out);
}

char *
cpt_fixed_record_dup (const CptFixedRecord *self, guint first, guint last)
{
  GString *text = g_string_new (NULL);

  cpt_fixed_record_append (self, first, last, text);
  return g_string_free (text, FALSE);
}

void
cpt_fixed_record_append_detail (const CptFixedRecord *self, const char *qualifier, guint first, guint split,
                                guint last, GString *out)
{
  g_string_append (out, qualifier);
  g_string_append_c (out, '\t');
  cpt_fixed_record_append (self, first, MIN (split - 1, last), out);
  g_string_append_c (out, '\t');
  cpt_fixed_record_append (self, split, last, out);
  g_string_append_c (out, '\n');
}

gboolean
cpt_fixed_record_fail (const CptFixedRecord *self, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (self->rank > 1)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u, record %u: %s"), self->line, self->rank, text);
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), self->line, text);
}

gboolean
cpt_fixed_record_refuse (const CptFixedRecord *self, guint first, guint last, const char *format,
                         GError **error)
{
  g_autoptr (GString) columns = g_string_new (NULL);
  g_autoptr (GString) message = g_string_new (format);

  cpt_fixed_record_append_raw (self, first, last, columns);
  g_string_replace (message, "%s", columns->str, 1);
  return cpt_fixed_record_fail (self, error, "%s", message->str);
}
