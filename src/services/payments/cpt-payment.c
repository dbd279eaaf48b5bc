#include "services/payments/cpt-payment.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "record/cpt-record-private.h"

#define UUID_PREFIX "urn:uuid:"
#define UUID_DIGITS 32

typedef enum
{
  STAGE_NONE,
  STAGE_INITIAL,
  STAGE_APPROVED,
  STAGE_ON_ITS_WAY,
  STAGE_FINAL
} Stage;

static const CptField step_fields[] = {
  { .name = "status", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = cpt_payment_statuses },
  { .name = "at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
};

CPT_DEFINE_RECORD (CptPaymentStep, cpt_payment_step, step_fields)

static char *
compute_failure_name (CptRecord *record)
{
  return g_strdup (cpt_payment_failure_get_name (cpt_record_get_text (record, "failure-code")));
}

static char *
compute_counterparty (CptRecord *record)
{
  static const char *const names[] = { "counterparty-name", "counterparty-proxy", "creditor-value",
                                       "creditor-iban" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_has (record, names[i]))
      return g_strdup (cpt_record_get_text (record, names[i]));
  return NULL;
}

static char *
compute_customer (CptRecord *record)
{
  if (cpt_record_has (record, "customer-name"))
    return g_strdup (cpt_record_get_text (record, "customer-name"));
  return cpt_record_has (record, "own-iban") ? cpt_iban_format (cpt_record_get_text (record, "own-iban"))
                                             : g_strdup (cpt_record_get_text (record, "user-id"));
}

char *
cpt_payment_join_parties (const char *customer, const char *direction, const char *counterparty)
{
  const char *arrow = g_strcmp0 (direction, "sent") == 0       ? " → "
                      : g_strcmp0 (direction, "received") == 0 ? " ← "
                                                               : " · ";

  if (counterparty == NULL)
    return g_strdup (customer);
  return g_strconcat (customer != NULL ? customer : "…", arrow, counterparty, NULL);
}

static char *
compute_parties (CptRecord *record)
{
  g_autofree char *customer = compute_customer (record);
  g_autofree char *counterparty = compute_counterparty (record);

  return cpt_payment_join_parties (customer, cpt_record_get_text (record, "direction"), counterparty);
}

#define PERSONAL_ID (CPT_FIELD_PERSONAL | CPT_FIELD_IDENTIFIER)

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Payment id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "customer", .label = N_ ("Customer"), .flags = CPT_FIELD_PERSONAL, .compute = compute_customer },
  { .name = "customer-name", .flags = CPT_FIELD_PERSONAL },
  { .name = "customer-id", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "parties", .flags = CPT_FIELD_PERSONAL, .compute = compute_parties },
  { .name = "status",
    .path = "status/value|value|status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .flags = CPT_FIELD_NAMED,
    .choices = cpt_payment_statuses },
  { .name = "status-at", .path = "at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Status date") },
  { .name = "currency", .path = "currency" },
  { .name = "amount",
    .path = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .currency_field = "currency" },
  { .name = "signed-amount",
    .kind = CPT_FIELD_MONEY,
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "direction",
    .path = "viewer_type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Direction"),
    .choices = cpt_payment_directions },
  { .name = "title", .path = "title", .label = N_ ("Title"), .flags = CPT_FIELD_PERSONAL },
  { .name = "message", .path = "message", .label = N_ ("Message"), .flags = CPT_FIELD_PERSONAL },
  { .name = "created-at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "date", .kind = CPT_FIELD_DATE },
  { .name = "updated-at", .path = "updated_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Last change") },

  { .name = "user-id", .label = N_ ("Customer number"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "own-iban",
    .path = "viewer_iban",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Customer’s IBAN"),
    .flags = PERSONAL_ID },
  { .name = "originator-id" },
  { .name = "debtor-iban",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("IBAN to debit"),
    .flags = CPT_FIELD_PERSONAL },

  { .name = "counterparty",
    .label = N_ ("Counterparty"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = compute_counterparty },
  { .name = "counterparty-name",
    .path = "counterparty_contact/display_name|counterparty_contact/display_value",
    .label = N_ ("Name"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "counterparty-proxy",
    .path = "counterparty_contact/proxy_value",
    .kind = CPT_FIELD_PHONE, /* which shows an e-mail address as it is */
    .label = N_ ("Phone or e-mail"),
    .flags = PERSONAL_ID },
  { .name = "counterparty-pro",
    .path = "counterparty_contact/pro",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Business account"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "creditor-type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Creditor named by"),
    .flags = CPT_FIELD_PERSONAL,
    .choices = cpt_payment_creditor_types },
  { .name = "creditor-value", .label = N_ ("Creditor’s code"), .flags = PERSONAL_ID },
  { .name = "creditor-country",
    .path = "creditor_account_country_code",
    .kind = CPT_FIELD_COUNTRY,
    .label = N_ ("Creditor’s country"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "creditor-iban",
    .path = "creditor_account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Creditor’s IBAN"),
    .flags = PERSONAL_ID },

  { .name = "origin",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Kind of request"),
    .choices = cpt_payment_origins },
  { .name = "request-id", .label = N_ ("Money request id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "payment-reference",
    .path = "payment_reference",
    .label = N_ ("Payment reference"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "psp-reference",
    .path = "originator_psp_reference",
    .label = N_ ("PSP reference"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "transaction-id",
    .path = "lcl_transaction_id",
    .label = N_ ("Bank transaction id"),
    .flags = CPT_FIELD_IDENTIFIER },

  { .name = "failure-code",
    .path = "failure_code",
    .label = N_ ("Failure code"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "failure-name", .label = N_ ("Cause"), .compute = compute_failure_name },
  { .name = "failure-reason",
    .path = "failure_reason",
    .label = N_ ("The bank’s own words"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "rejection-reason",
    .path = "rejection_reason",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Reason for the rejection"),
    .flags = CPT_FIELD_NAMED,
    .choices = cpt_payment_rejections },
  { .name = "rejection-message",
    .path = "rejection_message",
    .label = N_ ("The bank’s own words"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "timeline",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Timeline"),
    .record_type = cpt_payment_step_get_type },
  { .name = "retry-of", .label = N_ ("Replaces the payment"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptPayment, cpt_payment, fields)

char *
cpt_payment_normalize_id (const char *text)
{
  g_autofree char *compact = cpt_text_compact (text, "-{}()");
  g_autofree char *lower = g_ascii_strdown (compact, -1);
  const char *hex = g_str_has_prefix (lower, UUID_PREFIX) ? lower + strlen (UUID_PREFIX) : lower;

  if (strlen (hex) != UUID_DIGITS || strspn (hex, "0123456789abcdef") != UUID_DIGITS)
    return cpt_text_clean (text);
  return g_strdup_printf ("%.8s-%.4s-%.4s-%.4s-%s", hex, hex + 8, hex + 12, hex + 16, hex + 20);
}

CptPayment *
cpt_payment_new (const char *id)
{
  g_autofree char *normal = cpt_payment_normalize_id (id);

  return g_object_new (CPT_TYPE_PAYMENT, "id", normal, NULL);
}

CptPaymentStatus
cpt_payment_get_status (CptPayment *self)
{
  return cpt_record_get_choice (self, "status");
}

CptPaymentDirection
cpt_payment_get_direction (CptPayment *self)
{
  return cpt_record_get_choice (self, "direction");
}

/* Of a payment or a step. A status that is new to us is taken to be on its way, and so stays followed. */
static Stage
get_stage (gpointer record)
{
  switch ((CptPaymentStatus) cpt_record_get_choice (record, "status"))
    {
    case CPT_PAYMENT_NOT_FOUND:
    case CPT_PAYMENT_STATUS_UNSET:
      return STAGE_NONE;
    case CPT_PAYMENT_INITIAL:
      return STAGE_INITIAL;
    case CPT_PAYMENT_APPROVED:
      return STAGE_APPROVED;
    case CPT_PAYMENT_ACCEPTED:
    case CPT_PAYMENT_STATUS_OTHER:
      return STAGE_ON_ITS_WAY;
    default:
      return STAGE_FINAL;
    }
}

gboolean
cpt_payment_is_final (CptPayment *self)
{
  return get_stage (self) == STAGE_FINAL;
}

gboolean
cpt_payment_is_ahead_of (CptPayment *self, CptPayment *other)
{
  return get_stage (self) > get_stage (other);
}

GDateTime *
cpt_payment_get_time (CptPayment *self)
{
  return cpt_record_get_instant (self, cpt_record_has (self, "status-at") ? "status-at" : "created-at");
}

gboolean
cpt_payment_lacks_customer (CptPayment *self)
{
  return cpt_record_has (self, "own-iban") && !cpt_record_has (self, "customer-id");
}

void
cpt_payment_set_customer (CptPayment *self, gpointer customer)
{
  if (customer != NULL)
    g_object_set (self, "customer-id", cpt_record_get_text (customer, "id"), "customer-name",
                  cpt_record_get_text (customer, "name"), NULL);
}

void
cpt_payment_forget_status (CptPayment *self)
{
  static const char *const names[] = { "status",           "status-at",      "updated-at",
                                       "failure-code",     "failure-reason", "rejection-reason",
                                       "rejection-message" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    cpt_record_set_value (self, names[i], NULL);
}

static void
add_step (GListStore *steps, const char *status, GDateTime *at)
{
  g_autoptr (CptPaymentStep) step = g_object_new (CPT_TYPE_PAYMENT_STEP, "status", status, "at", at, NULL);

  g_list_store_append (steps, step);
}

static void
update_timeline (CptPayment *self)
{
  GListModel *earlier = cpt_record_get_list (self, "timeline");
  g_autoptr (GListStore) steps = g_list_store_new (CPT_TYPE_PAYMENT_STEP);

  add_step (steps, "initial", cpt_record_get_instant (self, "created-at"));
  for (guint i = 1; i < g_list_model_get_n_items (earlier); i++)
    {
      g_autoptr (CptPaymentStep) step = g_list_model_get_item (earlier, i);

      if (get_stage (step) < get_stage (self))
        g_list_store_append (steps, step);
    }
  if (get_stage (self) > STAGE_INITIAL)
    add_step (steps, cpt_record_get_text (self, "status"), cpt_record_get_instant (self, "status-at"));
  cpt_record_set_list (self, "timeline", G_LIST_MODEL (steps));
}

static void
fill_gap (CptPayment *self, const char *name, const char *source)
{
  if (!cpt_record_has (self, name))
    cpt_record_set_value (self, name, cpt_record_get_value (self, source));
}

/* What a list shows. */
static void
summarise (CptPayment *self)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_local ();
  GDateTime *created = cpt_record_get_instant (self, "created-at");

  if (created != NULL)
    cpt_record_set_date (self, "date", cpt_instant_get_date (created, zone));
  if (cpt_record_has (self, "amount"))
    {
      CptMoney amount = *cpt_record_get_money (self, "amount");

      if (cpt_payment_get_direction (self) == CPT_PAYMENT_SENT && amount.minor > 0)
        amount.minor = -amount.minor;
      cpt_record_set_money (self, "signed-amount", &amount);
    }
  else if (cpt_record_get_unreadable (self, "amount") != NULL)
    cpt_record_set_unreadable (CPT_RECORD (self), cpt_record_get_field (self, "signed-amount"),
                               cpt_record_get_unreadable (self, "amount"));
}

/* What one party saw of itself and of the other is wrong once the payment is read as the other party. */
static void
forget_viewpoint (CptPayment *self)
{
  static const char *const names[] = { "user-id",         "own-iban",          "customer-id",
                                       "customer-name",   "counterparty-name", "counterparty-proxy",
                                       "counterparty-pro" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    cpt_record_set_value (self, names[i], NULL);
}

static void
mask_card_numbers (CptPayment *self)
{
  static const char *const names[] = { "message", "failure-reason", "rejection-message" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *masked = cpt_card_mask_text (cpt_record_get_text (self, names[i]));

      if (masked != NULL)
        cpt_record_set_text (self, names[i], masked);
    }
}

void
cpt_payment_absorb (CptPayment *self, CptPayment *news)
{
  cpt_record_begin_changes (CPT_RECORD (self));
  if (cpt_record_has (news, "status") && !cpt_record_field_equal (self, news, "status"))
    cpt_payment_forget_status (self);
  if (cpt_record_has (self, "direction") && cpt_record_has (news, "direction") &&
      !cpt_record_field_equal (self, news, "direction"))
    forget_viewpoint (self);
  CPT_FOR_EACH_FIELD (field, self)
    {
      const char *unreadable = cpt_record_get_unreadable (news, field->name);

      if (field->compute == NULL && cpt_record_has (news, field->name))
        cpt_record_set_value (self, field->name, cpt_record_get_value (news, field->name));
      else if (unreadable != NULL && !cpt_record_has (self, field->name))
        cpt_record_set_unreadable (CPT_RECORD (self), field, unreadable);
    }

  fill_gap (self, "status-at", "updated-at");
  if (cpt_payment_get_direction (self) == CPT_PAYMENT_SENT)
    {
      fill_gap (self, "originator-id", "user-id");
      fill_gap (self, "debtor-iban", "own-iban");
    }
  else if (cpt_payment_get_direction (self) == CPT_PAYMENT_RECEIVED)
    fill_gap (self, "creditor-iban", "own-iban");
  mask_card_numbers (self);
  summarise (self);
  if (get_stage (self) != STAGE_NONE)
    update_timeline (self);
  cpt_record_end_changes (CPT_RECORD (self));
}

static char *
explain_failure (CptPayment *self)
{
  const char *code = cpt_record_get_text (self, "failure-code");
  const char *name = cpt_payment_failure_get_name (code);
  const char *advice = cpt_payment_failure_get_advice (code);

  if (code == NULL)
    return g_strdup (_ ("The transfer failed, and no money moved. The service has not said why."));
  /* Translators: a code such as AC04, then two whole sentences: its meaning, and what to do */
  return g_strdup_printf (_ ("%s: %s No money moved. %s"), code,
                          name != NULL ? name : _ ("Comptoir does not know this code."), advice);
}

char *
cpt_payment_explain (CptPayment *self)
{
  static const char *const meanings[] = {
    [CPT_PAYMENT_INITIAL] = N_ ("No money moves until this payment is approved."),
    [CPT_PAYMENT_APPROVED] = N_ ("The transfer is on its way to the creditor’s bank."),
    [CPT_PAYMENT_ACCEPTED] = N_ ("The transfer was accepted, and is being settled."),
    [CPT_PAYMENT_SETTLED] = N_ ("The money reached the creditor."),
    [CPT_PAYMENT_REJECTED] = N_ ("The payment was rejected, and no money moved."),
    [CPT_PAYMENT_CANCELED] = N_ ("The payment was cancelled, and no money moved."),
    [CPT_PAYMENT_EXPIRED] = N_ ("The payment was not approved in time, and no money moved."),
    [CPT_PAYMENT_NOT_FOUND] = N_ ("The service answered, but it knows no payment with this id."),
  };
  CptPaymentStatus status = cpt_payment_get_status (self);

  if (status == CPT_PAYMENT_FAILED)
    return explain_failure (self);
  if (status < G_N_ELEMENTS (meanings))
    return g_strdup (_ (meanings[status]));
  return g_strdup (_ ("Comptoir does not know this status, and keeps following the payment."));
}

GPtrArray *
cpt_payments_find_creditors (GListModel *payments, guint limit)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *found = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items (payments) && found->len < limit; i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (payments, i);
      const char *value = cpt_record_get_text (payment, "creditor-value");

      if (value != NULL && cpt_payment_get_direction (payment) == CPT_PAYMENT_SENT &&
          !g_hash_table_contains (seen, value))
        {
          g_hash_table_add (seen, (gpointer) value);
          g_ptr_array_add (found, g_steal_pointer (&payment));
        }
    }
  return found;
}
