/* Creating, editing, blocking, closing, and the terms. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "record/cpt-record-json.h"
#include "record/cpt-record-likeness.h"
#include "services/cpt-basis.h"
#include "services/cpt-cause.h"
#include "services/cpt-client-edit.h"
#include "services/cpt-field-changes.h"
#include "services/users/cpt-user-permissions.h"
#include "services/users/cpt-users-private.h"

static const char *const terms[][2] = { { "cardCgu", "card" },
                                        { "partnerCgu", "partner" },
                                        { "accountCgu", "account" } };

static gboolean
is_waiting (CptReply *reply)
{
  g_autofree char *status = cpt_text_key (cpt_json_get_string (reply->json, "Header/Status"));

  reply->waiting = g_str_equal (status, "pending");
  reply->reference = cpt_json_dup_text (reply->json, "Header/AuthenticationId");
  return reply->waiting;
}

/* For a @user who lacks the status that @action leads to: whether theirs proves that it was ignored. */
static gboolean
denies_action (CptUser *user, const char *action)
{
  CptUserStatus status = cpt_user_get_status (user);

  if (g_str_equal (action, "user-unblock"))
    return status == CPT_USER_STATUS_BLOCKED || status == CPT_USER_STATUS_FROZEN || cpt_user_is_closed (user);
  return status != CPT_USER_STATUS_UNKNOWN && status != CPT_USER_STATUS_OTHER &&
         status != CPT_USER_STATUS_UNSET;
}

static gpointer
read_changed_user (CptReply *reply, const CptRequest *request, GError **error)
{
  const CptIntent *intent = request->intent;
  gboolean is_of_status =
      !g_str_equal (intent->action, "user-create") && !g_str_equal (intent->action, "user-update");

  if (cpt_reply_require_json (reply, error) == NULL || is_waiting (reply))
    return NULL;

  g_autoptr (JsonNode) content = cpt_users_unwrap (reply);
  g_autoptr (CptUser) user = cpt_users_read_user (content, error);
  if (user == NULL)
    return NULL;
  if (g_ascii_strcasecmp (cpt_record_get_text (user, "id"), intent->target) != 0)
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service answered about another user."));
  else if (!is_of_status || cpt_users_shows_action (user, intent->action))
    return cpt_edit_read_reply (request, g_steal_pointer (&user), error);
  else if (denies_action (user, intent->action))
    cpt_edit_refuse_field (user, "status", error);
  else
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service’s reply does not show the new status."));
  return NULL;
}

static gpointer
read_terms (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (JsonNode) content = cpt_users_unwrap (reply);
  guint n_answered = 0, n_accepted = 0;

  if (cpt_reply_require_json (reply, error) == NULL || is_waiting (reply))
    return NULL;
  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    {
      gboolean accepted = FALSE;

      n_answered += cpt_json_read_boolean (content, terms[i][1], &accepted) ||
                    cpt_json_read_boolean (content, terms[i][0], &accepted);
      n_accepted += accepted;
    }
  if (n_answered < G_N_ELEMENTS (terms))
    cpt_reply_lacks_record (error);
  else if (n_accepted < n_answered)
    cpt_fail (error, CPT_ERROR_REFUSED, _ ("The service did not record all three terms."));
  return NULL;
}

/* Returns: (transfer none) */
static CptIntent *
make_change (CptRequest *request, const char *action, const char *id, JsonNode *body)
{
  CptIntent *intent = cpt_request_make_change (request, action, id);
  g_autofree char *content = cpt_json_print (body);
  g_autofree char *folded = cpt_id_fold (id);

  intent->customer = g_strdup (id);
  cpt_request_set_json (request, CPT_USERS_MEDIA_TYPE, body);
  cpt_intent_claim (intent, action, folded, content, NULL);
  cpt_intent_claim (intent, action, id, content, NULL);
  request->reader = read_changed_user;
  return intent;
}

static CptRequest *
make_creation (CptUser *user, gboolean is_once)
{
  CptRequest *request = cpt_request_new ("POST", "/v1.1/users");
  g_autoptr (JsonNode) body = cpt_record_to_body (user, CPT_FIELD_CREATE, CPT_DIALECT_MAIN);
  CptIntent *intent = make_change (request, "user-create", cpt_record_get_text (user, "id"), body);
  g_autofree char *name = cpt_text_key (cpt_record_get_text (user, "name"));
  g_autofree char *birth = cpt_date_to_iso (cpt_record_get_date (user, "birth-date"));
  g_autofree char *email = cpt_text_fold (cpt_record_get_text (user, "email"));
  g_autofree char *folded = cpt_id_fold (intent->target);

  if (is_once)
    cpt_intent_refuse_repeat (intent, 0,
                              g_error_new_literal (CPT_ERROR, CPT_ERROR_UNCONFIRMED,
                                                   _ ("Comptoir has already created this user.")));
  cpt_intent_claim (intent, "new-user-id", intent->target, NULL);
  if (is_once)
    {
      GError *taken =
          g_error_new_literal (CPT_ERROR, CPT_ERROR_REFUSED,
                               _ ("Comptoir has already created a user with this id, with other details."));

      cpt_error_set_detail (taken, CPT_DETAIL_FIELD, "app-user-id");
      cpt_intent_refuse_repeat (intent, 0, taken);
    }
  cpt_intent_claim (intent, "new-user-id", folded, NULL);
  cpt_intent_claim (intent, "new-user", name, birth, email, NULL);
  cpt_users_describe (intent, user, NULL);
  return request;
}

gboolean
cpt_users_service_needs_customer (CptUsersService *self, CptUser *user)
{
  return cpt_record_get_boolean (cpt_client_get_profile (self), "users-agent-partner") &&
         cpt_record_is (user, "kyc-status", "accepted");
}

