/* What a verb of comptoir-cli is given. A verb's error decides the exit status. */

#pragma once

#include "core/cpt-error.h"
#include "core/cpt-wait.h"
#include "desk/cpt-desk.h"
#include "formats/cpt-table-writer.h"
#include "record/cpt-draft.h"
#include "store/shared/cpt-export-subjects.h"

G_BEGIN_DECLS

typedef struct
{
  const char *const *arguments; /* those after the verb, ending with NULL */
  GHashTable *options;          /* name to a GPtrArray of values */
  gboolean json;
  CptDesk *desk; /* NULL for a verb that works offline */
  CptWait wait;  /* f_async (…, cpt_wait_cb, &cli->wait); f_finish (…, cpt_wait (&cli->wait), error) */
} CptCli;

/* A table of verbs ends with { NULL }. */
typedef struct
{
  const char *area;
  const char *name;
  const char *arguments; /* as in the usage: "KIND ID", "FILE..." */
  const char *options;   /* as in the usage: "--output=FILE [--spreadsheet] [--set=NAME=VALUE]" */
  const char *summary;   /* N_() */
  gboolean (*run) (CptCli *cli, GError **error);
  gboolean offline;      /* needs no profile */
  gboolean makes_change; /* to a service or the desk, so lost output does not change its exit status */
} CptVerb;

/* Returns: (nullable): the last value given for --@name; "" for a flag. */
const char *cpt_cli_get_option (CptCli *cli, const char *name);

/* Leaves @date alone when the option is absent. */
gboolean cpt_cli_get_date (CptCli *cli, const char *name, CptDate *date, GError **error);

/* Fails on a --set that is malformed or names nothing in @record_type; call it before any request.
 * A secret field that is given as "-" is read from standard input. */
gboolean cpt_cli_check_set_names (CptCli *cli, GType record_type, GError **error);

/* @totals: (nullable): as in CptExport. */
gboolean cpt_cli_export_with_totals (CptCli *cli, GListModel *rows, GType record_type, GListModel *totals,
                                     GError **error);

/* Types each --set into @draft, without checking it. */
gboolean cpt_cli_apply_set (CptCli *cli, CptDraft *draft, GError **error);

/* Both cpt_cli_apply_set() and cpt_cli_check_draft(). */
gboolean cpt_cli_fill_draft (CptCli *cli, CptDraft *draft, GError **error);
/* Checks @draft, and prints each problem with its property name. */
gboolean cpt_cli_check_draft (CptCli *cli, CptDraft *draft, GError **error);

/* Passes with --yes, or when the agent answers @question with yes on a terminal. */
gboolean cpt_cli_confirm (CptCli *cli, const char *question, GError **error);

/* Fails at once when a confirmation could not be had, so that a verb can stop before any request. */
gboolean cpt_cli_can_confirm (CptCli *cli, GError **error);

/* Waits as cpt_wait() does, with Ctrl+C as the way to cancel. */
GAsyncResult *cpt_cli_wait_cancellable (CptCli *cli, GCancellable *cancellable);

/* Waits as cpt_wait() does, and cancels after a few seconds: for what a verb can do without. */
GAsyncResult *cpt_cli_wait_briefly (CptCli *cli, GCancellable *cancellable);

/* The format that --output and --spreadsheet ask for. @has_ofx: whether the verb writes statements. */
gboolean cpt_cli_get_format (CptCli *cli, gboolean has_ofx, CptExportFormat *format, GError **error);
/* Writes @rows to --output, and records it. @record_type: as in CptExport. */
gboolean cpt_cli_export (CptCli *cli, GListModel *rows, GType record_type, GError **error);

/* The journal's views (cpt-cli-view-log.c). Each only warns when it cannot record. */
/* A finished export. @user_id: (nullable) */
void cpt_cli_log_export (CptCli *cli, CptExportSubject subject, const char *user_id);
void cpt_cli_log_customer_view (CptCli *cli, const char *user_id);
/* The opening of the user who is linked to that cardholder, if there is one. */
void cpt_cli_log_cardholder_view (CptCli *cli, const char *holder_id);

/* Loads every page. */
gboolean cpt_cli_load_all (CptCli *cli, CptPagedList *list, GError **error);

/* Output, as JSON or for a person (cpt-cli-output.c). @columns: the fields of the person's table. */
void cpt_cli_print_record (CptCli *cli, gpointer record);
void cpt_cli_print_list (CptCli *cli, GListModel *records, const char *const *columns);
/* The same for what a call gave, which is (transfer full) (nullable). Returns: FALSE when it is NULL. */
gboolean cpt_cli_deliver_record (CptCli *cli, gpointer record);
gboolean cpt_cli_deliver_list (CptCli *cli, GListModel *records, const char *const *columns);
/* For a list of the desk's own, which may be long: a page at a time. A table reads it twice, for its widths.
 */
gboolean cpt_cli_stream_pages (CptCli *cli, CptPagedList *list, const char *const *columns, GError **error);
/* For a service's list: loads every page first, so that a failure prints nothing. */
gboolean cpt_cli_print_pages (CptCli *cli, CptPagedList *list, const char *const *columns, GError **error);
/* With --json, names the file that was saved. @n_rows: -1 when it is no table. */
void cpt_cli_print_saved (CptCli *cli, GFile *file, gssize n_rows);
void cpt_cli_print_json (JsonNode *node);

/* A line on standard error. */
void cpt_cli_say (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* From now on, one for each pause of a batch on @service. */
void cpt_cli_say_waits (CptCli *cli, CptServiceId service);

G_END_DECLS
