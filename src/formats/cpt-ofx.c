#include "formats/cpt-ofx.h"

#include <string.h>

#include "core/cpt-iban.h"
#include "core/cpt-xml.h"

#define SUCCESS "<STATUS><CODE>0</CODE><SEVERITY>INFO</SEVERITY></STATUS>\n"
#define ID_LENGTH 22 /* of ACCTID and BRANCHID, at most */
#define IBAN_BANK_LENGTH 8
#define DIGEST_LENGTH 10

struct _CptOfx
{
  GString *out;
  guint n_accounts;
  gboolean has_closing;
  CptMoney closing;
  CptDate closing_date;
  GHashTable *ranks; /* how often each digest has come up in this account */
};

/* Noon in UTC is the same day wherever the file is read. */
static void
append_date (GString *out, const char *name, CptDate date)
{
  g_string_append_printf (out, "<%s>%08u120000</%s>", name, date, name);
}

static void
append_amount (GString *out, const char *name, const CptMoney *amount)
{
  g_autofree char *decimal = cpt_money_to_decimal (amount);

  cpt_xml_append_element (out, name, decimal);
}

/* OFX allows no empty element, and readers know no entity but these three. */
static void
append_text (GString *out, const char *name, const char *text, guint longest)
{
  if (*text == '\0')
    return;
  g_string_append_printf (out, "<%s>", name);
  for (const char *p = text; *p != '\0' && longest > 0; p = g_utf8_next_char (p), longest--)
    if (*p == '&' || *p == '<' || *p == '>')
      g_string_append (out, *p == '&' ? "&amp;" : *p == '<' ? "&lt;" : "&gt;");
    else
      g_string_append_unichar (out, g_unichar_isprint (g_utf8_get_char (p)) ? g_utf8_get_char (p) : ' ');
  g_string_append_printf (out, "</%s>", name);
}

CptOfx *
cpt_ofx_new (GString *out)
{
  CptOfx *self = g_new0 (CptOfx, 1);

  self->out = out;
  self->ranks = g_hash_table_new (NULL, NULL);
  g_string_append (
      out,
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n"
      "<?OFX OFXHEADER=\"200\" VERSION=\"211\" SECURITY=\"NONE\" OLDFILEUID=\"NONE\" NEWFILEUID=\"NONE\"?>\n"
      "<OFX>\n<SIGNONMSGSRSV1><SONRS>" SUCCESS);
  append_date (out, "DTSERVER", cpt_date_today ());
  g_string_append (out, "<LANGUAGE>FRA</LANGUAGE></SONRS></SIGNONMSGSRSV1>\n<BANKMSGSRSV1>\n");
  return self;
}

static void
end_account (CptOfx *self)
{
  if (self->n_accounts == 0)
    return;
  g_string_append (self->out, "</BANKTRANLIST>\n");
  /* OFX asks for a balance, but an accounting program would reconcile against an invented one. */
  if (self->has_closing)
    {
      append_amount (g_string_append (self->out, "<LEDGERBAL>"), "BALAMT", &self->closing);
      append_date (self->out, "DTASOF", self->closing_date);
      g_string_append (self->out, "</LEDGERBAL>\n");
    }
  g_string_append (self->out, "</STMTRS></STMTTRNRS>\n");
  g_hash_table_remove_all (self->ranks);
}

/* Some readers go by ACCTID alone, so a digest stands for the start of a number that is too long.
 * Returns: (transfer full) */
static char *
fit_number (const char *number)
{
  glong length = g_utf8_strlen (number, -1);

  if (length <= ID_LENGTH)
    return g_strdup (*number != '\0' ? number : "0");

  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA1, number, -1);
  return g_strdup_printf ("%.*s-%s", DIGEST_LENGTH, digest,
                          g_utf8_offset_to_pointer (number, length - (ID_LENGTH - DIGEST_LENGTH - 1)));
}

static void
append_numbers (GString *out, const char *bank, const char *branch, const char *number)
{
  g_autofree char *id = fit_number (number);

  append_text (out, "BANKID", *bank != '\0' ? bank : "0", IBAN_BANK_LENGTH);
  append_text (out, "BRANCHID", branch, ID_LENGTH);
  append_text (out, "ACCTID", id, ID_LENGTH);
}

