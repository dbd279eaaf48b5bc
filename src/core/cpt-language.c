#include "core/cpt-language.h"

#include <string.h>

#include "core/cpt-catalogue.h"

typedef struct
{
  const char *code, *locale;
  gboolean zero_is_singular;
  const char *countries;
} Language;

static const Language languages[] = {
  [CPT_LANGUAGE_FRENCH] = { "fr", "fr_FR", TRUE,
                            "FR MC BE LU CH GP MQ GF RE YT PM BL MF NC PF WF TF MA DZ TN SN CI ML BF NE TG BJ GN "
                            "CM GA CG CD CF TD DJ KM MG MR HT" },
  [CPT_LANGUAGE_SPANISH] = { "es", "es_ES", FALSE,
                             "ES AD MX GT HN SV NI CR PA CU DO PR CO VE EC PE BO PY UY AR CL GQ" },
  [CPT_LANGUAGE_ENGLISH] = { "en", "en_GB", FALSE, "" },
};

static GPrivate current;

const char *
cpt_language_get_code (CptLanguage language)
{
  return languages[language].code;
}

CptLanguage
cpt_language_for_country (const char *country, CptLanguage usual)
{
  if (country == NULL || strlen (country) != 2)
    return usual;
  for (CptLanguage language = 0; language < CPT_N_LANGUAGES; language++)
    if (strstr (languages[language].countries, country) != NULL)
      return language;
  return CPT_LANGUAGE_ENGLISH;
}

CptLanguageScope
cpt_language_enter (CptLanguage language)
{
  const CptLanguageScope scope = { g_private_get (&current) };

  g_private_set (&current, (gpointer) &languages[language]);
  return scope;
}

void
cpt_language_leave (CptLanguageScope *scope)
{
  g_private_set (&current, (gpointer) scope->outer);
}

const char *
cpt_language_get_scope_locale (void)
{
  const Language *language = g_private_get (&current);

  return language != NULL ? language->locale : NULL;
}

/* Returns: (nullable) */
static const char *
look_up (const Language *language, const char *message)
{
  static GOnce catalogues[] = { G_ONCE_INIT, G_ONCE_INIT, G_ONCE_INIT };

  if (language == &languages[CPT_LANGUAGE_ENGLISH])
    return NULL;
  return g_hash_table_lookup (
      g_once (&catalogues[language - languages], (GThreadFunc) cpt_catalogue_load, (gpointer) language->code),
      message);
}

const char *
cpt_language_translate (const char *message)
{
  const Language *language = g_private_get (&current);
  const char *found = language != NULL ? look_up (language, message) : gettext (message);

  return cpt_untranslated (found != NULL ? found : message);
}

const char *
cpt_language_translate_count (const char *one, const char *many, gulong count)
{
  const Language *language = g_private_get (&current);

  if (language == NULL)
    return dngettext (NULL, one, many, count);

  const char *forms = look_up (language, one);
  if (forms == NULL)
    return count == 1 ? one : many;
  return count == 1 || (count == 0 && language->zero_is_singular) ? forms : forms + strlen (forms) + 1;
}
