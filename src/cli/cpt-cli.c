#include "cli/cpt-cli.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/cpt-cli-card.h"
#include "core/cpt-text.h"
#include "features/export/cpt-export-subject.h"
#include "features/export/cpt-export.h"

#define BRIEF_SECONDS 5

const char *
cpt_cli_get_option (CptCli *cli, const char *name)
{
  const GPtrArray *values = g_hash_table_lookup (cli->options, name);

  return values != NULL ? g_ptr_array_index (values, values->len - 1) : NULL;
}

gboolean
cpt_cli_get_date (CptCli *cli, const char *name, CptDate *date, GError **error)
{
  const char *text = cpt_cli_get_option (cli, name);
  g_autoptr (GError) problem = NULL;

  if (text != NULL)
    *date = cpt_date_parse (text, &problem);
  return problem == NULL || cpt_fail (error, CPT_ERROR_USAGE, "--%s: %s", name, problem->message);
}

/* Puts a line of standard input in place of the "-" of *@setting, so that it is read only once. */
static gboolean
read_dash (char **setting, const CptField *field, GError **error)
{
  g_autofree char *typed = cpt_cli_read_secret (field, error);

  if (typed == NULL)
    return FALSE;
  g_free (*setting);
  *setting = g_strjoin ("=", field->name, typed, NULL);
  return TRUE;
}

static gboolean
read_settings (CptCli *cli, GType record_type, CptDraft *draft, GError **error)
{
  const GPtrArray *settings = g_hash_table_lookup (cli->options, "set");

  for (guint i = 0; settings != NULL && i < settings->len; i++)
    {
      const char *setting = g_ptr_array_index (settings, i);
      g_auto (GStrv) parts = g_strsplit (setting, "=", 2);

      /* The value is not repeated: it may be a card number. */
      if (g_strv_length (parts) < 2)
        return cpt_fail (error, CPT_ERROR_USAGE, _ ("--set takes NAME=VALUE."));

      const CptField *field = cpt_record_type_find_field (record_type, parts[0]);
      if (field == NULL)
        return cpt_fail (error, CPT_ERROR_USAGE, _ ("--set: there is no property “%s”."), parts[0]);
      if (!(field->flags & CPT_FIELD_WRITABLE))
        return cpt_fail (error, CPT_ERROR_USAGE, _ ("--set: the property “%s” is read-only."), parts[0]);
      if (draft == NULL && (field->flags & CPT_FIELD_SECRET) && g_str_equal (parts[1], "-") &&
          !read_dash ((char **) &settings->pdata[i], field, error))
        return FALSE;
      if (draft != NULL)
        cpt_draft_set_text (draft, parts[0], parts[1]);
      if (draft != NULL && !cpt_draft_is_writable (draft, parts[0]) && cpt_draft_is_changed (draft, parts[0]))
        return cpt_fail (error, CPT_ERROR_INVALID, "%s: %s", parts[0],
                         cpt_draft_get_lock_reason (draft, parts[0]));
    }
  return TRUE;
}

gboolean
cpt_cli_check_set_names (CptCli *cli, GType record_type, GError **error)
{
  return read_settings (cli, record_type, NULL, error);
}

gboolean
cpt_cli_apply_set (CptCli *cli, CptDraft *draft, GError **error)
{
  GType type = G_OBJECT_TYPE (cpt_draft_get_record (draft));

  return read_settings (cli, type, NULL, error) && read_settings (cli, type, draft, error);
}

gboolean
cpt_cli_check_draft (CptCli *cli, CptDraft *draft, GError **error)
{
  gboolean is_valid = cpt_draft_check (draft, NULL);

  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (draft))
    {
      const CptProblem *problem = cpt_draft_get_problem (draft, field->name);

      if (problem != NULL && problem->blocks)
        cpt_cli_say ("%s: %s", field->name, problem->message);
      else if (problem != NULL)
        cpt_cli_say (_ ("%s: warning: %s"), field->name, problem->message);
    }
  return is_valid || cpt_fail (error, CPT_ERROR_INVALID, _ ("Nothing was sent."));
}

