#include "services/cardholders/cpt-funding.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "record/cpt-record-private.h"
#include "record/cpt-rules.h"
#include "services/cardholders/cpt-card-rules.h"

CPT_DEFINE_FINAL_RECORD (CptFunding, cpt_funding, CptPaymentCard, CPT_TYPE_PAYMENT_CARD)

static const CptField funding_fields[] = {
  { .name = "security-code",
    .path = "creditDebitCard/securityCode",
    .label = N_ ("Security code"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_SECRET,
    .rule = cpt_rule_security_code },
  { .name = "account-id",
    .label = N_ ("Account number"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = cpt_rule_numeric_id },
  { .name = "account",
    .kind = CPT_FIELD_RECORD,
    .label = N_ ("Account"),
    .record_type = cpt_prepaid_account_get_type },
  { .name = "currency" },
  { .name = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .currency_field = "currency",
    .rule = cpt_rule_positive_amount },
  { .name = "saved-card-id",
    .label = N_ ("Saved card id"),
    .flags = CPT_FIELD_CREATE,
    .rule = cpt_rule_numeric_id },
};

static void
check_amount (CptDraft *draft, const CptMoney *amount, CptPrepaidAccount *account)
{
  const CptMoney *least = cpt_record_get_money (account, "load-minimum"),
                 *most = cpt_record_get_money (account, "load-maximum");
  g_autofree char *least_text = cpt_record_format (account, "load-minimum");
  g_autofree char *most_text = cpt_record_format (account, "load-maximum");

  if (g_ascii_strcasecmp (amount->currency, cpt_record_get_text (account, "currency")) != 0)
    cpt_draft_refuse (draft, "amount", _ ("This amount must be in %s."),
                      cpt_record_get_text (account, "currency"));
  else if (least != NULL && amount->minor < least->minor)
    cpt_draft_refuse (draft, "amount", _ ("This account takes at least %s at a time."), least_text);
  else if (most != NULL && amount->minor > most->minor)
    cpt_draft_refuse (draft, "amount", _ ("This account takes at most %s at a time."), most_text);
}

static void
check_payer (CptDraft *draft)
{
  CptRecord *self = cpt_draft_get_record (draft);

  if (cpt_record_has (self, "saved-card-id"))
    {
      if (cpt_record_has (self, "card-number"))
        cpt_draft_refuse (draft, "saved-card-id", "%s", _ ("Give either a saved card or a card number."));
      return;
    }
  if (!cpt_record_has (self, "card-number"))
    cpt_draft_refuse (draft, "saved-card-id", "%s", _ ("Choose a saved card, or type a card number."));
  cpt_draft_require (draft, "security-code");
  cpt_payment_card_check (draft);
}

static void
check (CptDraft *draft)
{
  CptRecord *self = cpt_draft_get_record (draft);
  CptPrepaidAccount *account = cpt_record_get_record (self, "account");

  if (account == NULL || !cpt_record_is (self, "account-id", cpt_record_get_text (account, "id")))
    cpt_draft_refuse (draft, "account-id", "%s", _ ("This cardholder has no such account."));
  else if (cpt_prepaid_account_get_funding_refusal (account) != NULL)
    cpt_draft_refuse (draft, "account-id", "%s", cpt_prepaid_account_get_funding_refusal (account));
  else if (cpt_record_has (self, "amount"))
    check_amount (draft, cpt_record_get_money (self, "amount"), account);
  check_payer (draft);
}

static void
cpt_funding_class_init (CptFundingClass *klass)
{
  CPT_RECORD_CLASS (klass)->check = check;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), funding_fields, G_N_ELEMENTS (funding_fields));
}

void
cpt_funding_set_account (CptDraft *draft, CptPrepaidAccount *account)
{
  CptRecord *self = cpt_draft_get_record (draft);

  cpt_record_set_record (self, "account", account);
  cpt_record_set_text (self, "account-id", cpt_record_get_text (account, "id"));
  cpt_record_set_text (self, "currency", cpt_record_get_text (account, "currency"));
}

