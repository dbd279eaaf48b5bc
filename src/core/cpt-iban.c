#include "core/cpt-iban.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

/* The SEPA countries, each with the length of its IBANs. */
static const char lengths[] =
    "AD24 AT20 BE16 BG22 CH21 CY28 CZ24 DE22 DK18 EE20 ES24 FI18 FR27 GB22 GI23 GR27 HR21 HU28 IE22 "
    "IS26 IT27 LI21 LT20 LU20 LV21 MC27 MT31 NL18 NO15 PL28 PT25 RO24 SE24 SI19 SK24 SM27 VA22";

static gboolean
is_alphanumeric (const char *text, gsize length)
{
  return strlen (text) == length && strspn (text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS) == length;
}

static gboolean
has_iban_shape (const char *text)
{
  gsize length = strlen (text);

  return length >= 15 && length <= 34 && is_alphanumeric (text, length) && g_ascii_isalpha (text[0]) &&
         g_ascii_isalpha (text[1]) && g_ascii_isdigit (text[2]) && g_ascii_isdigit (text[3]);
}

static guint
modulo_97 (guint remainder, const char *text)
{
  for (const char *p = text; *p != '\0'; p++)
    remainder = (g_ascii_isdigit (*p) ? remainder * 10 + (*p - '0')
                                      : remainder * 100 + (g_ascii_toupper (*p) - 'A' + 10)) %
                97;
  return remainder;
}

char *
cpt_iban_from_bban (const char *country, const char *bban)
{
  return g_strdup_printf ("%s%02u%s", country,
                          98 - modulo_97 (modulo_97 (modulo_97 (0, bban), country), "00"), bban);
}

guint
cpt_iban_get_length (const char *text)
{
  const char country[] = { g_ascii_toupper (text[0]), g_ascii_toupper (text[1]), '\0' };
  const char *listed = strstr (lengths, country);

  return listed != NULL ? g_ascii_strtoull (listed + 2, NULL, 10) : 0;
}

char *
cpt_iban_parse (const char *text, GError **error)
{
  g_autofree char *compact = cpt_text_compact (text, "-.:");
  g_autofree char *upper = g_ascii_strup (compact, -1);
  const char *iban = g_str_has_prefix (upper, "IBAN") ? upper + 4 : upper;

  if (!has_iban_shape (iban))
    {
      cpt_fail (error, CPT_ERROR_INVALID,
                _ ("An IBAN has a country code, two check digits, then the account number."));
      return NULL;
    }

  const char country[] = { iban[0], iban[1], '\0' };
  guint expected = cpt_iban_get_length (iban);
  if (expected != 0 && strlen (iban) != expected)
    {
      cpt_fail (error, CPT_ERROR_INVALID,
                _ ("An IBAN that starts with %s has %u characters; this one has %u."), country, expected,
                (guint) strlen (iban));
      return NULL;
    }

  g_autofree char *rebuilt = cpt_iban_from_bban (country, iban + 4);
  if (!g_str_equal (rebuilt, iban))
    {
      cpt_fail (error, CPT_ERROR_INVALID,
                _ ("The check digits of this IBAN do not match. Look for a typing mistake."));
      return NULL;
    }
  return g_steal_pointer (&rebuilt);
}

char *
cpt_iban_format (const char *iban)
{
  GString *spaced = g_string_new (iban);

  if (has_iban_shape (iban))
    for (gsize i = 4; i < spaced->len; i += 5)
      g_string_insert_c (spaced, i, ' ');
  return g_string_free (spaced, FALSE);
}

static guint64
rib_number (const char *part)
{
  static const char letter_values[] = "12345678912345678923456789";
  guint64 number = 0;

  for (const char *p = part; *p != '\0'; p++)
    number = number * 10 + (g_ascii_isdigit (*p) ? *p : letter_values[g_ascii_toupper (*p) - 'A']) - '0';
  return number;
}

/* From 1 to 97. Returns: 0 unless the parts are 5, 5 and 11 letters or digits. */
static guint
rib_key (const char *bank, const char *branch, const char *account)
{
  if (!is_alphanumeric (bank, 5) || !is_alphanumeric (branch, 5) || !is_alphanumeric (account, 11))
    return 0;
  return 97 - (89 * rib_number (bank) + 15 * rib_number (branch) + 3 * rib_number (account)) % 97;
}

