/* What may be done to a record, and what the journal is told of an edit. */

#include "record/cpt-record-json.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-funding.h"
#include "services/cpt-field-changes.h"
#include "services/payments/cpt-payment-permissions.h"
#include "services/users/cpt-user-permissions.h"
#include "support/cpt-test.h"

#define REFUSED CPT_PERMISSION_REFUSED
#define TOLERATED CPT_PERMISSION_TOLERATED
#define OFFERED CPT_PERMISSION_OFFERED

static gpointer
read_record (GType type, const char *text)
{
  g_autoptr (JsonNode) json = cpt_test_json (text);

  return cpt_record_from_json (type, json, NULL);
}

static void
test_user_actions (void)
{
  /* By the service's codes. Block, unblock, close, accept the terms. */
  static const struct
  {
    const char *reply;
    CptPermission actions[4];
    gboolean may_pay;
  } cases[] = {
    { "{'Status':1}", { OFFERED, TOLERATED, OFFERED, OFFERED }, TRUE },
    { "{'Status':7}", { TOLERATED, OFFERED, OFFERED, OFFERED }, FALSE },
    { "{'Status':2}", { OFFERED, TOLERATED, OFFERED, OFFERED }, FALSE },
    { "{'Status':4}", { REFUSED, REFUSED, TOLERATED, REFUSED }, FALSE },
    { "{'Status':5}", { REFUSED, REFUSED, TOLERATED, REFUSED }, FALSE },
    { "{'Status':42}", { OFFERED, TOLERATED, OFFERED, OFFERED }, TRUE },
    { "{}", { OFFERED, TOLERATED, OFFERED, OFFERED }, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptUser) user = read_record (CPT_TYPE_USER, cases[i].reply);

      cpt_record_set_text (user, "app-user-id", "cmar-0001");
      for (CptUserAction action = CPT_USER_BLOCK; action <= CPT_USER_ACCEPT_TERMS; action++)
        {
          g_autoptr (GError) error = NULL;

          g_assert_cmpint (cpt_user_permit_action (user, action, &error), ==, cases[i].actions[action]);
          g_assert_cmpint (error != NULL, ==, cases[i].actions[action] == REFUSED);
        }
      g_assert_cmpint (cpt_user_permit_edit (user, NULL), ==, cases[i].actions[CPT_USER_ACCEPT_TERMS]);
      g_assert_cmpint (cpt_user_check_may_pay (user, NULL), ==, cases[i].may_pay);
    }
  g_assert_cmpint (cpt_user_permit_action (NULL, CPT_USER_BLOCK, NULL), ==, TOLERATED);
}

static void
test_payment_decisions (void)
{
  static const struct
  {
    const char *reply;
    CptPaymentStatus status;
    CptPermission permission;
    gboolean is_final;
  } cases[] = {
    { "{'status':'Initial','viewer_type':'Payer'}", CPT_PAYMENT_INITIAL, OFFERED },
    { "{'status':'Initial'}", CPT_PAYMENT_INITIAL, OFFERED },
    { "{'status':'Initial','viewer_type':'Payee'}", CPT_PAYMENT_INITIAL, TOLERATED },
    { "{'status':'Approved'}", CPT_PAYMENT_APPROVED, REFUSED },
    { "{'status':'Accepted'}", CPT_PAYMENT_ACCEPTED, REFUSED },
    { "{'status':'SETTLED'}", CPT_PAYMENT_SETTLED, REFUSED, TRUE },
    { "{'status':'Failed'}", CPT_PAYMENT_FAILED, REFUSED, TRUE },
    { "{'status':'Rejected'}", CPT_PAYMENT_REJECTED, REFUSED, TRUE },
    { "{'status':'Cancelled'}", CPT_PAYMENT_CANCELED, REFUSED, TRUE },
    { "{'status':'Expired'}", CPT_PAYMENT_EXPIRED, REFUSED, TRUE },
    { "{'status':'Unknown'}", CPT_PAYMENT_NOT_FOUND, TOLERATED },
    { "{'status':'OnHold'}", CPT_PAYMENT_STATUS_OTHER, TOLERATED },
    { "{}", CPT_PAYMENT_STATUS_UNSET, TOLERATED },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptPayment) payment = read_record (CPT_TYPE_PAYMENT, cases[i].reply);
      g_autoptr (GError) error = NULL;

      g_assert_cmpint (cpt_payment_get_status (payment), ==, cases[i].status);
      g_assert_cmpint (cpt_payment_permit_decision (payment, &error), ==, cases[i].permission);
      g_assert_cmpint (error != NULL, ==, cases[i].permission == REFUSED);
      g_assert_cmpint (cpt_payment_is_final (payment), ==, cases[i].is_final);
    }
}

static void
test_funding_results (void)
{
  static const struct
  {
    const char *reply;
    CptFundingResult result;
  } cases[] = {
    { "{'result':'APPROVED'}", CPT_FUNDING_APPROVED },
    { "{'result':'DECLINED-ISSUER'}", CPT_FUNDING_DECLINED_BY_ISSUER },
    { "{'result':'declined-creditdebitcard'}", CPT_FUNDING_DECLINED },
    { "{'result':'APPROVED-PARTIAL'}", CPT_FUNDING_RESULT_OTHER },
    { "{}", CPT_FUNDING_RESULT_OTHER },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptFundingReceipt) receipt = read_record (CPT_TYPE_FUNDING_RECEIPT, cases[i].reply);

      g_assert_cmpint (cpt_funding_receipt_get_result (receipt), ==, cases[i].result);
    }
}