static CptRequest *
make_edit (gpointer self, CptEdit *edit, gpointer data)
{
  CptUser *user = cpt_edit_get_wanted (edit), *original = cpt_edit_get_before (edit);
  const char *id = cpt_record_get_text (original, "id");
  CptRequest *request = cpt_request_new (
      "PUT", cpt_users_service_needs_customer (self, original) ? "/sca/v1.1/users/%s/" : "/v1.1/users/%s",
      id);
  g_autoptr (JsonNode) body = cpt_record_to_patch (user, original, CPT_DIALECT_MAIN);

  /* This is no merge patch: the service takes a null for "unchanged". */
  if (cpt_record_has (original, "birth-name") && !cpt_record_has (user, "birth-name"))
    cpt_json_set_string (body, "Profile/BirthName", "");
  cpt_users_describe (make_change (request, "user-update", id, body), user, original);
  cpt_intent_add_edit (request->intent, original, user);
  return request;
}

static gboolean
check_editable (gpointer user, GError **error)
{
  return cpt_user_permit_edit (user, error) != CPT_PERMISSION_REFUSED;
}

void
cpt_users_service_save_async (CptUsersService *self, CptDraft *draft, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  CptUser *original = cpt_draft_get_original (draft);
  g_autoptr (CptUser) user = cpt_user_draft_complete (draft);
  GError *error = NULL;

  if (cpt_draft_check (draft, &error) && cpt_record_equal (user, original))
    cpt_fail (&error, CPT_ERROR_INVALID, _ ("Nothing has changed, so nothing was sent."));
  if (error != NULL)
    {
      cpt_client_report_error (self, cpt_users_service_change_finish, error, callback, user_data);
      return;
    }

  g_autoptr (CptRequest) request = original != NULL
                                       ? cpt_users_make_get (cpt_record_get_text (original, "id"))
                                       : make_creation (user, FALSE);
  g_autoptr (CptEdit) edit = original != NULL ? cpt_edit_new (draft, user) : NULL;

  if (edit != NULL)
    cpt_client_send_edit (self, &(CptEditPlan){ edit, request, check_editable, make_edit },
                          cpt_users_service_change_finish, cancellable, callback, user_data);
  else
    cpt_client_fetch_async (self, request, cpt_users_service_change_finish, cancellable, callback, user_data);
}

void
cpt_users_service_create_once_async (CptUsersService *self, CptUser *user, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = make_creation (user, TRUE);

  cpt_client_fetch_async (self, request, cpt_users_service_change_finish, cancellable, callback, user_data);
}

static CptRequest *
make_acceptance (const char *id)
{
  CptRequest *request = cpt_request_new ("POST", "/sca/v2.0/users/%s/cgu", id);
  g_autoptr (JsonNode) body = cpt_json_new_object ();

  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    cpt_json_set_string (body, terms[i][0], "true");
  make_change (request, "user-terms", id, body);
  request->reader = read_terms;
  return request;
}

/* Not the balance, which is emptied before a closure. */
char *
cpt_user_dup_basis (CptUser *user)
{
  static const char *const names[] = { "smoney-id",     "status",     "kyc-status", "first-name",
                                       "last-name",     "birth-name", "birth-date", "birth-city",
                                       "email",         "phone",      "street",     "zip-code",
                                       "city",          "country",    "alias",      "company-name",
                                       "company-siret", NULL };

  return user != NULL ? cpt_basis_new (user, names) : g_strdup ("");
}

/* @before: (nullable) */
static CptRequest *
make_status_change (const char *id, CptUser *before, CptUserAction action)
{
  static const struct
  {
    const char *word;
    int code;
    const char *status;
  } changes[] = {
    [CPT_USER_BLOCK] = { "user-block", 7, "blocked" },
    [CPT_USER_UNBLOCK] = { "user-unblock", 1, "active" },
    [CPT_USER_CLOSE] = { "user-close", 5, "closed" },
    [CPT_USER_FREEZE] = { "user-block", 7, "blocked" },
  };
  CptRequest *request = cpt_request_new ("PUT", "/v1.1/users/%s", id);
  g_autoptr (JsonNode) body = cpt_json_new_object ();

  cpt_json_set_int (body, "Status", changes[action].code);
  make_change (request, changes[action].word, id, body);
  cpt_intent_add_change (request->intent, "status",
                         before != NULL ? cpt_record_get_text (before, "status") : NULL,
                         changes[action].status);
  if (action == CPT_USER_CLOSE)
    request->intent->basis = cpt_user_dup_basis (before);
  if (action == CPT_USER_FREEZE)
    cpt_intent_set_cause (request->intent, CPT_CAUSE_FREEZE);
  return request;
}

void
cpt_users_service_act_async (CptUsersService *self, const char *id, CptUser *before, CptUserAction action,
                             const char *reason, GCancellable *cancellable, GAsyncReadyCallback callback,
                             gpointer user_data)
{
  g_autoptr (CptRequest) request =
      action == CPT_USER_ACCEPT_TERMS ? make_acceptance (id) : make_status_change (id, before, action);
  g_autofree char *clean = cpt_text_clean (reason);

  request->intent->reason = *clean != '\0' ? g_steal_pointer (&clean) : NULL;
  cpt_client_fetch_async (self, request, cpt_users_service_change_finish, cancellable, callback, user_data);
}

CptUser *
cpt_users_service_change_finish (GAsyncResult *result, GError **error)
{
  return cpt_client_fetch_finish (result, cpt_users_service_change_finish, error);
}

GType
cpt_users_get_record_type (CptJournalEntry *entry)
{
  return CPT_TYPE_USER;
}
