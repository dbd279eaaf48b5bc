#include "cli/cpt-cli-areas.h"

#define SERVICE_VERBS(name, NAME) cpt_##name##_verbs,

const CptVerb *const *
cpt_cli_get_areas (void)
{
  /* clang-format off */
  static const CptVerb *const areas[] = {
    CPT_FOR_EACH_SERVICE (SERVICE_VERBS)
    cpt_freeze_verbs,
    cpt_user_file_verbs,
    cpt_dossier_verbs,
    cpt_statement_file_verbs,
    cpt_library_verbs,
    cpt_books_verbs,
    cpt_reconciliation_verbs,
    cpt_closing_verbs,
    cpt_site_verbs,
    cpt_site_rule_verbs,
    cpt_cases_verbs,
    cpt_letter_verbs,
    cpt_notes_verbs,
    cpt_journal_verbs,
    cpt_team_verbs,
    cpt_approvals_verbs,
    cpt_backup_verbs,
    cpt_service_verbs,
    NULL,
  };
  /* clang-format on */

  return areas;
}
