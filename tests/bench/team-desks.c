/* team-desks PROFILE TASK ARGUMENT…: what bench-team.py measures, on real desks of a team.
 *
 *   change DESKS SECONDS users|payments   prints how many changes they began and ended in a second
 *   block USER…                           blocks each through the client, after a line on the standard input
 *   read [CUSTOMER TARGET…]               for each line, prints the rows and the seconds of a first page */

#include <stdio.h>

#include "core/cpt-wait.h"
#include "desk/cpt-team.h"
#include "net/cpt-profile-file.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-payments-service.h"
#include "services/users/cpt-users-service.h"

typedef struct
{
  const char *service;
  gint64 deadline;
  guint n_ended;
  guint n_busy;
} Load;

static CptDesk *
join (CptProfile *profile)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;
  CptDesk *desk = cpt_desk_new (profile);

  cpt_team_join_async (cpt_desk_get_team (desk), cpt_wait_cb, &wait);
  cpt_team_join_finish (cpt_wait (&wait), &error);
  g_assert_no_error (error);
  return desk;
}

/* As the clients make them, each for a new customer. */
static CptIntent *
make_intent (const char *service)
{
  g_autofree char *id = g_uuid_string_random ();
  CptIntent *intent;

  if (g_str_equal (service, "payments"))
    {
      g_autoptr (CptPayment) payment = cpt_payment_new (id);
      const CptMoney amount = cpt_money_make (1250, "EUR");

      g_object_set (payment, "amount", &amount, "customer-id", id, NULL);
      intent = cpt_payment_decision_intent_new (payment, CPT_DECISION_APPROVE);
      cpt_intent_add_change (intent, "status", "initial", "approved");
      return intent;
    }
  intent = cpt_intent_new ("user-block", id);
  intent->customer = g_strdup (id);
  intent->reason = g_strdup ("The customer reported a stolen telephone");
  cpt_intent_claim (intent, "user-block", id, NULL);
  cpt_intent_add_change (intent, "status", "active", "blocked");
  return intent;
}

static void begin_next (CptJournal *journal, Load *load);

static void
ended_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  Load *load = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_end_finish (CPT_JOURNAL (journal), result, &error);

  g_assert_no_error (error);
  g_assert_cmpint (cpt_journal_entry_get_outcome (entry), ==, CPT_OUTCOME_DONE);
  load->n_ended++;
  begin_next (CPT_JOURNAL (journal), load);
}

static void
begun_cb (GObject *journal, GAsyncResult *result, gpointer load)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_begin_finish (CPT_JOURNAL (journal), result, &error);

  g_assert_no_error (error);
  cpt_journal_end_async (CPT_JOURNAL (journal), cpt_record_get_text (entry, "id"),
                         &(CptEnding){ CPT_OUTCOME_DONE }, ended_cb, load);
}

static void
begin_next (CptJournal *journal, Load *load)
{
  if (g_get_monotonic_time () >= load->deadline)
    {
      load->n_busy--;
      return;
    }

  g_autoptr (CptIntent) intent = make_intent (load->service);
  g_autofree char *correlation_id = g_uuid_string_random ();
  cpt_journal_begin_async (journal, load->service, intent, correlation_id, begun_cb, load);
}

static double
seconds_since (gint64 start)
{
  return (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_SECOND;
}

static void
change (CptProfile *profile, guint n_desks, gint64 seconds, const char *service)
{
  g_autoptr (GPtrArray) desks = g_ptr_array_new_with_free_func (g_object_unref);

  while (desks->len < n_desks)
    g_ptr_array_add (desks, join (profile));

  gint64 start = g_get_monotonic_time ();
  Load load = { service, start + seconds * G_TIME_SPAN_SECOND, .n_busy = n_desks };
  for (guint i = 0; i < n_desks; i++)
    begin_next (cpt_desk_get_journal (desks->pdata[i]), &load);
  while (load.n_busy > 0)
    g_main_context_iteration (NULL, TRUE);
  g_print ("%.0f\n", load.n_ended / seconds_since (start));
}

static void
block (CptDesk *desk, char **users)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  for (g_print ("joined\n"); *users != NULL && getchar () != EOF; users++)
    {
      cpt_users_service_act_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), *users, NULL,
                                   CPT_USER_BLOCK, NULL, NULL, cpt_wait_cb, &wait);

      G_GNUC_UNUSED g_autoptr (CptUser) user = cpt_users_service_change_finish (cpt_wait (&wait), &error);
      g_assert_no_error (error);
      g_print ("blocked\n");
    }
}

static void
read_pages (CptDesk *desk, char **arguments)
{
  const CptJournalFilter filter = { .customer = arguments[0],
                                    .customer_targets =
                                        arguments[0] != NULL ? (const char *const *) arguments + 1 : NULL };
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  while (getchar () != EOF)
    {
      gint64 start = g_get_monotonic_time ();
      g_autoptr (CptPagedList) list = cpt_journal_list (cpt_desk_get_journal (desk), &filter);

      cpt_paged_list_load_some_async (list, 1, NULL, cpt_wait_cb, &wait);
      cpt_paged_list_load_all_finish (list, cpt_wait (&wait), &error);
      g_assert_no_error (error);
      g_print ("%u %f\n", g_list_model_get_n_items (G_LIST_MODEL (list)), seconds_since (start));
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;

  g_return_val_if_fail (argc >= 3, 2);
  cpt_locale_init (NULL);

  g_autoptr (CptProfile) profile = cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, argv[1], &error);
  g_assert_no_error (error);
  if (g_str_equal (argv[2], "change") && argc == 6)
    {
      change (profile, (guint) g_ascii_strtoull (argv[3], NULL, 10), g_ascii_strtoll (argv[4], NULL, 10),
              argv[5]);
      return 0;
    }

  g_autoptr (CptDesk) desk = join (profile);
  (g_str_equal (argv[2], "block") ? block : read_pages) (desk, argv + 3);
  return 0;
}
