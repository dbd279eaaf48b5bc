/* Search everything and the inbox, against the sandbox. Expected records are those of docs/sandbox.md. */

#include "core/cpt-near-name.h"
#include "desk/cpt-samples.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-record-owner.h"
#include "features/inbox/cpt-inbox.h"
#include "features/search/cpt-commands.h"
#include "features/search/cpt-known-people.h"
#include "features/search/cpt-recent.h"
#include "features/search/cpt-search.h"
#include "services/statements/cpt-statements-descriptor.h"
#include "services/users/cpt-users-descriptor.h"
#include "services/users/cpt-users-service.h"
#include "support/cpt-test-desk.h"

#define PAYMENT(number) "5a4db0c5-0000-4000-8000-0000000000" number
#define SMALL "--users 20 --pace -1"

static void
load_samples (CptDesk *desk, CptServiceId service)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  cpt_samples_load_async (desk, service, cpt_wait_cb, &wait);
  cpt_samples_load_finish (cpt_wait (&wait), &error);
  g_assert_no_error (error);
}

static CptResultGroup *
find (const GPtrArray *all, const char *name)
{
  for (guint i = 0; i < all->len; i++)
    if (g_str_equal (cpt_result_group_get_source (all->pdata[i])->name, name))
      return all->pdata[i];
  g_assert_not_reached ();
}

/* Returns: (nullable) */
static const char *
first (CptResultGroup *found, const char *field)
{
  const GPtrArray *results = cpt_result_group_get_results (found);

  return results->len > 0 ? cpt_record_get_text (results->pdata[0], field) : NULL;
}

static CptResultGroup *
group (CptSearch *search, const char *name)
{
  return find (cpt_search_get_groups (search), name);
}

/* Returns: (nullable): the location of the best hit, once every group has answered without an error. */
static const char *
search_for (CptSearch *search, const char *text)
{
  const GPtrArray *groups = cpt_search_get_groups (search);

  cpt_search_start (search, text);
  cpt_test_wait_until (!cpt_search_is_loading (search));
  for (guint i = 0; i < groups->len; i++)
    g_assert_no_error ((GError *) cpt_result_group_get_error (groups->pdata[i]));
  return cpt_search_get_best (search) != NULL ? cpt_record_get_text (cpt_search_get_best (search), "location")
                                              : NULL;
}

static GPtrArray *
list_card_groups (CptInbox *inbox)
{
  const GPtrArray *cards = cpt_inbox_get_cards (inbox);
  GPtrArray *groups = g_ptr_array_new ();

  for (guint i = 0; i < cards->len; i++)
    g_ptr_array_add (groups, cpt_inbox_card_get_group (cards->pdata[i]));
  return groups;
}

static CptResultGroup *
card_group (CptInbox *inbox, const char *name)
{
  g_autoptr (GPtrArray) groups = list_card_groups (inbox);
  CptResultGroup *found = find (groups, name);

  cpt_result_group_set_reach (found, 500, cpt_date_add_days (cpt_date_today (), -CPT_INBOX_DAYS));
  return found;
}

static CptResultGroup *
loaded_card (CptInbox *inbox, const char *name)
{
  CptResultGroup *card = card_group (inbox, name);

  cpt_test_wait_until (cpt_result_group_get_time (card) != NULL);
  return card;
}

static void
test_search_texts (void)
{
  static const struct
  {
    const char *text, *kind, *field, *reading;
  } cases[] = {
    { "IBAN : fr14 2004 1010 0505 0001 3m02 606.", "iban", "iban", "FR1420041010050500013M02606" },
    { " <helene.durand@example.org>, ", "email", "email", "helene.durand@example.org" },
    { "5A4DB0C5-0000-4000-8000-000000000011", "uuid", "uuid", PAYMENT ("11") },
    { "732 829 320 00074", "siret", "siret", "73282932000074" },
    { "732 829 320", NULL, "siret", "732829320" },
    { "06\u00a012 34 56 78", "phone", "phone", "0612345678" },
    { "1 234,56 €", "amount", "words", NULL },
    { "00491512345678", NULL, "siret", "00491512345678" },
    { "686", NULL, "number", "686" },
    { "FA-001", NULL, "token", "FA-001" },
    { "Ibáñez", NULL, "words", "Ibáñez" },
    { "Siret", NULL, "words", "Siret" },
    { "é", NULL, "words", NULL },
    { "%*", NULL, "words", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CptSearchText) search_text = cpt_search_text_new (cases[i].text);

      g_test_message ("%s", cases[i].text);
      g_assert_cmpstr (cpt_record_get_text (search_text, "kind"), ==, cases[i].kind);
      g_assert_cmpstr (cpt_record_get_text (search_text, cases[i].field), ==, cases[i].reading);
    }
}

