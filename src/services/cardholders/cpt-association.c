#include "services/cardholders/cpt-association.h"

#include <glib/gi18n.h>

#include "services/cardholders/cpt-card-rules.h"

CPT_DEFINE_FINAL_RECORD (CptAssociation, cpt_association, CptRecord, CPT_TYPE_RECORD)

const CptChoice cpt_association_roles[] = {
  [CPT_ASSOCIATION_ACCOUNT_HOLDER] = { "account-holder", "ACCOUNTHOLDER", N_ ("Account holder") },
  [CPT_ASSOCIATION_BENEFACTOR] = { "benefactor", "BENEFACTOR", N_ ("Benefactor") },
  { NULL },
};

static const CptChoice mechanisms[] = {
  { "data-entry", "USER-DATAENTRY", N_ ("Entered by the user") },
  { "administration-email", "ADMINISTRATION-EMAILADDRESS", N_ ("E-mail from the administration") },
  { "benefactor-email", "BENEFACTOR-EMAILADDRESS", N_ ("E-mail to the benefactor") },
  { NULL },
};

CptAssociationRole
cpt_association_get_role (CptAssociation *self)
{
  return cpt_record_get_choice (self, "role");
}

CptActivity
cpt_association_get_user_status (CptAssociation *self)
{
  return cpt_record_get_choice (self, "user-status");
}

CptActivity
cpt_association_get_holder_status (CptAssociation *self)
{
  return cpt_record_get_choice (self, "holder-status");
}

static gboolean
is_active (CptAssociation *self)
{
  return cpt_association_get_user_status (self) != CPT_ACTIVITY_INACTIVE &&
         cpt_association_get_holder_status (self) != CPT_ACTIVITY_INACTIVE;
}

static char *
compute_status (CptRecord *record)
{
  return g_strdup (is_active (CPT_ASSOCIATION (record)) ? "active" : "inactive");
}

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Association"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "holder-id",
    .path = "accountHolder/id",
    .label = N_ ("Cardholder id"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_IDENTIFIER,
    .rule = cpt_rule_numeric_id },
  { .name = "given-name", .path = "accountHolder/givenName", .flags = CPT_FIELD_PERSONAL },
  { .name = "family-name", .path = "accountHolder/familyName", .flags = CPT_FIELD_PERSONAL },
  { .name = "name",
    .label = N_ ("Cardholder"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = cpt_cardholder_compute_name },
  { .name = "role",
    .path = "userAssociationRole",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Role"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .choices = cpt_association_roles },
  { .name = "mechanism",
    .path = "userAssocationMechanism|userAssociationMechanism",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("How it was made"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .choices = mechanisms },
  { .name = "user-status",
    .path = "userAssociationStatus",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("On the user’s side"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .choices = cpt_activity_choices },
  { .name = "holder-status",
    .path = "accountHolderAssociationStatus",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("On the cardholder’s side"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .choices = cpt_activity_choices },
  { .name = "status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = cpt_activity_choices,
    .compute = compute_status },
  { .name = "issuer",
    .path = "issuer",
    .kind = CPT_FIELD_RECORD,
    .label = N_ ("Issuer"),
    .record_type = cpt_issuer_get_type },
};

static void
fill_defaults (CptDraft *draft)
{
  CptRecord *record = cpt_draft_get_record (draft);

  cpt_record_set_text (record, "role", "benefactor");
  cpt_record_set_text (record, "mechanism", "data-entry");
  cpt_record_set_text (record, "user-status", "active");
  cpt_record_set_text (record, "holder-status", "active");
}

static void
cpt_association_class_init (CptAssociationClass *klass)
{
  CPT_RECORD_CLASS (klass)->fill_defaults = fill_defaults;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static gboolean
gives_more_rights (CptAssociation *self, CptAssociation *other)
{
  if (is_active (self) != is_active (other))
    return is_active (self);
  return cpt_association_get_role (self) == CPT_ASSOCIATION_ACCOUNT_HOLDER &&
         cpt_association_get_role (other) != CPT_ASSOCIATION_ACCOUNT_HOLDER;
}

CptAssociation *
cpt_association_pick (GListModel *associations, const char *holder_id)
{
  CptAssociation *best = NULL;

  for (guint i = 0; i < g_list_model_get_n_items (associations); i++)
    {
      g_autoptr (CptAssociation) item = g_list_model_get_item (associations, i);

      if (cpt_record_is (item, "holder-id", holder_id) && (best == NULL || gives_more_rights (item, best)))
        g_set_object (&best, item);
    }
  return best;
}