/* Returns: "LABEL: OLD > NEW" for each change of an edit, with a semicolon after each. */
static char *
describe_edit (const char *entry_row, GType type, const char *before, const char *after)
{
  g_autoptr (CptJournalEntry) entry = read_record (CPT_TYPE_JOURNAL_ENTRY, entry_row);
  g_autoptr (CptRecord) old_record = read_record (type, before);
  g_autoptr (CptRecord) new_record = read_record (type, after);
  g_autoptr (CptIntent) intent = cpt_intent_new ("edit", NULL);
  GString *text = g_string_new (NULL);

  cpt_intent_add_edit (intent, old_record, new_record);
  if (!cpt_record_has (entry, "customer"))
    cpt_intent_drop_personal_values (intent, type);
  for (guint i = 0; i < intent->changes->len; i++)
    {
      g_autofree char *label = cpt_field_change_dup_label (entry, intent->changes->pdata[i]);
      g_autofree char *old_value = cpt_field_change_format (entry, intent->changes->pdata[i], "old");
      g_autofree char *new_value = cpt_field_change_format (entry, intent->changes->pdata[i], "new");

      g_string_append_printf (text, "%s: %s > %s;", label, old_value, new_value);
    }
  return g_string_free (text, FALSE);
}

static void
test_changes_read_as_on_a_page (void)
{
  g_autofree char *day = cpt_format_date (cpt_date_from_iso ("1985-09-29"));
  g_autofree char *of_user =
      g_strdup_printf ("Civility: Mr > Mrs;Date of birth: — > %s;Country of birth: France > Spain;", day);
  const CptMoney euros = cpt_money_make (150050, "EUR"), dinars = cpt_money_make (1500, "KWD");
  g_autofree char *old_limit = cpt_format_money (&euros);
  g_autofree char *new_limit = cpt_format_money (&dinars);
  g_autofree char *of_account =
      g_strdup_printf ("Description: Not kept > Not kept;State: Active > Being closed;Credit limit: %s > %s;",
                       old_limit, new_limit);

  cpt_assert_text (
      describe_edit (
          "{'service':'users','customer':'cmar-0001'}", CPT_TYPE_USER,
          "{'Status':1,'Profile':{'Civility':0,'BirthCountry':'FR'}}",
          "{'Status':7,'Profile':{'Civility':1,'BirthCountry':'ES','Birthdate':'1985-09-29T00:00:00'}}"),
      of_user);
  cpt_assert_text (
      describe_edit ("{'service':'accounts','evidence':{'kind':'billing'}}", CPT_TYPE_BILLING_ACCOUNT,
                     "{'description':'a','state':'Active','creditLimit':{'unit':'EUR','value':1500.5}}",
                     "{'state':'pending Closed','creditLimit':{'unit':'KWD','value':1.5}}"),
      of_account);
}

static void
test_changes_without_a_field_or_values (void)
{
  g_autoptr (CptJournalEntry) entry = read_record (CPT_TYPE_JOURNAL_ENTRY, "{'service':'users','erased':1}");
  g_autoptr (CptFieldChange) erased = read_record (CPT_TYPE_FIELD_CHANGE, "{'field':'email'}");
  g_autoptr (CptFieldChange) newer = read_record (CPT_TYPE_FIELD_CHANGE, "{'field':'pet','new_value':'cat'}");

  cpt_assert_text (cpt_field_change_dup_label (entry, erased), "E-mail");
  cpt_assert_text (cpt_field_change_format (entry, erased, "new"), "Erased");
  cpt_assert_text (cpt_field_change_dup_label (entry, newer), "pet");
  cpt_assert_text (cpt_field_change_format (entry, newer, "new"), "cat");
}

static const CptField safe_fields[] = {
  { .name = "code", .path = "code", .label = "Code", .flags = CPT_FIELD_WRITABLE | CPT_FIELD_SECRET },
};

CPT_DECLARE_RECORD (CptSafe, cpt_safe, SAFE)
CPT_DEFINE_RECORD (CptSafe, cpt_safe, safe_fields)

static void
test_a_secret_is_only_named (void)
{
  cpt_assert_text (describe_edit ("{'service':'desk','customer':'cmar-0001'}", cpt_safe_get_type (),
                                  "{'code':'1234'}", "{'code':'4321'}"),
                   "code: Not kept > Not kept;");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/rules/user-actions", test_user_actions);
  g_test_add_func ("/rules/payment-decisions", test_payment_decisions);
  g_test_add_func ("/rules/funding-results", test_funding_results);
  g_test_add_func ("/changes/read-as-on-a-page", test_changes_read_as_on_a_page);
  g_test_add_func ("/changes/without-a-field-or-values", test_changes_without_a_field_or_values);
  g_test_add_func ("/changes/secret", test_a_secret_is_only_named);
  return g_test_run ();
}
