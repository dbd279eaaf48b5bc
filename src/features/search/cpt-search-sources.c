/* Who can answer which kind of clue, and how each is asked. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "desk/results/cpt-result-sources.h"
#include "features/search/cpt-commands.h"
#include "features/search/cpt-recent.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payments-service.h"
#include "services/statements/cpt-library-files.h"
#include "services/statements/cpt-statements-service.h"
#include "services/users/cpt-users-service.h"

#define LONGEST_HOLDER_ID 9
#define SHORTEST_ACCOUNT_NUMBER 4
/* A company that still banks here had a statement since. */
#define COMPANY_DAYS 92

/* Returns: (nullable): the first of those readings that @clue has. */
static const char *
first_reading (CptSearchText *clue, const char *const *names)
{
  for (; *names != NULL; names++)
    if (cpt_record_has (clue, *names))
      return cpt_record_get_text (clue, *names);
  return NULL;
}

#define READING(clue, ...) first_reading (clue, (const char *const[]){ __VA_ARGS__, NULL })

static gboolean
is_blank (CptSearchText *clue)
{
  return !cpt_record_has (clue, "text");
}

static gpointer
finish_store (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return cpt_db_run_finish (result, error);
}

/* A service refuses what is no id of its own, or an id that this agent may not see: neither is a hit. */
static gpointer
finish_guess (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  g_autoptr (GObject) client = g_async_result_get_source_object (result);
  gpointer record = cpt_client_fetch_finish (client, result, error);

  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_REFUSED))
    g_clear_error (error);
  return record;
}

static void
ask_recent (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_recent_list_async (desk, cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
                         cpt_result_load_expect (inquiry, finish_store));
}

static void
ask_commands (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  g_autoptr (GListModel) commands =
      cpt_commands_find (cpt_desk_get_profile (desk), cpt_record_get_text (clue, "text"));

  cpt_result_load_add (inquiry, commands, NULL);
}

static const char *
get_user_text (CptSearchText *clue)
{
  return READING (clue, "iban", "email", "phone", "number", "words");
}

static gboolean
may_be_user (CptSearchText *clue)
{
  return get_user_text (clue) != NULL;
}

static void
read_users (CptResultLoad *inquiry, const char *text)
{
  g_autoptr (CptUserQuery) query = cpt_user_query_new (text);

  cpt_result_load_read (
      inquiry, cpt_users_service_list (
                   cpt_desk_get_client (cpt_result_load_get_desk (inquiry), CPT_SERVICE_USERS), query));
}

static void
ask_users (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  read_users (inquiry, get_user_text (clue));
}

static char *
locate_users (CptSearchText *clue)
{
  return g_strconcat ("users/search:", get_user_text (clue), NULL);
}

static gboolean
may_be_company (CptSearchText *clue)
{
  return cpt_record_has (clue, "siret");
}

/* The users service cannot filter on a SIRET. The statements service can, and the IBANs that it gives lead to
 * the customer. */
static gpointer
list_companies (GAsyncResult *result, CptResultLoad *inquiry, gboolean with_users, GError **error)
{
  g_autoptr (GObject) statements = g_async_result_get_source_object (result);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GListStore) leads = g_list_store_new (CPT_TYPE_RESULT);

  if (!cpt_paged_list_load_all_finish (CPT_PAGED_LIST (statements), result, error))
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
        read_users (inquiry, account);

      g_autoptr (CptResult) lead = cpt_result_new (statement);
      g_autofree char *location = g_strconcat ("statements/account/", account, NULL);
      cpt_result_set_subtitle (lead, statement, "account", NULL);
      g_object_set (lead, "location", location, "status", NULL, NULL);
      g_list_store_append (leads, lead);
    }
  cpt_result_load_add (inquiry, G_LIST_MODEL (leads), NULL);
  return NULL;
}

static gpointer
finish_company (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return list_companies (result, inquiry, FALSE, error);
}

static gpointer
finish_company_and_users (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  return list_companies (result, inquiry, TRUE, error);
}

