/* A CSV does not state its encoding, and Excel saves it in Unicode or in one of three code pages. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "formats/cpt-charset.h"

/* What the accents of one code page turn into in another: signs in a word, and letters of the wrong case. */
#define SIGN_IN_WORD "\\pL[‚ƒ„†‡ˆ‰‹¡¢£¤¥§]|[‚ƒ†‡ˆ‰¢¤¥]\\pL|[\\x{80}-\\x{9F}]"
#define CAPITAL_IN_WORD(capital) "\\p{Ll}" capital "|\\p{Lu}" capital "\\p{Ll}"
#define NOT_WINDOWS SIGN_IN_WORD "|" CAPITAL_IN_WORD ("[ŠŽŒ]")
#define NOT_LATIN "[^\\x00-\\x7F\\x{A0}À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿŒœ«»°ºª€£§¿¡’‘“”–—…´·²½®©™]"
#define NOT_DOS_OR_MAC                                                                                       \
  SIGN_IN_WORD "|" CAPITAL_IN_WORD ("[À-Ý]") "|\\p{Lu}[à-ÿ]\\p{Lu}|\\pL[°²½®©™]\\pL|" NOT_LATIN
/* The ñ, ë and î of a Macintosh are punctuation under Windows, which may also be what was typed. */
#define PUNCTUATION_IN_WORD "\\pL[–—‘“”•]\\p{Ll}"

/* Returns: (transfer full) (nullable): NULL when the text matches @garbled, whose line then goes to @line
 * (nullable). */
static GBytes *
read_as (GBytes *bytes, const char *charset, const char *garbled, guint *line)
{
  g_autoptr (GBytes) converted = cpt_charset_convert (bytes, charset);
  const char *text = g_bytes_get_data (converted, NULL);
  g_autoptr (GRegex) regex = g_regex_new (garbled, G_REGEX_OPTIMIZE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  int start = 0;

  if (!g_regex_match (regex, text, 0, &match))
    return g_steal_pointer (&converted);
  g_match_info_fetch_pos (match, 0, &start, NULL);
  if (line != NULL)
    *line = 1 + cpt_text_count_line_ends (text, start);
  return NULL;
}

static guint
find_line (GBytes *bytes, const char *place)
{
  const char *data = g_bytes_get_data (bytes, NULL);

  return 1 + cpt_text_count_line_ends (data, place - data);
}

/* Windows-1252, unless its accents look wrong. Then one code page, and only one, must make sense of them. */
static GBytes *
read_code_page (GBytes *bytes, GError **error)
{
  guint line = 0;
  g_autoptr (GBytes) plain = read_as (bytes, "windows-1252", NOT_WINDOWS "|" PUNCTUATION_IN_WORD, &line);

  if (plain != NULL)
    return g_steal_pointer (&plain);

  GBytes *readings[] = { read_as (bytes, "windows-1252", NOT_WINDOWS, NULL),
                         read_as (bytes, "ibm-850", NOT_DOS_OR_MAC, NULL),
                         read_as (bytes, "macintosh", NOT_DOS_OR_MAC, NULL) };
  g_autoptr (GPtrArray) sound = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  for (guint i = 0; i < G_N_ELEMENTS (readings); i++)
    if (readings[i] != NULL)
      g_ptr_array_add (sound, readings[i]);
  if (sound->len == 1)
    return g_ptr_array_steal_index (sound, 0);
  cpt_fail (
      error, CPT_ERROR_UNREADABLE, _ ("Line %u: %s"), line,
      _ ("The file’s encoding is unclear, so its accents could be misread. Save it again as “CSV UTF-8” or XLSX."));
  return NULL;
}

GBytes *
cpt_csv_to_utf8 (GBytes *file, GError **error)
{
  g_autoptr (GBytes) bytes = cpt_charset_unwrap_unicode (file);
  const char *invalid = cpt_charset_find_invalid_utf8 (bytes);

  if (invalid == NULL)
    return g_steal_pointer (&bytes);

  const char *accent = cpt_charset_find_utf8_accent (bytes);
  if (accent == NULL)
    return read_code_page (bytes, error);
  cpt_fail (
      error, CPT_ERROR_UNREADABLE,
      _ ("The file mixes two encodings: line %u has an accent in UTF-8, and line %u has one that is not. Correct the accents, and save it again as “CSV UTF-8” or XLSX."),
      find_line (bytes, accent), find_line (bytes, invalid));
  return NULL;
}
