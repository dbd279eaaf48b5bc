#include <libglib-testing/signal-logger.h>

#include "record/cpt-draft.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-merge.h"
#include "support/cpt-test.h"

CPT_DECLARE_RECORD (CptPart, cpt_part, PART)
CPT_DECLARE_RECORD (CptSample, cpt_sample, SAMPLE)

static const CptField part_fields[] = {
  { .name = "name", .path = "name", .flags = CPT_FIELD_WRITABLE },
  { .name = "kind", .path = "type", .alternate_path = "planType", .flags = CPT_FIELD_WRITABLE },
  { .name = "total",
    .path = "total",
    .kind = CPT_FIELD_MONEY,
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_WIRE_OBJECT },
};

CPT_DEFINE_RECORD (CptPart, cpt_part, part_fields)

static void
check_name (CptDraft *draft, const CptField *field)
{
  if (cpt_record_is (cpt_draft_get_record (draft), field->name, "Zoé"))
    cpt_draft_warn (draft, field->name, "Zoe", "accent");
}

static char *
compute_title (CptRecord *record)
{
  return cpt_record_has (record, "name") ? g_utf8_strup (cpt_record_get_text (record, "name"), -1) : NULL;
}

static const CptChoice states[] = { { "open", "1|Ok", "Open" }, { "odd", "-1", "Odd" }, { NULL } };

static const CptField sample_fields[] = {
  { .name = "name",
    .path = "Profile/Name|Nom",
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .max_length = 5,
    .rule = check_name },
  { .name = "title", .compute = compute_title },
  { .name = "email", .path = "Email", .kind = CPT_FIELD_EMAIL, .flags = CPT_FIELD_WRITABLE },
  { .name = "born",
    .path = "Born",
    .kind = CPT_FIELD_DATE,
    .flags = CPT_FIELD_CREATE | CPT_FIELD_WIRE_MIDNIGHT },
  { .name = "state",
    .path = "State",
    .kind = CPT_FIELD_CHOICE,
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_WIRE_NUMBER | CPT_FIELD_NAMED,
    .choices = states },
  { .name = "amount", .path = "Amount", .kind = CPT_FIELD_MONEY, .flags = CPT_FIELD_WRITABLE },
  { .name = "city", .path = "Address/City", .flags = CPT_FIELD_WRITABLE | CPT_FIELD_WITH_SIBLINGS },
  { .name = "zip", .path = "Address/Zip", .flags = CPT_FIELD_WRITABLE | CPT_FIELD_WITH_SIBLINGS },
  { .name = "code", .path = "Code", .flags = CPT_FIELD_CREATE | CPT_FIELD_SECRET },
  { .name = "main",
    .path = "Main",
    .kind = CPT_FIELD_RECORD,
    .flags = CPT_FIELD_WRITABLE,
    .record_type = cpt_part_get_type },
  { .name = "parts",
    .path = "Parts",
    .kind = CPT_FIELD_LIST,
    .flags = CPT_FIELD_WRITABLE,
    .record_type = cpt_part_get_type },
};

CPT_DEFINE_RECORD (CptSample, cpt_sample, sample_fields)

static CptSample *
read_sample (const char *json)
{
  g_autoptr (JsonNode) node = cpt_test_json (json);

  return cpt_record_from_json (cpt_sample_get_type (), node, NULL);
}

static void
test_reads_generously (void)
{
  g_autoptr (CptSample) sample = read_sample (
      "[{'nom':12,'EMAIL':null,'born':'1985-09-29T00:00:00','state':'ok','amount':'51.1','parts':{'name':'x'}}]");
  g_autoptr (CptSample) odd = read_sample ("{'State':42,'Amount':1.005}");

  g_assert_cmpstr (cpt_record_get_text (sample, "name"), ==, "12");
  g_assert_false (cpt_record_has (sample, "email"));
  g_assert_cmpuint (cpt_record_get_date (sample, "born"), ==, 19850929);
  g_assert_cmpstr (cpt_record_get_text (sample, "state"), ==, "open");
  g_assert_cmpint (cpt_record_get_money (sample, "amount")->minor, ==, 5110);
  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (sample, "parts")), ==, 1);
  cpt_assert_text (cpt_record_format (odd, "state"), "Other (code 42)");
  g_assert_null (cpt_record_get_money (odd, "amount"));
  cpt_assert_text (cpt_record_format (odd, "amount"), "Unreadable: “1.005”");
  g_assert_null (read_sample ("'text'"));
}

