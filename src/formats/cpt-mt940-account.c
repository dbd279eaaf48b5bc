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
  return cpt_iban_from_domestic (compact, written, country);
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
