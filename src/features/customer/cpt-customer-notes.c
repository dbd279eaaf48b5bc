#include "features/customer/cpt-customer-notes.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-draft.h"
#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-journal-views.h"

#define LONGEST_USER_ID 64

gboolean
cpt_customer_check_not_erased (CptTxn *txn, const char *user_id, GError **error)
{
  gboolean is_erased = cpt_erased_customers_have (txn, user_id, error);

  return *error == NULL &&
         (!is_erased ||
          cpt_fail (error, CPT_ERROR_INVALID,
                    _ ("The user %s was closed and erased, so nothing more is kept about them."), user_id));
}

/* No service is asked, and it has ids that the form would refuse. But the id stays in the journal for good,
 * so it must not be a card number, nor the note's own text. */
static gboolean
check_user_id (const char *user_id, GError **error)
{
  g_autofree char *masked = cpt_card_mask_text (user_id);
  g_autofree char *compact = cpt_text_compact (user_id, NULL);

  return (*compact != '\0' && g_strcmp0 (masked, compact) == 0 &&
          g_utf8_strlen (compact, -1) <= LONGEST_USER_ID) ||
         cpt_fail (error, CPT_ERROR_INVALID, _ ("This is not a user id."));
}

static gpointer
add (CptTxn *txn, gpointer data, GError **error)
{
  const char *user_id = cpt_record_get_text (data, "user-id"), *text = cpt_record_get_text (data, "text");
  gboolean has_customer = user_id != NULL || !cpt_record_has (data, "location");
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CUSTOMER_NOTE);

  cpt_draft_set_text (draft, "text", text != NULL ? text : "");
  if ((has_customer && !check_user_id (user_id, error)) || !cpt_draft_check (draft, error) ||
      (has_customer && !cpt_customer_check_not_erased (txn, user_id, error)))
    return NULL;

  CptCustomerNote *note = cpt_note_table_add_at (
      txn, user_id, cpt_record_get_text (data, "location"), cpt_record_get_text (data, "about"),
      cpt_record_get_text (cpt_draft_get_record (draft), "text"), error);
  if (note != NULL)
    cpt_journal_record_view (txn, CPT_VIEW_NOTE_ADD, user_id, cpt_record_get_text (note, "id"), error);
  return note;
}

static gpointer
delete_note (CptTxn *txn, gpointer id, GError **error)
{
  g_autoptr (CptCustomerNote) note = cpt_note_table_delete (txn, id, error);

  if (note != NULL)
    cpt_journal_record_view (txn, CPT_VIEW_NOTE_DELETE, cpt_record_get_text (note, "user-id"), id, error);
  return NULL;
}

static gpointer
list (CptTxn *txn, gpointer user_id, GError **error)
{
  return cpt_note_table_list (txn, user_id, error);
}

static gpointer
list_at (CptTxn *txn, gpointer location, GError **error)
{
  return cpt_note_table_list_at (txn, location, error);
}

static const CptDbJob list_at_job = { CPT_DB_READ, list_at, g_free, g_object_unref };
static const CptDbJob add_job = { CPT_DB_WRITE, add, g_object_unref, g_object_unref };
static const CptDbJob add_at_job = { CPT_DB_WRITE, add, g_object_unref, g_object_unref };
static const CptDbJob delete_job = { CPT_DB_WRITE, delete_note, g_free };
static const CptDbJob list_job = { CPT_DB_READ, list, g_free, g_object_unref };

void
cpt_notes_add_async (CptDesk *desk, const char *user_id, const char *text, GAsyncReadyCallback callback,
                     gpointer user_data)
{
  g_autofree char *id = cpt_text_clean (user_id);

  cpt_db_run_async (cpt_desk_get_shared_db (desk), &add_job,
                    g_object_new (CPT_TYPE_CUSTOMER_NOTE, "user-id", id, "text", text, NULL), NULL, callback,
                    user_data);
}

void
cpt_notes_add_at_async (CptDesk *desk, CptCustomerNote *note, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &add_at_job, cpt_record_copy (note), NULL, callback,
                    user_data);
}

CptCustomerNote *
cpt_notes_add_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&add_job, result, error);
}

CptCustomerNote *
cpt_notes_add_at_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&add_at_job, result, error);
}

void
cpt_notes_delete_async (CptDesk *desk, const char *id, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &delete_job, g_strdup (id), NULL, callback, user_data);
}

gboolean
cpt_notes_delete_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_empty_job (&delete_job, result, error);
}

void
cpt_notes_list_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &list_job, cpt_text_clean (user_id), cancellable, callback,
                    user_data);
}

GListModel *
cpt_notes_list_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_job, result, error);
}

void
cpt_notes_list_at_async (CptDesk *desk, const char *location, GCancellable *cancellable,
                         GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &list_at_job, g_strdup (location), cancellable, callback,
                    user_data);
}

GListModel *
cpt_notes_list_at_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&list_at_job, result, error);
}
