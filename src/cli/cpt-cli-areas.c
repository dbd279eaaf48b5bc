#include "cli/cpt-cli-areas.h"

const CptVerb *const *
cpt_cli_get_areas (void)
{
  static const CptVerb *const areas[] = {
    cpt_journal_verbs,
    NULL,
  };

  return areas;
}
