/* The calls of desk/, features/ and the services' workflows. */

#include "cancel/cpt-trial.h"
#include "desk/cpt-desk-backup.h"
#include "desk/cpt-erasure.h"
#include "desk/cpt-recovery.h"
#include "desk/cpt-retention.h"
#include "desk/cpt-samples.h"
#include "features/batch/cpt-status-batch.h"
#include "features/batch/cpt-user-batch.h"
#include "features/customer/cpt-account-entries.h"
#include "features/customer/cpt-cardholder-link.h"
#include "features/customer/cpt-customer-journal.h"
#include "features/customer/cpt-customer-notes.h"
#include "features/customer/cpt-payment-customers.h"
#include "features/customer/cpt-record-owner.h"
#include "features/customer/cpt-user-change.h"
#include "features/customer/cpt-user-closure.h"
#include "features/export/cpt-export.h"
#include "features/import/cpt-import.h"
#include "features/import/cpt-unfinished-import.h"
#include "features/reconciliation/cpt-act.h"
#include "features/reconciliation/cpt-backlog.h"
#include "features/reconciliation/cpt-board-share.h"
#include "features/reconciliation/cpt-reconciliation.h"
#include "features/reconciliation/safeguarding/cpt-held-balances.h"
#include "features/reconciliation/safeguarding/cpt-safeguarding.h"
#include "features/review/cpt-funding-sending.h"
#include "features/review/cpt-payment-retry.h"
#include "features/review/cpt-payment-review.h"
#include "features/review/cpt-payment-sending.h"
#include "features/search/cpt-recent.h"
#include "services/cpt-services.h"
#include "services/payments/cpt-followed-payments.h"
#include "services/payments/cpt-payment-reading.h"
#include "services/statements/cpt-library-files.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-sync.h"
#include "services/users/cpt-iban-owner.h"
#include "services/users/cpt-user-activity.h"
#include "services/users/cpt-user-filters.h"
#include "services/users/cpt-user-free-id.h"
#include "services/users/cpt-user-namesakes.h"
#include "services/users/cpt-user-statement.h"

#define USERS cpt_desk_get_client (t->desk, CPT_SERVICE_USERS)
#define STATEMENTS cpt_desk_get_client (t->desk, CPT_SERVICE_STATEMENTS)
#define FOLLOWED cpt_followed_payments_get (t->desk)
#define LAST_MONTH cpt_date_add_months (cpt_date_today (), -1)
#define ROW(n)                                                                                               \
  "rows" n "-#,mr,Karim,Benali" n ",2001-12-01,Lyon,FR,84,12 avenue Foch,75011,Paris,FR,075553" n            \
  "#,karim" n "#@example.net,karim" n "#\n"

static GFile *
write_users (CptTrial *t)
{
  return cpt_trial_file (
      t, "users.csv",
      "app-user-id,civility,first-name,last-name,birth-date,birth-city,birth-country,economic-activity,"
      "street,zip-code,city,country,phone,email,alias\n" ROW ("1") ROW ("2") ROW ("3") ROW ("4") ROW ("5"));
}

static CptImport *
load_users (CptTrial *t)
{
  cpt_import_load_async (write_users (t), NULL, NULL, FIRST);
  return cpt_trial_take (t);
}

static void
block_user (gpointer owner, gpointer id, CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_user_act_async (desk, id, CPT_USER_BLOCK, NULL, callback, user_data);
}

static void
ignore_ending (gpointer owner, gpointer id, CptUser *user, const GError *error)
{
}

static void
ignore_progress (const char *id, CptPayment *payment, const GError *error, gpointer user_data)
{
}