/* A service that is added later may come anywhere between these. */
static void
assert_in_order (GPtrArray *names, const char *expected)
{
  g_auto (GStrv) wanted = g_strsplit (expected, ",", -1);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < names->len; i++)
    if (g_strv_contains ((const char *const *) wanted, names->pdata[i]))
      g_string_append_printf (found, "%s%s", found->len > 0 ? "," : "", (const char *) names->pdata[i]);
  g_assert_cmpstr (found->str, ==, expected);
}

static void
assert_groups (const GPtrArray *groups, const char *expected)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < groups->len; i++)
    g_ptr_array_add (names, (gpointer) cpt_result_group_get_source (groups->pdata[i])->name);
  assert_in_order (names, expected);
}

static void
test_order (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  g_autoptr (GListModel) commands = cpt_commands_find (desk, NULL);
  g_autoptr (GPtrArray) results = cpt_record_list_to_array (commands);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GPtrArray) cards = list_card_groups (cpt_inbox_get (desk));

  assert_groups (cpt_search_get_groups (search),
                 "recent,commands,cardholders,users,companies,bank-accounts,payments,"
                 "payment-service,accounts,movements,journal");
  assert_groups (cards,
                 "due-cases,unknown,to-approve,fraud,failed,cases,waiting,kyc-waiting,kyc-refused,debt,"
                 "statement-errors,gaps,deletions,unreconciled,archives");
  for (guint i = 0; i < results->len; i++)
    g_ptr_array_add (names, (gpointer) cpt_record_get_text (results->pdata[i], "title"));
  assert_in_order (
      names, "New payment,New user,New account,Open a statement file,Mask personal data,Keyboard shortcuts,"
             "Preferences,Today,Users,Accounts,Payments,Statements,Cardholders,Reconciliation,Journal");
  cpt_test_close_desk (desk);
}

static void
test_each_kind_of_text (void)
{
  static const char *const cases[][2] = {
    { "helene DURAND", "users/hdur00112" },
    { "inaki.munoz@example.org", "users/imun00113" },
    { "+33 6 39 98 00 00", "users/hdur00112" },
    { "686", "cardholders/686" },
    { PAYMENT ("11"), "payments/" PAYMENT ("11") },
    { "new pay", "payments" },
    { "5a4db0c5-0000-4000-8000-00000000ffff", NULL },
    { "zz\" OR <b>%", NULL },
    { "hdur00112", "users/hdur00112" },
  };
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (search_for (search, cases[i][0]), ==, cases[i][1]);
  g_assert_nonnull (first (group (search, "accounts"), "location"));

  load_samples (desk, CPT_SERVICE_PAYMENTS);
  g_assert_cmpstr (search_for (search, "75,00 €"), ==, "payments/" PAYMENT ("11"));
  g_assert_null (search_for (search, "5,00 €"));
  cpt_test_close_desk (desk);
}

static void
test_account_by_name (void)
{
  CptDesk *desk =
      cpt_test_open_desk (SMALL " --fault error-before,status=404,path=/settlementAccount,count=-1");
  g_autoptr (CptSearch) search = cpt_search_new (desk);

  g_assert_true (g_str_has_prefix (search_for (search, "Facturación Muñoz"), "accounts/billing/"));
  g_assert_cmpuint (cpt_result_group_get_results (group (search, "accounts"))->len, ==, 1);
  g_assert_true (g_str_has_prefix (search_for (search, "Encours Durand"), "accounts/financial/"));
  g_assert_null (search_for (search, "Encours Personne"));
  cpt_test_close_desk (desk);
}

