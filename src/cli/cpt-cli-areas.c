#include "cli/cpt-cli-areas.h"

const CptVerb *const *
cpt_cli_get_areas (void)
{
  static const CptVerb *const areas[] = {
    cpt_users_verbs,
    cpt_user_file_verbs,
    cpt_accounts_verbs,
    cpt_payments_verbs,
    cpt_statement_file_verbs,
    cpt_statements_verbs,
    cpt_cardholders_verbs,
    cpt_reconciliation_verbs,
    cpt_journal_verbs,
    cpt_service_verbs,
    NULL,
  };

  return areas;
}

gboolean
cpt_verb_makes_change (const CptVerb *verb)
{
  /* A name means the same in every area. */
  static const char *const names[] = {
    "accept-terms", "answer",  "approve", "block",    "close",  "create", "delete",  "fund",   "import",
    "moved",        "recover", "reject",  "replaced", "settle", "sync",   "unblock", "update", NULL,
  };

  return g_strv_contains (names, verb->name);
}
