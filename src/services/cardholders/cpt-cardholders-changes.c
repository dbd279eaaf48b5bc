/* Every change but a funding. */

#include <string.h>

#include "record/cpt-record-json.h"
#include "record/cpt-record-likeness.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-cardholders-private.h"
#include "services/cpt-cause.h"
#include "services/cpt-client-edit.h"
#include "services/cpt-field-changes.h"

#define JSON_TYPE "application/json"
#define ADDRESS_FIELDS "line1 line2 postal-code city state country"

static char *
make_card_target (gpointer card)
{
  return g_strjoin ("/", CPT_SAVED_CARD_TARGET, cpt_record_get_text (card, "id"), NULL);
}

/* An accepted change may come back without a body: the record is then the one that was sent. */
static gpointer
read_changed (CptReply *reply, const CptRequest *request, GError **error)
{
  if (g_bytes_get_size (reply->body) == 0)
    return request->context != NULL ? g_object_ref (request->context) : NULL;

  CptRecord *record = cpt_cardholders_read_record (reply, request, error);
  if (CPT_IS_SAVED_CARD (record))
    reply->target = make_card_target (record);
  return cpt_edit_read_reply (request, record, error);
}

static gpointer
read_activation (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (CptRecord) card = read_changed (reply, request, error);

  if (card == NULL || !cpt_record_has (card, "active") ||
      cpt_record_field_equal (card, request->context, "active"))
    return g_steal_pointer (&card);
  cpt_edit_refuse_field (card, "status", error);
  return NULL;
}

/* @wanted: (nullable): the record as it should end up. */
static CptRequest *
new_change (const char *method, CptHolderScope *scope, CptCardholdersNoun noun, const char *id,
            gpointer wanted)
{
  CptRequest *request = cpt_cardholders_new_request (method, scope, noun, id);

  request->reader = read_changed;
  g_set_object (&request->context, wanted);
  return request;
}

/* A PUT blanks what it leaves out, so every writable field is named, with null for one that is empty. */
static JsonNode *
make_replacement (gpointer record)
{
  JsonNode *body = cpt_record_to_body (record, CPT_FIELD_UPDATE, CPT_DIALECT_MAIN);

  CPT_FOR_EACH_FIELD (field, record)
    if ((field->flags & CPT_FIELD_UPDATE) && !cpt_record_has (record, field->name))
      {
        g_autofree char *path = cpt_field_dup_path (field, CPT_DIALECT_MAIN);

        cpt_json_set (body, path, cpt_json_new_null ());
      }
  return body;
}