void
cpt_funding_set_saved_card (CptDraft *draft, CptSavedCard *card)
{
  CptRecord *self = cpt_draft_get_record (draft);

  /* The fields that have a path are those of the typed card. */
  CPT_FOR_EACH_FIELD (field, self)
    if (card != NULL && field->path != NULL)
      cpt_draft_set_text (draft, field->name, "");
  cpt_record_set_text (self, "saved-card-id", card != NULL ? cpt_record_get_text (card, "id") : NULL);
}

static gboolean
can_pay (CptSavedCard *card)
{
  CptDate today = cpt_date_today ();
  gint64 last_month = cpt_expiry_year_in_full (cpt_record_get_int (card, "expiry-year")) * 12 +
                      cpt_record_get_int (card, "expiry-month");

  return (!cpt_record_has (card, "validity") || cpt_record_is (card, "validity", "ok")) &&
         (!cpt_record_has (card, "expiry-year") ||
          last_month >= cpt_date_year (today) * 12 + cpt_date_month (today));
}

void
cpt_funding_suggest_card (CptDraft *draft, GListModel *cards)
{
  g_autoptr (GPtrArray) saved = cpt_record_list_to_array (cards);
  gboolean was_modified = cpt_draft_is_modified (draft);
  guint index = 0;

  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (draft))
    if (field->path != NULL && cpt_draft_is_changed (draft, field->name))
      return;
  while (index < saved->len && !can_pay (saved->pdata[index]))
    index++;
  if (index == saved->len || cpt_record_has (cpt_draft_get_record (draft), "saved-card-id"))
    return;
  cpt_funding_set_saved_card (draft, saved->pdata[index]);
  if (!was_modified)
    cpt_draft_mark_pristine (draft);
}

char *
cpt_funding_format_amount (CptFunding *self)
{
  return cpt_prepaid_format_amount (
      cpt_record_get_money (self, "amount"),
      cpt_record_get_text (cpt_record_get_record (self, "account"), "account-type"), FALSE);
}

static const CptChoice results[] = {
  [CPT_FUNDING_APPROVED] = { "approved", "APPROVED", CPT_NC_ ("funding", "Approved"), CPT_TONE_SUCCESS },
  { NULL },
};

