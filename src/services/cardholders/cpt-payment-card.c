#include "services/cardholders/cpt-payment-card.h"

#include <glib/gi18n.h>

#include "record/cpt-rules.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-prepaid-card.h"

#define ADDRESS_FLAGS (CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL)

G_DEFINE_ABSTRACT_TYPE (CptPaymentCard, cpt_payment_card, CPT_TYPE_RECORD)

static const CptField card_fields[] = {
  { .name = "card-number",
    .path = "creditDebitCard/number",
    .label = N_ ("Card number"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_SECRET,
    .rule = cpt_rule_card_number },
  { .name = "expiry-month",
    .path = "creditDebitCard/expireMonth",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Expiry month"),
    .flags = CPT_FIELD_CREATE,
    .rule = cpt_rule_expiry_month },
  { .name = "expiry-year",
    .path = "creditDebitCard/expireYear",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Expiry year"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_IDENTIFIER,
    .rule = cpt_rule_expiry_year },
  { .name = "name-on-card",
    .path = "creditDebitCard/nameOnCard",
    .label = N_ ("Name on the card"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_PERSONAL,
    .rule = cpt_rule_trim_40 },
  { .name = "line1",
    .path = "billingAddress/line1",
    .label = N_ ("Street"),
    .flags = ADDRESS_FLAGS,
    .rule = cpt_rule_trim_40 },
  { .name = "line2",
    .path = "billingAddress/line2",
    .label = N_ ("Address, second line"),
    .flags = ADDRESS_FLAGS,
    .rule = cpt_rule_trim_40 },
  { .name = "postal-code",
    .path = "billingAddress/postalCode",
    .label = N_ ("Postcode"),
    .flags = ADDRESS_FLAGS,
    .rule = cpt_rule_trim_10 },
  { .name = "city",
    .path = "billingAddress/city",
    .label = N_ ("City"),
    .flags = ADDRESS_FLAGS,
    .rule = cpt_rule_trim_40 },
  { .name = "state",
    .path = "billingAddress/state",
    .label = N_ ("State or province"),
    .flags = ADDRESS_FLAGS,
    .rule = cpt_rule_trim_20 },
  { .name = "country",
    .path = "billingAddress/countryCode",
    .kind = CPT_FIELD_COUNTRY,
    .label = N_ ("Country"),
    .flags = CPT_FIELD_WRITABLE },
};

static void
cpt_payment_card_class_init (CptPaymentCardClass *klass)
{
  CPT_RECORD_CLASS (klass)->check = cpt_payment_card_check;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), card_fields, G_N_ELEMENTS (card_fields));
}

static void
cpt_payment_card_init (CptPaymentCard *self)
{
}

void
cpt_payment_card_check (CptDraft *draft)
{
  static const char *const required[] = { "card-number", "expiry-month", "expiry-year", "line1",
                                          "postal-code" };
  CptRecord *card = cpt_draft_get_record (draft);
  CptDate today = cpt_date_today ();

  for (guint i = 0; i < G_N_ELEMENTS (required); i++)
    if (cpt_draft_is_writable (draft, required[i]))
      cpt_draft_require (draft, required[i]);
  if (cpt_draft_is_writable (draft, "expiry-month") &&
      cpt_expiry_year_in_full (cpt_record_get_int (card, "expiry-year")) == cpt_date_year (today) &&
      cpt_record_get_int (card, "expiry-month") < cpt_date_month (today))
    cpt_draft_refuse (draft, "expiry-month", "%s", _ ("This card has expired."));
  if (cpt_record_is (card, "country", "US") && !cpt_is_us_state (cpt_record_get_text (card, "state")))
    cpt_draft_refuse (draft, "state", "%s",
                      _ ("An address in the United States needs the two letters of its state, such as NY."));
}

gpointer
cpt_payment_card_normalize (gpointer self)
{
  CptRecord *copy = cpt_card_rules_normalize (self);

  if (cpt_record_is (copy, "country", "US") && cpt_record_has (copy, "state"))
    {
      g_autofree char *state = g_ascii_strup (cpt_record_get_text (copy, "state"), -1);

      cpt_record_set_text (copy, "state", state);
    }
  return copy;
}

CPT_DEFINE_FINAL_RECORD (CptSavedCard, cpt_saved_card, CptPaymentCard, CPT_TYPE_PAYMENT_CARD)

static const CptChoice card_types[] = {
  { "amex", "AMEX", CPT_NC_ ("card type", "American Express") },
  { "bc-card", "BCCARD", CPT_NC_ ("card type", "BC Card") },
  { "electron", "ELECTRON", CPT_NC_ ("card type", "Visa Electron") },
  { "diners-club", "DINERSCLUB", CPT_NC_ ("card type", "Diners Club") },
  { "discover", "DISCOVER", CPT_NC_ ("card type", "Discover") },
  { "jcb", "JCB", CPT_NC_ ("card type", "JCB") },
  { "maestro", "MAESTRO", CPT_NC_ ("card type", "Maestro") },
  { "mastercard", "MASTERCARD", CPT_NC_ ("card type", "Mastercard") },
  { "visa", "VISA", CPT_NC_ ("card type", "Visa") },
  { "unknown", "UNKNOWN", CPT_NC_ ("card type", "Other card") },
  { NULL },
};

static const CptChoice validities[] = {
  { "ok", "OK", CPT_NC_ ("card", "Valid"), CPT_TONE_SUCCESS },
  { NULL },
};

static const CptField saved_fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Saved card id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name",
    .path = "referenceName",
    .label = N_ ("Card name"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .rule = cpt_rule_token_40 },
  { .name = "last4", .path = "creditDebitCard/numberLast4|referenceValue" },
  { .name = "card", .label = N_ ("Card"), .compute = cpt_card_compute_masked },
  { .name = "type",
    .path = "creditDebitCard/type|card/type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .flags = CPT_FIELD_NAMED,
    .choices = card_types },
  { .name = "validity",
    .path = "validState",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = validities },
};

static void
cpt_saved_card_class_init (CptSavedCardClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), saved_fields, G_N_ELEMENTS (saved_fields));
}
