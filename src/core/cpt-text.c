#include "core/cpt-text.h"

#include <string.h>
#include <unicode/ucnv.h>

gboolean
cpt_text_replace (char **slot, const char *text)
{
  if (g_strcmp0 (*slot, text) == 0)
    return FALSE;

  char *copy = g_strdup (text);
  g_free (*slot);
  *slot = copy;
  return TRUE;
}

static char *
normalize (const char *text, GNormalizeMode mode)
{
  g_autofree char *valid = g_utf8_make_valid (text != NULL ? text : "", -1);

  return g_str_is_ascii (valid) ? g_steal_pointer (&valid) : g_utf8_normalize (valid, -1, mode);
}

/* Joiners and tags are invisible too, but emoji are built from them. */
static gboolean
is_stray_mark (gunichar c)
{
  return g_unichar_iscntrl (c) || c == 0xAD || c == 0x200B || c == 0x200E || c == 0x200F ||
         (c >= 0x202A && c <= 0x202E) || (c >= 0x2060 && c <= 0x2069) || c == 0xFEFF || c == 0xFDD0;
}

static gboolean
is_printable_ascii (const char *text)
{
  while (g_ascii_isprint (*text))
    text++;
  return *text == '\0';
}

char *
cpt_text_clean (const char *text)
{
  if (text != NULL && is_printable_ascii (text))
    return g_strstrip (g_strdup (text));

  g_autofree char *composed = normalize (text, G_NORMALIZE_NFC);
  GString *clean = g_string_new (NULL);

  for (const char *p = composed; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c == '\n')
        g_string_append_c (clean, '\n');
      else if (c != '\r' && g_unichar_isspace (c))
        g_string_append_c (clean, ' ');
      else if (!is_stray_mark (c))
        g_string_append_unichar (clean, c);
    }
  return g_strstrip (g_string_free (clean, FALSE));
}

char *
cpt_text_compact (const char *text, const char *also)
{
  char *clean = cpt_text_clean (text);
  char *end = clean;

  for (const char *p = clean; *p != '\0'; p++)
    if (!g_ascii_isspace (*p) && (also == NULL || strchr (also, *p) == NULL))
      *end++ = *p;
  *end = '\0';
  return clean;
}

static void
append_folded (GString *folded, gunichar c)
{
  char utf8[7] = { 0 };

  c = g_unichar_tolower (c);
  if (c < 0x80)
    {
      g_string_append_c (folded, (char) c);
      return;
    }
  g_unichar_to_utf8 (c, utf8);

  /* Letters such as œ, ß and ø have no decomposition. */
  g_autofree char *ascii = g_str_to_ascii (utf8, "C");
  g_autofree char *lower = g_ascii_strdown (ascii, -1);
  g_string_append (folded, strchr (lower, '?') == NULL ? lower : utf8);
}

char *
cpt_text_fold (const char *text)
{
  if (text != NULL && is_printable_ascii (text) && strstr (text, "  ") == NULL)
    return g_strstrip (g_ascii_strdown (text, -1));

  g_autofree char *decomposed = normalize (text, G_NORMALIZE_NFKD);
  GString *folded = g_string_new (NULL);

  for (const char *p = decomposed; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (g_unichar_isspace (c))
        {
          if (folded->len > 0 && folded->str[folded->len - 1] != ' ')
            g_string_append_c (folded, ' ');
        }
      else if (!g_unichar_ismark (c) && !is_stray_mark (c))
        append_folded (folded, c);
    }
  return g_strchomp (g_string_free (folded, FALSE));
}

char *
cpt_text_key (const char *text)
{
  g_autofree char *folded = cpt_text_fold (text);
  GString *key = g_string_new (NULL);

  for (const char *p = folded; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_isalnum (g_utf8_get_char (p)))
      g_string_append_len (key, p, g_utf8_next_char (p) - p);
  return g_string_free (key, FALSE);
}

gboolean
cpt_text_matches (const char *text, const char *query)
{
  g_autofree char *folded_text = cpt_text_fold (text);
  g_autofree char *haystack = cpt_text_compact (folded_text, "-'");
  g_autofree char *folded_query = cpt_text_fold (query);
  g_auto (GStrv) words = g_strsplit_set (folded_query, " -'", -1);

  for (guint i = 0; words[i] != NULL; i++)
    if (strstr (haystack, words[i]) == NULL)
      return FALSE;
  return TRUE;
}

GRegex *
cpt_regex_keep (GRegex **slot, const char *pattern)
{
  if (g_once_init_enter (slot))
    g_once_init_leave (slot, g_regex_new (pattern, G_REGEX_DOLLAR_ENDONLY, 0, NULL));
  return *slot;
}

gboolean
cpt_text_is_digits (const char *text)
{
  return !cpt_text_is_empty (text) && text[strspn (text, "0123456789")] == '\0';
}

gboolean
cpt_text_is_email (const char *text)
{
  static const char pattern[] = "^[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*"
                                "@([[:alnum:]]([[:alnum:]-]*[[:alnum:]])?\\.)+[[:alpha:]][[:alnum:]-]+$";
  static GRegex *shape;

  return text != NULL && strlen (text) <= 320 && g_utf8_validate (text, -1, NULL) &&
         g_regex_match (cpt_regex_keep (&shape, pattern), text, 0, NULL);
}

char *
cpt_text_parse_phone (const char *text)
{
  g_autofree char *compact = cpt_text_compact (text, ".-/");
  g_autoptr (GString) number = g_string_new (compact);

  if (g_str_has_prefix (number->str, "00"))
    g_string_prepend_c (g_string_erase (number, 0, 2), '+');
  /* In "+33 (0)6…" the zero is dialled from inside the country only. */
  if (number->str[0] == '+')
    g_string_replace (number, "(0)", "", 1);

  g_autofree char *phone = cpt_text_compact (number->str, "()");
  const char *digits = phone + (phone[0] == '+');

  if (!cpt_text_is_digits (digits) || strlen (digits) < 9 || strlen (digits) > 15)
    return NULL;
  return g_steal_pointer (&phone);
}

gboolean
cpt_text_passes_luhn (const char *digits)
{
  guint sum = 0;

  if (!cpt_text_is_digits (digits))
    return FALSE;
  for (gsize i = 0, n = strlen (digits); i < n; i++)
    {
      guint value = (digits[n - 1 - i] - '0') * (i % 2 + 1);

      sum += value / 10 + value % 10;
    }
  return sum % 10 == 0;
}

/* UTF-8 into which another program put a few bytes would lose every accent if read as a code page. */
static gboolean
is_mostly_utf8 (const char *data, gsize size)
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
  return is_mostly_utf8 ((const char *) data, size) ? NULL : "windows-1252";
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
