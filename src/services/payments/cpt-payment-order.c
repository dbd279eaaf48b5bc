#include "services/payments/cpt-payment-order.h"

#include <glib/gi18n.h>

#include "core/cpt-phone.h"
#include "record/cpt-rules.h"
#include "services/payments/cpt-payment-codes.h"
#include "services/payments/cpt-payment-forms.h"
#include "services/payments/cpt-proxy.h"

#define NEEDED (CPT_FIELD_CREATE | CPT_FIELD_REQUIRED)

static gboolean
names_plain_proxy (gpointer order)
{
  return cpt_record_is (order, "creditor-type", "proxy-hash") &&
         cpt_proxy_is_plain (cpt_record_get_text (order, "creditor-value"));
}

char *
cpt_payment_order_dup_country (CptPaymentOrder *self)
{
  const char *iban = cpt_record_get_text (self, "debtor-iban");

  /* A Spanish institution’s customers may have French IBANs. */
  if (cpt_record_get_boolean (self, "is-in-spain") && (iban == NULL || g_str_has_prefix (iban, "FR")))
    return g_strdup ("ES");
  return g_strndup (iban, 2);
}

char *
cpt_payment_order_dup_proxy (CptPaymentOrder *self, GError **error)
{
  g_autofree char *country = cpt_payment_order_dup_country (self);

  if (!cpt_record_get_boolean (self, "hashes-proxies") || !names_plain_proxy (self))
    return NULL;
  return cpt_proxy_parse (cpt_record_get_text (self, "creditor-value"), country, error);
}

static void
check_creditor (CptDraft *draft, const CptField *field)
{
  CptPaymentOrder *order = cpt_draft_get_record (draft);
  g_autoptr (GError) error = NULL;
  g_autofree char *proxy = cpt_payment_order_dup_proxy (order, &error);

  if (error == NULL && names_plain_proxy (order))
    cpt_phone_check (cpt_record_get_text (order, field->name), NULL, &error);
  if (error != NULL)
    cpt_draft_refuse (draft, field->name, "%s", error->message);
  else if (proxy == NULL && names_plain_proxy (order))
    cpt_draft_warn (
        draft, field->name, NULL,
        _ ("This is not a code, and will be sent as it is: the profile does not say how to code a phone or an e-mail."));
}

static void
check_uuid (CptDraft *draft, const CptField *field)
{
  if (!g_uuid_string_is_valid (cpt_record_get_text (cpt_draft_get_record (draft), field->name)))
    cpt_draft_refuse (draft, field->name,
                      _ ("Paste the whole id: 36 characters, in five groups joined by dashes."));
}

#define ORIGINATOR                                                                                           \
  {                                                                                                          \
    .name = "originator-id", .path = "originator_id", .label = N_ ("Customer number"),                       \
    .flags = NEEDED | CPT_FIELD_WIRE_NUMBER, .rule = cpt_payment_check_customer                              \
  }
#define DEBTOR                                                                                               \
  {                                                                                                          \
    .name = "debtor-iban", .path = "debtor_account_identifier/value", .kind = CPT_FIELD_IBAN,                \
    .label = N_ ("IBAN to debit"), .flags = NEEDED | CPT_FIELD_PERSONAL                                      \
  }
#define DEVICE(key, member)                                                                                  \
  .name = "device-" key, .path = "device/" member, .flags = CPT_FIELD_CREATE | CPT_FIELD_PERSONAL

static const CptField order_fields[] = {
  { .name = "amount",
    .path = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = NEEDED,
    .rule = cpt_rule_positive_amount },
  ORIGINATOR,
  DEBTOR,
  { .name = "creditor-type",
    .path = "creditor_account_identifier/type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Creditor named by"),
    .flags = NEEDED,
    .choices = cpt_payment_creditor_types },
  { .name = "creditor-value",
    .path = "creditor_account_identifier/value",
    .label = N_ ("Creditor"),
    .flags = NEEDED | CPT_FIELD_PERSONAL,
    .rule = check_creditor },
  { .name = "title",
    .path = "title",
    .label = N_ ("Title"),
    .hint = N_ ("Letters or emoji. Some emoji count as several characters."),
    .flags = CPT_FIELD_CREATE,
    .max_length = 3 },
  { .name = "message",
    .path = "message",
    .label = N_ ("Message"),
    .hint = N_ ("It is sent as typed. Card numbers are masked in the copy that Comptoir keeps."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_PERSONAL,
    .max_length = 250,
    .rule = cpt_rule_stored_text },
  { .name = "hashes-proxies", .kind = CPT_FIELD_BOOLEAN },
  { .name = "is-in-spain", .kind = CPT_FIELD_BOOLEAN },
  { .name = "retry-of" }, /* the id of the payment that it starts again */

  { DEVICE ("id", "id"), .label = N_ ("Device id") },
  { DEVICE ("model", "model"), .label = N_ ("Device model") },
  { DEVICE ("ip-address", "ip_address"), .label = N_ ("IP address"), .rule = cpt_rule_ip_address },
  { DEVICE ("user-agent", "user_agent"), .label = N_ ("Browser or app") },
  { DEVICE ("screen-resolution", "screen_resolution"), .label = N_ ("Screen resolution") },
  { DEVICE ("cellular-providers", "cellular_providers"), .label = N_ ("Mobile operators") },
  { DEVICE ("location", "location"), .label = N_ ("Latitude and longitude") },
  { DEVICE ("time", "time"), .kind = CPT_FIELD_INSTANT, .label = N_ ("Time on the device"),
    .hint = N_ ("The day, then the time, such as 29/09/2026 14:30") },
  { DEVICE ("time-zone", "time_zone"), .label = N_ ("Time zone") },
  { DEVICE ("language", "language"), .label = N_ ("Language") },
};

CPT_DEFINE_RECORD (CptPaymentOrder, cpt_payment_order, order_fields)

static const CptField answer_fields[] = {
  { .name = "id",
    .label = N_ ("Payment id"),
    .hint = N_ ("The id that the network gave to the payment"),
    .flags = NEEDED,
    .rule = check_uuid },
  { .name = "origin",
    .path = "origin",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Kind of request"),
    .flags = NEEDED,
    .choices = cpt_payment_origins },
  { .name = "request-id", .label = N_ ("Money request id"), .flags = CPT_FIELD_CREATE, .rule = check_uuid },
  ORIGINATOR,
  DEBTOR,
};

CPT_DEFINE_RECORD (CptPaymentAnswer, cpt_payment_answer, answer_fields)
