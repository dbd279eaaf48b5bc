#include "formats/cpt-charset.h"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

/* ICU tells UTF-16 by its first characters, and gives any text 10 out of 100. */
#define UTF16_SAMPLE_SIZE 32
#define UTF16_CONFIDENCE 50

GBytes *
cpt_charset_convert (GBytes *bytes, const char *charset)
{
  gsize size = g_bytes_get_size (bytes);
  const char *data = size > 0 ? g_bytes_get_data (bytes, NULL) : "";
  UErrorCode status = U_ZERO_ERROR;
  /* A character takes three bytes at most. The pages that are not needed are never touched. */
  gsize room = MIN (3 * size / (g_str_has_prefix (charset, "UTF-16") ? 2 : 1), G_MAXINT32);
  char *text = g_malloc (room + 1);
  gsize length = ucnv_convert ("UTF-8", charset, text, room, data, size, &status);

  if (U_FAILURE (status))
    length = 0;
  text[length] = '\0';
  return g_bytes_new_take (g_realloc (text, length + 1), length);
}

void
cpt_charset_load_table (const char *charset, guint first, gunichar2 *characters)
{
  UErrorCode status = U_ZERO_ERROR;
  UConverter *converter = ucnv_open (charset, &status);
  char bytes[256];

  for (guint i = first; i < 256; i++)
    {
      bytes[i] = i;
      characters[i - first] = '?';
    }
  ucnv_toUChars (converter, characters, 256 - first, bytes + first, 256 - first, &status);
  ucnv_close (converter);
}

/* ICU may choose nothing else: left free, it reads a short Spanish table as Latin-2.
 * Returns: (transfer full) (nullable): "UTF-16LE" or "UTF-16BE". */
static char *
detect_utf16 (const char *data, gsize size)
{
  UErrorCode status = U_ZERO_ERROR;
  UCharsetDetector *detector = ucsdet_open (&status);
  int32_t n_matches = 0;
  char *name = NULL;

  ucsdet_setText (detector, data, MIN (size, UTF16_SAMPLE_SIZE), &status);

  const UCharsetMatch **matches = ucsdet_detectAll (detector, &n_matches, &status);
  for (int32_t i = 0; i < n_matches && name == NULL; i++)
    if (g_str_has_prefix (ucsdet_getName (matches[i], &status), "UTF-16") &&
        ucsdet_getConfidence (matches[i], &status) >= UTF16_CONFIDENCE)
      name = g_strdup (ucsdet_getName (matches[i], &status));
  ucsdet_close (detector);
  return name;
}

GBytes *
cpt_charset_unwrap_unicode (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  UErrorCode status = U_ZERO_ERROR;
  int32_t mark = 0;

  if (size == 0)
    return g_bytes_ref (bytes);

  g_autofree char *utf16 = detect_utf16 (data, size);
  const char *marked = ucnv_detectUnicodeSignature (data, MIN (size, 4), &mark, &status);
  if (utf16 == NULL)
    return g_strcmp0 (marked, "UTF-8") == 0 ? g_bytes_new_from_bytes (bytes, mark, size - mark)
                                            : g_bytes_ref (bytes);

  /* An odd last byte is an end-of-file mark or a line feed that another program added. */
  g_autoptr (GBytes) units = g_bytes_new_from_bytes (bytes, mark, (size - mark) & ~(gsize) 1);
  return cpt_charset_convert (units, utf16);
}

const char *
cpt_charset_find_invalid_utf8 (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size), *stop;

  return size == 0 || g_utf8_validate_len (data, size, &stop) || *stop == '\0' ? NULL : stop;
}

const char *
cpt_charset_find_utf8_accent (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  for (gsize i = 0; i < size; i++)
    if ((guchar) data[i] >= 0xC2)
      {
        gunichar c = g_utf8_get_char_validated (data + i, size - i);

        /* Latin-1 and Latin Extended-A; punctuation and currencies. */
        if (c <= 0x17F || (c >= 0x2000 && c <= 0x20CF))
          return data + i;
      }
  return NULL;
}
