#include "record/cpt-record-json.h"
#include "record/cpt-record-merge.h"
#include "services/accounts/cpt-account-body.h"
#include "services/accounts/cpt-account-state.h"
#include "services/accounts/cpt-account.h"
#include "services/accounts/cpt-billing-cycle.h"
#include "support/cpt-test.h"

static gpointer
read_record (GType type, const char *text)
{
  g_autoptr (JsonNode) json = cpt_test_json (text);

  return cpt_record_from_json (type, json, NULL);
}

static char *
preview (const char *json, CptDate today)
{
  g_autoptr (CptBillingCycle) cycle = read_record (CPT_TYPE_BILLING_CYCLE, json);
  g_autoptr (GListModel) periods = cpt_billing_cycle_preview (cycle, today, 2);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (periods); i++)
    {
      g_autoptr (CptRecord) dates = g_list_model_get_item (periods, i);

      g_string_append_printf (text, "%u %u %u;", cpt_record_get_date (dates, "billing"),
                              cpt_record_get_date (dates, "mailing"), cpt_record_get_date (dates, "due"));
    }
  return g_string_free (text, FALSE);
}

static void
test_preview (void)
{
  const char *monthly =
      "{'frequency':'Monthly','billingDateShift':14,'mailingDateOffset':16,'paymentDueDateOffset':44}";

  cpt_assert_text (preview (monthly, 20280115), "20280115 20280117 20280214;20280215 20280217 20280316;");
  cpt_assert_text (preview (monthly, 20271216), "20280115 20280117 20280214;20280215 20280217 20280316;");
  /* December's period is billed in January. */
  cpt_assert_text (preview ("{'frequency':'monthly','billingDateShift':43}", 20270105),
                   "20270113 0 0;20270213 0 0;");
  cpt_assert_text (preview ("{'billingPeriod':'week','billingDateShift':1}", 20270101),
                   "20270105 0 0;20270112 0 0;");
  cpt_assert_text (
      preview (
          "{'frequency':'quarterly','billingDateShift':0,'validFor':{'startDateTime':'2030-02-01','endDateTime':'2030-06-01'}}",
          20270101),
      "20300401 0 0;");
  cpt_assert_text (preview ("{'frequency':'lunar','billingDateShift':1}", 20270101), "");
  cpt_assert_text (preview ("{'frequency':'monthly','billingDateShift':99999999999}", 20270101), "");
}

static char *
list_steps (const char *state)
{
  g_autoptr (CptAccount) account = g_object_new (CPT_TYPE_BILLING_ACCOUNT, "state", state, NULL);
  GString *text = g_string_new (NULL);

  for (const CptAccountStep *step = cpt_account_steps; step->name != NULL; step++)
    if (cpt_account_step_is_offered (step, cpt_account_get_state (account)))
      g_string_append_printf (text, "%s ", cpt_account_states[step->to].word);
  return g_string_free (text, FALSE);
}

static void
test_lifecycle (void)
{
  cpt_assert_text (list_steps ("defined"), "active ");
  cpt_assert_text (list_steps ("active"), "suspended pending-update pending-closed ");
  cpt_assert_text (list_steps ("suspended"), "active pending-closed ");
  cpt_assert_text (list_steps ("pending-update"), "active ");
  cpt_assert_text (list_steps ("pending-closed"), "closed ");
  cpt_assert_text (list_steps ("closed"), "");
  cpt_assert_text (list_steps ("Dormant"), "active suspended pending-update pending-closed closed ");
}

static void
test_mandatory_parts (void)
{
  g_autoptr (CptDraft) plan = cpt_draft_new (CPT_TYPE_PAYMENT_PLAN);
  g_autoptr (CptDraft) medium = cpt_draft_new (CPT_TYPE_CONTACT_MEDIUM);

  g_assert_cmpuint (
      cpt_instant_get_date (cpt_record_get_instant (cpt_draft_get_record (plan), "valid-from"), NULL), ==,
      cpt_date_today ());
  cpt_draft_set_text (plan, "valid-to", "01/01/2001");
  g_assert_false (cpt_draft_check (plan, NULL));
  g_assert_nonnull (cpt_draft_get_problem (plan, "total-amount"));
  g_assert_nonnull (cpt_draft_get_problem (plan, "payment-method"));
  g_assert_nonnull (cpt_draft_get_problem (plan, "valid-to"));
  g_assert_null (cpt_draft_get_problem (plan, "status"));

  cpt_draft_set_text (medium, "type", "email");
  g_assert_false (cpt_draft_check (medium, NULL));
  cpt_draft_set_text (medium, "email", "a@example.org");
  g_assert_true (cpt_draft_check (medium, NULL));
}

static void
test_replaced_reference (void)
{
  g_autoptr (CptRecord) original =
      read_record (CPT_TYPE_BILLING_ACCOUNT,
                   "{'billStructure':{'format':{'id':'1'},'cycleSpecification':{'id':'2','dateShift':4}}}");
  g_autoptr (CptRecord) cycle =
      read_record (CPT_TYPE_BILLING_CYCLE, "{'id':'3','name':'c','frequency':'weekly'}");
  g_autoptr (CptAccountReference) reference = cpt_account_reference_new (cycle);
  g_autoptr (CptRecord) changed = cpt_record_copy (original);

  cpt_record_set_record (changed, "cycle", reference);

  g_autoptr (JsonNode) patch = cpt_account_to_patch (changed, original, CPT_DIALECT_MAIN);
  cpt_assert_json (
      patch,
      "{'billStructure':{'format':{'id':'1'},'cycleSpecification':{'id':'3','name':'c','dateShift':null,'@referredType':'BillingCycleSpecification'}}}");
}

static void
test_resolution (void)
{
  g_autoptr (CptRecord) original =
      read_record (CPT_TYPE_BILLING_ACCOUNT, "{'name':'a','description':'a','state':'Active'}");
  g_autoptr (CptRecord) theirs =
      read_record (CPT_TYPE_BILLING_ACCOUNT, "{'name':'t','description':'t','state':'Suspended'}");
  g_autoptr (CptDraft) draft = cpt_draft_new_for (original);

  cpt_draft_set_text (draft, "name", "m");
  cpt_draft_set_text (draft, "description", "m");

  g_auto (GStrv) conflicts = cpt_record_find_conflicts (original, cpt_draft_get_record (draft), theirs);
  cpt_assert_text (g_strjoinv (" ", conflicts), "name description");
  cpt_draft_resolve (draft, theirs, (const char *[]){ "name", NULL });

  g_autoptr (JsonNode) patch = cpt_account_to_patch (cpt_draft_get_record (draft), theirs, CPT_DIALECT_MAIN);
  cpt_assert_json (patch, "{'description':'m'}");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/accounts/preview", test_preview);
  g_test_add_func ("/accounts/lifecycle", test_lifecycle);
  g_test_add_func ("/accounts/mandatory-parts", test_mandatory_parts);
  g_test_add_func ("/accounts/replaced-reference", test_replaced_reference);
  g_test_add_func ("/accounts/resolution", test_resolution);
  return g_test_run ();
}
