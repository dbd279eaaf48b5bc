/* [the shared store's stamp → the team's library → a board →] the periods → the statements, and the sums. */

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "features/reconciliation/closing/cpt-period-report-private.h"
#include "services/statements/cpt-library-sharing.h"

typedef struct
{
  CptPeriodReport *report;
  gint64 period;
  CptAccountPeriod *latest; /* (nullable): that is closed */
  GStrv packed;             /* (nullable): the lines of the report's period */
} Load;

static void
load_free (gpointer data)
{
  Load *load = data;

  g_object_unref (load->report);
  g_clear_object (&load->latest);
  g_strfreev (load->packed);
  g_free (load);
}

static gboolean
find_named_period (Load *load, CptTxn *txn, GError **error)
{
  g_autoptr (CptAccountPeriod) period = cpt_period_table_get (txn, load->period, error);

  if (period == NULL)
    return FALSE;
  load->report->account_key = g_strdup (cpt_account_period_get_column (period, "account_key"));
  cpt_record_set_record (load->report, "period", period);
  cpt_record_set_date (load->report, "to", cpt_record_get_date (period, "to"));
  return TRUE;
}

static gpointer
read_periods (CptTxn *txn, gpointer data, GError **error)
{
  Load *load = data;
  CptPeriodReport *self = load->report;

  if ((load->period != 0 && !find_named_period (load, txn, error)) ||
      (self->periods = cpt_period_table_list (txn, self->account_key, error)) == NULL)
    return NULL;

  g_autoptr (GPtrArray) periods = cpt_record_list_to_array (self->periods);
  CptDate day = cpt_record_get_date (self, "to");
  for (guint i = 0; i < periods->len; i++)
    {
      if (!cpt_record_is (periods->pdata[i], "state", "closed"))
        continue;
      if (load->latest == NULL)
        load->latest = g_object_ref (periods->pdata[i]);
      if (load->period == 0 && cpt_record_get_date (periods->pdata[i], "to") >= day)
        cpt_record_set_record (self, "period", periods->pdata[i]);
    }

  CptAccountPeriod *period = cpt_record_get_record (self, "period");
  cpt_record_set_date (self, "closed-to",
                       load->latest != NULL ? cpt_record_get_date (load->latest, "to") : 0);
  if (period != NULL)
    load->packed = cpt_period_table_read_lines (txn, period, day < cpt_record_get_date (period, "to"), error);
  return NULL;
}

/* @balances: a line for each day on which one changed: that day, the books', and the bank's if it was known.
 */
static gboolean
recall_balances (CptPeriodReport *self, const char *balances, GError **error)
{
  static const char *const names[] = { "books-balance", "bank-balance" };
  g_auto (GStrv) lines = g_strsplit (balances, "\n", -1);
  const char *found = "";

  for (guint i = 0;
       lines[i] != NULL && g_ascii_strtoull (lines[i], NULL, 10) <= cpt_record_get_date (self, "to"); i++)
    found = lines[i];

  g_auto (GStrv) cells = g_strsplit (found, " ", 3);
  CptMoney money;
  for (guint i = 1; i < g_strv_length (cells); i++)
    if (cpt_money_from_exact_decimal (cells[i], cpt_record_get_text (self, "currency"), &money))
      cpt_record_set_money (self, names[i - 1], &money);
  return cpt_record_has (self, "books-balance") ||
         cpt_fail (error, CPT_ERROR_STORAGE, _ ("The statement that was kept for this period is damaged."));
}

static gboolean
recall (const Load *load, CptAccountPeriod *period, GError **error)
{
  static const char *const kept[] = { "account", "currency", "state", "prepared-by", "reviewed-by" };
  CptPeriodReport *self = load->report;

  for (guint i = 0; i < G_N_ELEMENTS (kept); i++)
    cpt_record_set_text (self, kept[i], cpt_record_get_text (period, kept[i]));
  cpt_record_set_text (self, "standing", cpt_record_get_text (period, "state"));
  cpt_record_set_text (self, "institution", cpt_account_period_get_column (period, "institution"));
  cpt_record_set_text (self, "account-name", cpt_account_period_get_column (period, "account_name"));
  self->lines = cpt_period_lines_new ();
  for (guint i = 0; load->packed[i] != NULL; i++)
    if (!cpt_period_lines_unpack (self->lines, load->packed[i], cpt_record_get_text (self, "currency"),
                                  cpt_record_get_date (self, "to"), error))
      return FALSE;
  cpt_period_lines_sort (self->lines);
  if (cpt_record_is (period, "state", "closed"))
    cpt_period_report_check_seal (self, period);
  return recall_balances (self, cpt_account_period_get_column (period, "balances"), error) &&
         cpt_period_report_add_up (self, error);
}