static void
test_sample_desk (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  CptInbox *inbox = cpt_inbox_get (desk);

  load_samples (desk, CPT_N_SERVICES);
  cpt_inbox_set_shown (inbox, TRUE);
  cpt_test_wait_until (cpt_result_group_get_count (card_group (inbox, "deletions")) == 3 &&
                       cpt_result_group_get_count (card_group (inbox, "gaps")) == 2 &&
                       cpt_result_group_get_count (card_group (inbox, "unreconciled")) == 7);
  g_assert_cmpint (cpt_inbox_count_urgent (inbox), ==, 1);

  /* Several notices of one account are so many lines, and their keys do not tell its number. */
  g_autoptr (GPtrArray) lines = cpt_inbox_list (inbox, CPT_LINES_ALL);
  guint n_notices = 0;
  for (guint i = 0; i < lines->len; i++)
    n_notices +=
        g_regex_match_simple ("^(gaps|deletions)/[0-9a-f]{64}$", ((CptLine *) lines->pdata[i])->key, 0, 0);
  g_assert_cmpuint (n_notices, ==, 5);
  g_assert_cmpstr (first (loaded_card (inbox, "to-approve"), "location"), ==, "payments/" PAYMENT ("16"));
  g_assert_cmpint (cpt_result_group_get_count (loaded_card (inbox, "failed")), ==, 2);
  g_assert_cmpint (cpt_result_group_get_count (loaded_card (inbox, "statement-errors")), ==, 2);
  g_assert_cmpstr (first (loaded_card (inbox, "kyc-waiting"), "location"), ==, "users/zndi00120");
  g_assert_cmpstr (first (loaded_card (inbox, "kyc-refused"), "location"), ==, "users/rpen00116");
  g_assert_cmpstr (first (loaded_card (inbox, "debt"), "location"), ==, "users/nlef00115");
  cpt_test_wait_until (cpt_result_group_get_count (card_group (inbox, "archives")) == 1);

  search_for (search, "durand");
  g_autofree char *iban = g_strdup (first (group (search, "bank-accounts"), "subtitle"));
  g_assert_cmpstr (search_for (search, iban), ==, "users/hdur00112");
  g_assert_cmpstr (first (group (search, "bank-accounts"), "subtitle"), ==, iban);
  cpt_test_close_desk (desk);
}

static void
test_slow_and_failed_services (void)
{
  CptDesk *desk = cpt_test_open_desk (
      SMALL
      " --fault stall-before,path=/api/v1.1/users,count=-1 --fault html,path=/accountManagement,count=-1");
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  CptInbox *inbox = cpt_inbox_get (desk);

  load_samples (desk, CPT_SERVICE_PAYMENTS);
  cpt_search_start (search, "AC04");
  /* That long, the best result waits for the slow service. */
  cpt_test_let_pass (2);
  cpt_test_wait_until (cpt_search_get_best (search) != NULL &&
                       !cpt_result_group_is_loading (group (search, "accounts")));
  g_assert_cmpstr (cpt_record_get_text (cpt_search_get_best (search), "location"), ==,
                   "payments/" PAYMENT ("11"));
  g_assert_true (cpt_result_group_is_loading (group (search, "users")));
  g_assert_nonnull (cpt_result_group_get_error (group (search, "accounts")));

  cpt_inbox_set_shown (inbox, TRUE);
  g_assert_cmpint (cpt_result_group_get_count (loaded_card (inbox, "statement-errors")), ==, 2);
  g_assert_cmpint (cpt_result_group_get_count (card_group (inbox, "debt")), ==, -1);
  cpt_test_close_desk (desk);
}

/* The first page of the users in debt arrives, and the second does not. */
static void
test_unfinished_count (void)
{
  CptDesk *desk =
      cpt_test_open_desk ("--users 8000 --pace -1 --fault html,path=/api/v1.1/users,skip=1,count=1");
  CptResultGroup *card = card_group (cpt_inbox_get (desk), "debt");

  cpt_result_group_load (card, NULL, CPT_ASKING_OPENLY);
  cpt_test_wait_until (!cpt_result_group_is_loading (card));
  g_assert_nonnull (cpt_result_group_get_error (card));
  g_assert_nonnull (first (card, "title"));
  g_assert_cmpint (cpt_result_group_get_count (card), ==, -1);

  cpt_result_group_load (card, NULL, CPT_ASKING_OPENLY);
  cpt_test_wait_until (!cpt_result_group_is_loading (card));
  g_assert_null (cpt_result_group_get_error (card));
  g_assert_cmpint (cpt_result_group_get_count (card), >, 50);
  cpt_test_close_desk (desk);
}

static void
needed_cb (CptSecrets *secrets, const CptSecretInfo *secret, gboolean was_refused, guint *n_prompts)
{
  (*n_prompts)++;
  cpt_secrets_decline (secrets, secret);
}

static void
test_no_unasked_prompt (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  CptSecrets *secrets = cpt_desk_get_secrets (desk);
  CptResultGroup *card = card_group (cpt_inbox_get (desk), "statement-errors");
  guint n_prompts = 0;

  cpt_secrets_refuse (secrets, CPT_SECRET_STATEMENTS_BRAND_PASSWORD, cpt_secrets_get_serial (secrets));
  cpt_result_group_load (card, NULL, CPT_ASKING_QUIETLY);
  g_signal_connect (secrets, "needed", G_CALLBACK (needed_cb), &n_prompts);
  cpt_test_wait_until (!cpt_result_group_is_loading (card));
  g_assert_true (cpt_error_needs_sign_in (cpt_result_group_get_error (card)));
  g_assert_cmpuint (n_prompts, ==, 0);

  cpt_result_group_load (card, NULL, CPT_ASKING_OPENLY);
  cpt_test_wait_until (n_prompts > 0);
  cpt_test_close_desk (desk);
}

