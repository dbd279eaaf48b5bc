#include "services/accounts/cpt-account-parts.h"

#include "services/accounts/cpt-account-private.h"

void
cpt_account_check_period (CptDraft *draft)
{
  GDateTime *start = cpt_record_get_instant (cpt_draft_get_record (draft), "valid-from");
  GDateTime *end = cpt_record_get_instant (cpt_draft_get_record (draft), "valid-to");

  if (start != NULL && end != NULL && g_date_time_compare (end, start) < 0 &&
      (cpt_draft_is_changed (draft, "valid-from") || cpt_draft_is_changed (draft, "valid-to")))
    cpt_draft_refuse (draft, "valid-to", "%s", _ ("The period cannot end before it starts."));
}

void
cpt_account_start_today (CptDraft *draft)
{
  g_autofree char *today = cpt_date_to_typed (cpt_date_today ());

  cpt_draft_set_text (draft, "valid-from", today);
}

void
cpt_account_install_dated_fields (gpointer klass, const CptField *fields, guint n_fields)
{
  CptRecordClass *record_class = klass;

  record_class->fill_defaults = cpt_account_start_today;
  record_class->check = cpt_account_check_period;
  cpt_record_class_install_fields (record_class, fields, n_fields);
}

#define DEFINE_DATED_RECORD(Type, prefix, table)                                                             \
  CPT_DEFINE_FINAL_RECORD (Type, prefix, CptRecord, CPT_TYPE_RECORD)                                         \
  static void prefix##_class_init (Type##Class *klass)                                                       \
  {                                                                                                          \
    cpt_account_install_dated_fields (klass, table, G_N_ELEMENTS (table));                                   \
  }

static const CptChoice balance_types[] = {
  { "receivable", "ReceivableBalance", CPT_NC_ ("balance", "Receivable") },
  { "deposit", "DepositBalance", CPT_NC_ ("balance", "Deposit") },
  { "disputed", "DisputedBalance", CPT_NC_ ("balance", "Disputed") },
  { "loyalty", "LoyaltyBalance", CPT_NC_ ("balance", "Loyalty") },
  { NULL },
};

static const CptField balance_fields[] = {
  { "amount", "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"),
    .flags = MANDATORY | CPT_FIELD_WIRE_OBJECT },
  { "type", "type", "balanceType", CPT_FIELD_CHOICE, N_ ("Type"), .flags = SUGGESTED | CPT_FIELD_REQUIRED,
    .choices = balance_types },
  PERIOD_FIELDS (MANDATORY),
};

DEFINE_DATED_RECORD (CptAccountBalance, cpt_account_balance, balance_fields)

static const CptChoice plan_statuses[] = {
  { "effective", "Effective", CPT_NC_ ("payment plan", "In force"), CPT_TONE_SUCCESS },
  { "ineffective", "Ineffective", CPT_NC_ ("payment plan", "Not in force"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptChoice plan_types[] = {
  { "regular", NULL, CPT_NC_ ("payment plan", "Regular") },
  { "exceptional", NULL, CPT_NC_ ("payment plan", "Exceptional") },
  { NULL },
};

static void
check_count (CptDraft *draft, const CptField *field)
{
  gint64 count = cpt_record_get_int (cpt_draft_get_record (draft), field->name);

  if (count < 1 || count > G_MAXINT32)
    cpt_draft_refuse (draft, field->name, "%s", _ ("Type a whole number, from 1 up."));
}

static const CptField plan_fields[] = {
  { "total-amount", "totalAmount", .kind = CPT_FIELD_MONEY, .label = N_ ("Total amount"),
    .flags = MANDATORY | CPT_FIELD_WIRE_OBJECT },
  { "number-of-payments", "numberOfPayments", .kind = CPT_FIELD_INTEGER, .label = N_ ("Number of payments"),
    .flags = CPT_FIELD_WRITABLE, .rule = check_count },
  { "frequency", "paymentFrequency", .kind = CPT_FIELD_CHOICE, .label = N_ ("Frequency"),
    .flags = SUGGESTED | CPT_FIELD_REQUIRED, .choices = cpt_account_frequencies },
  { "status", "status", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"),
    .flags = SUGGESTED | CPT_FIELD_REQUIRED, .choices = plan_statuses },
  { "payment-method", "paymentMethod", .kind = CPT_FIELD_RECORD, .label = N_ ("Payment method"),
    .flags = MANDATORY, .record_type = cpt_account_reference_get_type },
  { "type", "type", "planType", CPT_FIELD_CHOICE, N_ ("Type"), .flags = SUGGESTED, .choices = plan_types },
  { "priority", "priority", .kind = CPT_FIELD_INTEGER, .label = N_ ("Priority"),
    .flags = CPT_FIELD_WRITABLE },
  PERIOD_FIELDS (MANDATORY),
};

CPT_DEFINE_FINAL_RECORD (CptPaymentPlan, cpt_payment_plan, CptRecord, CPT_TYPE_RECORD)

static void
fill_plan_defaults (CptDraft *draft)
{
  cpt_account_start_today (draft);
  g_object_set (cpt_draft_get_record (draft), "status", "effective", "frequency", "monthly", NULL);
}

static void
cpt_payment_plan_class_init (CptPaymentPlanClass *klass)
{
  cpt_account_install_dated_fields (klass, plan_fields, G_N_ELEMENTS (plan_fields));
  CPT_RECORD_CLASS (klass)->fill_defaults = fill_plan_defaults;
}

static const CptField exemption_fields[] = {
  { "jurisdiction", "issuingJurisdiction", .label = N_ ("Issuing jurisdiction"), .flags = MANDATORY },
  { "certificate-number", "certificateNumber", .label = N_ ("Certificate number"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_IDENTIFIER },
  { "reason", "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_WRITABLE },
  PERIOD_FIELDS (MANDATORY),
};

DEFINE_DATED_RECORD (CptTaxExemption, cpt_tax_exemption, exemption_fields)

static const CptChoice relationship_types[] = {
  { "contains", NULL, CPT_NC_ ("relationship", "Contains") },
  { "belongs-to", "belongs to", CPT_NC_ ("relationship", "Belongs to") },
  { "replaces", NULL, CPT_NC_ ("relationship", "Replaces") },
  { NULL },
};

static const CptField relationship_fields[] = {
  { "account", "account", .kind = CPT_FIELD_RECORD, .label = N_ ("Account"), .flags = MANDATORY,
    .record_type = cpt_account_reference_get_type },
  { "type", "relationshipType", .kind = CPT_FIELD_CHOICE, .label = N_ ("Relationship"),
    .flags = SUGGESTED | CPT_FIELD_REQUIRED, .choices = relationship_types },
  PERIOD_FIELDS (MANDATORY),
};

DEFINE_DATED_RECORD (CptAccountRelationship, cpt_account_relationship, relationship_fields)
