#include "services/cardholders/cpt-holder-scope.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/cardholders/cpt-card-rules.h"

static const CptChoice statuses[] = {
  { "enabled", "0|ACTIVE|ENABLED", N_ ("This feature is available.") },
  { "application-unavailable", "100", N_ ("This feature has not been opened to this application.") },
  { "application-disabled", "101", N_ ("This feature is suspended for this application.") },
  { "provider-disabled", "200", N_ ("The provider has turned this feature off.") },
  { "issuer-unavailable", "300", N_ ("This feature has not been opened to this issuer.") },
  { "issuer-disabled", "301", N_ ("The issuer has turned this feature off.") },
  { "beneficiary-disabled", "500", N_ ("The cardholder has not granted access to this feature.") },
  { "non-functional", "999", N_ ("This feature is out of order for now.") },
  { NULL },
};

static const CptField feature_fields[] = {
  { .name = "id", .path = "accountHolderFeatureCode" },
  { .name = "status", .path = "featureStatus", .kind = CPT_FIELD_CHOICE, .choices = statuses },
};

CPT_DEFINE_RECORD (CptFeature, cpt_feature, feature_fields)

static const CptField scope_fields[] = {
  { .name = "context-id",
    .label = N_ ("Customer you act for"),
    .hint = N_ ("Their number at the cardholders service. You see only the cardholders that they may see."),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED | CPT_FIELD_IDENTIFIER },
  { .name = "holder-id",
    .label = N_ ("Cardholder id"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_IDENTIFIER,
    .rule = cpt_rule_numeric_id },
  { .name = "association", .kind = CPT_FIELD_RECORD, .record_type = cpt_association_get_type },
  { .name = "features", .kind = CPT_FIELD_LIST, .record_type = cpt_feature_get_type },
};

CPT_DEFINE_RECORD (CptHolderScope, cpt_holder_scope, scope_fields)

CptHolderScope *
cpt_holder_scope_new (const char *context_id, const char *holder_id)
{
  return g_object_new (CPT_TYPE_HOLDER_SCOPE, "context-id", context_id, "holder-id", holder_id, NULL);
}

gboolean
cpt_holder_scope_is_benefactor (CptHolderScope *self)
{
  CptAssociation *association = cpt_record_get_record (self, "association");

  return association != NULL && cpt_association_get_role (association) == CPT_ASSOCIATION_BENEFACTOR;
}

const char *
cpt_holder_scope_get_barrier (CptHolderScope *self)
{
  CptAssociation *association = cpt_record_get_record (self, "association");

  if (association == NULL)
    return NULL;
  if (cpt_association_get_user_status (association) == CPT_ACTIVITY_INACTIVE)
    return _ ("The association with this cardholder is inactive on the user’s side.");
  if (cpt_association_get_holder_status (association) == CPT_ACTIVITY_INACTIVE)
    return _ ("The association with this cardholder is inactive on the cardholder’s side.");
  return NULL;
}

const char *
cpt_holder_scope_get_refusal (CptHolderScope *self, CptHolderRight right)
{
  static const char *const names[] = {
    [CPT_RIGHT_ACCOUNTS] = "ACCOUNTS", [CPT_RIGHT_TRANSACTIONS] = "TRANSACTIONS", [CPT_RIGHT_CARDS] = "CARDS",
    [CPT_RIGHT_PHOTO] = "IMAGES",      [CPT_RIGHT_FUNDING] = "FUNDINGS",
  };
  gboolean is_benefactor = cpt_holder_scope_is_benefactor (self);
  g_autofree char *code = g_strconcat (is_benefactor ? "BENEFICIARY-" : "ACCOUNTHOLDER-", names[right], NULL);
  GListModel *features = cpt_record_get_list (self, "features");

  if (cpt_holder_scope_get_barrier (self) != NULL)
    return cpt_holder_scope_get_barrier (self);
  if (is_benefactor && right == CPT_RIGHT_CARDS)
    return _ ("A benefactor has no access to the cardholder’s cards.");
  for (guint i = 0; i < g_list_model_get_n_items (features); i++)
    {
      g_autoptr (CptFeature) feature = g_list_model_get_item (features, i);
      const CptChoice *status = cpt_choice_find (statuses, cpt_record_get_text (feature, "status"));

      if (cpt_record_is (feature, "id", code) && cpt_record_has (feature, "status") && status != statuses)
        return status != NULL ? cpt_translate (status->label) : _ ("This feature is turned off.");
    }
  return NULL;
}

gboolean
cpt_holder_scope_check_right (CptHolderScope *self, CptHolderRight right, GError **error)
{
  const char *refusal = cpt_holder_scope_get_refusal (self, right);

  return refusal == NULL || cpt_fail (error, CPT_ERROR_INVALID, "%s", refusal);
}
