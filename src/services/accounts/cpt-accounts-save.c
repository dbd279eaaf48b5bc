/* Saving a draft:
 *
 *   creation  list its namesakes → POST  → read it, if the reply was empty
 *   edit      read it again      → PATCH → read it, if the reply was empty */

#include "services/accounts/cpt-accounts-private.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "model/accounts/cpt-account-body.h"
#include "model/cpt-record-json.h"
#include "model/cpt-record-merge.h"

typedef struct
{
  const CptAccountKind *kind;
  char *id;
  /* Copies, since the draft may change meanwhile. */
  CptRecord *mine;
  CptRecord *original;
  CptRecord *theirs;
} Save;

static void
save_free (gpointer data)
{
  Save *save = data;

  g_clear_object (&save->mine);
  g_clear_object (&save->original);
  g_clear_object (&save->theirs);
  g_free (save->id);
  g_free (save);
}

/* The change is made, so a read that fails now only leaves the record as it was sent. */
static void
read_after_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Save *save = g_task_get_task_data (task);
  CptRecord *saved = cpt_client_fetch_finish (self, result, NULL);

  g_task_return_pointer (task, saved != NULL ? saved : g_object_ref (save->mine), g_object_unref);
}

static void
sent_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Save *save = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptRecord) saved = cpt_client_fetch_finish (self, result, &error);

  if (error != NULL)
    {
      g_task_return_error (task, error);
      return;
    }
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
  return g_bytes_get_size (reply->body) > 0 ? cpt_accounts_read_resource (reply, request, error) : NULL;
}

static void
census_cb (GObject *self, GAsyncResult *result, gpointer task)
{
  const Save *save = g_task_get_task_data (task);
  g_autoptr (GObject) census = cpt_client_fetch_finish (self, result, NULL);
  g_autoptr (CptRequest) request = cpt_request_new ("POST", "/%s", save->kind->resource);
  g_autoptr (JsonNode) body = cpt_account_to_creation (save->mine, cpt_accounts_get_dialect (self));
  g_autofree char *content = cpt_json_print (body);
  CptIntent *intent = cpt_request_make_change (request, "account-create", NULL);

  intent->evidence = cpt_accounts_describe_creation (save->mine, census);
  cpt_intent_claim (intent, "account-create", save->kind->word, content, NULL);
  cpt_request_set_json (request, "application/json", body);
  request->record_type = save->kind->get_type ();
  request->reader = read_created;
  cpt_client_fetch_async (self, request, NULL, sent_cb, task);
}

static void
create (GTask *task)
{
  const Save *save = g_task_get_task_data (task);
  g_autoptr (CptRequest) request = cpt_accounts_make_census (
      save->kind, CPT_IS_ACCOUNT (save->mine) ? cpt_record_get_text (save->mine, "owner-id") : NULL);

  request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_fetch_async (g_task_get_source_object (task), request, NULL, census_cb, task);
}

static void
patch (GTask *task, CptRecord *present)
{
  Save *save = g_task_get_task_data (task);
  gpointer self = g_task_get_source_object (task);
  g_autoptr (CptRecord) merged = cpt_record_merge (save->original, save->mine, present);

  if (cpt_record_equal (merged, present))
    {
      g_task_return_pointer (task, g_object_ref (present), g_object_unref);
      g_object_unref (task);
      return;
    }

  g_autoptr (CptRequest) request = cpt_request_new ("PATCH", "/%s/%s", save->kind->resource, save->id);
  g_autoptr (JsonNode) body = cpt_account_to_patch (merged, present, cpt_accounts_get_dialect (self));
  g_autoptr (JsonNode) changes = cpt_record_to_patch (merged, present, CPT_DIALECT_MAIN);
  g_autofree char *content = cpt_json_print (changes);
  CptIntent *intent = cpt_request_make_change (request, "account-update", save->id);

  intent->evidence = cpt_accounts_describe_update (merged, present);
  cpt_intent_claim (intent, "account-update", save->kind->word, save->id, content, NULL);
  cpt_request_set_json (request, "application/merge-patch+json", body);
  request->flags |= CPT_REQUEST_RETRY_TYPE;
  request->fallback_type = "application/json";
  request->record_type = save->kind->get_type ();
  request->reader = read_patched;
  cpt_record_set_text (merged, "id", save->id);
  g_set_object (&save->mine, merged);
  cpt_client_fetch_async (self, request, NULL, sent_cb, task);
}

static void
reread_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Save *save = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptRecord) present = cpt_client_fetch_finish (self, result, &error);
  g_auto (GStrv) conflicts =
      present != NULL ? cpt_record_find_conflicts (save->original, save->mine, present) : NULL;

  if (conflicts != NULL && conflicts[0] != NULL)
    {
      save->theirs = g_object_ref (present);
      cpt_fail (&error, CPT_ERROR_CONFLICT,
                _ ("Someone else changed the same fields meanwhile. Nothing was sent."));
    }
  if (error != NULL)
    g_task_return_error (task, error);
  else
    patch (g_steal_pointer (&task), present);
}

void
cpt_accounts_service_save_async (CptAccountsService *self, CptDraft *draft, CptAccountSaveMode mode,
                                 GAsyncReadyCallback callback, gpointer user_data)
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
  save->kind = cpt_account_resource_get_kind (save->mine);
  if (original == NULL)
    {
      create (g_steal_pointer (&task));
      return;
    }
  save->original = cpt_record_copy (original);
  save->id = g_strdup (cpt_record_get_text (original, "id"));
  if (mode == CPT_ACCOUNT_SAVE_JUST_READ)
    patch (g_steal_pointer (&task), save->original);
  else
    cpt_accounts_service_get_async (self, save->kind, save->id, NULL, reread_cb, g_steal_pointer (&task));
}

gpointer
cpt_accounts_service_save_finish (CptAccountsService *self, GAsyncResult *result, CptRecord **theirs,
                                  GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_accounts_service_save_async), NULL);

  Save *save = g_task_get_task_data (G_TASK (result));
  if (theirs != NULL)
    *theirs = g_steal_pointer (&save->theirs);
  return g_task_propagate_pointer (G_TASK (result), error);
}
