/* Saving a draft:
 *
 *   creation  list its namesakes → POST  → read it, if the reply was empty
 *   edit      read it again      → PATCH → read it, if the reply was empty */

#include "services/accounts/cpt-accounts-private.h"

#include "record/cpt-record-json.h"
#include "record/cpt-record-likeness.h"
#include "services/accounts/cpt-account-body.h"
#include "services/cpt-cause.h"
#include "services/cpt-client-edit.h"
#include "services/cpt-field-changes.h"

typedef struct
{
  const CptAccountKind *kind;
  CptRecord *mine; /* a copy, since the draft may change meanwhile */
  CptEdit *edit;   /* (nullable) */
  char *reason;    /* (nullable) */
  CptAccountSaveMode mode;
  gboolean is_silent; /* the reply had no body */
} Save;

static void
save_free (gpointer data)
{
  Save *save = data;

  g_clear_object (&save->mine);
  g_clear_object (&save->edit);
  g_free (save->reason);
  g_free (save);
}

/* The change is made, so a read that fails now only leaves the record as it was sent. */
static void
read_after_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Save *save = g_task_get_task_data (task);
  CptAccountResource *saved = cpt_accounts_service_get_finish (result, NULL);

  if (saved != NULL && save->edit != NULL && save->is_silent)
    {
      cpt_edit_check_reply (save->edit, saved, NULL);
      cpt_edit_end (save->edit);
    }
  g_task_return_pointer (task, saved != NULL ? CPT_RECORD (saved) : g_object_ref (save->mine),
                         g_object_unref);
}

static void
sent_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Save *save = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptRecord) saved = cpt_client_fetch_finish (result, sent_cb, &error);

  if (error != NULL)
    {
      g_task_return_error (task, error);
      return;
    }
  save->is_silent = saved == NULL;
  if (save->edit != NULL)
    cpt_record_update (save->mine, cpt_edit_get_wanted (save->edit));
  if (saved != NULL && cpt_record_has (saved, "id"))
    cpt_record_set_text (save->mine, "id", cpt_record_get_text (saved, "id"));
  if (saved != NULL && cpt_record_has (saved, "id") && cpt_record_has (saved, "name"))
    g_task_return_pointer (task, g_steal_pointer (&saved), g_object_unref);
  else
    cpt_accounts_service_get_async (CPT_ACCOUNTS_SERVICE (self), save->kind,
                                    cpt_record_get_text (save->mine, "id"), NULL, read_after_cb,
                                    g_steal_pointer (&task));
}

static gpointer
read_created (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptRecord) created = g_bytes_get_size (reply->body) == 0
                                      ? g_object_new (request->record_type, NULL)
                                      : cpt_reply_read_record (reply, request->record_type, error);

  if (created == NULL)
    return NULL;

  reply->target = cpt_record_has (created, "id") ? g_strdup (cpt_record_get_text (created, "id"))
                                                 : cpt_accounts_dup_location_id (reply);
  cpt_record_set_text (created, "id", reply->target);
  if (reply->target != NULL)
    return g_steal_pointer (&created);
  return cpt_reply_lacks_record (error);
}

static gpointer
read_patched (CptReply *reply, const CptRequest *request, GError **error)
{
  return g_bytes_get_size (reply->body) > 0
             ? cpt_edit_read_reply (request, cpt_accounts_read_resource (reply, request, error), error)
             : NULL;
}

/* As it is sent, and with its parties in any spelling. */
static void
claim_creation (CptIntent *intent, const CptAccountKind *kind, JsonNode *body)
{
  g_autoptr (JsonNode) folded = cpt_json_copy (body);
  JsonNode *parties = cpt_json_get (folded, "relatedParty");

  for (guint i = 0; i < cpt_json_get_length (parties); i++)
    {
      g_autofree char *id = cpt_id_fold (cpt_json_get_string (cpt_json_get_item (parties, i), "id"));

      cpt_json_set_string (cpt_json_get_item (parties, i), "id", id);
    }

  g_autofree char *content = cpt_json_print (body);
  g_autofree char *folded_content = cpt_json_print (folded);
  cpt_intent_claim (intent, intent->action, kind->word, content, NULL);
  cpt_intent_claim (intent, intent->action, kind->word, folded_content, NULL);
}

static void
census_cb (GObject *self, GAsyncResult *result, gpointer task)
{
  const Save *save = g_task_get_task_data (task);
  g_autoptr (GObject) census = cpt_client_fetch_finish (result, census_cb, NULL);
  g_autoptr (CptRequest) request = cpt_request_new ("POST", "/%s", save->kind->resource);
  g_autoptr (JsonNode) body = cpt_account_to_creation (save->mine, cpt_accounts_get_dialect (self));
  CptIntent *intent = cpt_request_make_change (request, "account-create", NULL);

  intent->customer = g_strdup (cpt_account_get_customer (save->mine));
  intent->reason = g_strdup (save->reason);
  intent->evidence = cpt_accounts_describe_creation (save->mine, census);
  claim_creation (intent, save->kind, body);
  cpt_request_set_json (request, "application/json", body);
  request->record_type = save->kind->get_type ();
  request->reader = read_created;
  cpt_client_fetch_async (self, request, sent_cb, NULL, sent_cb, task);
}