static void
search_statements (CptResultLoad *inquiry, CptResultFinish finish)
{
  CptDesk *desk = cpt_result_load_get_desk (inquiry);
  CptSearchText *clue = cpt_result_load_get_search_text (inquiry);
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_date_add_days (cpt_date_today (), -COMPANY_DAYS), cpt_date_today ());

  g_object_set (query, "siret", cpt_record_get_text (clue, "siret"), "children", TRUE, NULL);

  g_autoptr (CptPagedList) statements =
      cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), query);
  cpt_paged_list_load_all_async (statements, cpt_result_load_get_cancellable (inquiry),
                                 cpt_result_load_answered_cb, cpt_result_load_expect (inquiry, finish));
}

/* The companies are still worth showing when the users service needs a sign-in. */
static gpointer
finish_users_probe (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  g_autoptr (GObject) client = g_async_result_get_source_object (result);
  g_autoptr (GError) failure = NULL;
  gpointer answer = cpt_client_fetch_finish (client, result, &failure);

  g_clear_object (&answer);
  search_statements (inquiry, cpt_error_needs_sign_in (failure) ? finish_company : finish_company_and_users);
  return NULL;
}

static void
ask_company (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  if (cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    cpt_result_load_probe (inquiry, CPT_SERVICE_USERS, cpt_result_load_answered_cb,
                           cpt_result_load_expect (inquiry, finish_users_probe));
  else
    search_statements (inquiry, finish_company);
}

static const char *
get_payment_text (CptSearchText *clue)
{
  return READING (clue, "payment-id", "iban", "email", "phone", "token", "words");
}

static gboolean
may_be_payment (CptSearchText *clue)
{
  return cpt_record_has (clue, "amount") || get_payment_text (clue) != NULL;
}

/* The words of a payment hold its amount, but so do those of a larger one. */
static gpointer
finish_by_amount (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  g_autoptr (GListModel) payments = cpt_followed_payments_finish (result, error);
  const CptMoney *wanted = cpt_record_get_money (cpt_result_load_get_search_text (inquiry), "amount");
  GListStore *exact = g_list_store_new (CPT_TYPE_PAYMENT);

  for (guint i = 0; payments != NULL && i < g_list_model_get_n_items (payments); i++)
    {
      g_autoptr (CptPayment) payment = g_list_model_get_item (payments, i);

      if (cpt_money_equal (wanted,
                           cpt_record_get_money (payment, wanted->minor < 0 ? "signed-amount" : "amount")))
        g_list_store_append (exact, payment);
    }
  return exact;
}

static void
ask_payments (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  CptFollowedPayments *followed = cpt_followed_payments_get (desk);
  const char *text = get_payment_text (clue);

  if (cpt_record_has (clue, "amount"))
    {
      g_autofree char *decimal = cpt_money_to_decimal (cpt_record_get_money (clue, "amount"));

      cpt_followed_payments_load_async (
          followed, &(CptPaymentFilter){ .text = decimal }, cpt_result_load_get_cancellable (inquiry),
          cpt_result_load_answered_cb, cpt_result_load_expect (inquiry, finish_by_amount));
    }
  if (text != NULL)
    cpt_result_load_read (inquiry,
                          cpt_followed_payments_list (followed, &(CptPaymentFilter){ .text = text }));
}

static gboolean
is_payment_id (CptSearchText *clue)
{
  return cpt_record_has (clue, "payment-id");
}

static gboolean
is_known_payment (gpointer payment, CptSearchText *clue)
{
  return !cpt_record_is (payment, "status", "unknown");
}

/* Only the status is read, so that a search does not make the desk follow the payment. */
static gpointer
finish_unless_followed (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  g_autoptr (CptPayment) followed = cpt_followed_payments_finish (result, NULL);

  if (followed == NULL)
    cpt_payments_service_get_status_async (
        cpt_desk_get_client (cpt_result_load_get_desk (inquiry), CPT_SERVICE_PAYMENTS),
        cpt_record_get_text (cpt_result_load_get_search_text (inquiry), "payment-id"), 0,
        cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
        cpt_result_load_expect (inquiry, finish_guess));
  return NULL;
}

static void
ask_payment_service (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_followed_payments_find_async (cpt_followed_payments_get (desk),
                                    cpt_record_get_text (clue, "payment-id"),
                                    cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
                                    cpt_result_load_expect (inquiry, finish_unless_followed));
}

static gboolean
may_be_holder (CptSearchText *clue)
{
  return cpt_record_has (clue, "number") && !cpt_record_has (clue, "kind") &&
         strlen (cpt_record_get_text (clue, "number")) <= LONGEST_HOLDER_ID;
}

static void
ask_cardholders (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  CptCardholdersService *service = cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS);
  g_autoptr (CptHolderScope) scope =
      cpt_cardholders_make_scope (service, NULL, cpt_record_get_text (clue, "number"));

  cpt_cardholders_get_async (service, scope, CPT_NOUN_HOLDER, NULL, cpt_result_load_get_cancellable (inquiry),
                             cpt_result_load_answered_cb, cpt_result_load_expect (inquiry, finish_guess));
}

