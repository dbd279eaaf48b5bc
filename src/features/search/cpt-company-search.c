#include "features/search/cpt-company-search.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-statements-sources.h"
#include "services/users/cpt-users-sources.h"

/* A company that still banks here had a statement since. */
#define COMPANY_DAYS 92

static gboolean
may_be_company (CptSearchText *search_text)
{
  return cpt_record_has (search_text, "siret");
}

/* The users service cannot filter on a SIRET. The statements service can, and the IBANs that it gives point
 * to the customer. */
static gpointer
list_companies (GAsyncResult *answer, CptResultLoad *load, gboolean with_users, GError **error)
{
  g_autoptr (GObject) statements = g_async_result_get_source_object (answer);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GListStore) results = g_list_store_new (CPT_TYPE_RESULT);

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (statements), answer, error))
    return NULL;
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (statements)) &&
                    g_hash_table_size (seen) < CPT_SEARCH_N_RESULTS;
       i++)
    {
      g_autoptr (CptBankStatement) statement = g_list_model_get_item (G_LIST_MODEL (statements), i);
      const char *account = cpt_record_get_text (statement, "account");

      if (account == NULL || !g_hash_table_add (seen, (gpointer) account))
        continue;
      if (with_users)
        cpt_result_load_read_users (load, account);

      g_autoptr (CptResult) result = cpt_result_new (statement, cpt_result_describe_bank_statement);
      g_autofree char *location = g_strconcat ("statements/account/", account, NULL);
      cpt_result_set_subtitle (result, statement, "account", NULL);
      g_object_set (result, "location", location, "status", NULL, NULL);
      g_list_store_append (results, result);
    }
  cpt_result_load_add (load, G_LIST_MODEL (results), NULL);
  return NULL;
}

static gpointer
finish_company (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return list_companies (answer, load, FALSE, error);
}

static gpointer
finish_company_and_users (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return list_companies (answer, load, TRUE, error);
}

static void
search_statements (CptResultLoad *load, CptResultFinish finish)
{
  CptDesk *desk = cpt_result_load_get_desk (load);
  CptSearchText *search_text = cpt_result_load_get_search_text (load);
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -COMPANY_DAYS), cpt_date_today ());

  g_object_set (query, "siret", cpt_record_get_text (search_text, "siret"), "children", TRUE, NULL);

  g_autoptr (CptPagedList) statements =
      cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), query);
  cpt_paged_list_load_all_async (statements, cpt_result_load_get_cancellable (load),
                                 cpt_result_load_answered_cb, cpt_result_load_expect (load, finish));
}

/* The companies are still worth showing when the users service needs a sign-in. */
static gpointer
finish_users_probe (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (GError) failure = NULL;

  cpt_client_probe_finish (answer, &failure);
  search_statements (load, cpt_error_needs_sign_in (failure) ? finish_company : finish_company_and_users);
  return NULL;
}

static void
ask_company (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  if (cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    cpt_result_load_probe (load, CPT_SERVICE_USERS, cpt_result_load_answered_cb,
                           cpt_result_load_expect (load, finish_users_probe));
  else
    search_statements (load, finish_company);
}

const CptResultSource cpt_company_search_sources[] = {
  { "companies", N_ ("Companies with statements"), "statements/service", CPT_SERVICE_STATEMENTS, .rank = 50,
    .is_remote = TRUE, .merges = TRUE, .ask = ask_company, .describe = cpt_result_describe_user,
    .applies = may_be_company },
  { NULL },
};
