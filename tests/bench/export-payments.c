/* export-payments PROFILE FILE: exports the followed payments as the window does, and prints how many. */

#include "core/cpt-wait.h"
#include "features/export/cpt-export.h"
#include "net/cpt-profile-file.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"

int
main (int argc, char **argv)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  g_return_val_if_fail (argc == 3, 2);
  cpt_locale_init (NULL);

  g_autoptr (CptProfile) profile = cpt_profile_load (CPT_TYPE_SERVICES_PROFILE, argv[1], &error);
  g_assert_no_error (error);

  g_autoptr (CptDesk) desk = cpt_desk_new (profile);
  g_autoptr (CptPagedList) payments = cpt_followed_payments_list (cpt_followed_payments_get (desk), NULL);
  g_autoptr (GFile) file = g_file_new_for_path (argv[2]);
  const CptExport export = {
    .rows = G_LIST_MODEL (payments), .record_type = CPT_TYPE_PAYMENT, .file = file, .format = CPT_EXPORT_CSV
  };

  cpt_export_async (&export, NULL, cpt_wait_cb, &wait);
  g_print ("%" G_GSSIZE_FORMAT "\n", cpt_export_finish (cpt_wait (&wait), &error));
  g_assert_no_error (error);
  return 0;
}