static CptRequest *
save_association (CptHolderScope *scope, CptAssociation *wanted, CptAssociation *original)
{
  /* The service reads it as a number, and gives it back without leading zeros. */
  g_autofree char *holder_id = cpt_id_fold (cpt_record_get_text (wanted, "holder-id"));

  if (original == NULL)
    cpt_record_set_text (wanted, "holder-id", holder_id);

  const char *id = cpt_record_get_text (wanted, "id");
  CptRequest *request =
      new_change (original != NULL ? "PATCH" : "POST", scope, CPT_NOUN_ASSOCIATIONS, id, wanted);
  g_autoptr (JsonNode) body = original != NULL
                                  ? cpt_record_to_patch (wanted, original, CPT_DIALECT_MAIN)
                                  : cpt_record_to_body (wanted, CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  CptIntent *intent =
      cpt_request_make_change (request, original != NULL ? "association-update" : "association-add",
                               cpt_record_get_text (wanted, "holder-id"));

  /* The service's documents spell it both ways, and it ignores the one that it does not know. */
  if (original == NULL)
    cpt_json_set_string (body, "userAssociationMechanism",
                         cpt_json_get_string (body, "userAssocationMechanism"));
  cpt_request_set_json (request, JSON_TYPE, body);
  cpt_cardholders_expect (intent, scope, CPT_NOUN_ASSOCIATIONS, wanted,
                          original != NULL ? "id user-status holder-status" : "holder-id role", TRUE);
  return request;
}

static CptRequest *
save_card (CptHolderScope *scope, CptSavedCard *card)
{
  g_autoptr (CptSavedCard) wanted = cpt_payment_card_normalize (card);
  const char *id = cpt_record_get_text (wanted, "id"), *number = cpt_record_get_text (wanted, "card-number");
  CptRequest *request = new_change (id != NULL ? "PUT" : "POST", scope, CPT_NOUN_SAVED_CARDS, id, wanted);
  g_autoptr (JsonNode) body = id != NULL ? make_replacement (wanted)
                                         : cpt_record_to_body (wanted, CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  g_autofree char *target = make_card_target (wanted);
  CptIntent *intent =
      cpt_request_make_change (request, id != NULL ? "saved-card-update" : "saved-card-add", target);

  if (id == NULL)
    cpt_record_set_text (wanted, "last4", number + strlen (number) - 4);
  cpt_request_set_json (request, JSON_TYPE, body);
  cpt_cardholders_expect (intent, scope, CPT_NOUN_SAVED_CARDS, wanted,
                          id != NULL ? "id name " ADDRESS_FIELDS : "name last4", TRUE);
  return request;
}

static CptRequest *
save_user (CptHolderScope *scope, CptSignedOnUser *user)
{
  g_autoptr (CptSignedOnUser) wanted = cpt_card_rules_normalize (user);
  g_autoptr (JsonNode) body = make_replacement (wanted);
  CptRequest *request = new_change ("PUT", scope, CPT_NOUN_USER, NULL, wanted);
  CptIntent *intent =
      cpt_request_make_change (request, "own-profile-update", cpt_record_get_text (scope, "context-id"));

  cpt_request_set_json (request, JSON_TYPE, body);
  cpt_cardholders_expect (intent, scope, CPT_NOUN_USER, wanted, "given-name family-name locale", TRUE);
  return request;
}

/* @original: (nullable) */
static CptRequest *
make_save (CptHolderScope *scope, gpointer record, gpointer original)
{
  if (CPT_IS_ASSOCIATION (record))
    return save_association (scope, record, original);
  return CPT_IS_SAVED_CARD (record) ? save_card (scope, record) : save_user (scope, record);
}

static CptRequest *
make_edit (gpointer self, CptEdit *edit, gpointer scope)
{
  CptRequest *request = make_save (scope, cpt_edit_get_wanted (edit), cpt_edit_get_before (edit));

  /* The context is the record as it is sent, with its long texts cut. */
  cpt_intent_add_edit (request->intent, cpt_edit_get_before (edit), request->context);
  return request;
}

static CptRequest *
make_reread (CptHolderScope *scope, gpointer record)
{
  if (CPT_IS_SIGNED_ON_USER (record))
    return cpt_cardholders_new_request ("GET", scope, CPT_NOUN_USER, NULL);
  return cpt_cardholders_new_request (
      "GET", scope, CPT_IS_ASSOCIATION (record) ? CPT_NOUN_ASSOCIATIONS : CPT_NOUN_SAVED_CARDS,
      cpt_record_get_text (record, "id"));
}

void
cpt_cardholders_save_async (CptCardholdersService *self, CptHolderScope *scope, CptDraft *draft,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  GError *error = NULL;

  if (!cpt_draft_check (draft, &error))
    {
      cpt_client_report_error (self, cpt_cardholders_save_async, error, callback, user_data);
      return;
    }

  g_autoptr (CptRecord) record = cpt_record_copy (cpt_draft_get_record (draft));
  gboolean is_new = cpt_draft_get_original (draft) == NULL;
  g_autoptr (CptRequest) request = is_new ? make_save (scope, record, NULL) : make_reread (scope, record);
  g_autoptr (CptEdit) edit = is_new ? NULL : cpt_edit_new (draft, record);

  if (is_new)
    cpt_cardholders_send_change (self, request, cpt_cardholders_save_async, NULL, callback, user_data);
  else
    cpt_client_send_edit (
        self, &(CptEditPlan){ edit, request, NULL, make_edit, scope, cpt_cardholders_send_change },
        cpt_cardholders_save_async, NULL, callback, user_data);
}

CptRecord *
cpt_cardholders_save_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_cardholders_save_async, error);
}

void
cpt_cardholders_delete_async (CptCardholdersService *self, CptHolderScope *scope, gpointer record,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  CptCardholdersNoun noun = CPT_IS_ASSOCIATION (record)  ? CPT_NOUN_ASSOCIATIONS
                            : CPT_IS_SAVED_CARD (record) ? CPT_NOUN_SAVED_CARDS
                                                         : CPT_NOUN_OWN_PHOTOS;
  const char *id = cpt_record_get_text (record, "id");
  g_autoptr (CptRequest) request = cpt_cardholders_new_request ("DELETE", scope, noun, id != NULL ? id : "");
  g_autofree char *card_target = make_card_target (record);

  if (noun == CPT_NOUN_ASSOCIATIONS)
    cpt_request_make_change (request, "association-remove", cpt_record_get_text (record, "holder-id"));
  else if (noun == CPT_NOUN_SAVED_CARDS)
    cpt_request_make_change (request, "saved-card-delete", card_target);
  else
    cpt_request_make_change (request, "own-image-delete", cpt_record_get_text (scope, "context-id"));
  request->reader = NULL;
  request->record_type = G_TYPE_INVALID;
  cpt_cardholders_expect (request->intent, scope, noun, record, "id", FALSE);
  cpt_cardholders_send_change (self, request, cpt_cardholders_delete_async, NULL, callback, user_data);
}

gboolean
cpt_cardholders_delete_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_finish_empty (result, cpt_cardholders_delete_async, error);
}