static void
test_company_without_a_prompt (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  CptSecrets *secrets = cpt_desk_get_secrets (desk);
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  CptResultGroup *companies = group (search, "companies");
  g_autoptr (CptSearchText) search_text = cpt_search_text_new ("00000000000018");
  guint n_prompts = 0;

  cpt_result_group_load (companies, search_text, CPT_ASKING_QUIETLY);
  cpt_test_wait_until (!cpt_result_group_is_loading (companies));
  g_assert_cmpstr (first (companies, "location"), ==, "users/amer00118");

  cpt_secrets_refuse (secrets, CPT_SECRET_USERS_CLIENT_SECRET, cpt_secrets_get_serial (secrets));
  g_signal_connect (secrets, "needed", G_CALLBACK (needed_cb), &n_prompts);
  cpt_result_group_load (companies, search_text, CPT_ASKING_QUIETLY);
  cpt_test_wait_until (!cpt_result_group_is_loading (companies));
  g_assert_cmpuint (n_prompts, ==, 0);
  g_assert_true (g_str_has_prefix (first (companies, "location"), "statements/account/"));
  cpt_test_close_desk (desk);
}

static void
test_closing_erases_recent (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  g_auto (CptWait) wait = { 0 };
  CptUsersService *users = cpt_desk_get_client (desk, CPT_SERVICE_USERS);
  g_autoptr (GError) error = NULL;

  search_for (search, "hdur00112");
  cpt_recent_add (desk, cpt_search_get_best (search));
  search_for (search, "imun00113");
  cpt_recent_add (desk, cpt_search_get_best (search));
  g_assert_cmpstr (search_for (search, ""), ==, "users/imun00113");

  cpt_users_service_act_async (users, "imun00113", NULL, CPT_USER_CLOSE, NULL, NULL, cpt_wait_cb, &wait);
  g_autoptr (CptUser) closed = cpt_users_service_change_finish (cpt_wait (&wait), &error);
  g_assert_no_error (error);
  g_assert_cmpstr (search_for (search, ""), ==, "users/hdur00112");
  cpt_test_close_desk (desk);
}

static void
test_near_names (void)
{
  static const struct
  {
    const char *name, *typed;
    CptNameLikeness likeness;
  } cases[] = {
    { "Hélène Durand", "dur helene", CPT_NAME_MATCHES },
    { "Hélène Durand", "durant", CPT_NAME_NEAR },
    { "Hélène Durand", "durnd", CPT_NAME_NEAR },
    { "Hélène Durand", "durrand", CPT_NAME_NEAR },
    { "Hélène Durand", "durands", CPT_NAME_NEAR },
    { "Hélène Durand", "helene udrand", CPT_NAME_NEAR },
    { "Loïc Le Goff", "legoss", CPT_NAME_UNLIKE },
    { "Loïc Le Goff", "legofe", CPT_NAME_NEAR },
    { "Ольга Иванова", "ивнаова", CPT_NAME_NEAR },
    { "Hélène Durand", "elaine durant", CPT_NAME_UNLIKE },
    { "Hélène Durand", "helena durant", CPT_NAME_UNLIKE },
    { "Zoé Roy", "rey", CPT_NAME_UNLIKE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_test_message ("%s", cases[i].typed);
      g_assert_cmpint (cpt_name_compare (cases[i].name, cases[i].typed), ==, cases[i].likeness);
    }
}

/* Hélène Durand was born on 16 October 1984, and lives at 01000. A payment of €90 to her failed. */
static void
test_name_and_figure (void)
{
  static const char *const hers[] = { "durand 84", "1984 Durand", "durand 16/10/1984", "durand 01",
                                      "durand 01000" };
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);

  load_samples (desk, CPT_SERVICE_PAYMENTS);
  for (guint i = 0; i < G_N_ELEMENTS (hers); i++)
    g_assert_cmpstr (search_for (search, hers[i]), ==, "users/hdur00112");
  g_assert_nonnull (strstr (first (group (search, "users"), "subtitle"), "1984 · Bourg-en-Bresse"));

  search_for (search, "durand 90");
  g_assert_null (first (group (search, "users"), "title"));
  g_assert_cmpuint (cpt_result_group_get_results (group (search, "payments"))->len, ==, 1);
  g_assert_nonnull (strstr (cpt_record_get_text (cpt_search_get_best (search), "figure"), "90.00"));
  cpt_test_close_desk (desk);
}