static gboolean
draw_up (const Load *load, GError **error)
{
  CptPeriodReport *self = load->report;
  const CptItems *items = cpt_board_get_items (self->board);
  CptDate day = cpt_record_get_date (self, "to");

  if ((self->account = cpt_items_find_account (items, self->account_key)) == CPT_NO_ACCOUNT)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND,
                     _ ("This account is no longer in the library or in the books."));

  const CptBankAccount *account = cpt_items_get_account (items, self->account);
  g_autoptr (CptSurvey) survey = cpt_survey_new (self->board, self->account, day, day, error);
  if (survey == NULL)
    return FALSE;

  CptMoney bank, books = cpt_items_make_money (items, self->account,
                                               survey->opening + cpt_survey_sum (survey->entered, day));
  g_object_set (self, "account", account->number, "currency", books.currency, "state", "draft", "standing",
                "ready", NULL);
  cpt_record_set_text (self, "account-name", account->name);
  cpt_record_set_money (self, "books-balance", &books);
  if (cpt_account_days_find_balance (self->days, day, &bank))
    {
      cpt_money_normalize (&bank);
      cpt_record_set_money (self, "bank-balance", &bank);
    }
  self->lines = g_steal_pointer (&survey->lines);
  self->seal = cpt_account_days_make_seal (self->days, cpt_account_days_get_first (self->days), day);
  if (!cpt_period_report_add_up (self, error))
    return FALSE;
  if (load->latest != NULL)
    cpt_period_report_check_seal (self, load->latest);
  cpt_period_report_find_obstacles (self, survey);
  return TRUE;
}

static gpointer
work_out (CptTxn *txn, gpointer data, GError **error)
{
  const Load *load = data;
  CptAccountPeriod *period = cpt_record_get_record (load->report, "period");

  if ((load->report->days = cpt_account_days_read (txn, load->report->account_key, error)) == NULL)
    return NULL;
  return (period != NULL ? recall (load, period, error) : draw_up (load, error)) ? g_object_ref (load->report)
                                                                                 : NULL;
}

static gpointer
read_stamp (CptTxn *txn, gpointer data, GError **error)
{
  ((const Load *) data)->report->stamp = cpt_period_table_read_stamp (txn, error);
  return NULL;
}

static const CptDbJob stamp_job = { CPT_DB_READ, read_stamp };
static const CptDbJob periods_job = { CPT_DB_READ, read_periods };
static const CptDbJob working_job = { CPT_DB_READ_CONCURRENT, work_out, NULL, g_object_unref };

/* @task, @error: (transfer full) */
static void
fail (GTask *task, GError *error)
{
  g_task_return_error (task, error);
  g_object_unref (task);
}

static void
worked_out_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptPeriodReport *report = cpt_db_finish_job (&working_job, result, &error);

  if (report == NULL)
    {
      fail (task, error);
      return;
    }
  g_task_return_pointer (task, report, g_object_unref);
  g_object_unref (task);
}

static void
periods_read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&periods_job, result, &error))
    cpt_db_run_async (cpt_library_get_db (cpt_desk_get_library (g_task_get_source_object (task))),
                      &working_job, g_task_get_task_data (task), g_task_get_cancellable (task), worked_out_cb,
                      task);
  else
    fail (task, error);
}

static void
run_shared (GTask *task, const CptDbJob *job, GAsyncReadyCallback callback)
{
  cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), job,
                    g_task_get_task_data (task), g_task_get_cancellable (task), callback, task);
}

static void
board_read_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  const Load *load = g_task_get_task_data (task);
  GError *error = NULL;

  if ((load->report->board = cpt_board_load_finish (result, &error)) != NULL)
    run_shared (task, &periods_job, periods_read_cb);
  else
    fail (task, error);
}

static void
caught_up_cb (GObject *desk, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (GListModel) notices = cpt_library_share_finish (result, &error);

  if (notices != NULL)
    cpt_board_load_async (CPT_DESK (desk), NULL, g_task_get_cancellable (task), board_read_cb, task);
  else
    fail (task, error);
}

static void
stamp_read_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  CptDesk *desk = g_task_get_source_object (task);
  GError *error = NULL;

  if (!cpt_db_finish_empty_job (&stamp_job, result, &error))
    fail (task, error);
  else if (cpt_desk_get_team (desk) != NULL)
    cpt_library_share_async (desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP },
                             g_task_get_cancellable (task), caught_up_cb, task);
  else
    cpt_board_load_async (desk, NULL, g_task_get_cancellable (task), board_read_cb, task);
}

void
cpt_period_report_load_async (CptDesk *desk, const CptReportQuery *query, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cancellable, callback, user_data);
  Load *load = g_new (Load, 1);

  *load = (Load){ g_object_new (CPT_TYPE_PERIOD_REPORT, NULL), query->period };
  load->report->account_key = query->period == 0 ? g_strdup (query->account_key) : NULL;
  g_set_object (&load->report->board, query->board);
  cpt_record_set_date (load->report, "to", query->day);
  cpt_record_set_text (load->report, "institution",
                       cpt_record_get_text (cpt_desk_get_profile (desk), "institution-name"));
  g_task_set_source_tag (task, cpt_period_report_load_async);
  g_task_set_task_data (task, load, load_free);
  if (query->board != NULL || query->period != 0)
    run_shared (task, &periods_job, periods_read_cb);
  else
    run_shared (task, &stamp_job, stamp_read_cb);
}

CptPeriodReport *
cpt_period_report_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_period_report_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
