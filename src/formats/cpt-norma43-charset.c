/* Norma 43 prescribes code page 850, but many banks send Latin-1, and no record says which. */

#include "formats/cpt-charset.h"
#include "formats/cpt-norma43-private.h"

#define SPANISH "ÁÉÍÓÚÑÜÇÀÈÒáéíóúñüçàèòºª€"

/* The byte of Ó in code page 850 is that of à in Latin-1, so only its case tells them apart. */
static gboolean
fits_its_word (gunichar c, guchar before, guchar after)
{
  if (g_unichar_isupper (c))
    return !g_ascii_islower (before) && !(g_ascii_isupper (before) && g_ascii_islower (after));
  return !g_unichar_islower (c) || !g_ascii_isupper (before) || !g_ascii_isupper (after);
}

/* How many characters would not be Spanish in @charset. */
static gsize
count_oddities (GBytes *bytes, const char *charset)
{
  gsize size, count = 0;
  const guchar *data = g_bytes_get_data (bytes, &size);
  gunichar2 characters[128];
  gboolean is_spanish[128];

  cpt_charset_load_table (charset, 128, characters);
  for (guint i = 0; i < 128; i++)
    is_spanish[i] = g_utf8_strchr (SPANISH, -1, characters[i]) != NULL;
  for (gsize i = 0; i < size; i++)
    if (data[i] >= 128)
      count +=
          !is_spanish[data[i] - 128] || !fits_its_word (characters[data[i] - 128], i > 0 ? data[i - 1] : ' ',
                                                        i + 1 < size ? data[i + 1] : ' ');
  return count;
}

const char *
cpt_norma43_choose_code_page (GBytes *bytes)
{
  gsize as_windows = count_oddities (bytes, "windows-1252");

  return as_windows > 0 && count_oddities (bytes, "ibm-850") < as_windows ? "ibm-850" : "windows-1252";
}
