/* What the desk, or its team, keeps. */

#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-error.h"
#include "desk/cpt-team.h"
#include "features/approvals/cpt-approval.h"
#include "features/customer/cpt-customer-journal.h"
#include "record/cpt-record-json.h"
#include "services/payments/cpt-stored-payments.h"
#include "services/statements/cpt-library-sharing.h"
#include "services/users/cpt-user-contacts.h"
#include "services/users/cpt-user-event.h"
#include "store/library/cpt-movement-results.h"
#include "store/shared/cases/cpt-case-files.h"
#include "store/shared/cases/cpt-case-query.h"
#include "store/shared/cases/cpt-case-table.h"
#include "store/shared/cpt-approval-table.h"
#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/cpt-journal-views.h"
#include "store/shared/cpt-note-table.h"
#include "store/shared/cpt-policy-table.h"
#include "store/shared/cpt-user-event-table.h"
#include "store/shared/reconciliation/cpt-item-note-table.h"

#define PAGE_SIZE 500

/* Keeps the first failure of a part that goes on. @error: (nullable) */
static void
note_failure (CptDossier *self, const GError *error)
{
  if (error != NULL && self->findings[self->part].error == NULL)
    self->findings[self->part].error = g_error_copy (error);
}

/* A damaged file leaves the rest of its case. */
static void
enclose_files (CptDossier *self, CptTxn *txn, CptFullCase *full)
{
  g_autoptr (GPtrArray) files = cpt_record_list_to_array (cpt_record_get_list (full, "files"));

  for (guint i = 0; i < files->len; i++)
    {
      g_autoptr (GError) error = NULL;
      GBytes *content = cpt_case_files_read (txn, cpt_record_get_text (files->pdata[i], "id"), &error);

      if (content != NULL)
        cpt_dossier_enclose (self, files->pdata[i], cpt_record_get_text (full, "id"),
                             cpt_record_get_text (files->pdata[i], "name"), content);
      note_failure (self, error);
    }
}

static void
read_cases (CptDossier *self, CptTxn *txn, GError **error)
{
  g_autoptr (CptCaseQuery) query =
      g_object_new (CPT_TYPE_CASE_QUERY, "view", "all", "user-id", self->person->id, NULL);
  g_autofree char *cursor = NULL;

  do
    {
      g_autoptr (GListModel) page = cpt_case_query_read (txn, query, PAGE_SIZE, &cursor, error);
      g_autoptr (GPtrArray) cases = cpt_record_list_to_array (page);

      for (guint i = 0; *error == NULL && i < cases->len; i++)
        {
          CptFullCase *full =
              cpt_case_table_find_full (txn, cpt_record_get_text (cases->pdata[i], "id"), error);

          if (full != NULL)
            enclose_files (self, txn, full);
          cpt_dossier_add (self, full);
        }
    }
  while (*error == NULL && cursor != NULL);
}

/* Notes that are left out are read all the same: they tell that the desk knows the id. */
static void
read_notes (CptDossier *self, CptTxn *txn, GError **error)
{
  cpt_dossier_add (self, cpt_note_table_list (txn, self->person->id, error));
  if (*error == NULL)
    cpt_dossier_add (self,
                     cpt_item_note_table_list_of (txn, self->person->id,
                                                  (const char *const *) self->person->ibans->pdata, error));
  if (*error == NULL)
    self->is_erased = cpt_erased_customers_have (txn, self->person->id, error) && *error == NULL;
}

/* Adds to @entries each that @filter gives. @targets: (nullable): a set that their target must be in. */
static void
read_entries (CptTxn *txn, const CptJournalFilter *filter, GHashTable *targets, GPtrArray *entries,
              GError **error)
{
  g_autofree char *cursor = NULL;

  for (gboolean is_first = TRUE; *error == NULL && (is_first || cursor != NULL); is_first = FALSE)
    {
      g_autoptr (GListModel) list =
          cpt_journal_read (txn, CPT_TYPE_SERVICES_ENTRY, filter, PAGE_SIZE, &cursor, error);
      g_autoptr (GPtrArray) page = cpt_record_list_to_array (list);

      for (guint i = 0; i < page->len; i++)
        {
          const char *target = cpt_record_get_text (page->pdata[i], "target");

          if (targets == NULL || (target != NULL && g_hash_table_contains (targets, target)))
            g_ptr_array_add (entries, g_object_ref (page->pdata[i]));
        }
    }
}

