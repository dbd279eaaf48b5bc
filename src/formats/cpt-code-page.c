#include "formats/cpt-code-page.h"

#include <unicode/ucnv.h>

#define SPANISH "ÁÉÍÓÚÑÜÇÀÈÒáéíóúñüçàèòºª€"
#define FRENCH_OR_SPANISH SPANISH "ÂÊÎÔÛËÏÙŒâêîôûëïùœ°"
#define PUNCTUATION "’‘“”–—…«»´·•§¿¡×½²™®©\u00a0\u00ad"

void
cpt_code_page_load (const char *name, guint first, gunichar2 *characters)
{
  UErrorCode status = U_ZERO_ERROR;
  UConverter *converter = ucnv_open (name, &status);
  char bytes[256];

  for (guint i = first; i < 256; i++)
    {
      bytes[i] = i;
      characters[i - first] = '?';
    }
  ucnv_toUChars (converter, characters, 256 - first, bytes + first, 256 - first, &status);
  ucnv_close (converter);
}

/* Ó in one code page is à in another, so case counts. */
static gboolean
fits_its_word (gunichar c, guchar before, guchar after)
{
  if (g_unichar_isupper (c))
    return !g_ascii_islower (before) && !(g_ascii_isupper (before) && g_ascii_islower (after));
  return !g_unichar_islower (c) || !g_ascii_isupper (before) || !g_ascii_isupper (after);
}

/* @letters: (nullable): those to expect; NULL for any letter, and typographic signs. */
static gsize
count_oddities (const guchar *data, gsize size, const char *name, const char *letters)
{
  gunichar2 characters[128];
  gboolean is_expected[128];
  gsize count = 0;

  cpt_code_page_load (name, 128, characters);
  for (guint i = 0; i < 128; i++)
    is_expected[i] =
        g_utf8_strchr (letters != NULL ? letters : FRENCH_OR_SPANISH PUNCTUATION, -1, characters[i]) !=
            NULL ||
        (letters == NULL && (g_unichar_isupper (characters[i]) || g_unichar_islower (characters[i])));
  for (gsize i = 0; i < size; i++)
    if (data[i] >= 128)
      count +=
          !is_expected[data[i] - 128] || !fits_its_word (characters[data[i] - 128], i > 0 ? data[i - 1] : ' ',
                                                         i + 1 < size ? data[i + 1] : ' ');
  return count;
}

const char *
cpt_code_page_guess (const void *data, gsize size, CptTextWriter writer)
{
  gboolean is_bank = writer == CPT_WRITER_SPANISH_BANK;
  const char *const rivals[] = { "ibm-850", is_bank ? NULL : "macintosh", NULL };
  const char *best = "windows-1252";
  gsize fewest = count_oddities (data, size, best, is_bank ? SPANISH : NULL);

  for (const char *const *rival = rivals; fewest > 0 && *rival != NULL; rival++)
    {
      gsize count = count_oddities (data, size, *rival, is_bank ? SPANISH : FRENCH_OR_SPANISH);

      if (count < fewest)
        {
          fewest = count;
          best = *rival;
        }
    }
  return best;
}
