#include "services/users/cpt-user-holdings.h"

#include <glib/gi18n.h>

/* The most telling of the names that the service happened to give. */
static char *
compute_title (CptRecord *self)
{
  static const char *const names[] = { "name", "app-account-id", "app-card-id", "id" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (cpt_record_type_find_field (G_OBJECT_TYPE (self), names[i]) != NULL &&
        cpt_record_has (self, names[i]))
      return g_strdup (cpt_record_get_text (self, names[i]));
  return NULL;
}

static const CptField balance_fields[] = {
  { .name = "id", .path = "AppUserId", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  CPT_BALANCE_FIELDS,
  CPT_DEBT_FIELD,
};

CPT_DEFINE_RECORD (CptUserBalance, cpt_user_balance, balance_fields)

static const CptField sub_account_fields[] = {
  { .name = "title", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL, .compute = compute_title },
  { .name = "id", .path = "Id", .label = N_ ("Number at the service"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "app-account-id", .path = "AppAccountId", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .path = "DisplayName", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "iban",
    .path = "Iban|IbanHint",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("IBAN"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  CPT_BALANCE_FIELDS,
  { .name = "is-default", .path = "IsDefault", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Main account") },
  { .name = "creation-date", .path = "CreationDate", .kind = CPT_FIELD_DATE, .label = N_ ("Opening date") },
};

CPT_DEFINE_RECORD (CptSubAccount, cpt_sub_account, sub_account_fields)

static const CptChoice bank_account_statuses[] = {
  { "valid", "1|Validated", CPT_NC_ ("bank account", "Valid"), CPT_TONE_SUCCESS },
  { "waiting", "2|Pending", CPT_NC_ ("bank account", "Being checked"), CPT_TONE_PROGRESS },
  { "refused", "3", CPT_NC_ ("bank account", "Refused"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField bank_account_fields[] = {
  { .name = "title", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL, .compute = compute_title },
  { .name = "id", .path = "Id", .label = N_ ("Number at the service"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .path = "DisplayName", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "iban",
    .path = "Iban",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("IBAN"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "bic", .path = "Bic", .label = N_ ("BIC"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "is-own", .path = "IsMine", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Held by the customer") },
  { .name = "status",
    .path = "Status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = bank_account_statuses },
  { .name = "href", .path = "Href", .label = N_ ("Link"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptUserBankAccount, cpt_user_bank_account, bank_account_fields)

static const CptField card_fields[] = {
  { .name = "title", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL, .compute = compute_title },
  { .name = "id", .path = "Id", .label = N_ ("Number at the service"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "app-card-id", .path = "AppCardId", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "href", .path = "Href", .label = N_ ("Link"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptUserCard, cpt_user_card, card_fields)
