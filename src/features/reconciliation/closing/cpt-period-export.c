#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "features/reconciliation/closing/cpt-period-export-private.h"

/* @text: (transfer full) */
static void
add_pair (GStrvBuilder *pairs, const char *label, char *text)
{
  if (*text != '\0')
    g_strv_builder_add_many (pairs, label, text, NULL);
  g_free (text);
}

static void
add_field (GStrvBuilder *pairs, gpointer record, const char *name)
{
  add_pair (pairs, cpt_field_get_label (cpt_record_get_field (record, name)),
            cpt_record_format_for_screen (record, name));
}

static void
add_signature (GStrvBuilder *pairs, CptAccountPeriod *period, const char *who, const char *when)
{
  g_autofree char *time = cpt_record_format (period, when);

  if (cpt_record_has (period, who))
    add_pair (pairs, cpt_field_get_label (cpt_record_get_field (period, who)),
              /* Translators: a login, then a date and a time */
              g_strdup_printf (C_ ("signature", "%s, on %s"), cpt_record_get_text (period, who), time));
}

static void
add_closing (GStrvBuilder *pairs, CptAccountPeriod *period)
{
  g_autofree char *from = cpt_record_format (period, "from"), *to = cpt_record_format (period, "to");

  add_pair (pairs, _ ("Period"), g_strdup_printf ("%s – %s", from, to));
  add_signature (pairs, period, "prepared-by", "prepared-at");
  add_field (pairs, period, "origin");
  add_signature (pairs, period, "reviewed-by", "closed-at");
  if (!cpt_record_has (period, "reviewed-by"))
    add_pair (pairs, _ ("Reviewed by"), g_strdup (_ ("No second person")));
  add_signature (pairs, period, "reopened-by", "reopened-at");
  add_field (pairs, period, "reason");
}

GStrv
cpt_period_report_list_heading (CptPeriodReport *report)
{
  static const char *const names[] = { "institution", "account", "account-name", "currency" };
  g_autoptr (GStrvBuilder) pairs = g_strv_builder_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    add_field (pairs, report, names[i]);
  add_pair (pairs, _ ("At the end of"), cpt_record_format (report, "to"));
  if (cpt_record_has (report, "period"))
    {
      add_field (pairs, report, "state");
      add_closing (pairs, cpt_record_get_record (report, "period"));
    }
  else
    {
      g_autoptr (GDateTime) now = g_date_time_new_now_local ();

      add_pair (pairs, _ ("State"), g_strdup (_ ("Draft: it is not closed, and may still change")));
      add_field (pairs, report, "prepared-by");
      add_pair (pairs, _ ("Drawn up on"), cpt_format_instant (now));
    }
  return g_strv_builder_end (pairs);
}

static gboolean
has_extension (GFile *file, const char *extension)
{
  g_autofree char *name = g_file_get_basename (file);
  const char *dot = name != NULL ? strrchr (name, '.') : NULL;

  return dot != NULL && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

gboolean
cpt_period_export_check_file (GFile *file, GError **error)
{
  return has_extension (file, "pdf") || has_extension (file, "xlsx") ||
         cpt_fail (error, CPT_ERROR_USAGE, _ ("The name of the file must end in .pdf or .xlsx."));
}

char *
cpt_period_export_suggest_name (CptPeriodReport *report, const char *extension)
{
  g_autofree char *day = cpt_date_to_iso (cpt_record_get_date (report, "to"));

  return g_strdelimit (g_strdup_printf ("%s %s %s.%s", _ ("Reconciliation statement"),
                                        cpt_record_get_text (report, "account"), day, extension),
                       "/", '-');
}

static void
write_in_thread (GTask *task, gpointer report, gpointer file, GCancellable *cancellable)
{
  GError *error = NULL;

  if (!g_cancellable_set_error_if_cancelled (cancellable, &error) &&
      cpt_period_export_check_file (file, &error) &&
      (has_extension (file, "pdf") ? cpt_period_write_pdf : cpt_period_write_xlsx) (report, file, cancellable,
                                                                                    &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_period_export_async (CptPeriodReport *report, GFile *file, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (report, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_period_export_async);
  g_task_set_check_cancellable (task, FALSE);
  g_task_set_task_data (task, g_object_ref (file), g_object_unref);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
cpt_period_export_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_period_export_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