static void
test_notifies_changes_only (void)
{
  g_autoptr (CptSample) sample = read_sample ("{'Nom':'ana','State':1,'Parts':[{'name':'x'}]}");
  g_autoptr (CptSample) fresher = read_sample ("{'Nom':'ana','State':-1,'Parts':[{'name':'x'}]}");
  g_autoptr (GtSignalLogger) logger = gt_signal_logger_new ();
  g_autofree char *title = NULL;

  gt_signal_logger_connect (logger, sample, "notify");
  gt_signal_logger_connect (logger, cpt_record_get_list (sample, "parts"), "items-changed");
  g_object_set (sample, "name", "ana", NULL);
  gt_signal_logger_assert_no_emissions (logger);

  cpt_record_update (sample, fresher);
  gt_signal_logger_assert_notify_emission_pop (logger, sample, "state");
  gt_signal_logger_assert_no_emissions (logger);

  cpt_record_set_text (sample, "name", "luc");
  gt_signal_logger_assert_notify_emission_pop (logger, sample, "title");
  gt_signal_logger_assert_notify_emission_pop (logger, sample, "name");
  gt_signal_logger_assert_no_emissions (logger);
  g_object_get (sample, "title", &title, NULL);
  g_assert_cmpstr (title, ==, "LUC");
}

static void
test_patches_what_changed (void)
{
  g_autoptr (CptSample) sample = read_sample (
      "{'Nom':'ana','Email':'a@b.example','Address':{'City':'Lyon','Zip':'69001'},'Main':{'name':'a','href':'h'},'Parts':[{'TYPE':'t','total':5,'extra':[1]}]}");
  g_autoptr (CptDraft) draft = cpt_draft_new_for (sample);
  g_autoptr (CptPart) part = g_object_new (cpt_part_get_type (), "name", "b", NULL);

  cpt_draft_set_text (draft, "name", " ana ");
  g_assert_false (cpt_draft_is_modified (draft));
  cpt_draft_set_text (draft, "email", "");
  cpt_draft_set_text (draft, "city", "Nice");
  cpt_draft_set_text (draft, "amount", "19,99 €");
  cpt_record_set_record (cpt_draft_get_record (draft), "main", part);
  cpt_record_append (cpt_draft_get_record (draft), "parts", part);

  g_autoptr (JsonNode) patch =
      cpt_record_to_patch (cpt_draft_get_record (draft), sample, CPT_DIALECT_ALTERNATE);
  cpt_assert_json (
      patch,
      "{'Email':null,'Amount':19.99,'Address':{'City':'Nice','Zip':'69001'},'Main':{'name':'b','href':null},"
      "'Parts':[{'planType':'t','total':{'unit':'EUR','value':5.00},'extra':[1]},{'name':'b'}]}");
  g_assert_cmpuint (g_list_model_get_n_items (cpt_record_get_list (sample, "parts")), ==, 1);
}

static void
test_problems_follow_the_agent (void)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (cpt_sample_get_type ());
  g_autoptr (GtSignalLogger) logger = gt_signal_logger_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GError) refusal = g_error_new_literal (CPT_ERROR, CPT_ERROR_REFUSED, "taken");

  gt_signal_logger_connect (logger, draft, "problem-changed::email");
  cpt_draft_set_text (draft, "email", "ana@");
  gt_signal_logger_assert_no_emissions (logger);
  cpt_draft_check_field (draft, "email");
  g_assert_true (cpt_draft_get_problem (draft, "email")->blocks);
  g_assert_null (cpt_draft_get_problem (draft, "name"));
  cpt_draft_set_text (draft, "email", "ana@b.example");
  g_assert_null (cpt_draft_get_problem (draft, "email"));
  g_assert_cmpuint (gt_signal_logger_get_n_emissions (logger), ==, 2);

  g_assert_false (cpt_draft_check (draft, &error));
  g_assert_cmpstr (cpt_error_get_detail (error, CPT_DETAIL_FIELD), ==, "name");
  cpt_draft_set_text (draft, "name", "Zoé");
  g_assert_true (cpt_draft_check (draft, NULL));
  g_assert_cmpstr (cpt_draft_get_problem (draft, "name")->correction, ==, "Zoe");

  cpt_error_set_detail (refusal, CPT_DETAIL_FIELD, "email");
  g_assert_true (cpt_draft_show_error (draft, refusal));
  g_assert_cmpstr (cpt_draft_get_problem (draft, "email")->message, ==, "taken");
  cpt_draft_set_text (draft, "email", "zoe@b.example");
  g_assert_null (cpt_draft_get_problem (draft, "email"));
}

