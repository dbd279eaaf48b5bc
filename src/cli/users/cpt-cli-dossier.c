/* The copy of a customer's data. */

#include "cli/cpt-cli-areas.h"
#include "cli/cpt-cli-samples.h"
#include "features/dossier/cpt-dossier.h"
#include "features/letters/cpt-letter.h"
#include "record/cpt-record-json.h"

static void
print_result (CptCli *cli, CptDossier *dossier, GFile *file)
{
  static const char *const columns[] = { "name", "result", NULL };
  g_autoptr (GListModel) list = cpt_dossier_list_sources (dossier);
  g_autoptr (GPtrArray) sources = cpt_record_list_to_array (list);
  g_autoptr (JsonNode) result = cpt_json_new_object ();
  g_autofree char *name = g_file_get_parse_name (file);
  g_auto (GStrv) warnings = cpt_dossier_dup_warnings (dossier);

  cpt_json_set_string (result, "file", name);
  cpt_json_set (result, "complete", cpt_json_new_boolean (cpt_dossier_check_complete (dossier, NULL)));
  cpt_json_set (result, "sources", cpt_json_new_array ());
  for (guint i = 0; i < sources->len; i++)
    cpt_json_add (cpt_json_get (result, "sources"), cpt_record_to_public (sources->pdata[i]));
  if (cli->json)
    cpt_cli_print_json (result);
  else
    cpt_cli_print_list (cli, list, columns);

  for (guint i = 0; i < sources->len; i++)
    if (cpt_dossier_source_is_lacking (sources->pdata[i]))
      cpt_cli_say (_ ("%s: %s"), cpt_record_get_text (sources->pdata[i], "name"),
                   cpt_record_get_text (sources->pdata[i], "message"));
  for (char **warning = warnings; *warning != NULL; warning++)
    cpt_cli_say (_ ("Warning: %s"), *warning);
  if (!cpt_dossier_check_complete (dossier, NULL))
    cpt_cli_say (_ ("What could be read is in %s."), name);
}

static gboolean
save_dossier (CptCli *cli, GError **error)
{
  const char *code = cpt_cli_get_option (cli, "language");
  const CptChoice *choice = cpt_choice_find (cpt_letter_languages, code);

  if (code != NULL && choice == NULL)
    return cpt_fail (error, CPT_ERROR_USAGE, _ ("--language takes fr, es or en."));

  const CptLanguage language = choice != NULL ? choice - cpt_letter_languages : 0;
  const CptDossierOptions options = { .user_id = cli->arguments[0],
                                      .case_id = cpt_cli_get_option (cli, "case"),
                                      .language = code != NULL ? &language : NULL,
                                      .without_notes = cpt_cli_get_option (cli, "without-notes") != NULL };
  g_autoptr (CptDossier) dossier = cpt_dossier_new (cli->desk, &options);
  g_autoptr (GFile) file = g_file_new_for_path (cpt_cli_get_option (cli, "output"));
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  cpt_cli_load_samples (cli, CPT_SERVICE_USERS);
  cpt_cli_load_samples (cli, CPT_SERVICE_PAYMENTS);
  cpt_cli_load_sample_cases (cli);
  cpt_dossier_save_async (dossier, file, cancellable, cpt_wait_cb, &cli->wait);
  if (!cpt_dossier_save_finish (cpt_cli_wait_cancellable (cli, cancellable), error))
    return FALSE;
  cpt_cli_log_export (cli, CPT_EXPORTED_DOSSIER, cpt_dossier_get_user_id (dossier));
  print_result (cli, dossier, file);
  if (cpt_dossier_can_improve (dossier))
    return cpt_dossier_check_complete (dossier, error);

  g_autoptr (GError) lack = NULL;
  if (!cpt_dossier_check_complete (dossier, &lack))
    cpt_cli_say (_ ("Warning: %s"), lack->message);
  return TRUE;
}

const CptVerb cpt_dossier_verbs[] = {
  { "users", "dossier", "ID", "--output=FILE [--without-notes] [--language=CODE] [--case=ID]",
    N_ ("Save all that is held on a user, as a ZIP with a PDF and JSON"), save_dossier },
  { NULL },
};
