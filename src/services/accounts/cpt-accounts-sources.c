#include "services/accounts/cpt-accounts-sources.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cpt-services.h"

static void
describe_account (CptResult *result, gpointer account)
{
  g_autofree char *prefix = g_strdup_printf ("accounts/%s/", cpt_account_resource_get_kind (account)->word);

  cpt_result_set_title (result, account, "name", "id");
  cpt_result_set_subtitle (result, account, "kind", "id", NULL);
  cpt_result_set_status (result, account, "state");
  cpt_result_set_location (result, prefix, cpt_record_get_text (account, "id"));
  /* An account is often named after its owner. */
  g_object_set (result, "personal-title", TRUE, "is-record", TRUE, "subject",
                cpt_record_get_text (account, "owner-id"), NULL);
}

static gboolean
may_be_account (CptSearchText *search_text)
{
  return !cpt_record_is (search_text, "kind", "phone") &&
         cpt_search_text_get_first (search_text, "uuid", "token", "number", "words", NULL) != NULL;
}

/* A service need not offer every kind, nor take every filter. */
static gpointer
finish_accounts (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  GObject *list = g_async_result_get_source_object (answer);

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), answer, error);
  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_REFUSED))
    g_clear_error (error);
  return list;
}

static void
list_named_accounts (CptResultLoad *load, const CptAccountKind *kind, const char *name)
{
  g_autoptr (CptPagedList) list =
      cpt_accounts_service_list (cpt_desk_get_client (cpt_result_load_get_desk (load), CPT_SERVICE_ACCOUNTS),
                                 kind, &(CptAccountFilter){ .name = name });

  cpt_paged_list_load_all_async (list, cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                 cpt_result_load_expect (load, finish_accounts));
}

static gpointer
finish_guess (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_result_load_take_guess (cpt_accounts_service_get_finish (answer, error), error);
}

/* The service matches only whole values: an account's id or name, or a party's id. */
static void
ask_accounts (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  CptAccountsService *service = cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS);
  const char *id = cpt_search_text_get_first (search_text, "uuid", "token", "number", NULL);
  const char *name = cpt_record_get_text (search_text, "words");

  for (CptAccountKindId i = 0; i <= CPT_ACCOUNT_FINANCIAL; i++)
    {
      const CptAccountKind *kind = cpt_account_kind_get (i);

      if (id != NULL)
        cpt_accounts_service_get_async (service, kind, id, cpt_result_load_get_cancellable (load),
                                        cpt_result_load_answered_cb,
                                        cpt_result_load_expect (load, finish_guess));
      if (id != NULL && name != NULL)
        cpt_result_load_read (
            load, cpt_accounts_service_list (service, kind, &(CptAccountFilter){ .party_id = id }));
      if (name != NULL)
        list_named_accounts (load, kind, name);
    }
}

const CptResultSource cpt_accounts_search_sources[] = {
  { "accounts", N_ ("Accounts"), "accounts", CPT_SERVICE_ACCOUNTS, .rank = 90, .is_remote = TRUE,
    .merges = TRUE, .ask = ask_accounts, .describe = describe_account, .applies = may_be_account },
  { NULL },
};
