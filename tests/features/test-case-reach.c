/* Cases as the rest of the desk meets them: the search, the timeline, and opening one from another record. */

#include "core/cpt-text.h"
#include "features/cases/cpt-case-start.h"
#include "features/cases/cpt-cases.h"
#include "features/cpt-desk-fixture.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/search/cpt-search.h"
#include "services/cardholders/cpt-cardholders-service.h"

/* Returns: the reference. */
static const char *
open_case (Fixture *self, const char *title)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE);

  g_object_set (cpt_draft_get_record (draft), "kind", "fraud", "title", title, "user-id", "hdur00112",
                "customer-name", "Hélène Durand", NULL);
  cpt_cases_open_async (self->desk, cpt_draft_get_record (draft), cpt_wait_cb, &self->wait);

  g_autoptr (CptFullCase) opened = cpt_test_finish (cpt_cases_change_finish, cpt_wait (&self->wait));
  return g_intern_string (cpt_record_get_text (opened, "id"));
}

static void
change (Fixture *self, const char *id, CptCaseAction action, const char *text)
{
  cpt_cases_change_async (self->desk, id, &(CptCaseChange){ action, .value = "resolved", .text = text },
                          cpt_wait_cb, &self->wait);
  g_object_unref (cpt_test_finish (cpt_cases_change_finish, cpt_wait (&self->wait)));
}

/* Returns: (transfer full): the @field of each result of the group @name, with bars between. */
static char *
search_in (Fixture *self, const char *text, const char *name, const char *field)
{
  g_autoptr (CptSearch) search = cpt_search_new (self->desk);
  const GPtrArray *groups = cpt_search_get_groups (search);
  GString *found = g_string_new (NULL);

  cpt_search_start (search, text);
  cpt_test_wait_until (!cpt_search_is_loading (search));
  for (guint i = 0; i < groups->len; i++)
    {
      const GPtrArray *results = cpt_result_group_get_results (groups->pdata[i]);

      if (!g_str_equal (cpt_result_group_get_source (groups->pdata[i])->name, name))
        continue;
      g_assert_no_error ((GError *) cpt_result_group_get_error (groups->pdata[i]));
      for (guint j = 0; j < results->len; j++)
        g_string_append_printf (found, "%s%s", j > 0 ? "|" : "",
                                cpt_record_get_text (results->pdata[j], field));
    }
  return g_string_free (found, FALSE);
}

static void
test_search (Fixture *self, gconstpointer data)
{
  const char *id = open_case (self, "Hameçonnage par SMS");
  g_autofree char *location = g_strconcat ("cases/", id, NULL);
  g_autofree char *spaced = g_strdelimit (g_ascii_strdown (id, -1), "-", ' ');
  g_autofree char *digits = cpt_text_compact (id + 1, "-");

  change (self, id, CPT_CASE_CLOSE, "Fait");
  change (self, id, CPT_CASE_NOTE, "Un deux trois quatre cinq six sept\nhuit : plainte déposée à Besançon");
  add_note (self, "imun00113", "Llamar al señor Muñoz");
  cpt_assert_text (search_in (self, id, "case-reference", "location"), location);
  cpt_assert_text (search_in (self, spaced, "case-reference", "location"), location);
  cpt_assert_text (search_in (self, digits, "case-reference", "location"), location);
  cpt_assert_text (search_in (self, id + 4, "cases", "location"), location);
  cpt_assert_text (search_in (self, "sms HAMECON", "cases", "location"), location);
  cpt_assert_text (search_in (self, "durand helene", "cases", "location"), location);
  cpt_assert_text (search_in (self, "durand courriel", "cases", "location"), "");
  cpt_assert_text (search_in (self, "besancon", "notes", "location"), location);
  cpt_assert_text (search_in (self, "besancon", "notes", "title"), "…plainte déposée à Besançon");
  cpt_assert_text (search_in (self, "MUNOZ senor", "notes", "location"), "users/imun00113/timeline");
  cpt_assert_text (search_in (self, "open a c", "commands", "location"), "cases");
}

