#include "cli/cpt-cli-areas.h"

const CptVerb cpt_payments_verbs[] = {
  { NULL },
};