/* Returns: an entry that reading back can settle. */
static CptJournalEntry *
lose_a_reply (CptTrial *t)
{
  g_autoptr (CptIntent) intent = cpt_intent_new ("user-unblock", CUSTOMER);
  CptJournal *journal = cpt_desk_get_journal (t->desk);

  cpt_journal_begin_async (journal, "users", intent, NULL, FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_journal_end_async (journal, id, &(CptEnding){ .outcome = CPT_OUTCOME_UNKNOWN }, FIRST);
  return cpt_trial_take (t);
}

static CptPayment *
follow_payment (CptTrial *t)
{
  cpt_payment_read_async (t->desk, SETTLED_PAYMENT, NULL, CPT_READING_DETAILS, NULL, FIRST);
  return cpt_trial_take (t);
}

static CptBankStatementQuery *
make_query (CptTrial *t)
{
  CptBankStatementQuery *query =
      cpt_trial_keep (t, cpt_bank_statement_query_new (LAST_MONTH, cpt_date_today ()));

  cpt_record_set_text (query, "state", "success");
  return query;
}

static GListModel *
download (CptTrial *t)
{
  cpt_statements_service_download_async (STATEMENTS, "100001", FALSE, NULL, FIRST);
  return cpt_trial_take (t);
}

CALL (cpt_desk_get_listener_async, PLAIN) { cpt_desk_get_listener_async (t->desk, UNCANCELLABLE); }

CALL (cpt_desk_close_async, PLAIN) { cpt_desk_close_async (t->desk, UNCANCELLABLE); }

CALL (cpt_recovery_check_async, PLAIN)
{
  CptJournalEntry *entry = lose_a_reply (t);

  cpt_recovery_check_async (t->desk, entry, TRUE, CANCELLABLE);
}

CALL (cpt_recovery_run_async, PLAIN)
{
  lose_a_reply (t);
  cpt_recovery_run_async (t->desk, CANCELLABLE);
}

CALL (cpt_user_save_async, CHANGES)
{
  cpt_user_save_async (t->desk, cpt_trial_draft_user (t), UNCANCELLABLE);
}

CALL (cpt_user_create_once_async, CHANGES)
{
  cpt_user_create_once_async (t->desk, cpt_trial_keep (t, cpt_user_draft_complete (cpt_trial_draft_user (t))),
                              UNCANCELLABLE);
}

CALL (cpt_user_act_async, CHANGES)
{
  cpt_users_service_save_async (USERS, cpt_trial_draft_user (t), NULL, FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  follow_payment (t);
  cpt_user_act_async (t->desk, id, CPT_USER_CLOSE, NULL, UNCANCELLABLE);
}

CALL (cpt_user_find_free_id_async, PLAIN)
{
  cpt_user_find_free_id_async (t->desk, cpt_draft_get_record (cpt_trial_draft_user (t)), CANCELLABLE);
}

CALL (cpt_user_namesakes_find_async, PLAIN)
{
  cpt_user_namesakes_find_async (cpt_trial_keep (t, cpt_user_namesakes_new (t->desk)),
                                 cpt_draft_get_record (cpt_trial_draft_user (t)), CANCELLABLE);
}

CALL (cpt_user_activity_load_async, PLAIN)
{
  cpt_user_activity_load_async (t->desk, CUSTOMER, LAST_MONTH, CANCELLABLE);
}

CALL (cpt_user_statement_save_async, PLAIN)
{
  cpt_user_statement_save_async (t->desk, CUSTOMER, LAST_MONTH, NULL,
                                 cpt_trial_file (t, "statement.pdf", NULL), CANCELLABLE);
}

CALL (cpt_user_filters_put_async, PLAIN)
{
  cpt_user_filters_put_async (t->desk, "Mine", cpt_trial_keep (t, cpt_user_query_new ("durand")),
                              UNCANCELLABLE);
}

CALL (cpt_user_filters_list_async, PLAIN) { cpt_user_filters_list_async (t->desk, CANCELLABLE); }

CALL (cpt_batch_run_async, CHANGES_MANY)
{
  static const CptBatchJob job = { block_user, ignore_ending };
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  g_ptr_array_add (ids, (gpointer) CUSTOMER);
  g_ptr_array_add (ids, (gpointer) "imun00113");
  cpt_batch_run_async (t->desk, &job, ids, t->desk, CANCELLABLE);
}

CALL (cpt_status_batch_run_async, CHANGES_MANY)
{
  g_autoptr (GListStore) users = g_list_store_new (CPT_TYPE_USER);

  cpt_users_service_save_async (USERS, cpt_trial_draft_user (t), NULL, FIRST);
  g_list_store_append (users, cpt_trial_take (t));
  cpt_status_batch_run_async (cpt_trial_keep (t, cpt_status_batch_new (G_LIST_MODEL (users), CPT_USER_BLOCK)),
                              t->desk, NULL, CANCELLABLE);
}

CALL (cpt_import_load_async, PLAIN) { cpt_import_load_async (write_users (t), NULL, CANCELLABLE); }

CALL (cpt_import_reread_async, PLAIN)
{
  CptImport *import = load_users (t);

  cpt_import_reread_async (import, CANCELLABLE);
}

CALL (cpt_import_send_async, CHANGES_MANY)
{
  CptImport *import = load_users (t);

  g_assert_cmpuint (cpt_import_count (import).n_failed, ==, 0);
  cpt_import_send_async (import, t->desk, CANCELLABLE);
}

CALL (cpt_import_find_namesakes_async, PLAIN)
{
  CptImport *import = load_users (t);

  cpt_import_find_namesakes_async (import, t->desk, CANCELLABLE);
}

CALL (cpt_unfinished_import_get_async, PLAIN) { cpt_unfinished_import_get_async (t->desk, CANCELLABLE); }

CALL (cpt_unfinished_import_assign_async, PLAIN)
{
  CptImport *import = load_users (t);
  g_autoptr (CptImportRow) row = g_list_model_get_item (cpt_import_get_rows (import), 0);

  cpt_import_correct (import, row, CPT_IMPORT_CITY, "Lyon");
  cpt_unfinished_import_replace (t->desk, import);
  cpt_unfinished_import_assign_async (t->desk, cpt_import_row_get_user (row), UNCANCELLABLE);
}

CALL (cpt_import_save_failed_async, PLAIN)
{
  CptImport *import = load_users (t);

  cpt_import_save_failed_async (import, cpt_trial_file (t, "failed.csv", NULL), CPT_EXPORT_CSV,
                                UNCANCELLABLE);
}

CALL (cpt_import_save_template_async, PLAIN)
{
  cpt_import_save_template_async (cpt_trial_file (t, "template.xlsx", NULL), CPT_EXPORT_XLSX, UNCANCELLABLE);
}

CALL (cpt_export_async, PLAIN)
{
  const CptExport export = { .rows = cpt_trial_keep (t, cpt_users_service_list (USERS, NULL)),
                             .record_type = CPT_TYPE_USER,
                             .file = cpt_trial_file (t, "users.xlsx", NULL),
                             .format = CPT_EXPORT_XLSX };

  cpt_export_async (&export, CANCELLABLE);
}

CALL (cpt_notes_list_async, PLAIN) { cpt_notes_list_async (t->desk, CUSTOMER, CANCELLABLE); }

CALL (cpt_notes_add_async, PLAIN) { cpt_notes_add_async (t->desk, CUSTOMER, "Called", UNCANCELLABLE); }

CALL (cpt_notes_list_at_async, PLAIN) { cpt_notes_list_at_async (t->desk, "journal/1", CANCELLABLE); }

CALL (cpt_notes_add_at_async, PLAIN)
{
  cpt_notes_add_at_async (t->desk,
                          cpt_trial_keep (t, g_object_new (CPT_TYPE_CUSTOMER_NOTE, "location", "journal/1",
                                                           "text", "Called", NULL)),
                          UNCANCELLABLE);
}

CALL (cpt_record_find_owner_async, PLAIN)
{
  cpt_record_find_owner_async (
      t->desk,
      cpt_trial_keep (t, g_object_new (CPT_TYPE_PAYMENT, "own-iban", "FR7619999000011000000011226", NULL)),
      CANCELLABLE);
}

CALL (cpt_notes_delete_async, PLAIN)
{
  cpt_notes_add_async (t->desk, CUSTOMER, "Called", FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_notes_delete_async (t->desk, id, UNCANCELLABLE);
}

/* Returns: the customer's link, which an earlier trial may have made. */
static CptCardholderLink *
link_holder (CptTrial *t)
{
  cpt_cardholder_link_save_async (
      t->desk, CUSTOMER,
      cpt_trial_keep (t, g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "686", NULL)), FIRST);
  cpt_wait (&t->wait);
  cpt_cardholder_link_get_async (t->desk, CUSTOMER, NULL, FIRST);
  return cpt_trial_take (t);
}

CALL (cpt_cardholder_link_get_async, PLAIN)
{
  cpt_cardholder_link_get_async (t->desk, CUSTOMER, CANCELLABLE);
}

CALL (cpt_cardholder_link_save_async, PLAIN)
{
  CptCardholderLink *link = link_holder (t);

  cpt_cardholder_link_save_async (t->desk, CUSTOMER, link, UNCANCELLABLE);
}

CALL (cpt_cardholder_link_remove_async, PLAIN)
{
  CptCardholderLink *link = link_holder (t);

  cpt_cardholder_link_remove_async (t->desk, link, UNCANCELLABLE);
}

CALL (cpt_customer_read_journal_async, PLAIN)
{
  CptUser *user = cpt_trial_keep (t, g_object_new (CPT_TYPE_USER, "app-user-id", CUSTOMER, NULL));
  g_autoptr (CptCustomer) customer = cpt_customer_new (t->desk, user);

  cpt_customer_read_journal_async (customer, CANCELLABLE);
}

CALL (cpt_cardholder_link_read_async, PLAIN)
{
  cpt_cardholder_link_read_async (
      t->desk, cpt_trial_keep (t, g_object_new (CPT_TYPE_CARDHOLDER_LINK, "holder-id", "686", NULL)),
      CANCELLABLE);
}

CALL (cpt_user_closure_prepare_async, PLAIN)
{
  follow_payment (t);
  cpt_user_closure_prepare_async (t->desk, CUSTOMER, UNCANCELLABLE);
}

CALL (cpt_retention_apply_async, PLAIN) { cpt_retention_apply_async (t->desk, 30, UNCANCELLABLE); }

CALL (cpt_erasure_erase_all_async, PLAIN) { cpt_erasure_erase_all_async (t->desk, UNCANCELLABLE); }

static GFile *
save_backup (CptTrial *t)
{
  GFile *file = cpt_trial_file (t, "backup", NULL);

  cpt_desk_save_backup_async (t->desk, file, NULL, NULL, FIRST);
  cpt_trial_take (t);
  return file;
}

CALL (cpt_desk_save_backup_async, PLAIN)
{
  cpt_desk_save_backup_async (t->desk, cpt_trial_file (t, "backup", NULL), NULL, CANCELLABLE);
}

CALL (cpt_desk_erase_in_backups_async, PLAIN) { cpt_desk_erase_in_backups_async (t->desk, CANCELLABLE); }

CALL (cpt_desk_prepare_restore_async, PLAIN)
{
  GFile *file = save_backup (t);

  cpt_desk_prepare_restore_async (t->desk, file, NULL, CANCELLABLE);
}

CALL (cpt_desk_restore_async, PLAIN)
{
  cpt_desk_prepare_restore_async (t->desk, save_backup (t), NULL, NULL, FIRST);

  CptRestore *restore = cpt_trial_take (t);
  cpt_desk_restore_async (t->desk, restore, NULL, CANCELLABLE);
}

CALL (cpt_desk_erase_async, PLAIN) { cpt_desk_erase_async (t->desk, NULL, UNCANCELLABLE); }

CALL (cpt_recent_list_async, PLAIN) { cpt_recent_list_async (t->desk, CANCELLABLE); }

CALL (cpt_payment_create_async, CHANGES)
{
  cpt_payment_create_async (t->desk, cpt_trial_make_order (t), FALSE, UNCANCELLABLE);
}

CALL (cpt_payment_check_retry_async, PLAIN)
{
  cpt_payment_read_async (t->desk, FAILED_PAYMENT, NULL, CPT_READING_DETAILS, NULL, FIRST);
  cpt_trial_take (t);
  cpt_payment_check_retry_async (t->desk, FAILED_PAYMENT, CANCELLABLE);
}

CALL (cpt_payment_answer_async, CHANGES)
{
  cpt_payment_answer_async (t->desk, cpt_trial_make_answer (t), TRUE, UNCANCELLABLE);
}

CALL (cpt_payment_decide_async, CHANGES)
{
  cpt_payment_create_async (t->desk, cpt_trial_make_order (t), FALSE, FIRST);

  const char *id = cpt_record_get_text (cpt_trial_take (t), "id");
  cpt_payment_decide_async (t->desk, id, NULL, CPT_DECISION_APPROVE, NULL, UNCANCELLABLE);
}

CALL (cpt_payment_review_payer_async, PLAIN)
{
  CptPayment *payment = follow_payment (t);

  cpt_payment_review_payer_async (t->desk, payment, CANCELLABLE);
}

CALL (cpt_payment_review_decision_async, PLAIN)
{
  cpt_payment_review_decision_async (t->desk, "5a4db0c5-0000-4000-8000-000000000016", NULL,
                                     CPT_DECISION_APPROVE, CANCELLABLE);
}

CALL (cpt_iban_owner_find_async, PLAIN)
{
  const char *iban = cpt_record_get_text (cpt_trial_make_order (t), "debtor-iban");

  cpt_iban_owner_find_async (t->desk, iban, 0, CANCELLABLE);
}

CALL (cpt_account_entries_name_async, PLAIN)
{
  cpt_account_entries_name_async (t->desk, "hdur00112", CANCELLABLE);
}

CALL (cpt_payments_name_customers_async, PLAIN)
{
  g_autofree char *id = g_uuid_string_random ();
  CptPayment *unnamed = cpt_trial_keep (t, cpt_payment_foresee (cpt_trial_make_order (t)));

  cpt_record_set_text (unnamed, "id", id);
  cpt_followed_payments_note_async (FOLLOWED, unnamed, NULL, FIRST);
  cpt_trial_take (t);
  cpt_payments_name_customers_async (t->desk, CANCELLABLE);
}

static CptHolderScope *
make_scope (CptTrial *t)
{
  return cpt_trial_keep (
      t, cpt_cardholders_make_scope (cpt_desk_get_client (t->desk, CPT_SERVICE_CARDHOLDERS), NULL, "686"));
}

/* Its holder is linked to a customer. */
static CptDraft *
draft_funding (CptTrial *t)
{
  CptDraft *draft = cpt_trial_draft (t, CPT_TYPE_FUNDING, "saved-card-id", "686001", NULL);

  link_holder (t);
  cpt_cardholders_get_async (cpt_desk_get_client (t->desk, CPT_SERVICE_CARDHOLDERS), make_scope (t),
                             CPT_NOUN_ACCOUNTS, "10000000051", NULL, FIRST);
  cpt_funding_set_account (draft, cpt_trial_take (t));
  cpt_draft_set_text (draft, "amount", "5");
  return draft;
}

CALL (cpt_funding_review_async, PLAIN)
{
  CptDraft *draft = draft_funding (t);

  cpt_funding_review_async (t->desk, make_scope (t), cpt_draft_get_record (draft), CANCELLABLE);
}

CALL (cpt_funding_send_async, CHANGES)
{
  CptDraft *draft = draft_funding (t);

  cpt_funding_send_async (t->desk, make_scope (t), draft, UNCANCELLABLE);
}

CALL (cpt_payment_read_async, PLAIN)
{
  cpt_payment_read_async (t->desk, SETTLED_PAYMENT, NULL, CPT_READING_DETAILS, CANCELLABLE);
}

CALL (cpt_payments_look_up_async, PLAIN)
{
  cpt_payments_look_up_async (
      t->desk, (const char *const[]){ SETTLED_PAYMENT, "5a4db0c5-0000-4000-8000-000000000011", NULL }, NULL,
      ignore_progress, CANCELLABLE);
}

CALL (cpt_samples_load_async, PLAIN)
{
  cpt_samples_load_async (t->desk, CPT_SERVICE_PAYMENTS, UNCANCELLABLE);
}

CALL (cpt_followed_payments_find_async, PLAIN)
{
  follow_payment (t);
  cpt_followed_payments_find_async (FOLLOWED, SETTLED_PAYMENT, CANCELLABLE);
}

CALL (cpt_followed_payments_note_async, PLAIN)
{
  CptPayment *payment = follow_payment (t);

  cpt_followed_payments_note_async (FOLLOWED, payment, NULL, UNCANCELLABLE);
}

CALL (cpt_followed_payments_load_async, PLAIN)
{
  follow_payment (t);
  cpt_followed_payments_load_async (FOLLOWED, NULL, CANCELLABLE);
}

CALL (cpt_board_measure_async, PLAIN) { cpt_board_measure_async (t->desk, CANCELLABLE); }

static gboolean
always_needs (const CptBoardSize *size)
{
  return TRUE;
}

CALL (cpt_board_share_async, PLAIN) { cpt_board_share_async (t->desk, always_needs, CANCELLABLE); }

CALL (cpt_backlog_list_async, PLAIN)
{
  cpt_board_load_async (t->desk, NULL, NULL, FIRST);

  CptBoard *board = cpt_trial_take (t);
  cpt_backlog_list_async (board, CANCELLABLE);
}

CALL (cpt_owed_sum_async, PLAIN) { cpt_owed_sum_async (t->desk, NULL, NULL, CANCELLABLE); }

CALL (cpt_safeguarding_list_async, PLAIN) { cpt_safeguarding_list_async (t->desk, 1, CANCELLABLE); }

CALL (cpt_reconciliation_run_async, PLAIN)
{
  follow_payment (t);
  cpt_reconciliation_run_async (t->desk, NULL, CANCELLABLE);
}

CALL (cpt_board_load_async, PLAIN)
{
  follow_payment (t);
  cpt_board_load_async (t->desk, NULL, CANCELLABLE);
}

CALL (cpt_board_act_async, PLAIN)
{
  follow_payment (t);
  cpt_board_load_async (t->desk, NULL, NULL, FIRST);

  CptBoard *board = cpt_trial_take (t);
  cpt_board_act_async (
      t->desk, board,
      &(CptAct){ t->round % 2 ? CPT_ACT_SET_ASIDE : CPT_ACT_UNDO, &(guint32){ 0 }, 1, NULL, "Why" }, 1,
      UNCANCELLABLE);
}

CALL (cpt_library_add_download_async, PLAIN)
{
  CptBankStatement *statement =
      cpt_trial_first (t, cpt_statements_service_search (STATEMENTS, make_query (t)));

  cpt_library_add_download_async (t->desk, statement, NULL, CANCELLABLE);
}

static const char *
fill_bank_account (CptTrial *t)
{
  cpt_library_add_download_async (
      t->desk, cpt_trial_first (t, cpt_statements_service_search (STATEMENTS, make_query (t))), NULL, NULL,
      FIRST);
  cpt_trial_take (t);
  cpt_library_list_accounts_async (cpt_desk_get_library (t->desk), NULL, FIRST);
  return cpt_record_get_text (cpt_trial_keep (t, g_list_model_get_item (cpt_trial_take (t), 0)), "account");
}

CALL (cpt_held_balances_list_async, PLAIN)
{
  const char *numbers[] = { fill_bank_account (t), NULL };

  cpt_held_balances_list_async (t->desk, numbers, CANCELLABLE);
}

CALL (cpt_safeguarding_check_async, PLAIN)
{
  const char *numbers[] = { fill_bank_account (t), NULL };

  cpt_safeguarding_check_async (t->desk, numbers, NULL, CANCELLABLE);
}

CALL (cpt_attachments_save_async, PLAIN)
{
  GListModel *files = download (t);

  cpt_attachments_save_async (files, cpt_trial_file (t, "saved", NULL), CANCELLABLE);
}

CALL (cpt_attachment_parse_async, PLAIN)
{
  CptAttachment *attachment = cpt_trial_keep (t, g_list_model_get_item (download (t), 0));

  cpt_attachment_parse_async (attachment, CANCELLABLE);
}

CALL (cpt_sync_run_async, PLAIN)
{
  cpt_sync_run_async (t->desk, make_query (t), cpt_trial_keep (t, g_object_new (CPT_TYPE_SYNC_REPORT, NULL)),
                      CANCELLABLE);
}
