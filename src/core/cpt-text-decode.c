/* Tells which encoding a text file is in, and turns it into UTF-8. */

#include <string.h>
#include <unicode/ucnv.h>

#include "core/cpt-text.h"

/* UTF-8 into which another program put a few bytes would lose every accent if read as a code page. */
gboolean
cpt_text_is_mostly_utf8 (const char *data, gsize size)
{
  gssize lead = 0;

  for (const char *p = data, *end = data + size, *stop; p < end; p = stop + 1)
    {
      gboolean is_valid = g_utf8_validate_len (p, end - p, &stop);

      for (; p < stop; p++)
        lead += (guchar) *p >= 0xC0;
      if (is_valid)
        break;
      lead -= *stop != '\0';
    }
  return lead >= 0;
}

/* Appends UTF-8, reading each byte that is not as Windows-1252. */
static void
append_mended (GString *text, const char *data, gsize size)
{
  const char *end = data + size;

  for (const char *stop; !g_utf8_validate_len (data, end - data, &stop); data = stop + 1)
    {
      UErrorCode status = U_ZERO_ERROR;
      char character[8];
      int32_t length = ucnv_convert ("UTF-8", "windows-1252", character, sizeof character, stop, 1, &status);

      g_string_append_len (g_string_append_len (text, data, stop - data), character, length);
    }
  g_string_append_len (text, data, end - data);
}

/* Returns: (nullable): NULL for UTF-8. */
static const char *
detect_encoding (const guchar *data, gsize size)
{
  if (size >= 2 && ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (size >= 2 && ((data[0] == 0xFE && data[1] == 0xFF) || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";
  return cpt_text_is_mostly_utf8 ((const char *) data, size) ? NULL : "windows-1252";
}

char *
cpt_text_decode (const void *data, gsize size, gsize *length)
{
  static const char mark[] = "\xEF\xBB\xBF";
  gboolean marked = size >= 3 && memcmp (data, mark, 3) == 0;
  const char *bytes = marked ? (const char *) data + 3 : data;
  GString *text = g_string_new (NULL);

  size -= marked ? 3 : 0;

  const char *encoding = size > 0 ? detect_encoding ((const guchar *) bytes, size) : NULL;
  if (encoding == NULL)
    append_mended (text, size > 0 ? bytes : "", size);
  else
    {
      UErrorCode status = U_ZERO_ERROR;
      int32_t needed = ucnv_convert ("UTF-8", encoding, NULL, 0, bytes, size, &status);

      status = U_ZERO_ERROR;
      g_string_set_size (text, MAX (needed, 0));
      ucnv_convert ("UTF-8", encoding, text->str, text->len + 1, bytes, size, &status);
    }
  if (g_str_has_prefix (text->str, mark))
    g_string_erase (text, 0, 3);
  if (length != NULL)
    *length = text->len;
  return g_string_free (text, FALSE);
}