static void
test_old_values_do_not_block (void)
{
  g_autoptr (CptSample) sample = read_sample ("{'Nom':'Maximilien','Email':'none','Amount':'a Money'}");
  g_autoptr (CptDraft) draft = cpt_draft_new_for (sample);

  cpt_draft_set_text (draft, "email", "non");
  g_assert_false (cpt_draft_check (draft, NULL));
  cpt_draft_set_text (draft, "email", "none");
  cpt_draft_set_text (draft, "city", "Nice");
  g_assert_true (cpt_draft_check (draft, NULL));
  cpt_draft_set_text (draft, "born", "1/1/1990");
  g_assert_false (cpt_draft_check (draft, NULL));
}

static void
test_input_survives (void)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (cpt_sample_get_type ());
  g_autoptr (CptDraft) restored = cpt_draft_new (cpt_sample_get_type ());
  g_autoptr (CptSample) other = read_sample ("{'Parts':[{'total':{'unit':'JPY','value':5},'extra':1}]}");

  cpt_draft_set_text (draft, "amount", "1.234");
  cpt_draft_set_text (draft, "code", "4711");
  cpt_record_set_list (cpt_draft_get_record (draft), "parts", cpt_record_get_list (other, "parts"));

  g_autoptr (JsonNode) saved = cpt_draft_save (draft);
  g_autofree char *text = cpt_json_print (saved);
  g_assert_null (strstr (text, "4711"));
  cpt_draft_restore (restored, saved);
  cpt_assert_text (cpt_draft_dup_text (restored, "amount"), "1.234");

  g_autoptr (JsonNode) body =
      cpt_record_to_body (cpt_draft_get_record (restored), CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  g_autofree char *sent = cpt_json_print (body);
  g_assert_cmpstr (sent, ==, "{\"Parts\":[{\"extra\":1,\"total\":{\"unit\":\"JPY\",\"value\":5}}]}");
}

static void
test_input_of_a_part_survives (void)
{
  g_autoptr (CptSample) sample = read_sample ("{'Parts':[{'name':'a'},{'name':'b','extra':1}]}");
  g_autoptr (CptPart) second = g_list_model_get_item (cpt_record_get_list (sample, "parts"), 1);
  g_autoptr (CptDraft) draft = cpt_draft_new_for (sample);
  g_autoptr (CptDraft) restored = cpt_draft_new_for (sample);

  cpt_draft_open_part (draft, "parts", second);
  g_assert_false (cpt_draft_has_input (draft));
  cpt_draft_set_text (cpt_draft_get_part (draft), "total", "1.234");
  g_assert_true (cpt_draft_has_input (draft));
  g_assert_false (cpt_draft_is_modified (draft));

  g_autoptr (JsonNode) saved = cpt_draft_save (draft);
  cpt_draft_restore (restored, saved);
  cpt_assert_text (cpt_draft_dup_text (cpt_draft_get_part (restored), "total"), "1.234");
  g_assert_true (cpt_record_equal (cpt_draft_get_original (cpt_draft_get_part (restored)), second));
  cpt_draft_close_part (restored);
  g_assert_false (cpt_draft_has_input (restored));
}

static void
test_public_json (void)
{
  g_autoptr (CptSample) sample =
      read_sample ("{'Nom':'ana','Born':'1985-09-29','State':1,'Amount':-12.3,'Code':'4711'}");
  g_autoptr (JsonNode) printed = cpt_record_to_public (sample);

  cpt_assert_json (
      printed,
      "{'name':'ana','title':'ANA','email':null,'born':'1985-09-29','state':'open','state-name':'Open','amount':'-12.30',"
      "'currency':'EUR','city':null,'zip':null,'main':null,'parts':[]}");
}

static void
test_yielding_keeps_their_value (void)
{
  g_autoptr (CptSample) original = read_sample ("{'Nom':'ana','Amount':10}");
  g_autoptr (CptSample) theirs = read_sample ("{'Nom':'ana','Amount':1.005}");
  g_autoptr (CptDraft) draft = cpt_draft_new_for (original);

  cpt_draft_set_text (draft, "amount", "20");
  cpt_draft_set_text (draft, "name", "luc");
  cpt_draft_resolve (draft, theirs, (const char *const[]){ "amount", NULL });

  g_autoptr (JsonNode) patch =
      cpt_record_to_patch (cpt_draft_get_record (draft), cpt_draft_get_original (draft), CPT_DIALECT_MAIN);

  cpt_assert_json (patch, "{'Profile':{'Name':'luc'}}");
}