gboolean
cpt_cli_can_confirm (CptCli *cli, GError **error)
{
  return cpt_cli_get_option (cli, "yes") != NULL || isatty (STDIN_FILENO) ||
         cpt_fail (error, CPT_ERROR_UNCONFIRMED,
                   _ ("This needs a confirmation: add --yes. Nothing was sent."));
}

gboolean
cpt_cli_confirm (CptCli *cli, const char *question, GError **error)
{
  static const char *const yes[] = { "y", "yes", "o", "oui", "s", "si", NULL };
  char line[64];

  if (cpt_cli_get_option (cli, "yes") != NULL)
    return TRUE;
  cpt_cli_say ("%s", question);
  if (!cpt_cli_can_confirm (cli, error))
    return FALSE;
  if (cli->desk != NULL)
    {
      g_autofree char *environment = cpt_record_format (cpt_desk_get_profile (cli->desk), "badge");

      cpt_cli_say (_ ("Profile: %s (%s)"), cpt_record_get_text (cpt_desk_get_profile (cli->desk), "name"),
                   environment);
    }
  fprintf (stderr, "%s ", _ ("Go on? [y/N]"));

  g_autofree char *answer = cpt_text_fold (fgets (line, sizeof line, stdin));
  return g_strv_contains (yes, answer) || cpt_fail (error, CPT_ERROR_INVALID, _ ("Nothing was sent."));
}

gboolean
cpt_cli_load_all (CptCli *cli, CptPagedList *list, GError **error)
{
  cpt_paged_list_load_all_async (list, NULL, cpt_wait_cb, &cli->wait);
  return cpt_paged_list_load_all_finish (list, cpt_wait (&cli->wait), error);
}

gboolean
cpt_cli_fill_draft (CptCli *cli, CptDraft *draft, GError **error)
{
  return cpt_cli_apply_set (cli, draft, error) && cpt_cli_check_draft (cli, draft, error);
}

static gboolean
cancel_cb (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_CONTINUE;
}

GAsyncResult *
cpt_cli_wait_cancellable (CptCli *cli, GCancellable *cancellable)
{
  guint interrupt = g_unix_signal_add (SIGINT, cancel_cb, cancellable);
  guint terminate = g_unix_signal_add (SIGTERM, cancel_cb, cancellable);
  GAsyncResult *result = cpt_wait (&cli->wait);

  g_source_remove (interrupt);
  g_source_remove (terminate);
  return result;
}

GAsyncResult *
cpt_cli_wait_briefly (CptCli *cli, GCancellable *cancellable)
{
  guint timer = g_timeout_add_seconds (BRIEF_SECONDS, cancel_cb, cancellable);
  GAsyncResult *result = cpt_wait (&cli->wait);

  g_source_remove (timer);
  return result;
}

gboolean
cpt_cli_get_format (CptCli *cli, gboolean has_ofx, CptExportFormat *format, GError **error)
{
  return cpt_export_format_from_name (cpt_cli_get_option (cli, "output"),
                                      cpt_cli_get_option (cli, "spreadsheet") != NULL, format, error) &&
         (has_ofx || cpt_export_format_check_table (*format, error));
}

gboolean
cpt_cli_export (CptCli *cli, GListModel *rows, GType record_type, GError **error)
{
  return cpt_cli_export_with_totals (cli, rows, record_type, NULL, error);
}

gboolean
cpt_cli_export_with_totals (CptCli *cli, GListModel *rows, GType record_type, GListModel *totals,
                            GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (cpt_cli_get_option (cli, "output"));
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  CptExport export = { rows, record_type, .file = file, .totals = totals };

  if (!cpt_cli_get_format (cli, cpt_export_has_ofx (rows), &export.format, error))
    return FALSE;
  cpt_export_async (&export, cancellable, cpt_wait_cb, &cli->wait);

  gssize n_rows = cpt_export_finish (cpt_cli_wait_cancellable (cli, cancellable), error);
  if (n_rows < 0)
    return FALSE;
  cpt_cli_log_export (cli, cpt_export_subject_of (record_type), NULL);
  cpt_cli_print_saved (cli, file, n_rows);
  return TRUE;
}
