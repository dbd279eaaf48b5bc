#include "services/accounts/cpt-account-reference.h"

#include "services/accounts/cpt-account-private.h"

static const CptField reference_fields[] = {
  { "id", "id", .label = N_ ("Id"), .flags = MANDATORY | CPT_FIELD_IDENTIFIER },
  { "name", "name", .label = CPT_NC_ ("account", "Name"), .flags = CPT_FIELD_WRITABLE },
  { "description", "description", .label = N_ ("Description") },
  { "balance", "accountBalance/amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Balance"),
    .flags = CPT_FIELD_WIRE_OBJECT },
  { "href", "href" },
  { "referred-type", "@referredType" },
};

CPT_DEFINE_RECORD (CptAccountReference, cpt_account_reference, reference_fields)

CptAccountReference *
cpt_account_reference_new (gpointer resource)
{
  g_autofree char *type = g_strdup (cpt_account_resource_get_kind (resource)->resource);

  type[0] = g_ascii_toupper (type[0]);
  return g_object_new (CPT_TYPE_ACCOUNT_REFERENCE, "id", cpt_record_get_text (resource, "id"), "name",
                       cpt_record_get_text (resource, "name"), "href", cpt_record_get_text (resource, "href"),
                       "referred-type", type, NULL);
}

const CptAccountKind *
cpt_account_reference_get_kind (CptAccountReference *self)
{
  const CptAccountKind *kind = cpt_account_kind_find (cpt_record_get_text (self, "referred-type"));

  if (kind != NULL || !cpt_record_has (self, "href"))
    return kind;

  g_autofree char *collection = g_path_get_dirname (cpt_record_get_text (self, "href"));
  g_autofree char *resource = g_path_get_basename (collection);
  return cpt_account_kind_find (resource);
}

static const CptChoice roles[] = {
  { "owner", NULL, CPT_NC_ ("party role", "Owner") },
  { "customer", NULL, CPT_NC_ ("party role", "Customer") },
  { "bill-responsible", "bill responsible", CPT_NC_ ("party role", "Responsible for the bill") },
  { "payer", NULL, CPT_NC_ ("party role", "Payer") },
  { "seller", NULL, CPT_NC_ ("party role", "Seller") },
  { "service-provider", "service provider", CPT_NC_ ("party role", "Service provider") },
  { NULL },
};

/* The period is in R17's text but in neither schema, so it is shown and kept, never written. */
static const CptField party_fields[] = {
  { "id", "id", .label = N_ ("Id"), .hint = N_ ("For one of your users, their user id"),
    .flags = MANDATORY | CPT_FIELD_IDENTIFIER },
  { "name", "name", .label = CPT_NC_ ("party", "Name"), .flags = MANDATORY | CPT_FIELD_PERSONAL },
  { "role", "role", .kind = CPT_FIELD_CHOICE, .label = N_ ("Role"), .flags = SUGGESTED, .choices = roles },
  { "valid-from", "validFor/startDateTime", .kind = CPT_FIELD_INSTANT, .label = N_ ("Valid from") },
  { "valid-to", "validFor/endDateTime", .kind = CPT_FIELD_INSTANT, .label = N_ ("Valid until") },
};

CPT_DEFINE_RECORD (CptRelatedParty, cpt_related_party, party_fields)