static void
test_orders_amounts_by_value (void)
{
  static const CptMoney rising[] = { { G_MININT64, "EUR", 0 }, { -1001, "EUR", 3 },      { -1, "EUR", 0 },
                                     { -5, "EUR", 3 },         { 0, "EUR", 2 },          { 1999, "EUR", 3 },
                                     { 200, "EUR", 2 },        { 2001, "EUR", 3 },       { 3, "EUR", 0 },
                                     { G_MAXINT64, "EUR", 2 }, { G_MAXINT64, "EUR", 0 }, { 1, "USD", 2 } };

  for (guint i = 0; i < G_N_ELEMENTS (rising); i++)
    for (guint j = 0; j < G_N_ELEMENTS (rising); j++)
      {
        g_autoptr (CptSample) a = g_object_new (cpt_sample_get_type (), "amount", &rising[i], NULL);
        g_autoptr (CptSample) b = g_object_new (cpt_sample_get_type (), "amount", &rising[j], NULL);

        g_assert_cmpint (cpt_record_compare (a, b, "amount"), ==, (i > j) - (i < j));
      }
}

#define assert_refused(statement)                                                                            \
  g_test_expect_message ("Comptoir", G_LOG_LEVEL_CRITICAL, "*CPT_IS_RECORD*");                               \
  statement;                                                                                                 \
  g_test_assert_expected_messages ()

static void
test_accessors_check_their_record (void)
{
  g_autoptr (GObject) other = g_object_new (G_TYPE_OBJECT, NULL);
  g_autoptr (CptSample) sample = read_sample ("{}");
  const gpointer wrong[] = { NULL, other };

  for (guint i = 0; i < G_N_ELEMENTS (wrong); i++)
    {
      assert_refused (g_assert_cmpint (cpt_record_get_int (wrong[i], "id"), ==, 0));
      assert_refused (g_assert_false (cpt_record_is (wrong[i], "city", "Lyon")));
      assert_refused (g_assert_null (cpt_record_get_money (wrong[i], "amount")));
      assert_refused (g_assert_null (cpt_record_get_list (wrong[i], "parts")));
      assert_refused (g_assert_null (cpt_record_get_unreadable (wrong[i], "city")));
      assert_refused (g_assert_null (cpt_record_get_source (wrong[i])));
      assert_refused (g_assert_null (cpt_record_copy (wrong[i])));
      assert_refused (g_assert_false (cpt_record_field_equal (sample, wrong[i], "city")));
      assert_refused (g_assert_cmpint (cpt_record_compare (sample, wrong[i], "city"), ==, 0));
      assert_refused (cpt_assert_text (cpt_record_format (wrong[i], "city"), ""));
      assert_refused (cpt_assert_text (cpt_record_format_for_screen (wrong[i], "city"), ""));
      assert_refused (cpt_record_set_text (wrong[i], "city", "Lyon"));
      assert_refused (cpt_record_set_record (wrong[i], "main", NULL));
      assert_refused (cpt_record_append (wrong[i], "parts", sample));
      assert_refused (cpt_record_update (sample, wrong[i]));
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/record/reads-generously", test_reads_generously);
  g_test_add_func ("/record/notifies-changes-only", test_notifies_changes_only);
  g_test_add_func ("/record/patches-what-changed", test_patches_what_changed);
  g_test_add_func ("/record/problems-follow-the-agent", test_problems_follow_the_agent);
  g_test_add_func ("/record/old-values-do-not-block", test_old_values_do_not_block);
  g_test_add_func ("/record/input-survives", test_input_survives);
  g_test_add_func ("/record/input-of-a-part-survives", test_input_of_a_part_survives);
  g_test_add_func ("/record/accessors-check-their-record", test_accessors_check_their_record);
  g_test_add_func ("/record/public-json", test_public_json);
  g_test_add_func ("/record/yielding-keeps-their-value", test_yielding_keeps_their_value);
  g_test_add_func ("/record/orders-amounts-by-value", test_orders_amounts_by_value);
  return g_test_run ();
}
