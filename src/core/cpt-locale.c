#include "core/cpt-locale.h"

#include <locale.h>
#include <string.h>
#include <unicode/ucol.h>
#include <unicode/udat.h>
#include <unicode/unumberformatter.h>

#include "config.h"
#include "core/cpt-language.h"
#include "core/cpt-text.h"

#define TEXT_CAPACITY 128

/* ICU objects are slow to open, so each thread keeps them for as long as the locale stays. */
typedef struct
{
  char *locale;
  UDateFormat *date;
  UCollator *collator;
} Formatters;

static void
formatters_free (gpointer data)
{
  Formatters *formatters = data;

  g_clear_pointer (&formatters->date, udat_close);
  g_clear_pointer (&formatters->collator, ucol_close);
  g_free (formatters->locale);
  g_free (formatters);
}

static gboolean
is_neutral (const char *locale)
{
  return cpt_text_is_empty (locale) || g_str_equal (locale, "C") || g_str_has_prefix (locale, "C.") ||
         g_str_equal (locale, "POSIX");
}

void
cpt_locale_init (const char *language)
{
  const char *directory = g_getenv ("COMPTOIR_LOCALEDIR");

  /* A locale that is named but not installed still says which language is wanted. */
  if (cpt_text_is_empty (language) && g_getenv ("LANGUAGE") == NULL && setlocale (LC_MESSAGES, "") == NULL)
    language = g_get_language_names ()[0];
  if (!cpt_text_is_empty (language))
    g_setenv ("LANGUAGE", language, TRUE);

  /* The plain C locale has neither UTF-8 nor translations. */
  if (setlocale (LC_ALL, "") == NULL || g_str_equal (setlocale (LC_CTYPE, NULL), "C"))
    setlocale (LC_ALL, "C.UTF-8");
  /* From glibc 2.39, C.UTF-8 has no translations either; any other locale lets LANGUAGE through. */
  if (!cpt_text_is_empty (language) && is_neutral (setlocale (LC_MESSAGES, NULL)))
    setlocale (LC_MESSAGES, "en_US.UTF-8");

  bindtextdomain (GETTEXT_PACKAGE, directory != NULL ? directory : CPT_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}

const char *
cpt_untranslated (const char *message)
{
  const char *separator = strchr (message, '\004');

  return separator != NULL ? separator + 1 : message;
}

const char *
cpt_translate (const char *message)
{
  return cpt_language_translate (message);
}

static char *
to_icu_locale (const char *name)
{
  /* Days come before months in what agents type, so American order is never shown. */
  if (is_neutral (name) || g_str_has_prefix (name, "en"))
    return g_strdup ("en_GB");
  return g_strndup (name, strcspn (name, ".@:"));
}

char *
cpt_locale_get_language (void)
{
  const char *wanted = g_getenv ("LANGUAGE");
  const char *locale = setlocale (LC_MESSAGES, NULL);

  if (cpt_language_get_scope_locale () != NULL)
    return g_strdup (cpt_language_get_scope_locale ());
  if (cpt_text_is_empty (wanted) || (strcspn (wanted, ":") == 2 && strncmp (wanted, locale, 2) == 0))
    wanted = locale;
  return to_icu_locale (wanted);
}

/* The region decides the figures, unless it speaks another language than the window. */
static char *
get_locale (int category)
{
  const char *name = setlocale (category, NULL);
  g_autofree char *language = cpt_locale_get_language ();

  return cpt_language_get_scope_locale () == NULL && strncmp (name, language, 2) == 0
             ? to_icu_locale (name)
             : g_steal_pointer (&language);
}

static Formatters *
get_formatters (void)
{
  static GPrivate cache = G_PRIVATE_INIT (formatters_free);
  g_autofree char *locale = get_locale (LC_TIME);
  Formatters *formatters = g_private_get (&cache);

  if (formatters == NULL || !g_str_equal (formatters->locale, locale))
    {
      formatters = g_new0 (Formatters, 1);
      formatters->locale = g_steal_pointer (&locale);
      g_private_replace (&cache, formatters);
    }
  return formatters;
}

static char *
from_icu (const UChar *text, int32_t length, UErrorCode status, const char *fallback)
{
  return U_SUCCESS (status) ? g_utf16_to_utf8 (text, length, NULL, NULL, NULL) : g_strdup (fallback);
}

/* Spanish prose leaves four digits together, but a bank's figures are grouped: 5.274,39. */
#define GROUPED "group-on-aligned"

static char *
format_number (const CptMoney *money, gboolean with_currency, const char *options)
{
  g_autofree char *locale = get_locale (LC_MONETARY);
  g_autofree char *decimal = cpt_money_to_decimal (money);
  gboolean has_unit = with_currency && !g_str_equal (money->currency, "XXX");
  g_autofree char *skeleton =
      g_strdup_printf ("%s%.*s %s%s %s", money->decimals > 0 ? "." : "precision-integer", money->decimals,
                       "000000000", has_unit ? "currency/" : "", has_unit ? money->currency : "", options);
  g_autofree UChar *wide = g_utf8_to_utf16 (skeleton, -1, NULL, NULL, NULL);
  UErrorCode status = U_ZERO_ERROR;
  UNumberFormatter *formatter = unumf_openForSkeletonAndLocale (wide, -1, locale, &status);
  UFormattedNumber *number = unumf_openResult (&status);
  UChar text[TEXT_CAPACITY];

  unumf_formatDecimal (formatter, decimal, -1, number, &status);

  int32_t length = unumf_resultToString (number, text, TEXT_CAPACITY, &status);
  unumf_closeResult (number);
  unumf_close (formatter);
  return from_icu (text, length, status, decimal);
}

char *
cpt_format_money (const CptMoney *money)
{
  return format_number (money, TRUE, GROUPED);
}

char *
cpt_format_signed_money (const CptMoney *money)
{
  return format_number (money, TRUE, GROUPED " sign-except-zero");
}

char *
cpt_format_typed_money (const CptMoney *money)
{
  return format_number (money, FALSE, "group-off");
}

char *
cpt_format_count (gint64 count)
{
  return format_number (&(CptMoney){ .minor = count }, FALSE, GROUPED);
}

static char *
format_day (const UDateFormat *format, CptDate date)
{
  g_autofree char *iso = cpt_date_to_iso (date);
  UErrorCode status = U_ZERO_ERROR;
  UChar text[TEXT_CAPACITY];

  /* Before 1583 ICU counts in the Julian calendar. */
  if (format == NULL || cpt_date_year (date) < 1583)
    return g_steal_pointer (&iso);

  int32_t length = udat_format (format, cpt_date_days_between (19700101, date) * 86400000.0, text,
                                TEXT_CAPACITY, NULL, &status);
  return from_icu (text, length, status, iso);
}

char *
cpt_format_date (CptDate date)
{
  Formatters *formatters = get_formatters ();
  UErrorCode status = U_ZERO_ERROR;

  if (formatters->date == NULL)
    formatters->date = udat_open (UDAT_NONE, UDAT_MEDIUM, formatters->locale, u"UTC", -1, NULL, 0, &status);
  return format_day (formatters->date, date);
}

char *
cpt_format_date_as (CptDate date, const char *pattern)
{
  g_autofree UChar *wide = g_utf8_to_utf16 (pattern, -1, NULL, NULL, NULL);
  UErrorCode status = U_ZERO_ERROR;
  UDateFormat *format =
      udat_open (UDAT_PATTERN, UDAT_PATTERN, get_formatters ()->locale, u"UTC", -1, wide, -1, &status);
  char *text = format_day (format, date);

  g_clear_pointer (&format, udat_close);
  return text;
}

char *
cpt_format_instant (GDateTime *instant)
{
  g_autoptr (GDateTime) local = g_date_time_to_local (instant);
  GDateTime *shown = local != NULL ? local : instant;
  g_autofree char *day = cpt_format_date (cpt_instant_get_date (shown, NULL));

  return g_strdup_printf ("%s, %02d:%02d", day, g_date_time_get_hour (shown), g_date_time_get_minute (shown));
}

int
cpt_collate (const char *a, const char *b)
{
  Formatters *formatters = get_formatters ();
  UErrorCode status = U_ZERO_ERROR;

  if (formatters->collator == NULL)
    formatters->collator = ucol_open (formatters->locale, &status);
  if (formatters->collator == NULL || a == NULL || b == NULL)
    return g_strcmp0 (a, b);
  return ucol_strcollUTF8 (formatters->collator, a, -1, b, -1, &status);
}
