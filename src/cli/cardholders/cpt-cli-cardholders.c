#include "cli/cpt-cli-areas.h"

const CptVerb cpt_cardholders_verbs[] = {
  { NULL },
};
