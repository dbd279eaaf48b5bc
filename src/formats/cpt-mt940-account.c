/* The account of a :25:, which each bank writes its own way. An IBAN is made only where it is certain. */

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "formats/cpt-mt940-private.h"

static gboolean
has_shape (GRegex **slot, const char *pattern, const char *text)
{
  return g_regex_match (cpt_regex_keep (slot, pattern), text, 0, NULL);
}

/* Without its key, a number is French only if its groups or its BIC say so: Portugal's are as long. */
static char *
iban_from_rib (const char *written, const char *number, const char *country)
{
  static GRegex *rib, *groups;

  if (!has_shape (&rib, "^\\d{10}[A-Z\\d]{11}(\\d\\d)?$", number))
    return NULL;

  g_autofree char *bank = g_strndup (number, 5);
  g_autofree char *branch = g_strndup (number + 5, 5);
  g_autofree char *account = g_strndup (number + 10, 11);
  g_autofree char *iban = cpt_iban_from_rib (bank, branch, account);
  gboolean is_certain =
      strlen (number) == 23
          ? g_str_equal (iban + 4, number)
          : *country != '\0' || has_shape (&groups, "\\b\\d{5}\\W\\d{5}\\W\\w{11}", written);
  return is_certain ? g_steal_pointer (&iban) : NULL;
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

/* The same for a Spanish CCC and its control digits. */
static char *
iban_from_ccc (const char *written, const char *number, const char *country)
{
  static GRegex *groups;
  gsize length = strlen (number);

  if (!cpt_text_is_digits (number) || (length != 18 && length != 20))
    return NULL;

  const char *account = number + length - 10;
  g_autofree char *ccc = g_strdup_printf ("%.8s%c%c%s", number, compute_control_digit (number, 8),
                                          compute_control_digit (account, 10), account);
  gboolean is_certain =
      length == 20 ? g_str_equal (ccc, number)
                   : *country != '\0' || has_shape (&groups, "\\b\\d{4}\\W\\d{4}\\W\\d{10}", written);
  return is_certain ? cpt_iban_from_bban ("ES", ccc) : NULL;
}

/* @bank: what stands before the number, or "". Returns: (transfer full) (nullable) */
static char *
find_iban (const char *written, const char *bank, const char *number, const char *currency)
{
  static GRegex *bic;
  g_autofree char *compact = cpt_text_compact (number, "/-.");
  g_autofree char *with_currency = g_strconcat (compact, currency, NULL);
  char *iban = cpt_iban_parse (compact, NULL);

  /* The IBANs of a few countries end with their currency. */
  if (iban == NULL && strstr (written, with_currency) != NULL)
    iban = cpt_iban_parse (with_currency, NULL);
  if (iban != NULL || cpt_text_is_digits (bank))
    return iban;

  g_autofree char *country =
      has_shape (&bic, "^[A-Z]{6}[A-Z\\d]{2}([A-Z\\d]{3})?$", bank) ? g_strndup (bank + 4, 2) : g_strdup ("");
  if (*country == '\0' || g_str_equal (country, "FR") || g_str_equal (country, "MC"))
    iban = iban_from_rib (written, compact, country);
  if (iban == NULL && (*country == '\0' || g_str_equal (country, "ES")))
    iban = iban_from_ccc (written, compact, country);
  return iban;
}

/* Takes the slashes, and the currency that may be at either end, off @text. */
static char *
strip (char *text, const char *currency)
{
  gsize length = strlen (text);

  if (g_str_has_suffix (text, currency) && length > 3)
    length -= 3;
  while (length > 0 && strchr ("/-.", text[length - 1]) != NULL)
    length--;
  text[length] = '\0';
  text += strspn (text, "/");
  if (g_str_has_prefix (text, currency) && (text[3] == '/' || g_ascii_isdigit (text[3])))
    text += 3;
  return text + strspn (text, "/");
}

void
cpt_mt940_name_account (CptStatementFile *file, const char *text, CptStatementData *statement)
{
  static GRegex *with_bank;
  const char *currency = statement->opening.currency, *bank = "";
  g_autofree char *written = g_ascii_strup (text, -1);
  g_autofree char *compact = cpt_text_compact (written, NULL);
  char *number = strip (compact, currency);
  CptBankNumbers parts;

  /* A BIC, a name or a German bank code; else any bank code before an IBAN. */
  if (has_shape (&with_bank, "^([A-Z]{4}[A-Z\\d]*/.|\\d{8}/.|\\d+/[A-Z]{2}\\d\\d)", number))
    bank = strsep (&number, "/");

  g_autofree char *iban = find_iban (written, bank, number, currency);
  gboolean has_parts = iban != NULL && cpt_iban_split (iban, &parts);
  statement->iban = cpt_statement_file_intern (file, iban);
  statement->bank = cpt_statement_file_intern (file, has_parts ? parts.bank : iban == NULL ? bank : NULL);
  statement->branch = cpt_statement_file_intern (file, has_parts ? parts.branch : NULL);
  statement->account = cpt_statement_file_intern (file, has_parts      ? parts.account
                                                        : iban != NULL ? iban
                                                                       : number);
}
