#include "services/accounts/cpt-account.h"

#include "record/cpt-record-json.h"
#include "record/cpt-rules.h"
#include "services/accounts/cpt-account-arrears.h"
#include "services/accounts/cpt-account-private.h"
#include "services/accounts/cpt-account-state.h"

#define LIST_OF(prefix) .kind = CPT_FIELD_LIST, .record_type = prefix##_get_type
#define REFERENCE .kind = CPT_FIELD_RECORD, .record_type = cpt_account_reference_get_type

static const CptChoice account_types[] = {
  { "individual", "Individual", CPT_NC_ ("account type", "Individual") },
  { "joint", "Joint", CPT_NC_ ("account type", "Joint") },
  { "business", "Business", CPT_NC_ ("account type", "Business") },
  { "global", "Global", CPT_NC_ ("account type", "Global") },
  { NULL },
};

static const CptField account_fields[] = {
  { "state", "state", .kind = CPT_FIELD_CHOICE, .label = CPT_NC_ ("account", "State"), .flags = SUGGESTED,
    .choices = cpt_account_states, .rule = cpt_account_check_state },
  { "type", "type", "accountType", CPT_FIELD_CHOICE, N_ ("Type"), .flags = SUGGESTED,
    .choices = account_types },
  { "credit-limit", "creditLimit", .kind = CPT_FIELD_MONEY, .label = N_ ("Credit limit"),
    .hint = N_ ("In euros, unless you name a currency"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_WIRE_OBJECT },
  { "owner-id", .label = N_ ("Owner’s id"), .hint = N_ ("For one of your users, their user id"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_IDENTIFIER },
  { "owner-name", .label = N_ ("Owner’s name"), .flags = CPT_FIELD_CREATE | CPT_FIELD_PERSONAL },
  { "last-modified", "lastModified|lastUpdate", .kind = CPT_FIELD_INSTANT, .label = N_ ("Last modified") },
  { "related-parties", "relatedParty", LIST_OF (cpt_related_party), .label = N_ ("Owners and other parties"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "contacts", "contact", LIST_OF (cpt_account_contact), .label = N_ ("Contacts"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "tax-exemptions", "taxExemption", LIST_OF (cpt_tax_exemption), .label = N_ ("Tax exemptions"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "relationships", "accountRelationship", LIST_OF (cpt_account_relationship),
    .label = N_ ("Related accounts"), .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
};

G_DEFINE_ABSTRACT_TYPE (CptAccount, cpt_account, CPT_TYPE_ACCOUNT_RESOURCE)

/* Returns: (transfer full) (nullable) */
static CptRelatedParty *
find_party (gpointer self, const char *name, const char *text)
{
  GListModel *parties = cpt_record_get_list (self, "related-parties");

  for (guint i = 0; i < g_list_model_get_n_items (parties); i++)
    {
      g_autoptr (CptRelatedParty) party = g_list_model_get_item (parties, i);

      if (cpt_record_is (party, name, text))
        return g_steal_pointer (&party);
    }
  return NULL;
}

gboolean
cpt_account_has_party (CptAccount *self, const char *party_id)
{
  g_autoptr (CptRelatedParty) party = find_party (self, "id", party_id);

  return party != NULL || cpt_record_is (self, "owner-id", party_id);
}

const char *
cpt_account_get_customer (gpointer resource)
{
  if (!CPT_IS_ACCOUNT (resource))
    return NULL;

  GListModel *parties = cpt_record_get_list (resource, "related-parties");
  if (cpt_record_has (resource, "owner-id") || g_list_model_get_n_items (parties) != 1)
    return cpt_record_get_text (resource, "owner-id");

  g_autoptr (CptRelatedParty) party = g_list_model_get_item (parties, 0);
  return cpt_record_get_text (party, "id");
}

/* @method: (nullable) */
static void
add_method (GListStore *methods, CptAccountReference *method)
{
  for (guint i = 0; method != NULL && i < g_list_model_get_n_items (G_LIST_MODEL (methods)); i++)
    {
      g_autoptr (CptRecord) known = g_list_model_get_item (G_LIST_MODEL (methods), i);

      if (cpt_record_field_equal (known, method, "id"))
        return;
    }
  if (method != NULL && cpt_record_has (method, "id"))
    g_list_store_append (methods, method);
}

void
cpt_account_collect_methods (gpointer resource, const char *customer, GListStore *methods)
{
  if (!CPT_IS_PARTY_ACCOUNT (resource) || g_strcmp0 (cpt_account_get_customer (resource), customer) != 0)
    return;

  g_autoptr (GPtrArray) plans = cpt_record_list_to_array (cpt_record_get_list (resource, "payment-plans"));
  add_method (methods, cpt_record_get_record (resource, "payment-method"));
  for (guint i = 0; i < plans->len; i++)
    add_method (methods, cpt_record_get_record (plans->pdata[i], "payment-method"));
}

static void
find_owner (CptRecord *self, JsonNode *object)
{
  g_autoptr (CptRelatedParty) owner = find_party (self, "role", "owner");

  if (owner == NULL)
    owner = cpt_record_from_json (CPT_TYPE_RELATED_PARTY, cpt_json_get (object, "ownerParty"), NULL);
  if (owner == NULL)
    owner = find_party (self, "role", "customer");
  if (owner != NULL)
    g_object_set (self, "owner-id", cpt_record_get_text (owner, "id"), "owner-name",
                  cpt_record_get_text (owner, "name"), NULL);
}

static void
check_owner (CptDraft *draft)
{
  static const char *const names[] = { "owner-id", "owner-name" };
  CptRecord *self = cpt_draft_get_record (draft);
  gboolean needs_party = CPT_IS_PARTY_ACCOUNT (self);

  if (cpt_draft_get_original (draft) != NULL)
    {
      if (needs_party && cpt_draft_is_changed (draft, "related-parties") &&
          !cpt_record_has (self, "related-parties"))
        cpt_draft_refuse (draft, "related-parties", "%s",
                          _ ("This account needs at least one owner or other party."));
      return;
    }
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (needs_party || cpt_record_has (self, names[1 - i]))
      cpt_draft_require (draft, names[i]);
}

static void
cpt_account_class_init (CptAccountClass *klass)
{
  CPT_RECORD_CLASS (klass)->loaded = find_owner;
  CPT_RECORD_CLASS (klass)->check = check_owner;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), account_fields, G_N_ELEMENTS (account_fields));
}

static void
cpt_account_init (CptAccount *self)
{
}

static const CptField financial_fields[] = {
  { "balances", "accountBalance", LIST_OF (cpt_account_balance), .label = N_ ("Balances"),
    .flags = CPT_FIELD_WRITABLE },
};

CPT_DEFINE_FINAL_RECORD (CptFinancialAccount, cpt_financial_account, CptAccount, CPT_TYPE_ACCOUNT)

static void
cpt_financial_account_class_init (CptFinancialAccountClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), financial_fields,
                                   G_N_ELEMENTS (financial_fields));
}

static const CptChoice payment_statuses[] = {
  { "paid", "Paid", CPT_NC_ ("payment status", "Paid up"), CPT_TONE_SUCCESS },
  { "due", "Due", CPT_NC_ ("payment status", "Due"), CPT_TONE_PROGRESS },
  { "in-arrears", "In arrears", CPT_NC_ ("payment status", "In arrears"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField party_fields[] = {
  { "payment-status", "paymentStatus", .kind = CPT_FIELD_CHOICE, .label = N_ ("Payment status"),
    .flags = SUGGESTED, .choices = payment_statuses },
  { "balances", "accountBalance", LIST_OF (cpt_account_balance), .label = N_ ("Balances"),
    .flags = CPT_FIELD_CREATE },
  { "cycle", "billStructure/cycleSpecification", REFERENCE, .label = N_ ("Billing cycle"),
    .flags = CPT_FIELD_WRITABLE },
  { "format", "billStructure/format", REFERENCE, .label = N_ ("Bill format"), .flags = CPT_FIELD_WRITABLE },
  { "media", "billStructure/presentationMedia", LIST_OF (cpt_account_reference),
    .label = N_ ("Presentation media"), .flags = CPT_FIELD_WRITABLE },
  { "payment-method", "defaultPaymentMethod", REFERENCE, .label = N_ ("Default payment method"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "financial-account", "financialAccount", REFERENCE, .label = N_ ("Financial account"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "payment-plans", "paymentPlan", LIST_OF (cpt_payment_plan), .label = N_ ("Payment plans"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
  { "overdue-amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount overdue"),
    .flags = CPT_FIELD_WIRE_OBJECT },
  { "overdue-since", .kind = CPT_FIELD_DATE, .label = N_ ("Owed since") },
};

G_DEFINE_TYPE (CptPartyAccount, cpt_party_account, CPT_TYPE_ACCOUNT)

static void
party_account_loaded (CptRecord *self, JsonNode *object)
{
  find_owner (self, object);
  cpt_account_find_arrears (CPT_PARTY_ACCOUNT (self));
}

static void
cpt_party_account_class_init (CptPartyAccountClass *klass)
{
  CPT_RECORD_CLASS (klass)->loaded = party_account_loaded;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), party_fields, G_N_ELEMENTS (party_fields));
}

static void
cpt_party_account_init (CptPartyAccount *self)
{
}

DEFINE_PLAIN_RECORD (CptBillingAccount, cpt_billing_account, CptPartyAccount, CPT_TYPE_PARTY_ACCOUNT)
DEFINE_PLAIN_RECORD (CptSettlementAccount, cpt_settlement_account, CptPartyAccount, CPT_TYPE_PARTY_ACCOUNT)
