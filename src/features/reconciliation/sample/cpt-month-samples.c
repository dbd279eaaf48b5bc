/* import the statements → name their accounts → store the books and what the site has set */

#include "features/reconciliation/sample/cpt-month-samples.h"

#include "core/cpt-task.h"
#include "desk/cpt-desk.h"
#include "features/reconciliation/cpt-reconciler.h"
#include "features/reconciliation/sample/cpt-sample-month.h"
#include "store/shared/reconciliation/cpt-account-settings.h"
#include "store/shared/reconciliation/cpt-books-table.h"
#include "store/shared/reconciliation/cpt-category.h"
#include "store/shared/reconciliation/cpt-site-rule.h"

/* From the French chart of accounts. */
static const struct
{
  const char *category, *expense, *income;
} ledger[] = {
  { "fees", "627800" },
  { "interest", "661600", "768000" },
  { "taxes", "635800" },
  { "rounding", "658000", "758000" },
  { CPT_CATEGORY_TRANSFER, "580000" },
};

typedef struct
{
  CptSampleMonth *month;
  GListModel *accounts; /* the library's */
  guint n_seen;         /* of those */
} Loading;

static void
loading_free (gpointer data)
{
  Loading *self = data;

  cpt_sample_month_free (self->month);
  g_clear_object (&self->accounts);
  g_free (self);
}

static char *
name_file (const CptSampleMonth *month, const char *kind, const CptSampleAccount *account,
           const char *extension)
{
  return g_strdup_printf ("%s-%s-%u-%02u.%s", kind, account->file_stem, cpt_date_year (month->first),
                          cpt_date_month (month->first), extension);
}

static gboolean
add_account (CptTxn *txn, const CptSampleMonth *month, CptSampleRole role, GError **error)
{
  const CptSampleAccount *account = &month->accounts[role];
  const CptMoney opening = cpt_money_make (account->opening, "EUR");
  g_autoptr (CptAccountSettings) settings = cpt_account_settings_new (account->iban, "EUR");
  g_autofree char *name = name_file (month, "grand-livre", account, "csv");
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, account->entries->str, -1);
  g_autoptr (CptBookFile) file = g_object_new (CPT_TYPE_BOOK_FILE, "name", name, "digest", digest, "account",
                                               account->iban, "currency", "EUR", NULL);

  cpt_record_set_money (file, "opening-balance", &opening);
  cpt_record_set_date (file, "from", account->first_entry);
  cpt_record_set_date (file, "to", account->last_entry);
  cpt_record_set_int (file, "entry-count", account->n_entries);
  cpt_record_set_text (settings, "ledger-account", account->ledger_account);
  cpt_record_set_boolean (settings, "safeguarding", role == CPT_SAMPLE_SAFEGUARDING);
  return cpt_books_table_add (txn, file, account->entries->str, error) &&
         cpt_account_settings_table_put (txn, settings, error);
}

/* Straight into the tables, since a sample has a past and no journal entry. */
static gpointer
add_books (CptTxn *txn, gpointer month, GError **error)
{
  g_autoptr (GListModel) earlier = cpt_account_settings_table_list (txn, error);
  g_autoptr (CptSiteRule) rule =
      g_object_new (CPT_TYPE_SITE_RULE, "name", "Commissions des virements instantanés", "currency", "EUR",
                    "words", "COM VIR INSTANTANE", "direction", "out", "category", "fees", NULL);

  /* Another process may have come first. */
  if (earlier == NULL || g_list_model_get_n_items (earlier) > 0)
    return NULL;
  for (guint i = 0; *error == NULL && i < G_N_ELEMENTS (ledger); i++)
    {
      g_autoptr (CptCategory) category =
          g_object_new (CPT_TYPE_CATEGORY, "id", ledger[i].category, "ledger-account", ledger[i].expense,
                        "income-account", ledger[i].income, NULL);

      cpt_category_table_put (txn, category, error);
    }
  for (CptSampleRole role = 0; *error == NULL && role < CPT_N_SAMPLE_ACCOUNTS; role++)
    add_account (txn, month, role, error);
  if (*error == NULL)
    cpt_site_rule_table_put (txn, rule, error);
  return NULL;
}

static const CptDbJob books_job = { CPT_DB_WRITE, add_books };

/* Both: (transfer full); @error is (nullable). */
static void
end (GTask *task, GError *error)
{
  cpt_desk_release (g_task_get_source_object (task));
  cpt_task_end (task, error);
}

static void
books_added_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_db_finish_empty_job (&books_job, result, &error))
    cpt_reconciler_invalidate (cpt_reconciler_get (g_task_get_source_object (task)), CPT_STALE_ITEMS);
  end (task, error);
}

static void name_next_account (GTask *task);

static void
named_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;

  if (cpt_library_name_account_finish (result, &error))
    name_next_account (task);
  else
    end (task, error);
}

static void
name_next_account (GTask *task)
{
  CptDesk *desk = g_task_get_source_object (task);
  Loading *self = g_task_get_task_data (task);

  while (self->n_seen < g_list_model_get_n_items (self->accounts))
    {
      g_autoptr (CptLibraryAccount) account = g_list_model_get_item (self->accounts, self->n_seen++);

      for (CptSampleRole role = 0; role < CPT_N_SAMPLE_ACCOUNTS; role++)
        if (cpt_record_is (account, "account", self->month->accounts[role].iban))
          {
            cpt_library_name_account_async (cpt_desk_get_library (desk), account,
                                            self->month->accounts[role].name, named_cb, task);
            return;
          }
    }
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &books_job, self->month, g_task_get_cancellable (task),
                    books_added_cb, task);
}

static void
listed_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  Loading *self = g_task_get_task_data (task);
  GError *error = NULL;

  self->accounts = cpt_library_list_accounts_finish (result, &error);
  if (self->accounts != NULL)
    name_next_account (task);
  else
    end (task, error);
}

static void
imported_cb (GObject *library, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (GListModel) reports = cpt_library_import_finish (result, &error);

  if (reports != NULL)
    cpt_library_list_accounts_async (CPT_LIBRARY (library), g_task_get_cancellable (task), listed_cb, task);
  else
    end (task, error);
}

static void
start (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, cpt_desk_get_cancellable (desk), callback, user_data);
  Loading *self = g_new0 (Loading, 1);
  CptLibraryImport imports[CPT_N_SAMPLE_ACCOUNTS] = { 0 };
  GError *error = NULL;

  self->month = cpt_sample_month_new (cpt_date_today ());
  g_task_set_task_data (task, self, loading_free);
  cpt_desk_hold (desk);
  for (CptSampleRole role = 0; error == NULL && role < CPT_N_SAMPLE_ACCOUNTS; role++)
    {
      const CptSampleAccount *account = &self->month->accounts[role];
      g_autoptr (GBytes) bytes = g_bytes_new (account->statements->str, account->statements->len);
      g_autofree char *name = name_file (self->month, "releves", account, "cfonb");

      imports[role].original = cpt_attachment_new (name, NULL, bytes);
      imports[role].file = cpt_statement_file_parse (bytes, NULL, NULL, &error);
    }
  if (error == NULL)
    cpt_library_import_async (cpt_desk_get_library (desk), imports, CPT_N_SAMPLE_ACCOUNTS,
                              g_task_get_cancellable (task), imported_cb, task);
  else
    end (task, error);
  for (CptSampleRole role = 0; role < CPT_N_SAMPLE_ACCOUNTS; role++)
    cpt_library_import_clear (&imports[role]);
}

static gboolean
finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

const CptSampleStep cpt_month_samples = { "month", start, finish };
