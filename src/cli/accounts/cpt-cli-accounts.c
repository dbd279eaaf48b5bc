#include "cli/cpt-cli-areas.h"

const CptVerb cpt_accounts_verbs[] = {
  { NULL },
};
