/* The calls that need a team. */

#include "cancel/cpt-trial.h"
#include "desk/cpt-catch-up.h"
#include "desk/cpt-duty.h"
#include "desk/cpt-kept-endings.h"
#include "desk/cpt-team-admin.h"
#include "features/approvals/cpt-approval-grant.h"
#include "features/approvals/cpt-approvals.h"
#include "services/statements/cpt-library-sharing.h"
#include "services/statements/cpt-sync-turn.h"
#include "support/cpt-test-store.h"

#define TEAM cpt_desk_get_team (t->desk)

static void
ignore_news (CptDesk *desk, const CptCatchUpNews *news)
{
}

/* A colleague asks to settle an unknown outcome. Returns: the request's id. */
static const char *
make_request (CptTrial *t)
{
  g_autoptr (CptDb) store = cpt_test_open_store_as ("ana");
  g_autoptr (CptJournal) journal = cpt_journal_new (store, NULL, NULL);
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-block", CUSTOMER);

  cpt_test_run_sql ("UPDATE policy SET value = 'true' WHERE name = 'approve-settlement';"
                    "UPDATE members SET role = 'supervisor' WHERE login = 'olivia'");
  cpt_journal_begin_async (journal, "users", intent, NULL, FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_journal_end_async (journal, id, &(CptEnding){ CPT_OUTCOME_UNKNOWN }, FIRST);
  cpt_trial_take (t);
  cpt_journal_settle_async (journal, id, &(CptEnding){ CPT_OUTCOME_DONE, .settled_by = CPT_SETTLER_AGENT },
                            FIRST);

  g_autoptr (GError) held =
      cpt_test_finish_failing (CPT_ERROR_HELD, cpt_journal_settle_finish, journal, cpt_wait (&t->wait));
  return g_intern_string (cpt_error_get_detail (held, CPT_DETAIL_APPROVAL));
}

CALL (cpt_team_join_async, PLAIN) { cpt_team_join_async (TEAM, UNCANCELLABLE); }

CALL (cpt_team_sign_in_async, PLAIN)
{
  cpt_team_watch (TEAM);
  cpt_team_sign_in_async (TEAM, "ana", NULL, UNCANCELLABLE);
}

CALL (cpt_team_set_up_async, PLAIN) { cpt_team_set_up_async (t->desk, UNCANCELLABLE); }

CALL (cpt_team_list_members_async, PLAIN) { cpt_team_list_members_async (t->desk, CANCELLABLE); }

CALL (cpt_team_set_member_async, PLAIN)
{
  cpt_team_set_member_async (t->desk, "ana", t->round % 2 ? CPT_ROLE_AUDITOR : CPT_ROLE_AGENT, UNCANCELLABLE);
}

CALL (cpt_team_load_policy_async, PLAIN) { cpt_team_load_policy_async (t->desk, CANCELLABLE); }

CALL (cpt_team_save_policy_async, PLAIN)
{
  cpt_team_load_policy_async (t->desk, NULL, FIRST);

  CptDraft *draft = cpt_trial_keep (t, cpt_draft_new_for (cpt_trial_take (t)));
  cpt_record_set_int (cpt_draft_get_record (draft), "retention-days", t->round);
  cpt_team_save_policy_async (t->desk, draft, UNCANCELLABLE);
}

CALL (cpt_catch_up_async, PLAIN) { cpt_catch_up_async (t->desk, TRUE, ignore_news, UNCANCELLABLE); }

CALL (cpt_kept_endings_write_async, PLAIN) { cpt_kept_endings_write_async (t->desk, UNCANCELLABLE); }

CALL (cpt_duty_take_async, PLAIN) { cpt_duty_take_async (t->desk, "trial", 5, CANCELLABLE); }

CALL (cpt_approvals_list_async, PLAIN)
{
  make_request (t);
  cpt_approvals_list_async (t->desk, CPT_APPROVALS_OPEN, CANCELLABLE);
}

CALL (cpt_approvals_get_async, PLAIN)
{
  const char *id = make_request (t);

  cpt_approvals_get_async (t->desk, id, CANCELLABLE);
}

CALL (cpt_approval_review_async, PLAIN)
{
  const char *id = make_request (t);

  cpt_approval_review_async (t->desk, id, CANCELLABLE);
}

CALL (cpt_approvals_decide_async, PLAIN)
{
  const char *id = make_request (t);

  cpt_approvals_decide_async (t->desk, id, CPT_APPROVAL_DECLINED, "No proof", UNCANCELLABLE);
}

CALL (cpt_approval_grant_async, PLAIN)
{
  const char *id = make_request (t);

  cpt_approval_grant_async (t->desk, id, UNCANCELLABLE);
}

CALL (cpt_library_share_async, PLAIN)
{
  CptStatementFile *file =
      cpt_trial_keep (t, cpt_statement_file_load (cpt_trial_get_statement (t), NULL, NULL, NULL));
  const CptLibraryImport import = {
    file, cpt_trial_keep (t, cpt_attachment_new ("a", NULL, cpt_statement_file_get_bytes (file)))
  };
  const CptTeamLibraryCall call = { CPT_TEAM_LIBRARY_IMPORT, &import, 1 };

  cpt_library_share_async (t->desk, &call, CANCELLABLE);
}

CALL (cpt_team_library_run_async, PLAIN)
{
  CptTeamLibrary *library = cpt_trial_keep (
      t, cpt_team_library_new (cpt_desk_get_library (t->desk), cpt_desk_get_shared_db (t->desk)));

  cpt_team_library_run_async (library, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP }, CANCELLABLE);
}

CALL (cpt_sync_turn_take_async, PLAIN)
{
  CptSyncTurn *turn = cpt_trial_keep (t, cpt_sync_turn_new (t->desk));

  cpt_sync_turn_take_async (turn, CANCELLABLE);
}