/* @cause, @reason: (nullable) */
static void
set_card_active (CptCardholdersService *self, CptHolderScope *scope, CptPrepaidCard *card, gboolean active,
                 const char *cause, const char *reason, GAsyncReadyCallback callback, gpointer user_data)
{
  GError *error = NULL;

  if (!cpt_holder_scope_check_right (scope, CPT_RIGHT_CARDS, &error))
    {
      cpt_client_report_error (self, cpt_cardholders_set_card_active_async, error, callback, user_data);
      return;
    }

  g_autoptr (CptPrepaidCard) wanted = cpt_record_copy (card);
  g_autoptr (CptRequest) request =
      new_change ("PUT", scope, CPT_NOUN_CARDS, cpt_record_get_text (card, "id"), wanted);
  g_autofree char *target = cpt_cardholders_make_target (scope, cpt_record_get_text (card, "name"));
  g_autofree char *key = cpt_cardholders_dup_card_key (scope, card);
  g_autoptr (JsonNode) body = cpt_json_new_object ();

  request->reader = read_activation;
  cpt_record_set_boolean (wanted, "active", active);
  cpt_json_set (body, "active", cpt_json_new_boolean (active));
  cpt_request_set_json (request, JSON_TYPE, body);
  cpt_request_make_change (request, active ? "card-activate" : "card-deactivate", target);
  request->intent->reason = g_strdup (reason);
  cpt_intent_add_change (request->intent, "status", cpt_record_get_text (card, "status"),
                         cpt_record_get_text (wanted, "status"));
  cpt_cardholders_expect (request->intent, scope, CPT_NOUN_CARDS, wanted,
                          "name created-date expiry-date active", TRUE);
  cpt_json_set_string (request->intent->evidence, "card", key);
  if (cause != NULL)
    cpt_intent_set_cause (request->intent, cause);
  cpt_cardholders_send_change (self, request, cpt_cardholders_set_card_active_async, NULL, callback,
                               user_data);
}

void
cpt_cardholders_set_card_active_async (CptCardholdersService *self, CptHolderScope *scope,
                                       CptPrepaidCard *card, gboolean active, const char *reason,
                                       GAsyncReadyCallback callback, gpointer user_data)
{
  set_card_active (self, scope, card, active, NULL, reason, callback, user_data);
}

void
cpt_cardholders_block_card_async (CptCardholdersService *self, CptHolderScope *scope, CptPrepaidCard *card,
                                  const char *cause, const char *reason, GAsyncReadyCallback callback,
                                  gpointer user_data)
{
  set_card_active (self, scope, card, FALSE, cause, reason, callback, user_data);
}

CptPrepaidCard *
cpt_cardholders_set_card_active_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_cardholders_set_card_active_async, error);
}

void
cpt_cardholders_upload_photo_async (CptCardholdersService *self, CptHolderScope *scope, CptPhoto *current,
                                    GBytes *image, GAsyncReadyCallback callback, gpointer user_data)
{
  const char *context_id = cpt_record_get_text (scope, "context-id");
  g_autoptr (CptRequest) request =
      new_change (current != NULL ? "PUT" : "POST", scope, CPT_NOUN_OWN_PHOTOS,
                  current != NULL ? cpt_record_get_text (current, "id") : NULL, NULL);
  g_autoptr (SoupMultipart) form = soup_multipart_new (SOUP_FORM_MIME_TYPE_MULTIPART);
  g_autoptr (SoupMessageHeaders) headers = soup_message_headers_new (SOUP_MESSAGE_HEADERS_REQUEST);
  gboolean is_png =
      g_bytes_get_size (image) > 4 && memcmp (g_bytes_get_data (image, NULL), "\x89PNG", 4) == 0;
  GBytes *body;

  soup_multipart_append_form_file (form, "image", is_png ? "photo.png" : "photo.jpg",
                                   is_png ? "image/png" : "image/jpeg", image);
  soup_multipart_to_message (form, headers, &body);
  cpt_request_set_body (request, soup_message_headers_get_one (headers, "Content-Type"), body);
  /* The service is documented to want a multipart body and yet no content type. */
  request->flags |= CPT_REQUEST_RETRY_TYPE;
  cpt_request_make_change (request, "own-image-replace", context_id);
  /* A first photo shows by being there at all; a replacement cannot be told from the one before. */
  if (current == NULL)
    {
      g_autoptr (CptPhoto) any = g_object_new (CPT_TYPE_PHOTO, NULL);

      cpt_cardholders_expect (request->intent, scope, CPT_NOUN_OWN_PHOTOS, any, "", TRUE);
    }

  g_autofree char *folded = cpt_id_fold (context_id);
  cpt_intent_claim (request->intent, "own-image", context_id, NULL);
  cpt_intent_claim (request->intent, "own-image", folded, NULL);
  cpt_cardholders_send_change (self, request, cpt_cardholders_upload_photo_async, NULL, callback, user_data);
}

CptPhoto *
cpt_cardholders_upload_photo_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_cardholders_upload_photo_async, error);
}

GType
cpt_cardholders_get_record_type (CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "action", "association-update"))
    return CPT_TYPE_ASSOCIATION;
  if (cpt_record_is (entry, "action", "saved-card-update"))
    return CPT_TYPE_SAVED_CARD;
  if (cpt_record_is (entry, "action", "own-profile-update"))
    return CPT_TYPE_SIGNED_ON_USER;
  if (cpt_record_is (entry, "action", "card-activate") || cpt_record_is (entry, "action", "card-deactivate"))
    return CPT_TYPE_PREPAID_CARD;
  return G_TYPE_INVALID;
}
