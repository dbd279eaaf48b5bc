#include "services/statements/cpt-statements-sources.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "services/cpt-services.h"
#include "services/statements/cpt-library-changes.h"
#include "services/statements/cpt-statements-service.h"

#define SHORTEST_ACCOUNT_NUMBER 4

static void
describe_library_account (CptResult *result, gpointer account)
{
  cpt_result_set_title (result, account, "title", "account");
  cpt_result_set_subtitle (result, account, "account", NULL);
  cpt_result_set_figure (result, account, "balance");
  cpt_result_set_location (result, "statements/account/", cpt_record_get_text (account, "account"));
  cpt_record_set_boolean (result, "is-record", TRUE);
}

static void
describe_movement (CptResult *result, gpointer movement)
{
  g_autofree char *id = g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (movement, "id"));

  cpt_result_set_title (result, movement, "label", "type");
  cpt_result_set_subtitle (result, movement, "booking-date", "account-end", "counterparty", NULL);
  cpt_result_set_figure (result, movement, "amount");
  cpt_result_set_status (result, movement, "deletion");
  cpt_result_set_location (result, "statements/movement/", id);
}

void
cpt_result_describe_bank_statement (CptResult *result, gpointer statement)
{
  cpt_result_set_title (result, statement, "company", "account");
  cpt_record_set_boolean (result, "personal-title", TRUE);
  cpt_result_set_subtitle (result, statement, "received-at", "error-message", NULL);
  cpt_result_set_status (result, statement, "state");
  cpt_result_set_location (result, "statements/service", NULL);
}

static gpointer
finish_accounts (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_library_list_accounts_finish (answer, error);
}

static gpointer
finish_movements (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_library_search_finish (answer, error);
}

static const char *
get_bank_account_text (CptSearchText *search_text)
{
  return cpt_search_text_get_first (search_text, "iban", "token", "words", NULL);
}

static gboolean
may_be_bank_account (CptSearchText *search_text)
{
  return get_bank_account_text (search_text) != NULL;
}

static gboolean
is_that_bank_account (gpointer account, CptSearchText *search_text)
{
  const char *number = cpt_record_get_text (account, "account");
  const char *text = get_bank_account_text (search_text);

  if (cpt_record_has (search_text, "iban"))
    return g_strcmp0 (number, text) == 0;
  return cpt_text_matches (cpt_record_get_text (account, "title"), text) ||
         (cpt_record_has (account, "holder") &&
          cpt_text_matches (cpt_record_get_text (account, "holder"), text)) ||
         (strlen (text) >= SHORTEST_ACCOUNT_NUMBER && cpt_text_matches (number, text));
}

static void
list_accounts (CptResultLoad *load, CptResultFinish finish)
{
  cpt_library_list_accounts_async (cpt_desk_get_library (cpt_result_load_get_desk (load)),
                                   cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                                   cpt_result_load_expect (load, finish));
}

static void
ask_bank_accounts (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  list_accounts (load, finish_accounts);
}

static const char *
get_movement_text (CptSearchText *search_text)
{
  return cpt_search_text_get_first (search_text, "uuid", "iban", "siret", "token", "words", NULL);
}

static gboolean
may_be_movement (CptSearchText *search_text)
{
  return cpt_record_has (search_text, "amount") || get_movement_text (search_text) != NULL;
}

/* @words, @amount: (nullable) */
static void
search_library (CptResultLoad *load, const char *words, const CptMoney *amount)
{
  if (words == NULL && amount == NULL)
    return;

  g_autoptr (CptMovementQuery) query =
      g_object_new (CPT_TYPE_MOVEMENT_QUERY, "words", words, "amount", amount, NULL);
  cpt_library_search_async (cpt_desk_get_library (cpt_result_load_get_desk (load)), query,
                            CPT_SEARCH_N_RESULTS, cpt_result_load_get_cancellable (load),
                            cpt_result_load_answered_cb, cpt_result_load_expect (load, finish_movements));
}