static gboolean
may_be_account (CptSearchText *clue)
{
  return !cpt_record_is (clue, "kind", "phone") &&
         READING (clue, "payment-id", "token", "number", "words") != NULL;
}

/* A service need not offer every kind, nor take every filter. */
static gpointer
finish_accounts (GAsyncResult *result, CptResultLoad *inquiry, GError **error)
{
  GObject *list = g_async_result_get_source_object (result);

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, error);
  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_REFUSED))
    g_clear_error (error);
  return list;
}

static void
list_named_accounts (CptResultLoad *inquiry, const CptAccountKind *kind, const char *name)
{
  g_autoptr (CptPagedList) list = cpt_accounts_service_list (
      cpt_desk_get_client (cpt_result_load_get_desk (inquiry), CPT_SERVICE_ACCOUNTS), kind,
      &(CptAccountFilter){ .name = name });

  cpt_paged_list_load_all_async (list, cpt_result_load_get_cancellable (inquiry), cpt_result_load_answered_cb,
                                 cpt_result_load_expect (inquiry, finish_accounts));
}

/* The service matches only whole values: an account's id or name, or a party's id. */
static void
ask_accounts (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  CptAccountsService *service = cpt_desk_get_client (desk, CPT_SERVICE_ACCOUNTS);
  const char *id = READING (clue, "payment-id", "token", "number");
  const char *name = cpt_record_get_text (clue, "words");

  for (CptAccountKindId i = 0; i <= CPT_ACCOUNT_FINANCIAL; i++)
    {
      const CptAccountKind *kind = cpt_account_kind_get (i);

      if (id != NULL)
        cpt_accounts_service_get_async (service, kind, id, cpt_result_load_get_cancellable (inquiry),
                                        cpt_result_load_answered_cb,
                                        cpt_result_load_expect (inquiry, finish_guess));
      if (id != NULL && name != NULL)
        cpt_result_load_read (
            inquiry, cpt_accounts_service_list (service, kind, &(CptAccountFilter){ .party_id = id }));
      if (name != NULL)
        list_named_accounts (inquiry, kind, name);
    }
}

static const char *
get_bank_account_text (CptSearchText *clue)
{
  return READING (clue, "iban", "token", "words");
}

static gboolean
may_be_bank_account (CptSearchText *clue)
{
  return get_bank_account_text (clue) != NULL;
}

static gboolean
is_that_bank_account (gpointer account, CptSearchText *clue)
{
  const char *number = cpt_record_get_text (account, "account");
  const char *text = get_bank_account_text (clue);

  if (cpt_record_has (clue, "iban"))
    return g_strcmp0 (number, text) == 0;
  return cpt_text_matches (cpt_record_get_text (account, "title"), text) ||
         (strlen (text) >= SHORTEST_ACCOUNT_NUMBER && cpt_text_matches (number, text));
}

static void
ask_bank_accounts (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_library_list_accounts_async (cpt_desk_get_library (desk), cpt_result_load_get_cancellable (inquiry),
                                   cpt_result_load_answered_cb,
                                   cpt_result_load_expect (inquiry, cpt_result_load_finish_library));
}

