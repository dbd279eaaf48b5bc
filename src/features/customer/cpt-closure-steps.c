/* What features prepare before a user is closed. */

#include "features/customer/cpt-user-closure.h"
#include "features/import/cpt-unfinished-import.h"

const CptClosureStep cpt_closure_steps[] = {
  { cpt_unfinished_import_assign_async, cpt_unfinished_import_assign_finish },
  { NULL },
};
