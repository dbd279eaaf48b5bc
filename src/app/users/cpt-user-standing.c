#include "app/users/cpt-user-standing.h"

#include <glib/gi18n.h>

#include "services/cpt-cause.h"

char *
cpt_user_describe_changes (GListModel *entries)
{
  for (guint i = 0; i < g_list_model_get_n_items (entries); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, i);
      CptOutcome outcome = cpt_journal_entry_get_outcome (entry);

      if (outcome == CPT_OUTCOME_WAITING)
        return g_strdup (_ (
            "Waiting for the customer, who has five minutes to confirm on their phone. Nothing has changed yet."));
      if (outcome == CPT_OUTCOME_UNKNOWN)
        return g_strdup_printf (_ ("The outcome of a change to this user is unknown: see journal entry %s."),
                                cpt_record_get_text (entry, "id"));
      if (i == 0 && outcome == CPT_OUTCOME_REFUSED && cpt_record_has (entry, "reference") &&
          cpt_record_has (entry, "settled-by"))
        return g_strdup (_ ("The latest request was not confirmed by the customer."));
    }
  return NULL;
}

static char *
describe_blocking (GListModel *entries)
{
  for (guint i = 0; i < g_list_model_get_n_items (entries); i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (entries, i);
      g_autofree char *date = cpt_record_format (entry, "created-at");

      if (cpt_journal_entry_get_outcome (entry) != CPT_OUTCOME_DONE)
        continue;
      /* A freeze has a bar of its own. */
      if (cpt_journal_entry_has_cause (entry, CPT_CAUSE_FREEZE))
        return NULL;
      if (cpt_record_is (entry, "action", "user-unblock"))
        break;
      if (cpt_record_is (entry, "action", "user-block") && cpt_record_has (entry, "reason"))
        /* Translators: a date and time, then the reason that an agent gave */
        return g_strdup_printf (_ ("Blocked in Comptoir on %s: %s"), date,
                                cpt_record_get_text (entry, "reason"));
    }
  return g_strdup (_ ("This user is blocked, and cannot use their account."));
}

char *
cpt_user_describe_status (CptUser *user, GListModel *entries)
{
  if (cpt_user_get_status (user) == CPT_USER_STATUS_BLOCKED)
    return describe_blocking (entries);
  if (cpt_user_get_status (user) == CPT_USER_STATUS_FROZEN)
    return g_strdup (_ ("The provider has frozen this user. Ask the provider to lift the freeze."));
  if (cpt_user_is_closed (user))
    return g_strdup (_ ("A closed user cannot be changed."));
  if (cpt_record_is (user, "kyc-status", "fraud-suspicion"))
    return g_strdup (_ ("The provider suspects this user of fraud."));
  return NULL;
}