char *
cpt_iban_from_rib (const char *bank, const char *branch, const char *account)
{
  guint key = rib_key (bank, branch, account);

  if (key == 0)
    return NULL;

  g_autofree char *bban = g_strdup_printf ("%s%s%s%02u", bank, branch, account, key);
  g_autofree char *upper = g_ascii_strup (bban, -1);
  return cpt_iban_from_bban ("FR", upper);
}

static char
compute_control_digit (const char *digits, gsize n_digits)
{
  static const guint weights[] = { 1, 2, 4, 8, 5, 10, 9, 7, 3, 6 };
  guint sum = 0;

  for (gsize i = 0; i < n_digits; i++)
    sum += weights[G_N_ELEMENTS (weights) - n_digits + i] * (digits[i] - '0');
  return "01987654321"[sum % 11];
}

char *
cpt_iban_from_ccc (const char *office, const char *account)
{
  g_autofree char *bban = g_strdup_printf ("%.8s%c%c%.10s", office, compute_control_digit (office, 8),
                                           compute_control_digit (account, 10), account);

  return cpt_iban_from_bban ("ES", bban);
}

static gboolean
has_shape (GRegex **slot, const char *pattern, const char *text)
{
  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, NULL);
}

/* Without its key, a number is French only if its groups or its country say so: Portugal's are as long. */
char *
cpt_iban_from_domestic (const char *number, const char *written, const char *country)
{
  static GRegex *rib, *rib_groups, *ccc, *ccc_groups;
  gboolean is_known = *country != '\0', is_certain = FALSE;
  gsize length = strlen (number);
  g_autofree char *iban = NULL;

  if ((!is_known || g_str_equal (country, "FR") || g_str_equal (country, "MC")) &&
      has_shape (&rib, "^\\d{10}[A-Z\\d]{11}(\\d\\d)?$", number))
    {
      g_autofree char *bank = g_strndup (number, 5);
      g_autofree char *branch = g_strndup (number + 5, 5);
      g_autofree char *account = g_strndup (number + 10, 11);

      iban = cpt_iban_from_rib (bank, branch, account);
      is_certain =
          length == 21 && (is_known || has_shape (&rib_groups, "\\b\\d{5}\\W\\d{5}\\W\\w{11}", written));
    }
  else if ((!is_known || g_str_equal (country, "ES")) && has_shape (&ccc, "^[0-9]{18}([0-9]{2})?\\z", number))
    {
      iban = cpt_iban_from_ccc (number, number + length - 10);
      is_certain =
          length == 18 && (is_known || has_shape (&ccc_groups, "\\b\\d{4}\\W\\d{4}\\W\\d{10}", written));
    }
  return iban != NULL && (is_certain || g_str_equal (iban + 4, number)) ? g_steal_pointer (&iban) : NULL;
}

char *
cpt_iban_identify (const char *number)
{
  static const char *const countries[] = { "BL", "GF", "GP", "MC", "MF", "MQ", "NC",
                                           "PF", "PM", "RE", "TF", "WF", "YT", NULL };
  g_autofree char *iban = cpt_iban_parse (number, NULL);

  if (iban == NULL || strlen (iban) != cpt_iban_get_length ("FR") ||
      !g_strv_contains (countries, (const char[]){ iban[0], iban[1], '\0' }))
    return g_strdup (number);
  return cpt_iban_from_bban ("FR", iban + 4);
}

gboolean
cpt_iban_split (const char *iban, CptBankNumbers *numbers)
{
  g_autofree char *identity = cpt_iban_identify (iban);
  g_autofree char *compact = cpt_iban_parse (identity, NULL);

  if (compact == NULL || (!g_str_has_prefix (compact, "FR") && !g_str_has_prefix (compact, "ES")))
    return FALSE;

  gsize width = *compact == 'F' ? 5 : 4;
  g_strlcpy (numbers->bank, compact + 4, width + 1);
  g_strlcpy (numbers->branch, compact + 4 + width, width + 1);
  g_strlcpy (numbers->account, compact + 14, *compact == 'F' ? 12 : 11);
  return TRUE;
}
