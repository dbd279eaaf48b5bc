#include "core/cpt-text.h"

#include <string.h>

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

/* Returns: (transfer full): the words of @text, folded, each between spaces. */
static char *
space_words (const char *text)
{
  g_autofree char *folded = cpt_text_fold (text);
  char *spaced = g_strconcat (" ", folded, " ", NULL);

  for (char *p = spaced; *p != '\0'; p++)
    if (g_ascii_ispunct (*p))
      *p = ' ';
  return spaced;
}

gboolean
cpt_text_has_whole_words (const char *text, const char *query)
{
  g_autofree char *words = space_words (text);
  g_autofree char *wanted = space_words (query);

  for (const char *start = wanted, *end; (end = strchr (start + 1, ' ')) != NULL; start = end)
    if (end > start + 1 && memmem (words, strlen (words), start, end + 1 - start) == NULL)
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

guint
cpt_text_count_line_ends (const char *text, gsize size)
{
  guint count = 0;

  /* Only the last byte of a line end measures 1. */
  for (gsize i = 0; i < size; i++)
    count += cpt_text_measure_line_end (text + i, size - i) == 1;
  return count;
}

gboolean
cpt_text_is_digits (const char *text)
{
  return !cpt_text_is_empty (text) && text[strspn (text, "0123456789")] == '\0';
}

const char *
cpt_text_skip_zeros (const char *text)
{
  while (text != NULL && text[0] == '0' && g_ascii_isdigit (text[1]))
    text++;
  return text;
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

char *
cpt_text_group_phone (const char *text)
{
  /* Each # is any digit. */
  static const char *const layouts[] = { "0# ## ## ## ##", "+33 # ## ## ## ##", "+34 ### ### ###" };

  for (guint i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_autofree char *grouped = g_strdup (layouts[i]);
      const char *next = text;
      char *place = grouped;

      for (; *place != '\0'; place++)
        if (*place == '#' ? g_ascii_isdigit (*next) : *place == *next)
          *place = *next++;
        else if (*place != ' ')
          break;
      if (*place == '\0' && *next == '\0')
        return g_steal_pointer (&grouped);
    }
  return g_strdup (text);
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
