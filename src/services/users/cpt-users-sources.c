#include "services/users/cpt-users-sources.h"

#include <glib/gi18n.h>

#include "desk/results/cpt-journal-results.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-watch.h"
#include "services/users/cpt-users-service.h"

void
cpt_result_describe_user (CptResult *result, gpointer user)
{
  cpt_result_set_title (result, user, "name", "id");
  cpt_result_set_subtitle (result, user, "id", "email", NULL);
  cpt_result_set_status (result, user, "standing");
  cpt_result_set_location (result, "users/", cpt_record_get_text (user, "id"));
  g_object_set (result, "is-record", !cpt_user_is_closed (user), "subject", cpt_record_get_text (user, "id"),
                NULL);
}

void
cpt_result_describe_found_user (CptResult *result, gpointer user)
{
  cpt_result_describe_user (result, user);
  cpt_result_set_subtitle (result, user, "birth-date", "city", "id", "email", NULL);
}

static const char *
get_user_text (CptSearchText *search_text)
{
  return cpt_search_text_get_first (search_text, "iban", "email", "phone", "number", "words", NULL);
}

static gboolean
may_be_user (CptSearchText *search_text)
{
  return get_user_text (search_text) != NULL;
}

void
cpt_result_load_read_users (CptResultLoad *load, const char *text)
{
  g_autoptr (CptUserQuery) query = cpt_user_query_new (text);

  cpt_result_load_read (
      load, cpt_users_service_list (cpt_desk_get_client (cpt_result_load_get_desk (load), CPT_SERVICE_USERS),
                                    query));
}

static void
ask_users (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_result_load_read_users (load, get_user_text (search_text));
}

static char *
locate_users (CptSearchText *search_text)
{
  return g_strconcat ("users/search:", get_user_text (search_text), NULL);
}

const CptResultSource cpt_users_search_sources[] = {
  { "users", N_ ("Users"), "users", CPT_SERVICE_USERS, .rank = 40, .is_remote = TRUE, .merges = TRUE,
    .ask = ask_users, .describe = cpt_result_describe_found_user, .applies = may_be_user,
    .locate_all = locate_users },
  { NULL },
};

static void
ask_waiting (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  cpt_result_load_read_journal (load, &(CptJournalFilter){ .outcomes = 1U << CPT_OUTCOME_WAITING });
}

/* @kyc_status: (nullable): NULL for those in debt. */
static void
read_by_kyc (CptResultLoad *load, CptDesk *desk, const char *kyc_status)
{
  g_autoptr (CptUserQuery) query =
      g_object_new (CPT_TYPE_USER_QUERY, "kyc-status", kyc_status, "in-debt", kyc_status == NULL, NULL);

  cpt_result_load_read (load, cpt_users_service_list (cpt_desk_get_client (desk, CPT_SERVICE_USERS), query));
}

static void
ask_kyc_waiting (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_by_kyc (load, desk, "pending");
  read_by_kyc (load, desk, "awaiting-expertise");
}

static void
ask_kyc_refused (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_by_kyc (load, desk, "refused");
  read_by_kyc (load, desk, "rejected");
}

static void
ask_suspects (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_by_kyc (load, desk, "fraud-suspicion");
}

static void
ask_debtors (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  read_by_kyc (load, desk, NULL);
}

static gboolean
is_open (gpointer user, CptSearchText *search_text)
{
  return !cpt_user_is_closed (user);
}

static void
describe_debtor (CptResult *result, gpointer user)
{
  cpt_result_describe_user (result, user);
  cpt_result_set_figure (result, user, "debt");
}

/* @field: the one that puts them on their card. */
static CptFact *
identify_user (gpointer user, const char *field)
{
  const char *id = cpt_record_get_text (user, "id");
  CptFact *fact = cpt_fact_new (id, user, field, NULL);

  cpt_fact_set_record (fact, "users/", id);
  g_object_set (fact, "user-id", id, "customer-name", cpt_record_get_text (user, "name"), NULL);
  return fact;
}