/* Once the details of a payment are erased, only the journal tells whose it was. */
static void
read_journalled_payments (CptDossier *self, CptTxn *txn, GHashTable *seen, GError **error)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_object_unref);

  read_entries (txn, &(CptJournalFilter){ .service = "payments", .customer = self->person->id }, NULL,
                entries, error);
  for (guint i = 0; *error == NULL && i < entries->len; i++)
    {
      const char *id = cpt_record_get_text (entries->pdata[i], "target");
      gint64 version;

      if (id != NULL && g_hash_table_add (seen, g_strdup (id)))
        cpt_dossier_add (self, cpt_stored_payments_get (txn, id, &version, error));
    }
}

/* The payments that name them also tell the IBANs that the users service no longer gives. */
static void
read_payments (CptDossier *self, CptTxn *txn, GError **error)
{
  CptUser *user = cpt_dossier_get_record (self, CPT_PART_USER);
  g_auto (GStrv) ibans = cpt_payment_table_list_ibans_of (txn, self->person->id, error);
  g_auto (GStrv) contacts = user != NULL ? cpt_user_dup_contacts (user) : g_new0 (char *, 1);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *cursor = NULL;

  note_failure (self, self->findings[CPT_PART_USER].error);
  if (ibans == NULL)
    return;
  for (char **iban = ibans; *iban != NULL; iban++)
    cpt_person_add_iban (self->person, *iban);

  const CptPaymentFilter filter = { .ibans = (const char *const *) self->person->ibans->pdata,
                                    .contacts = (const char *const *) contacts };
  do
    {
      g_autoptr (GPtrArray) rows = cpt_payment_table_list (txn, &filter, PAGE_SIZE, &cursor, error);

      for (guint i = 0; rows != NULL && i < rows->len; i++)
        {
          const CptPaymentRow *row = rows->pdata[i];

          g_hash_table_add (seen, g_strdup (row->id));
          cpt_dossier_add (self, cpt_stored_payments_restore (row));
        }
    }
  while (*error == NULL && cursor != NULL);
  if (*error == NULL)
    read_journalled_payments (self, txn, seen, error);
}

static void
read_callbacks (CptDossier *self, CptTxn *txn, GError **error)
{
  g_autoptr (CptUserEventRows) rows = cpt_user_event_table_load (txn, error);

  for (guint i = 0; rows != NULL && i < rows->open->len; i++)
    {
      g_autoptr (CptUserEvent) event = cpt_record_restore (CPT_TYPE_USER_EVENT, rows->open->pdata[i]);

      if (cpt_person_has_id (self->person, cpt_record_get_text (event, "user-id")))
        cpt_dossier_add (self, g_steal_pointer (&event));
    }
}

/* @id: (nullable) */
static void
add_target (GPtrArray *targets, const char *service, const char *id)
{
  if (id != NULL)
    g_ptr_array_add (targets, g_strconcat (service, "/", id, "/", NULL));
}

/* Not those of which they are only the other party. The journal's own filter would try each payment on each
 * entry. */
static void
read_unnamed_of_payments (CptDossier *self, CptTxn *txn, GPtrArray *entries, GError **error)
{
  const GPtrArray *payments = self->findings[CPT_PART_PAYMENTS].records;
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < payments->len; i++)
    if (cpt_person_owns_payment (self->person, payments->pdata[i]))
      g_hash_table_add (ids, (gpointer) cpt_record_get_text (payments->pdata[i], "id"));
  if (g_hash_table_size (ids) == 0)
    return;
  read_entries (txn, &(CptJournalFilter){ .service = "payments", .lacks_customer = TRUE }, ids, entries,
                error);
  read_entries (txn, &(CptJournalFilter){ .service = "desk", .lacks_customer = TRUE }, ids, entries, error);
}

static int
latest_first (gconstpointer a, gconstpointer b)
{
  return cpt_record_compare (*(gpointer const *) b, *(gpointer const *) a, "created-at");
}

/* An entry that names nobody is theirs when its record is. */
static void
read_journal (CptDossier *self, CptTxn *txn, GError **error)
{
  const GPtrArray *accounts = self->findings[CPT_PART_ACCOUNTS].records;
  gpointer link = cpt_dossier_get_record (self, CPT_PART_LINK);
  g_autoptr (GPtrArray) targets = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GPtrArray) owned = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_object_unref);

  add_target (targets, "users", self->person->id);
  add_target (targets, "cardholders", link != NULL ? cpt_record_get_text (link, "holder-id") : NULL);
  for (guint i = 0; i < accounts->len; i++)
    if (cpt_person_owns_account (self->person, accounts->pdata[i]))
      {
        const char *id = cpt_record_get_text (accounts->pdata[i], "id");

        add_target (targets, "accounts", id);
        g_ptr_array_add (owned, g_strjoin ("/", cpt_record_get_text (accounts->pdata[i], "kind"), id, NULL));
      }
  read_entries (txn,
                &(CptJournalFilter){ .customer = self->person->id,
                                     .customer_targets = (const char *const *) targets->pdata },
                NULL, entries, error);
  read_unnamed_of_payments (self, txn, entries, error);
  g_ptr_array_sort (entries, latest_first);
  for (guint i = 0; i < entries->len; i++)
    if (cpt_customer_journal_keeps (entries->pdata[i], owned))
      cpt_dossier_add (self, g_object_ref (entries->pdata[i]));
}