static const CptField receipt_fields[] = {
  { .name = "result",
    .path = "result",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Outcome"),
    .choices = results },
  { .name = "account-id", .label = N_ ("Account number"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount") },
  { .name = "account-type" },
  /* Each is set only where the service did otherwise. */
  { .name = "requested-account-id", .label = N_ ("Account requested"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "requested-amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount requested") },
  { .name = "authorization-code",
    .path = "authorizationCode",
    .label = N_ ("Authorization code"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "transaction-id",
    .path = "transactionId",
    .label = N_ ("Transaction"),
    .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_FINAL_RECORD (CptFundingReceipt, cpt_funding_receipt, CptRecord, CPT_TYPE_RECORD)

static void
cpt_funding_receipt_class_init (CptFundingReceiptClass *klass)
{
  CPT_RECORD_CLASS (klass)->format_money = cpt_prepaid_format_field;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), receipt_fields, G_N_ELEMENTS (receipt_fields));
}

/* A decline is a family of words, which the table cannot list. */
CptFundingResult
cpt_funding_receipt_get_result (CptFundingReceipt *self)
{
  if (cpt_record_get_choice (self, "result") == CPT_FUNDING_APPROVED)
    return CPT_FUNDING_APPROVED;

  g_autofree char *given = cpt_json_dup_text (cpt_record_get_source (self), "result");
  g_autofree char *word = g_ascii_strup (given != NULL ? given : "", -1);
  if (g_str_equal (word, "DECLINED-ISSUER"))
    return CPT_FUNDING_DECLINED_BY_ISSUER;
  return g_str_has_prefix (word, "DECLINED") ? CPT_FUNDING_DECLINED : CPT_FUNDING_RESULT_OTHER;
}

/* @number: (nullable). Returns: (transfer full) (nullable): NULL for a number that is new to us. */
static char *
find_currency (const char *number, CptPrepaidAccount *account)
{
  g_autoptr (JsonNode) codes = cpt_json_new_object ();

  if (cpt_text_is_empty (number) ||
      g_strcmp0 (cpt_text_skip_zeros (number),
                 cpt_text_skip_zeros (cpt_record_get_text (account, "currency-number"))) == 0)
    return g_strdup (cpt_record_get_text (account, "currency"));
  cpt_json_set_string (codes, "currencyCodeNumeric", number);
  cpt_prepaid_complete_currency (codes);
  return cpt_json_dup_text (codes, "currencyCodeAlpha3");
}

static void
read_amount (CptFundingReceipt *self, CptFunding *funding)
{
  JsonNode *reply = cpt_record_get_source (self);
  g_autofree char *number = cpt_json_dup_text (reply, "amountCurrencyCodeNumeric");
  g_autofree char *currency = find_currency (number, cpt_record_get_record (funding, "account"));
  g_autofree char *figure = cpt_json_get (reply, "amount") != NULL
                                ? cpt_json_dup_text (reply, "amount")
                                : cpt_money_to_decimal (cpt_record_get_money (funding, "amount"));
  g_autofree char *as_given =
      g_strjoin (" ", figure != NULL ? figure : "…", currency != NULL ? currency : number, NULL);
  g_autofree char *masked = cpt_mask_card_numbers (as_given);
  CptMoney amount;

  if (figure != NULL && currency != NULL &&
      cpt_money_from_decimal (g_strstrip (figure), currency, &amount, NULL))
    cpt_record_set_money (self, "amount", &amount);
  else
    cpt_record_set_unreadable (CPT_RECORD (self), cpt_record_get_field (self, "amount"), masked);
}

void
cpt_funding_receipt_complete (CptFundingReceipt *self, CptFunding *funding)
{
  const char *requested = cpt_record_get_text (funding, "account-id");
  g_autofree char *given = cpt_json_dup_text (cpt_record_get_source (self), "accountId");
  gboolean is_other = !cpt_text_is_empty (given) && !g_str_equal (cpt_text_skip_zeros (g_strstrip (given)),
                                                                  cpt_text_skip_zeros (requested));
  g_autofree char *other = is_other ? cpt_card_mask_text (given) : NULL;

  g_object_set (self, "account-id", is_other ? other : requested, "requested-account-id",
                is_other ? requested : NULL, "account-type",
                cpt_record_get_text (cpt_record_get_record (funding, "account"), "account-type"), NULL);
  read_amount (self, funding);
  if (!cpt_money_equal (cpt_record_get_money (self, "amount"), cpt_record_get_money (funding, "amount")))
    cpt_record_set_money (self, "requested-amount", cpt_record_get_money (funding, "amount"));
}

char *
cpt_funding_receipt_dup_difference (CptFundingReceipt *self)
{
  gboolean has_other_amount = cpt_record_has (self, "requested-amount"),
           has_other_account = cpt_record_has (self, "requested-account-id");
  g_autofree char *amount = cpt_record_format (self, "amount");
  g_autofree char *requested = cpt_record_format (self, has_other_amount ? "requested-amount" : "amount");

  if (!has_other_amount && !has_other_account)
    return NULL;
  /* Translators: an amount and an account number, twice */
  return g_strdup_printf (
      _ ("The service approved other figures, which differ from the request: %s on account %s, instead of %s on account %s. Check the transactions before you fund again."),
      amount, cpt_record_get_text (self, "account-id"), requested,
      cpt_record_get_text (self, has_other_account ? "requested-account-id" : "account-id"));
}