static guint
count_notes (CptDesk *desk, const char *location)
{
  g_auto (CptWait) wait = { 0 };

  cpt_notes_list_at_async (desk, location, NULL, cpt_wait_cb, &wait);

  g_autoptr (GListModel) notes = cpt_notes_list_at_finish (cpt_wait (&wait), NULL);
  return g_list_model_get_n_items (notes);
}

/* The holder is seen, and gets a note, before anyone says whose it is. */
static void
test_closing_erases_known_people (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);
  g_auto (CptWait) wait = { 0 };
  CptUsersService *users = cpt_desk_get_client (desk, CPT_SERVICE_USERS);
  g_autoptr (CptCardholder) holder =
      g_object_new (CPT_TYPE_CARDHOLDER, "id", "687", "family-name", "Etxeberria", NULL);
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "687", NULL);
  g_autoptr (CptCustomerNote) note = cpt_record_note_new (holder);

  cpt_known_people_add_holder (desk, holder, NULL);
  cpt_record_set_text (note, "text", "Called");
  cpt_notes_add_at_async (desk, note, cpt_wait_cb, &wait);
  g_object_unref (cpt_notes_add_at_finish (cpt_wait (&wait), NULL));
  cpt_users_service_get_async (users, "imun00113", NULL, cpt_wait_cb, &wait);

  g_autoptr (CptUser) user = cpt_users_service_get_finish (cpt_wait (&wait), NULL);
  cpt_known_people_add_user (desk, user);
  cpt_cardholder_link_save_async (desk, "imun00113", link, cpt_wait_cb, &wait);
  g_assert_true (cpt_cardholder_link_save_finish (cpt_wait (&wait), NULL));
  g_assert_cmpstr (search_for (search, "munos"), ==, "users/imun00113");
  g_assert_cmpstr (search_for (search, "etxeb"), ==, "cardholders/687");
  g_assert_cmpstr (search_for (search, "etxeberia"), ==, "cardholders/687");
  g_assert_cmpuint (count_notes (desk, "cardholders/687"), ==, 1);

  cpt_users_service_act_async (users, "imun00113", NULL, CPT_USER_CLOSE, NULL, NULL, cpt_wait_cb, &wait);
  g_object_unref (cpt_users_service_change_finish (cpt_wait (&wait), NULL));
  g_assert_null (search_for (search, "munos"));
  g_assert_null (search_for (search, "etxeb"));
  g_assert_cmpuint (count_notes (desk, "cardholders/687"), ==, 0);
  cpt_test_close_desk (desk);
}

static void
stop_at_first_result_cb (CptResultGroup *companies, CptSearch *search)
{
  if (cpt_result_group_get_results (companies)->len > 0)
    cpt_search_stop (search);
}

/* As the window does when Enter was pressed before the hit arrived. */
static void
test_stopped_by_its_first_hit (void)
{
  CptDesk *desk = cpt_test_open_desk (SMALL);
  g_autoptr (CptSearch) search = cpt_search_new (desk);

  g_signal_connect (group (search, "companies"), "changed", G_CALLBACK (stop_at_first_result_cb), search);
  cpt_search_start (search, "000 000 000 00018");
  cpt_test_wait_until (!cpt_search_is_loading (search));
  g_assert_null (cpt_search_get_search_text (search));
  cpt_test_close_desk (desk);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/results/search-texts", test_search_texts);
  g_test_add_func ("/results/order", test_order);
  g_test_add_func ("/results/each-kind-of-text", test_each_kind_of_text);
  g_test_add_func ("/results/account-by-name", test_account_by_name);
  g_test_add_func ("/results/sample-desk", test_sample_desk);
  g_test_add_func ("/results/slow-and-failed-services", test_slow_and_failed_services);
  g_test_add_func ("/results/unfinished-count", test_unfinished_count);
  g_test_add_func ("/results/no-unasked-prompt", test_no_unasked_prompt);
  g_test_add_func ("/results/company-without-a-prompt", test_company_without_a_prompt);
  g_test_add_func ("/results/closing-erases-recent", test_closing_erases_recent);
  g_test_add_func ("/results/near-names", test_near_names);
  g_test_add_func ("/results/name-and-figure", test_name_and_figure);
  g_test_add_func ("/results/closing-erases-known-people", test_closing_erases_known_people);
  g_test_add_func ("/results/stopped-by-its-first-hit", test_stopped_by_its_first_hit);
  return g_test_run ();
}
