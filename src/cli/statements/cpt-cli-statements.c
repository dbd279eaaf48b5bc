#include "cli/cpt-cli-areas.h"

const CptVerb cpt_statements_verbs[] = {
  { NULL },
};
