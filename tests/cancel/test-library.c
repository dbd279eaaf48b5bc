/* The calls that change the library, or tell of its files. */

#include "cancel/cpt-trial.h"
#include "formats/cpt-bank-table.h"
#include "services/statements/cpt-library-changes.h"
#include "services/statements/cpt-library-sharing.h"

#define LIBRARY cpt_desk_get_library (t->desk)
#define REPORTS cpt_trial_keep (t, g_list_store_new (CPT_TYPE_IMPORT_REPORT))

/* Each round brings another version of the same day, and so a conflict with those before. */
static GFile *
write_version (CptTrial *t, guint version)
{
  g_autofree char *amount = g_strdup_printf ("%013u{", 2 * t->round + version);
  g_autofree char *text =
      g_strdup_printf ("%-90s%-30s\n%-90s%-30s\n%-90s%-30s\n", "0199901    00011EUR2 00000000001  300125",
                       "0000000000000{", "0499901    00011EUR2 0000000000105310125  310125VIR", amount,
                       "0799901    00011EUR2 00000000001  310125", amount);

  return cpt_trial_file (t, version == 0 ? "first" : "second", text);
}

/* Returns: (transfer full) */
static GPtrArray *
write_versions (CptTrial *t)
{
  GPtrArray *files = g_ptr_array_new ();

  g_ptr_array_add (files, write_version (t, 0));
  g_ptr_array_add (files, write_version (t, 1));
  return files;
}

static CptLibraryAccount *
make_account (CptTrial *t)
{
  g_autoptr (GPtrArray) files = write_versions (t);

  cpt_library_add_files_async (t->desk, files, NULL, CPT_ADD_PLAINLY, REPORTS, NULL, FIRST);
  g_assert_true (cpt_library_add_files_finish (cpt_wait (&t->wait), NULL));
  cpt_library_list_accounts_async (LIBRARY, NULL, FIRST);
  return cpt_trial_keep (t, g_list_model_get_item (cpt_trial_take (t), 0));
}

static CptLibraryConflict *
make_conflict (CptTrial *t)
{
  return cpt_trial_keep (t, g_list_model_get_item (cpt_record_get_list (make_account (t), "conflicts"), 0));
}

CALL (cpt_library_add_files_async, PLAIN)
{
  g_autoptr (GPtrArray) files = write_versions (t);

  cpt_library_add_files_async (t->desk, files, NULL, CPT_ADD_PLAINLY, REPORTS, CANCELLABLE);
}

CALL (cpt_bank_table_preview_async, PLAIN)
{
  cpt_bank_table_preview_async (cpt_trial_file (t, "table", "Date;Libellé;Montant\n03/03/2026;VIR;-5,00\n"),
                                NULL, CANCELLABLE);
}

CALL (cpt_library_list_files_async, PLAIN)
{
  make_account (t);
  cpt_library_list_files_async (LIBRARY, CANCELLABLE);
}

CALL (cpt_library_compare_async, PLAIN)
{
  CptLibraryConflict *conflict = make_conflict (t);

  cpt_library_compare_async (LIBRARY, conflict, CANCELLABLE);
}

CALL (cpt_library_choose_async, PLAIN)
{
  gint64 id = cpt_record_get_int (make_conflict (t), "id");

  cpt_library_choose_async (LIBRARY, CPT_LIBRARY_PREFER_SET_ASIDE, id, CANCELLABLE);
}

CALL (cpt_library_change_async, PLAIN)
{
  gint64 id = cpt_record_get_int (make_conflict (t), "id");

  cpt_library_change_async (t->desk, CPT_LIBRARY_KEEP_BELIEVED, id, UNCANCELLABLE);
}

CALL (cpt_library_log_changes_async, PLAIN)
{
  gint64 id = cpt_record_get_int (make_conflict (t), "id");

  cpt_library_choose_async (LIBRARY, CPT_LIBRARY_KEEP_BELIEVED, id, NULL, FIRST);
  g_assert_true (cpt_library_choose_finish (cpt_wait (&t->wait), NULL));
  cpt_library_log_changes_async (t->desk, UNCANCELLABLE);
}

CALL (cpt_library_name_account_async, PLAIN)
{
  CptLibraryAccount *account = make_account (t);

  cpt_library_name_account_async (LIBRARY, account, "Cantonnement", UNCANCELLABLE);
}

CALL (cpt_library_rename_async, PLAIN)
{
  CptLibraryAccount *account = make_account (t);

  cpt_library_rename_async (t->desk, account, "Cantonnement", UNCANCELLABLE);
}

CALL (cpt_library_store_async, PLAIN)
{
  g_autoptr (GPtrArray) files = write_versions (t);
  g_autoptr (GBytes) bytes = g_file_load_bytes (files->pdata[0], NULL, NULL, NULL);
  const CptLibraryImport import = { cpt_trial_keep (t, cpt_statement_file_parse (bytes, NULL, NULL, NULL)),
                                    cpt_trial_keep (t, cpt_attachment_new ("march.cfonb", NULL, bytes)) };

  cpt_library_store_async (t->desk, &import, 1, CANCELLABLE);
}

CALL (cpt_library_dismiss_correction_async, PLAIN)
{
  CptLibraryAccount *account = make_account (t);

  cpt_library_dismiss_correction_async (LIBRARY, account, UNCANCELLABLE);
}
