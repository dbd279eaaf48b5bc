#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Reads an IBAN in any case and spacing, and checks its length and check digits.
 * Returns: (transfer full) (nullable): the compact form. */
char *cpt_iban_parse (const char *text, GError **error);

/* Returns: the length of the IBANs of the SEPA country whose two letters start @text, or 0. */
guint cpt_iban_get_length (const char *text);

/* Returns: (transfer full): in groups of four; what does not look like an IBAN stays as it is. */
char *cpt_iban_format (const char *iban);

/* Returns: (transfer full): @country, the check digits, @bban. */
char *cpt_iban_from_bban (const char *country, const char *bban);

/* Returns: (transfer full) (nullable): the French IBAN; NULL when the parts are no RIB. */
char *cpt_iban_from_rib (const char *bank, const char *branch, const char *account);

/* @office: the eight digits of a bank and its branch. @account: ten digits.
 * Returns: (transfer full): the Spanish IBAN, with the control digits of both. */
char *cpt_iban_from_ccc (const char *office, const char *account);

/* Reads a RIB or a CCC, compact and in capitals. It is certain when its key is right, or when it has none and
 * @country, which may be "", or the groups in which it was @written show whose it is.
 * Returns: (transfer full) (nullable): the IBAN, if it is certain. */
char *cpt_iban_from_domestic (const char *number, const char *written, const char *country);

/* Monaco and the French territories share France's account numbers, and some files give only those.
 * Returns: (transfer full): the French IBAN for any of theirs; any other @number as it is. */
char *cpt_iban_identify (const char *number);

typedef struct
{
  char bank[6], branch[6], account[12];
} CptBankNumbers;

/* The numbers that a bank of France, Monaco or Spain knows an account by. Returns: FALSE for any other @iban.
 */
gboolean cpt_iban_split (const char *iban, CptBankNumbers *numbers);

G_END_DECLS