static void
assert_timeline (CptCustomer *customer, guint parts, const char *expected)
{
  gboolean has_more;
  g_autoptr (GString) facts = g_string_new (NULL);

  cpt_test_wait_until (!is_loading (customer));

  g_autoptr (GListModel) events = cpt_customer_dup_timeline (customer, parts, &has_more);
  for (guint i = 0; i < g_list_model_get_n_items (events); i++)
    {
      g_autoptr (CptCustomerEvent) event = g_list_model_get_item (events, i);
      gpointer item = cpt_record_get_record (event, "item");

      g_string_append_printf (facts, "%s%s", i > 0 ? "|" : "",
                              CPT_IS_CASE (item) ? cpt_record_get_text (event, "title")
                                                 : cpt_record_get_text (item, "action"));
    }
  g_assert_cmpstr (facts->str, ==, expected);
}

static void
test_timeline (Fixture *self, gconstpointer data)
{
  g_autoptr (CptCustomer) helene = gather (self, "hdur00112");
  g_autoptr (CptCustomer) inaki = gather (self, "imun00113");
  const char *id = open_case (self, "Hameçonnage");

  assert_timeline (helene, G_MAXUINT, "Case opened");
  change (self, id, CPT_CASE_CLOSE, "Fait");
  change (self, id, CPT_CASE_REOPEN, "Pas fini");
  change (self, id, CPT_CASE_CLOSE, "Fini");
  assert_timeline (helene, G_MAXUINT, "Case closed|case-reopen|case-close|Case opened");
  assert_timeline (helene, 1U << CPT_CUSTOMER_JOURNAL, "case-close|case-reopen|case-close|case-open");
  assert_timeline (inaki, G_MAXUINT, "");
}

/* Returns: (transfer full): "USER|NAME|LOCATION|LABEL". @record: (transfer full) */
static char *
start_from (Fixture *self, gpointer record, gpointer within)
{
  cpt_case_start_async (self->desk, record, within, NULL, cpt_wait_cb, &self->wait);
  g_object_unref (record);

  g_autoptr (CptFullCase) start = cpt_test_finish (cpt_case_start_finish, cpt_wait (&self->wait));
  g_autoptr (CptCaseLink) link = g_list_model_get_item (cpt_record_get_list (start, "links"), 0);
  g_autofree char *user_id = cpt_record_format (start, "user-id");
  g_autofree char *name = cpt_record_format (start, "customer-name");
  return g_strjoin ("|", user_id, name, cpt_record_get_text (link, "location"),
                    cpt_record_get_text (link, "label"), NULL);
}

static gpointer
make_card (void)
{
  return g_object_new (CPT_TYPE_PREPAID_CARD, "id", "4111111111111111", "last4", "4111111111111111",
                       "created-date", 20240102, NULL);
}

static void
test_start (Fixture *self, gconstpointer data)
{
  g_autoptr (CptCustomer) helene = gather (self, "hdur00112");
  g_autoptr (CptHolderScope) scope = cpt_holder_scope_new ("1", "686");
  g_autoptr (CptCardholderLink) link = g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "686", NULL);

  cpt_assert_text (start_from (self, make_card (), scope), "||cardholders/686/card/1111-20240102|•••• 1111");
  cpt_cardholder_link_save_async (self->desk, "hdur00112", link, cpt_wait_cb, &self->wait);
  g_assert_true (cpt_cardholder_link_save_finish (cpt_wait (&self->wait), NULL));
  cpt_assert_text (start_from (self, make_card (), scope),
                   "hdur00112|Hélène Durand|cardholders/686/card/1111-20240102|•••• 1111");
  cpt_assert_text (start_from (self,
                               g_object_new (CPT_TYPE_LIBRARY_MOVEMENT, "key", "20260101-ab-1", "label",
                                             "FRAIS", "account", cpt_customer_get_ibans (helene)[0], NULL),
                               NULL),
                   "hdur00112|Hélène Durand|statements/movement/20260101-ab-1|FRAIS");
  cpt_assert_text (
      start_from (self, g_object_new (CPT_TYPE_PAYMENT, "id", "p", "own-iban", OTHER_IBAN, NULL), NULL),
      "||payments/p|p");
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  ADD_TEST ("/cases/search", test_search);
  ADD_TEST ("/cases/timeline", test_timeline);
  ADD_TEST ("/cases/start", test_start);
  return g_test_run ();
}