static void
ask_movements (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  search_library (load, NULL, cpt_record_get_money (search_text, "amount"));
  search_library (load, cpt_record_get_text (search_text, "name"),
                  cpt_record_get_money (search_text, "named-amount"));
  search_library (load, get_movement_text (search_text), NULL);
}

static char *
locate_movements (CptSearchText *search_text)
{
  return g_strconcat (cpt_record_has (search_text, "amount") ? "statements/amount/" : "statements/search/",
                      cpt_record_get_text (search_text, "text"), NULL);
}

/* The library also holds the agent's own files, so its sources need no service. */
const CptResultSource cpt_statements_search_sources[] = {
  { "bank-accounts", N_ ("Bank accounts"), "statements", CPT_N_SERVICES, .rank = 60, .merges = TRUE,
    .ask = ask_bank_accounts, .keep = is_that_bank_account, .describe = describe_library_account,
    .applies = may_be_bank_account },
  { "movements", N_ ("Movements"), "statements/movements", CPT_N_SERVICES, .rank = 100, .merges = TRUE,
    .ask = ask_movements, .describe = describe_movement, .applies = may_be_movement,
    .locate_all = locate_movements },
  { NULL },
};

static void
ask_statements (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  g_autoptr (CptBankStatementQuery) query =
      cpt_bank_statement_query_new (cpt_result_load_get_first_day (load), cpt_date_today ());

  g_object_set (query, "state", "error", "children", TRUE, NULL);
  cpt_result_load_read (
      load, cpt_statements_service_search (cpt_desk_get_client (desk, CPT_SERVICE_STATEMENTS), query));
}

static CptFact *
identify_statement (gpointer statement)
{
  CptFact *fact =
      cpt_fact_new (cpt_record_get_text (statement, "id"), statement, "state", "error-message", NULL);

  cpt_fact_set_since (fact, statement, "received-at");
  return fact;
}

typedef enum
{
  CARD_CONFLICTS,
  CARD_GAPS,
  CARD_DELETIONS,
  CARD_NONE,
} Card;

static Card
find_card (CptLibraryNotice *notice, CptDate first_day)
{
  static const char *const deletion_kinds[] = { "deleted", "maybe-deleted", "deleted-elsewhere", NULL };

  if (cpt_record_is (notice, "kind", "conflict"))
    return CARD_CONFLICTS;
  if (!g_strv_contains (deletion_kinds, cpt_record_get_text (notice, "kind")))
    return CARD_GAPS;
  return cpt_record_get_date (notice, "date") >= first_day ? CARD_DELETIONS : CARD_NONE;
}

/* Returns: (transfer none): a line about @account, which says the @field of @record. */
static CptResult *
add_line (GListStore *results, CptLibraryAccount *account, gpointer record, const char *field)
{
  CptResult *result = cpt_result_new (account, describe_library_account);

  cpt_result_set_subtitle (result, record, field, NULL);
  g_object_set (result, "figure", NULL, "is-record", FALSE, NULL);
  g_list_store_append (results, result);
  g_object_unref (result);
  return result;
}

/* Row numbers differ between desks, and a message between languages. @taken: the keys so far. */
static CptFact *
identify_notice (CptLibraryAccount *account, CptLibraryNotice *notice, Card card, GHashTable *taken)
{
  const char *what = cpt_record_get_text (notice, card == CARD_DELETIONS ? "figures" : "kind");
  g_autofree char *name = g_strdup_printf ("%s %u %s", cpt_record_get_text (account, "key"),
                                           cpt_record_get_date (notice, "date"), what);
  char *key = cpt_fact_digest (name);

  /* Its twin has that one. */
  while (g_hash_table_contains (taken, key))
    {
      g_autofree char *twin = key;

      key = cpt_fact_digest (twin);
    }
  g_hash_table_add (taken, key);

  CptFact *fact = cpt_fact_new (key, notice, NULL);
  g_autofree char *state =
      g_strjoin (" ", cpt_record_get_text (notice, "kind"), cpt_record_get_text (notice, "figures"), NULL);
  g_autofree char *digest = cpt_fact_digest (state);
  cpt_record_set_text (fact, "digest", digest);
  cpt_fact_set_since (fact, notice, "date");
  if (card == CARD_CONFLICTS)
    cpt_fact_set_record (fact, "statements/accounts", NULL);
  return fact;
}

