#pragma once

#include "cli/cpt-cli.h"
#include "services/cpt-services.h"

G_BEGIN_DECLS

/* Each service defines its own: cpt_users_verbs and so on. */
#define CPT_DECLARE_VERBS(name, NAME) extern const CptVerb cpt_##name##_verbs[];
CPT_FOR_EACH_SERVICE (CPT_DECLARE_VERBS)
#undef CPT_DECLARE_VERBS

extern const CptVerb cpt_freeze_verbs[];
extern const CptVerb cpt_user_file_verbs[];
extern const CptVerb cpt_dossier_verbs[];
extern const CptVerb cpt_statement_file_verbs[];
extern const CptVerb cpt_library_verbs[];
extern const CptVerb cpt_books_verbs[];
extern const CptVerb cpt_reconciliation_verbs[];
extern const CptVerb cpt_closing_verbs[];
extern const CptVerb cpt_site_verbs[];
extern const CptVerb cpt_site_rule_verbs[];
extern const CptVerb cpt_cases_verbs[];
extern const CptVerb cpt_letter_verbs[];
extern const CptVerb cpt_notes_verbs[];
extern const CptVerb cpt_journal_verbs[];
extern const CptVerb cpt_team_verbs[];
extern const CptVerb cpt_approvals_verbs[];
extern const CptVerb cpt_backup_verbs[];
extern const CptVerb cpt_service_verbs[];

/* Returns: (transfer none): every table of verbs, ending with NULL. */
const CptVerb *const *cpt_cli_get_areas (void);

G_END_DECLS
