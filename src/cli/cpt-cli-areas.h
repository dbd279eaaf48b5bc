#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

extern const CptVerb cpt_users_verbs[];
extern const CptVerb cpt_user_file_verbs[];
extern const CptVerb cpt_accounts_verbs[];
extern const CptVerb cpt_payments_verbs[];
extern const CptVerb cpt_statement_file_verbs[];
extern const CptVerb cpt_statements_verbs[];
extern const CptVerb cpt_cardholders_verbs[];
extern const CptVerb cpt_reconciliation_verbs[];
extern const CptVerb cpt_journal_verbs[];
extern const CptVerb cpt_service_verbs[];

/* Returns: (transfer none): every table of verbs, ending with NULL. */
const CptVerb *const *cpt_cli_get_areas (void);

/* Whether @verb changes a service or the desk, as opposed to giving something to read. */
gboolean cpt_verb_makes_change (const CptVerb *verb);

G_END_DECLS
