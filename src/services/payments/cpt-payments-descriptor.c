#include "services/payments/cpt-payments-descriptor.h"

#include <glib/gi18n.h>

#include "services/payments/cpt-payment-samples.h"
#include "services/payments/cpt-payments-data.h"
#include "services/payments/cpt-payments-service.h"
#include "services/payments/cpt-payments-sources.h"

static const CptChoice channels[] = { { "in", "IN", N_ ("Internet") },
                                      { "mo", "MO", N_ ("Mobile") },
                                      { NULL } };

static const CptChoice recipes[] = { { "none", NULL, N_ ("None: agents paste the codes") },
                                     { "sha256", NULL, N_ ("SHA-256") },
                                     { "hmac-sha256", NULL, N_ ("HMAC-SHA-256") },
                                     { NULL } };

static const CptField keys[] = {
  { .name = "channel",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("How customers order payments"),
    .choices = channels },
  { .name = "client-id", .label = N_ ("Id of the calling application") },
  { .name = "portal-code",
    .label = N_ ("Portal code"),
    .hint = N_ ("Two digits, which your bank gave you"),
    .max_length = 2 },
  { .name = "user-id", .label = N_ ("Default customer number") },
  { .name = "proxy-hash",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Coding of phones and e-mails"),
    .hint = N_ (
        "The bank knows a creditor’s phone or e-mail only by a code. The method is not public, so it is unverified: set it only if your bank gave it to you."),
    .choices = recipes },
  { .name = "communication-technique",
    .label = N_ ("Communication technique"),
    .hint = N_ ("A code for the bank’s fraud checks, sent with each approval"),
    .max_length = 3 },
  { .name = "customer-application",
    .label = N_ ("Customer application"),
    .hint = N_ ("A code for the bank’s fraud checks, sent with each approval"),
    .max_length = 4 },
  { .name = "device-id", .label = N_ ("Device id"), .hint = N_ ("Device data, sent with each new payment") },
  { .name = "device-model",
    .label = N_ ("Device model"),
    .hint = N_ ("Device data, sent with each new payment") },
  { NULL },
};

const CptSecretInfo cpt_payments_token = { "payments-token", CPT_SERVICE_PAYMENTS, N_ ("Access token") };
const CptSecretInfo cpt_payments_proxy_key = { "payments-proxy-key", CPT_SERVICE_PAYMENTS,
                                               N_ ("Key for coding phones and e-mails") };

static const CptSecretInfo *const secrets[] = { &cpt_payments_token, &cpt_payments_proxy_key, NULL };

static const CptAction actions[] = {
  { "payment-create", N_ ("Payment creation"),
    N_ ("The reply was lost, and a creation cannot be read back. No money moved: a payment is paid only once it is approved. Settle this entry by hand to create the payment again.") },
  { "payment-answer", N_ ("Answer to a money request") },
  { "payment-approve", N_ ("Payment approval") },
  { "payment-reject", N_ ("Payment rejection") },
  { NULL },
};

static const CptCommand commands[] = {
  { N_ ("New payment"), 10, CPT_SERVICE_PAYMENTS, "payments", "win.new" },
  { NULL },
};

const CptServiceDescriptor cpt_payments_descriptor = {
  .info.name = "payments",
  .info.title = N_ ("Payments"),
  .info.url_hint = N_ ("The part before /p2p_payments"),
  .info.keys = keys,
  .info.n_rare_keys = 5,
  .info.secrets = secrets,
  .get_client_type = cpt_payments_service_get_type,
  .data = &cpt_payments_data,
  .actions = actions,
  .get_record_type = cpt_payments_get_record_type,
  .locate_target = cpt_locate_target_by_id,
  .search_sources = cpt_payments_search_sources,
  .inbox_sources = cpt_payments_inbox_sources,
  .commands = commands,
  .samples = &cpt_payment_samples,
};
