/* The copy of a customer's data. */

#include "cancel/cpt-trial.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/dossier/cpt-dossier.h"

/* A customer of the sandbox is asked for many months, each of which would be stalled in turn. So the
 * id is one that only this desk knows. */
CALL (cpt_dossier_save_async, PLAIN)
{
  const CptDossierOptions options = { .user_id = "gone00001" };

  cpt_notes_add_async (t->desk, options.user_id, "Called back", FIRST);
  cpt_trial_take (t);
  cpt_dossier_save_async (cpt_trial_keep (t, cpt_dossier_new (t->desk, &options)),
                          cpt_trial_file (t, "dossier.zip", NULL), CANCELLABLE);
}