static void
create (GTask *task)
{
  const Save *save = g_task_get_task_data (task);
  g_autoptr (CptRequest) request = cpt_accounts_make_census (
      save->kind, CPT_IS_ACCOUNT (save->mine) ? cpt_record_get_text (save->mine, "owner-id") : NULL);

  request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_fetch_async (g_task_get_source_object (task), request, census_cb, NULL, census_cb, task);
}

/* Closing another party would not erase @customer's entry, so it holds only their id and role.
 * Returns: (transfer full) */
static CptRecord *
copy_without_other_names (CptRecord *account, const char *customer)
{
  CptRecord *copy = cpt_record_copy (account);
  GListModel *parties = cpt_record_get_list (account, "related-parties");

  cpt_record_set_list (copy, "related-parties", NULL);
  for (guint i = 0; i < g_list_model_get_n_items (parties); i++)
    {
      g_autoptr (CptRecord) party = g_list_model_get_item (parties, i);
      g_autoptr (CptRecord) kept = cpt_record_copy (party);

      if (!cpt_record_is (party, "id", customer))
        cpt_record_set_text (kept, "name", NULL);
      cpt_record_append (copy, "related-parties", kept);
    }
  return copy;
}

static void
add_changes (CptIntent *intent, CptRecord *before, CptRecord *wanted)
{
  if (intent->customer == NULL)
    {
      cpt_intent_add_edit (intent, before, wanted);
      cpt_intent_drop_personal_values (intent, G_OBJECT_TYPE (wanted));
      return;
    }

  g_autoptr (CptRecord) kept_before = copy_without_other_names (before, intent->customer);
  g_autoptr (CptRecord) kept_after = copy_without_other_names (wanted, intent->customer);
  cpt_intent_add_edit (intent, kept_before, kept_after);
  if (cpt_record_field_equal (kept_before, kept_after, "related-parties") &&
      !cpt_record_field_equal (before, wanted, "related-parties"))
    cpt_intent_add_change (intent, "related-parties", NULL, NULL);
}

static CptRequest *
make_patch (gpointer self, CptEdit *edit, gpointer task)
{
  const Save *save = g_task_get_task_data (task);
  CptRecord *wanted = cpt_edit_get_wanted (edit), *before = cpt_edit_get_before (edit);
  const CptAccountKind *kind = cpt_account_resource_get_kind (wanted);
  const char *id = cpt_record_get_text (before, "id");
  CptRequest *request = cpt_request_new ("PATCH", "/%s/%s", kind->resource, id);
  g_autoptr (JsonNode) body = cpt_account_to_patch (wanted, before, cpt_accounts_get_dialect (self));
  g_autoptr (JsonNode) changes = cpt_record_to_patch (wanted, before, CPT_DIALECT_MAIN);
  g_autofree char *content = cpt_json_print (changes);
  g_autofree char *own_id = cpt_json_dup_text (cpt_record_get_source (before), "id");
  CptIntent *intent = cpt_request_make_change (request, "account-update", id);

  intent->customer = g_strdup (cpt_account_get_customer (before));
  intent->reason = g_strdup (save->reason);
  add_changes (intent, before, wanted);
  intent->evidence = cpt_accounts_describe_update (wanted, before);
  if (save->mode == CPT_ACCOUNT_SAVE_FREEZE)
    cpt_intent_set_cause (intent, CPT_CAUSE_FREEZE);
  cpt_accounts_claim (intent, kind, id, content);
  if (own_id != NULL)
    cpt_accounts_claim (intent, kind, own_id, content);
  cpt_request_set_json (request, "application/merge-patch+json", body);
  request->flags |= CPT_REQUEST_RETRY_TYPE;
  request->fallback_type = "application/json";
  request->record_type = kind->get_type ();
  request->reader = read_patched;
  return request;
}

void
cpt_accounts_service_save_async (CptAccountsService *self, CptDraft *draft, CptAccountSaveMode mode,
                                 const char *reason, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, user_data);
  CptRecord *original = cpt_draft_get_original (draft);
  Save *save = g_new0 (Save, 1);
  GError *error = NULL;

  g_task_set_source_tag (task, cpt_accounts_service_save_async);
  g_task_set_task_data (task, save, save_free);
  cpt_client_count_change (self, task);
  if (!cpt_draft_check (draft, &error))
    {
      g_task_return_error (task, error);
      return;
    }
  save->mine = cpt_record_copy (cpt_draft_get_record (draft));
  save->reason = g_strdup (reason);
  save->mode = mode;
  save->kind = cpt_account_resource_get_kind (save->mine);
  if (original == NULL)
    {
      create (g_steal_pointer (&task));
      return;
    }

  g_autoptr (CptRequest) reread =
      mode != CPT_ACCOUNT_SAVE_JUST_READ
          ? cpt_accounts_make_get (save->kind, cpt_record_get_text (original, "id"))
          : NULL;
  save->edit = cpt_edit_new (draft, save->mine);
  cpt_client_send_edit (self, &(CptEditPlan){ save->edit, reread, NULL, make_patch, task }, sent_cb, NULL,
                        sent_cb, g_object_ref (task));
}

CptAccountResource *
cpt_accounts_service_save_finish (CptAccountsService *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_accounts_service_save_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