static CptFact *
identify_by_kyc (gpointer user)
{
  return identify_user (user, "kyc-status");
}

static CptFact *
identify_debtor (gpointer user)
{
  return identify_user (user, "debt");
}

static void
ask_archives (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  CptUserWatch *watch = cpt_user_watch_get (desk);

  cpt_result_load_add (load, cpt_user_watch_get_events (watch), cpt_user_watch_get_error (watch));
}

static gboolean
is_archive (gpointer event, CptSearchText *search_text)
{
  return cpt_record_is (event, "kind", "statements");
}

static void
describe_archive (CptResult *result, gpointer event)
{
  g_autofree char *month = cpt_format_date_as (cpt_record_get_date (event, "month"), "LLLL y");
  g_autofree char *title = g_strdup_printf (_ ("Statements are ready for %s"), month);
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (event, "month"));

  cpt_record_set_text (result, "title", title);
  cpt_result_set_subtitle (result, event, "filename", NULL);
  cpt_result_set_location (result, "users/archive:", day);
}

static CptFact *
identify_archive (gpointer event)
{
  CptFact *fact = cpt_fact_new (cpt_record_get_text (event, "id"), event, NULL);

  cpt_fact_set_since (fact, event, "date");
  return fact;
}

static void
watch_events (CptDesk *desk, GCallback changed, gpointer inbox)
{
  g_signal_connect_object (cpt_user_watch_get_events (cpt_user_watch_get (desk)), "items-changed", changed,
                           inbox, G_CONNECT_SWAPPED);
}

static void
poll_events (CptDesk *desk)
{
  cpt_user_watch_poll (cpt_user_watch_get (desk));
}

const CptResultSource cpt_users_inbox_sources[] = {
  { "fraud", CPT_NC_ ("KYC", "Suspected fraud"), "users/kyc:fraud-suspicion", CPT_SERVICE_USERS, .rank = 25,
    .is_remote = TRUE, .ask = ask_suspects, .keep = is_open, .describe = cpt_result_describe_user,
    .identify = identify_by_kyc, .case_kind = "fraud", .can_return = TRUE, .tone = CPT_TONE_ALERT,
    .hides_status = TRUE },
  { "waiting", N_ ("Waiting for a customer"), "journal", CPT_SERVICE_USERS, .rank = 40, .ask = ask_waiting,
    .describe = cpt_result_describe_entry, .identify = cpt_fact_new_for_entry, .tone = CPT_TONE_WARNING,
    .hides_status = TRUE },
  { "kyc-waiting", N_ ("KYC waiting"), "users/kyc:pending", CPT_SERVICE_USERS, .rank = 50, .is_remote = TRUE,
    .ask = ask_kyc_waiting, .keep = is_open, .describe = cpt_result_describe_user,
    .identify = identify_by_kyc, .can_return = TRUE, .hides_status = TRUE },
  { "kyc-refused", N_ ("KYC refused"), "users/kyc:refused", CPT_SERVICE_USERS, .rank = 60, .is_remote = TRUE,
    .ask = ask_kyc_refused, .keep = is_open, .describe = cpt_result_describe_user,
    .identify = identify_by_kyc, .can_return = TRUE, .hides_status = TRUE },
  { "debt", N_ ("Users in debt"), "users/debt:", CPT_SERVICE_USERS, .rank = 70, .is_remote = TRUE,
    .ask = ask_debtors, .describe = describe_debtor, .identify = identify_debtor, .can_return = TRUE,
    .hides_status = TRUE },
  { "archives", N_ ("Archives ready"), "users/notifications:", CPT_SERVICE_USERS, .rank = 120,
    .ask = ask_archives, .keep = is_archive, .describe = describe_archive, .identify = identify_archive,
    .watch = watch_events, .refresh = poll_events },
  { NULL },
};