/* Only a team has any, and its policy comes with them. */
static void
read_approvals (CptDossier *self, CptTxn *txn, GError **error)
{
  g_autoptr (CptPolicy) policy = cpt_txn_is_on_server (txn) ? cpt_policy_table_load (txn, error) : NULL;

  if (policy == NULL)
    return;
  self->note_days = cpt_record_get_int (policy, "retention-days");
  self->case_years = cpt_record_get_int (policy, "case-retention-years");

  g_autoptr (JsonNode) rows = cpt_approval_table_list_of (txn, self->person->id, error);
  cpt_dossier_add (self, cpt_record_list_from_json (CPT_TYPE_APPROVAL, rows));
}

static gpointer
read_part (CptTxn *txn, gpointer data, GError **error)
{
  static void (*const readers[CPT_N_PARTS]) (CptDossier *, CptTxn *, GError **) = {
    [CPT_PART_CASES] = read_cases,
    [CPT_PART_NOTES] = read_notes,
    [CPT_PART_PAYMENTS] = read_payments,
    [CPT_PART_CALLBACKS] = read_callbacks,
    [CPT_PART_JOURNAL] = read_journal,
    [CPT_PART_APPROVALS] = read_approvals,
    [CPT_PART_LINES] = cpt_dossier_load_lines,
  };
  CptDossier *self = data;

  /* A job runs again when its connection turns out to be lost. */
  g_ptr_array_set_size (self->findings[self->part].records, 0);
  g_clear_error (&self->findings[self->part].error);
  readers[self->part](self, txn, error);
  return NULL;
}

static const CptDbJob read_job = { CPT_DB_READ, read_part };

static void
read_cb (GObject *db, GAsyncResult *result, gpointer self)
{
  GError *error = NULL;

  cpt_db_finish_empty_job (&read_job, result, &error);
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_store (CptDossier *self)
{
  cpt_db_run_async (cpt_desk_get_shared_db (self->desk), &read_job, self, cpt_dossier_get_cancellable (self),
                    read_cb, self);
}

void
cpt_dossier_read_views (CptDossier *self)
{
  cpt_dossier_read_list (self, cpt_journal_list_views (cpt_desk_get_journal (self->desk), self->person->id));
}

static void search_next (CptDossier *self);

/* The search also takes part of a number, and an account's name. */
static void
searched_cb (GObject *library, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptMovementResults) results = cpt_library_search_finish (result, &error);
  g_autoptr (GPtrArray) movements =
      cpt_record_list_to_array (results != NULL ? cpt_movement_results_get_first (results) : NULL);

  for (guint i = 0; i < movements->len; i++)
    if (cpt_person_is_known_by (self->person, cpt_record_get_text (movements->pdata[i], "account")))
      cpt_dossier_add (self, g_object_ref (movements->pdata[i]));
  note_failure (self, error);
  search_next (self);
}

static void
search_next (CptDossier *self)
{
  if (self->n_searched == self->person->ibans->len)
    {
      cpt_dossier_end_part (self, NULL);
      return;
    }

  g_autoptr (CptMovementQuery) query =
      g_object_new (CPT_TYPE_MOVEMENT_QUERY, "account", self->person->ibans->pdata[self->n_searched++], NULL);
  cpt_library_search_async (cpt_desk_get_library (self->desk), query, G_MAXINT,
                            cpt_dossier_get_cancellable (self), searched_cb, self);
}

static void
caught_up_cb (GObject *desk, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) notices = cpt_library_share_finish (result, &error);

  note_failure (self, error);
  search_next (self);
}

void
cpt_dossier_read_movements (CptDossier *self)
{
  const GError *user_error = self->findings[CPT_PART_USER].error;

  note_failure (self, user_error);
  if (self->person->ibans->len == 0 && user_error == NULL)
    self->findings[self->part].remark =
        N_ ("No IBAN is known for this customer, so no movement can be found.");
  if (cpt_desk_get_team (self->desk) == NULL)
    search_next (self);
  else
    cpt_library_share_async (self->desk, &(CptTeamLibraryCall){ CPT_TEAM_LIBRARY_CATCH_UP },
                             cpt_dossier_get_cancellable (self), caught_up_cb, self);
}
