/* Countries, by their codes and their names. */

#include <string.h>
#include <unicode/uloc.h>
#include <unicode/uregion.h>

#include "core/cpt-locale.h"
#include "core/cpt-text.h"

#define NAME_CAPACITY 128

static char *
country_name_in (const char *code, const char *language)
{
  g_autofree char *locale = g_strconcat ("und_", code, NULL);
  UErrorCode status = U_ZERO_ERROR;
  UChar text[NAME_CAPACITY];

  if (strlen (code) != 2 || !g_ascii_isalpha (code[0]) || !g_ascii_isalpha (code[1]))
    return g_strdup (code);

  int32_t length = uloc_getDisplayCountry (locale, language, text, NAME_CAPACITY, &status);
  return U_SUCCESS (status) ? g_utf16_to_utf8 (text, length, NULL, NULL, NULL) : g_strdup (code);
}

char *
cpt_country_name (const char *code)
{
  g_autofree char *language = cpt_locale_get_language ();

  return country_name_in (code, language);
}

const char *const *
cpt_country_codes (void)
{
  return uloc_getISOCountries ();
}

static void
index_country (GHashTable *index, const char *code)
{
  static const char *const languages[] = { "fr", "es", "en" };
  g_autofree char *locale = g_strconcat ("und_", code, NULL);
  UErrorCode status = U_ZERO_ERROR;
  const URegion *region = uregion_getRegionFromCode (code, &status);

  g_hash_table_insert (index, cpt_text_key (uloc_getISO3Country (locale)), (gpointer) code);
  if (U_SUCCESS (status) && uregion_getNumericCode (region) > 0)
    g_hash_table_insert (index, g_strdup_printf ("%03d", uregion_getNumericCode (region)), (gpointer) code);
  for (guint i = 0; i < G_N_ELEMENTS (languages); i++)
    {
      g_autofree char *name = country_name_in (code, languages[i]);

      g_hash_table_insert (index, cpt_text_key (name), (gpointer) code);
    }
}

/* Each code by the key of its names and of its three-letter and numeric codes. */
static gpointer
index_countries (gpointer data)
{
  /* Usual names that ICU does not give. */
  static const char *const others[][2] = {
    { "CD", "republiquedemocratiqueducongo" },
    { "CD", "rdc" },
    { "CI", "costademarfil" },
    { "CI", "ivorycoast" },
    { "CZ", "republiquetcheque" },
    { "CZ", "republicacheca" },
    { "CZ", "czechrepublic" },
    { "DE", "deutschland" },
    { "FR", "francemetropolitaine" },
    { "GB", "uk" },
    { "GB", "angleterre" },
    { "GB", "inglaterra" },
    { "GB", "england" },
    { "GB", "grandebretagne" },
    { "GB", "granbretana" },
    { "GB", "greatbritain" },
    { "NL", "hollande" },
    { "NL", "holanda" },
    { "NL", "holland" },
    { "NL", "thenetherlands" },
    { "RE", "reunion" },
    { "TR", "turkey" },
    { "US", "eeuu" },
    { "US", "etatsunisdamerique" },
    { "US", "estadosunidosdeamerica" },
    { "US", "unitedstatesofamerica" },
  };
  GHashTable *index = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (others); i++)
    g_hash_table_insert (index, g_strdup (others[i][1]), (gpointer) others[i][0]);
  for (const char *const *code = cpt_country_codes (); *code != NULL; code++)
    index_country (index, *code);
  return index;
}

const char *
cpt_country_parse (const char *text)
{
  static GOnce index = G_ONCE_INIT;
  g_autofree char *key = cpt_text_key (text);

  for (const char *const *code = cpt_country_codes (); strlen (key) == 2 && *code != NULL; code++)
    if (g_ascii_toupper (key[0]) == (*code)[0] && g_ascii_toupper (key[1]) == (*code)[1])
      return *code;
  return g_hash_table_lookup (g_once (&index, index_countries, NULL), key);
}