/* Whether @number is a French bank, branch, account and key, run together. */
static gboolean
split_rib (const char *number, CptBankNumbers *parts)
{
  if (!g_regex_match_simple ("^[0-9]{10}[0-9A-Z]{11}[0-9]{2}$", number, 0, 0))
    return FALSE;

  g_autofree char *iban = cpt_iban_from_bban ("FR", number);
  g_autofree char *keyed =
      cpt_iban_split (iban, parts) ? cpt_iban_from_rib (parts->bank, parts->branch, parts->account) : NULL;

  return g_strcmp0 (keyed, iban) == 0;
}

static void
append_account (GString *out, const CptStatementData *account)
{
  const char *iban = account->iban;
  gsize length = strlen (iban);
  CptBankNumbers parts;

  if (*account->bank == '\0' && split_rib (account->account, &parts))
    append_numbers (out, parts.bank, parts.branch, parts.account);
  else if (*account->bank == '\0' && length > IBAN_BANK_LENGTH + 1 && g_str_is_ascii (iban))
    {
      /* A foreign IBAN is too long for an account number, so its start stands for the bank and the branch. */
      gsize number = MAX (length, IBAN_BANK_LENGTH + ID_LENGTH) - ID_LENGTH;
      g_autofree char *branch = g_strndup (iban + IBAN_BANK_LENGTH, number - IBAN_BANK_LENGTH);

      append_numbers (out, iban, branch, iban + number);
    }
  else
    append_numbers (out, account->bank, account->branch, account->account);
}

void
cpt_ofx_begin_account (CptOfx *self, const CptStatementData *account)
{
  GString *out = self->out;

  end_account (self);
  self->has_closing = account->balances != CPT_BALANCES_NONE;
  self->closing = account->closing;
  self->closing_date = account->closing_date;
  g_string_append_printf (out, "<STMTTRNRS><TRNUID>%u</TRNUID>" SUCCESS "<STMTRS>", ++self->n_accounts);
  append_text (out, "CURDEF", account->opening.currency, 3);
  append_account (g_string_append (out, "<BANKACCTFROM>"), account);
  append_date (g_string_append (out, "<ACCTTYPE>CHECKING</ACCTTYPE></BANKACCTFROM>\n<BANKTRANLIST>"),
               "DTSTART", account->opening_date);
  append_date (out, "DTEND", account->closing_date);
  g_string_append_c (out, '\n');
}

/* Readers drop a movement whose id they have seen. So the id comes from the content, to be the same in
 * an overlapping export, and from the rank among equals, to keep identical movements apart. */
static void
append_id (CptOfx *self, const CptMovementData *movement)
{
  g_autofree char *content =
      g_strdup_printf ("%u\n%u\n%" G_GINT64_FORMAT "\n%s\n%s\n%s\n%s\n%s", movement->booking_date,
                       movement->value_date, movement->amount.minor, movement->code, movement->label,
                       movement->entry_number, movement->reference, movement->details);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA1, content, -1);

  digest[16] = '\0';

  gpointer key = GSIZE_TO_POINTER (g_ascii_strtoull (digest, NULL, 16));
  guint rank = GPOINTER_TO_UINT (g_hash_table_lookup (self->ranks, key)) + 1;
  g_hash_table_insert (self->ranks, key, GUINT_TO_POINTER (rank));
  g_string_append_printf (self->out, "<FITID>%08u-%s-%u</FITID>", movement->booking_date, digest, rank);
}

void
cpt_ofx_add_movement (CptOfx *self, const CptMovementData *movement)
{
  GString *out = self->out;
  g_autofree char *memo =
      g_strjoin (" ", movement->label,
                 g_str_equal (movement->label, movement->remittance) ? "" : movement->remittance, NULL);

  g_string_append_printf (out, "<STMTTRN><TRNTYPE>%s</TRNTYPE>",
                          movement->amount.minor < 0 ? "DEBIT" : "CREDIT");
  append_date (out, "DTPOSTED", movement->booking_date);
  if (movement->value_date != 0)
    append_date (out, "DTAVAIL", movement->value_date);
  append_amount (out, "TRNAMT", &movement->amount);
  append_id (self, movement);
  append_text (out, "CHECKNUM", movement->entry_number, 12);
  append_text (out, "REFNUM", movement->reference, 32);
  append_text (out, "NAME", *movement->label != '\0' ? movement->label : movement->counterparty, 32);
  append_text (out, "MEMO", g_strstrip (memo), 255);
  g_string_append (out, "</STMTTRN>\n");
}

void
cpt_ofx_end (CptOfx *self)
{
  end_account (self);
  g_string_append (self->out, "</BANKMSGSRSV1>\n</OFX>\n");
}

void
cpt_ofx_free (CptOfx *self)
{
  g_hash_table_unref (self->ranks);
  g_free (self);
}