/* Returns: (transfer full): a result for each notice of the library's accounts that belongs on @card. */
static GListStore *
finish_notices (GAsyncResult *answer, CptResultLoad *load, Card card, GError **error)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (answer, error);
  GListStore *results = g_list_store_new (CPT_TYPE_RESULT);

  for (guint i = 0; accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);
      GListModel *notices = cpt_record_get_list (account, "notices");

      for (guint j = 0; j < g_list_model_get_n_items (notices); j++)
        {
          g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, j);

          if (find_card (notice, cpt_result_load_get_first_day (load)) != card)
            continue;

          CptResult *line = add_line (results, account, notice, "message");
          g_autofree char *id =
              g_strdup_printf ("%" G_GINT64_FORMAT, cpt_record_get_int (notice, "conflict-id"));
          g_autoptr (CptFact) fact = identify_notice (account, notice, card, keys);
          cpt_record_set_record (line, "fact", fact);
          if (card == CARD_CONFLICTS)
            cpt_result_set_location (line, "statements/conflict/", id);
        }
    }
  return results;
}

static gpointer
finish_conflicts (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return finish_notices (answer, load, CARD_CONFLICTS, error);
}

static gpointer
finish_gaps (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return finish_notices (answer, load, CARD_GAPS, error);
}

static gpointer
finish_deletions (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return finish_notices (answer, load, CARD_DELETIONS, error);
}

static gpointer
finish_corrections (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  g_autoptr (GListModel) accounts = cpt_library_list_accounts_finish (answer, error);
  GListStore *results = g_list_store_new (CPT_TYPE_RESULT);

  for (guint i = 0; accounts != NULL && i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (accounts, i);

      /* The key tells apart the currencies of one IBAN. */
      if (cpt_record_has (account, "correction"))
        cpt_result_set_location (add_line (results, account, account, "correction"), "statements/account/",
                                 cpt_record_get_text (account, "key"));
    }
  return results;
}

static void
ask_conflicts (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  list_accounts (load, finish_conflicts);
}

static void
ask_gaps (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  list_accounts (load, finish_gaps);
}

static void
ask_deletions (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  list_accounts (load, finish_deletions);
}

/* This reading may be what upgrades the library. What the journal cannot record now is kept for later. */
static void
ask_corrections (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  list_accounts (load, finish_corrections);
  cpt_library_log_changes_async (desk, NULL, NULL);
}

const CptResultSource cpt_statements_inbox_sources[] = {
  { "conflicts", N_ ("Statements that contradict each other"), "statements/accounts", CPT_N_SERVICES,
    .rank = 75, .ask = ask_conflicts, .can_return = TRUE, .tone = CPT_TONE_DANGER },
  { "statement-errors", N_ ("Statements in error, 30 days"), "statements/service", CPT_SERVICE_STATEMENTS,
    .rank = 80, .is_remote = TRUE, .ask = ask_statements, .describe = cpt_result_describe_bank_statement,
    .identify = identify_statement, .n_days = CPT_INBOX_DAYS, .tone = CPT_TONE_DANGER, .hides_status = TRUE },
  { "gaps", N_ ("Gaps and imbalances"), "statements/accounts", CPT_N_SERVICES, .rank = 90, .ask = ask_gaps,
    .can_return = TRUE, .tone = CPT_TONE_WARNING },
  { "corrections", N_ ("Accounts corrected by the upgrade"), "statements/accounts", CPT_N_SERVICES,
    .rank = 95, .ask = ask_corrections, .tone = CPT_TONE_PROGRESS, .is_rare = TRUE },
  { "deletions", N_ ("Deleted movements, 30 days"), "statements/accounts", CPT_N_SERVICES, .rank = 100,
    .ask = ask_deletions, .n_days = CPT_INBOX_DAYS },
  { NULL },
};
