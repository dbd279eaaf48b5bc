#include "services/accounts/cpt-account-kind.h"

#include "services/accounts/cpt-account-private.h"
#include "services/accounts/cpt-account.h"
#include "services/accounts/cpt-billing-cycle.h"

static const CptAccountKind kinds[] = {
  { CPT_ACCOUNT_PARTY, "party", "partyAccount", cpt_party_account_get_type, N_ ("Party accounts"),
    N_ ("New party account") },
  { CPT_ACCOUNT_BILLING, "billing", "billingAccount", cpt_billing_account_get_type, N_ ("Billing accounts"),
    N_ ("New billing account") },
  { CPT_ACCOUNT_SETTLEMENT, "settlement", "settlementAccount", cpt_settlement_account_get_type,
    N_ ("Settlement accounts"), N_ ("New settlement account") },
  { CPT_ACCOUNT_FINANCIAL, "financial", "financialAccount", cpt_financial_account_get_type,
    N_ ("Financial accounts"), N_ ("New financial account") },
  { CPT_ACCOUNT_CYCLE, "cycle", "billingCycleSpecification", cpt_billing_cycle_get_type,
    N_ ("Billing cycles"), N_ ("New billing cycle") },
  { CPT_ACCOUNT_FORMAT, "format", "billFormat", cpt_bill_format_get_type, N_ ("Bill formats"),
    N_ ("New bill format") },
  { CPT_ACCOUNT_MEDIA, "media", "billPresentationMedia", cpt_bill_medium_get_type, N_ ("Presentation media"),
    N_ ("New presentation medium") },
};

static const CptChoice kind_choices[] = {
  { "party", NULL, N_ ("Party account") },           { "billing", NULL, N_ ("Billing account") },
  { "settlement", NULL, N_ ("Settlement account") }, { "financial", NULL, N_ ("Financial account") },
  { "cycle", NULL, N_ ("Billing cycle") },           { "format", NULL, N_ ("Bill format") },
  { "media", NULL, N_ ("Presentation medium") },     { NULL },
};

const CptAccountKind *
cpt_account_kind_get (CptAccountKindId id)
{
  return &kinds[id];
}

const CptAccountKind *
cpt_account_kind_find (const char *text)
{
  for (guint i = 0; text != NULL && i < G_N_ELEMENTS (kinds); i++)
    if (g_ascii_strcasecmp (text, kinds[i].word) == 0 || g_ascii_strcasecmp (text, kinds[i].resource) == 0)
      return &kinds[i];
  return NULL;
}

const CptAccountKind *
cpt_account_resource_get_kind (gpointer self)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (G_OBJECT_TYPE (self) == kinds[i].get_type ())
      return &kinds[i];
  g_assert_not_reached ();
}

static char *
compute_kind (CptRecord *record)
{
  return g_strdup (cpt_account_resource_get_kind (record)->word);
}

static const CptField fields[] = {
  { "id", "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Kind"), .choices = kind_choices,
    .compute = compute_kind },
  { "name", "name", .label = CPT_NC_ ("account", "Name"),
    .flags = MANDATORY | CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END },
  { "description", "description", .label = N_ ("Description"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_MULTILINE | CPT_FIELD_PERSONAL },
  { "href", "href" },
};

G_DEFINE_ABSTRACT_TYPE (CptAccountResource, cpt_account_resource, CPT_TYPE_RECORD)

static void
cpt_account_resource_class_init (CptAccountResourceClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_account_resource_init (CptAccountResource *self)
{
}

DEFINE_PLAIN_RECORD (CptBillFormat, cpt_bill_format, CptAccountResource, CPT_TYPE_ACCOUNT_RESOURCE)
DEFINE_PLAIN_RECORD (CptBillMedium, cpt_bill_medium, CptAccountResource, CPT_TYPE_ACCOUNT_RESOURCE)