static const char *
get_movement_text (CptSearchText *clue)
{
  return READING (clue, "payment-id", "iban", "siret", "token", "words");
}

static gboolean
may_be_movement (CptSearchText *clue)
{
  return cpt_record_has (clue, "amount") || get_movement_text (clue) != NULL;
}

static void
search_library (CptResultLoad *inquiry, const char *field, gconstpointer value)
{
  if (value == NULL)
    return;

  g_autoptr (CptMovementQuery) query = g_object_new (CPT_TYPE_MOVEMENT_QUERY, field, value, NULL);
  cpt_library_search_async (cpt_desk_get_library (cpt_result_load_get_desk (inquiry)), query,
                            CPT_SEARCH_N_RESULTS, cpt_result_load_get_cancellable (inquiry),
                            cpt_result_load_answered_cb,
                            cpt_result_load_expect (inquiry, cpt_result_load_finish_library));
}

static void
ask_movements (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  search_library (inquiry, "amount", cpt_record_get_money (clue, "amount"));
  search_library (inquiry, "words", get_movement_text (clue));
}

static char *
locate_movements (CptSearchText *clue)
{
  return g_strconcat (cpt_record_has (clue, "amount") ? "statements/amount/" : "statements/search/",
                      cpt_record_get_text (clue, "text"), NULL);
}

static const char *
get_entry_text (CptSearchText *clue)
{
  return READING (clue, "payment-id", "token");
}

static gboolean
may_be_entry (CptSearchText *clue)
{
  return get_entry_text (clue) != NULL;
}

static void
ask_journal (CptResultLoad *inquiry, CptDesk *desk, CptSearchText *clue)
{
  cpt_result_load_read (inquiry, cpt_journal_list (cpt_desk_get_journal (desk),
                                                   &(CptJournalFilter){ .text = get_entry_text (clue) }));
}

#define LOCAL(needed) .service = (needed), .merges = TRUE
#define REMOTE(called) .service = (called), .is_remote = TRUE, .merges = TRUE

const CptResultSource cpt_search_sources[] = {
  { "recent", N_ ("Recent records"), LOCAL (CPT_N_SERVICES), .ask = ask_recent, .applies = is_blank },
  { "commands", N_ ("Commands"), .service = CPT_N_SERVICES, .ask = ask_commands },
  { "cardholders", N_ ("Cardholders"), "cardholders", REMOTE (CPT_SERVICE_CARDHOLDERS),
    .ask = ask_cardholders, .applies = may_be_holder },
  { "users", N_ ("Users"), "users", REMOTE (CPT_SERVICE_USERS), .ask = ask_users, .applies = may_be_user,
    .locate_all = locate_users },
  { "companies", N_ ("Companies with statements"), "statements/service", REMOTE (CPT_SERVICE_STATEMENTS),
    .ask = ask_company, .applies = may_be_company },
  { "bank-accounts", N_ ("Bank accounts"), "statements", LOCAL (CPT_N_SERVICES), .ask = ask_bank_accounts,
    .applies = may_be_bank_account, .keep = is_that_bank_account },
  { "payments", N_ ("Payments"), "payments", LOCAL (CPT_SERVICE_PAYMENTS), .ask = ask_payments,
    .applies = may_be_payment },
  { "payment-service", N_ ("Payments service"), "payments", REMOTE (CPT_SERVICE_PAYMENTS),
    .ask = ask_payment_service, .applies = is_payment_id, .keep = is_known_payment },
  { "accounts", N_ ("Accounts"), "accounts", REMOTE (CPT_SERVICE_ACCOUNTS), .ask = ask_accounts,
    .applies = may_be_account },
  { "movements", N_ ("Movements"), "statements/movements", LOCAL (CPT_N_SERVICES), .ask = ask_movements,
    .applies = may_be_movement, .locate_all = locate_movements },
  { "journal", N_ ("Journal"), "journal", LOCAL (CPT_N_SERVICES), .ask = ask_journal,
    .applies = may_be_entry },
  { NULL },
};
