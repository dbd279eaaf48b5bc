#include "services/users/cpt-user-spellings.h"

#include <string.h>

static const struct
{
  char plain;
  const char *accented;
} accents[] = {
  { 'e', "é" }, { 'e', "è" }, { 'a', "á" }, { 'i', "í" },
  { 'o', "ó" }, { 'u', "ú" }, { 'n', "ñ" }, { 'c', "ç" },
};

static void
add_accents (GStrvBuilder *spellings, const char *plain)
{
  for (const char *letter = plain; *letter != '\0'; letter++)
    for (guint i = 0; i < G_N_ELEMENTS (accents); i++)
      if (g_ascii_tolower (*letter) == accents[i].plain)
        {
          g_autofree char *accented = g_ascii_isupper (*letter) ? g_utf8_strup (accents[i].accented, -1)
                                                                : g_strdup (accents[i].accented);
          g_autofree char *spelling =
              g_strdup_printf ("%.*s%s%s", (int) (letter - plain), plain, accented, letter + 1);

          g_strv_builder_add (spellings, spelling);
        }
}

GStrv
cpt_user_spell_name (const char *name, gboolean with_accents)
{
  g_autoptr (GStrvBuilder) spellings = g_strv_builder_new ();

  if (name == NULL)
    return g_strv_builder_end (spellings);

  g_auto (GStrv) words = g_regex_split_simple ("[\\s-]+", name, 0, 0);
  g_autofree char *spaced = g_strjoinv (" ", words);
  g_autofree char *hyphenated = g_strjoinv ("-", words);
  g_autofree char *joined = g_strjoinv ("", words);
  g_autofree char *plain = g_str_to_ascii (name, "C");

  g_strv_builder_add_many (spellings, name, spaced, hyphenated, joined, NULL);
  if (with_accents && strchr (plain, '?') == NULL)
    {
      g_strv_builder_add (spellings, plain);
      add_accents (spellings, plain);
    }
  return g_strv_builder_end (spellings);
}
