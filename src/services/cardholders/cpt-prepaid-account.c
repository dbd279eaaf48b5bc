#include "services/cardholders/cpt-prepaid-account.h"

#include "core/cpt-language.h"
#include "core/cpt-text.h"
#include "services/cpt-basis.h"

CPT_DEFINE_FINAL_RECORD (CptPrepaidAccount, cpt_prepaid_account, CptRecord, CPT_TYPE_RECORD)

const CptChoice cpt_prepaid_account_types[] = {
  { "point", "POINT|PTS", CPT_NC_ ("prepaid account type", "Value or points") },
  { "unit", "UNIT", CPT_NC_ ("prepaid account type", "Units") },
  { NULL },
};

typedef enum
{
  ACCESS_FULL,
  ACCESS_VIEW,
  ACCESS_OTHER, /* a word that this release does not know */
  ACCESS_UNSET,
} AccessLevel;

static const CptChoice access_levels[] = {
  [ACCESS_FULL] = { "full", "FULL", N_ ("Full access"), CPT_TONE_SUCCESS },
  [ACCESS_VIEW] = { "view", "VIEW", N_ ("View only"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Account number"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .path = "name", .label = N_ ("Account") },
  { .name = "account-type",
    .path = "accountType",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .choices = cpt_prepaid_account_types },
  { .name = "currency", .path = "currencyCodeAlpha3", .label = N_ ("Currency") },
  { .name = "currency-number", .path = "currencyCodeNumeric" },
  { .name = "balance",
    .path = "balanceAvailable",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Available balance"),
    .currency_field = "currency" },
  { .name = "end-date", .path = "endDate", .kind = CPT_FIELD_DATE, .label = N_ ("Account ends") },
  { .name = "plan-end-date", .path = "rules/endDate", .kind = CPT_FIELD_DATE, .label = N_ ("Plan ends") },
  { .name = "access-level",
    .path = "rules/accessLevel",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Access"),
    .choices = access_levels },
  { .name = "load-minimum",
    .path = "rules/loadAmountMin",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Smallest funding"),
    .currency_field = "currency" },
  { .name = "load-maximum",
    .path = "rules/loadAmountMax",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Largest funding"),
    .currency_field = "currency" },
  { .name = "display-order", .path = "displayOrderGroup", .kind = CPT_FIELD_INTEGER },
};

char *
cpt_prepaid_account_dup_basis (CptPrepaidAccount *self)
{
  return cpt_basis_new (self, (const char *const[]){ "id", "account-type", "currency", "access-level",
                                                     "end-date", "plan-end-date", NULL });
}

void
cpt_prepaid_complete_currency (JsonNode *object)
{
  static const char *const codes[][2] = {
    { "EUR", "978" }, { "USD", "840" }, { "MXN", "484" }, { "XXX", "999" }
  };
  g_autofree char *alpha = cpt_json_dup_text (object, "currencyCodeAlpha3");
  g_autofree char *numeric = cpt_json_dup_text (object, "currencyCodeNumeric");

  for (guint i = 0; i < G_N_ELEMENTS (codes); i++)
    if (cpt_text_is_empty (alpha) && g_strcmp0 (numeric, codes[i][1]) == 0)
      cpt_json_set_string (object, "currencyCodeAlpha3", codes[i][0]);
    else if (cpt_text_is_empty (numeric) && g_strcmp0 (alpha, codes[i][0]) == 0)
      cpt_json_set_string (object, "currencyCodeNumeric", codes[i][1]);
}

static void
cpt_prepaid_account_class_init (CptPrepaidAccountClass *klass)
{
  CPT_RECORD_CLASS (klass)->format_money = cpt_prepaid_format_field;
  CPT_RECORD_CLASS (klass)->reshape = cpt_prepaid_complete_currency;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

const char *
cpt_prepaid_account_get_funding_refusal (CptPrepaidAccount *self)
{
  AccessLevel access = cpt_record_get_choice (self, "access-level");

  if (access != ACCESS_FULL && access != ACCESS_UNSET)
    return _ ("This account can be viewed, but not funded.");
  if (!cpt_record_has (self, "currency") || !cpt_record_has (self, "currency-number"))
    return _ ("The service did not give this account’s currency, so it cannot be funded.");
  return NULL;
}

char *
cpt_prepaid_format_amount (const CptMoney *amount, const char *account_type, gboolean with_plus)
{
  g_autofree char *figure = (with_plus ? cpt_format_signed_money : cpt_format_money) (amount);
  gulong count = ABS (amount->minor);

  if (!g_str_equal (amount->currency, "XXX"))
    return g_steal_pointer (&figure);
  if (g_strcmp0 (account_type, "point") == 0)
    return g_strdup_printf (ngettext ("%s point", "%s points", count), figure);
  return g_strdup_printf (ngettext ("%s unit", "%s units", count), figure);
}

char *
cpt_prepaid_format_field (CptRecord *record, const CptField *field)
{
  return cpt_prepaid_format_amount (cpt_record_get_money (record, field->name),
                                    cpt_record_get_text (record, "account-type"),
                                    (field->flags & CPT_FIELD_SIGNED) != 0);
}
