#include "cli/cpt-cli-areas.h"

const CptVerb cpt_users_verbs[] = {
  { NULL },
};
