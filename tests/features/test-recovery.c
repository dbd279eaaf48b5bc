/* Reading back a change whose reply was lost. */

#include "desk/cpt-recovery.h"
#include "services/cpt-services.h"
#include "services/users/cpt-users-service.h"
#include "support/cpt-test-desk.h"

/* As when the window's own recovery, the agent and a script all look at once. */
static void
test_checks_side_by_side (void)
{
  CptDesk *desk = cpt_test_open_desk ("--users 20 --fault drop-after,method=PUT");
  g_auto (CptWait) sent = { 0 };
  CptWait checks[3] = { 0 };

  cpt_users_service_act_async (cpt_desk_get_client (desk, CPT_SERVICE_USERS), "hdur00112", NULL,
                               CPT_USER_BLOCK, NULL, NULL, cpt_wait_cb, &sent);

  CptJournalEntry *lost = cpt_client_get_entry (cpt_wait (&sent));

  g_assert_cmpint (cpt_journal_entry_get_outcome (lost), ==, CPT_OUTCOME_UNKNOWN);
  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    cpt_recovery_check_async (desk, lost, TRUE, NULL, cpt_wait_cb, &checks[i]);
  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (CptJournalEntry) entry = cpt_recovery_check_finish (cpt_wait (&checks[i]), NULL, &error);

      g_assert_no_error (error);
      g_assert_cmpint (cpt_journal_entry_get_outcome (entry), ==, CPT_OUTCOME_DONE);
      cpt_wait_clear (&checks[i]);
    }
  cpt_test_close_desk (desk);
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/recovery/checks-side-by-side", test_checks_side_by_side);
  return g_test_run ();
}
