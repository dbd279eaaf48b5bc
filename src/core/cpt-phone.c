#include "core/cpt-phone.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

static const struct
{
  const char *prefix;
  guint n_digits;
  guint n_digits_too;
} plans[] = {
  { "+33", 9 },     /* France */
  { "+34", 9 },     /* Spain */
  { "+262", 9 },    /* Réunion, Mayotte */
  { "+508", 6, 9 }, /* Saint Pierre and Miquelon */
  { "+590", 9 },    /* Guadeloupe, Saint Barthélemy, Saint Martin */
  { "+594", 9 },    /* French Guiana */
  { "+596", 9 },    /* Martinique */
  { "+681", 6 },    /* Wallis and Futuna */
  { "+687", 6 },    /* New Caledonia */
  { "+689", 8 },    /* French Polynesia */
};

static gboolean
check_international (const char *phone, GError **error)
{
  if (phone[1] == '0')
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("Type the whole number with its country’s prefix, such as +33 6 12 34 56 78."));
  for (guint i = 0; i < G_N_ELEMENTS (plans); i++)
    if (g_str_has_prefix (phone, plans[i].prefix))
      {
        const char *rest = phone + strlen (plans[i].prefix);

        if (*rest == '0' || (strlen (rest) != plans[i].n_digits && strlen (rest) != plans[i].n_digits_too))
          return cpt_fail (error, CPT_ERROR_INVALID, _ ("After %s, type %u digits, with no zero first."),
                           plans[i].prefix, plans[i].n_digits);
      }
  return TRUE;
}

static gboolean
check_national (const char *phone, const char *country, GError **error)
{
  gboolean in_france = g_strcmp0 (country, "FR") == 0, in_spain = g_strcmp0 (country, "ES") == 0;

  if (country != NULL && !in_france && !in_spain)
    return TRUE;
  /* A French number, or one that has lost only its plus sign, is plain anywhere. */
  if (g_regex_match_simple ("^(0|3[34]|262|59[046])[1-9][0-9]{8}$", phone, 0, 0))
    return TRUE;
  /* In France, nine digits are far more often a mobile without its zero than a Spanish one. */
  if (!in_france && g_regex_match_simple ("^[5-9][0-9]{8}$", phone, 0, 0))
    return TRUE;
  if (in_france || *phone == '0')
    return cpt_fail (
        error, CPT_ERROR_INVALID,
        _ ("A French number has ten digits, such as 06 12 34 56 78. Start any other with its country’s prefix."));
  return cpt_fail (
      error, CPT_ERROR_INVALID,
      _ ("A Spanish number has nine digits, such as 612 345 678. Start any other with its country’s prefix."));
}

gboolean
cpt_phone_check (const char *text, const char *country, GError **error)
{
  g_autofree char *phone = cpt_text_parse_phone (text);

  if (phone == NULL)
    return TRUE;
  return *phone == '+' ? check_international (phone, error) : check_national (phone, country, error);
}
