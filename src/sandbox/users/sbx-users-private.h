#pragma once

#include "sandbox/users/sbx-users.h"

G_BEGIN_DECLS

#define SBX_USERS_TYPE "application/vnd.s-money.v1+json"
#define SBX_USERS_CLIENT "backoffice"
#define SBX_USERS_TOKEN_PATH "/connect/token"
#define SBX_USERS_WAITING "users-authentications"
/* Invented users are numbered from the first, created ones from the second. */
#define SBX_FIRST_INVENTED_ID 1001
#define SBX_FIRST_CREATED_ID 1000001

typedef enum
{
  SBX_USERS_OK = 0,
  SBX_USERS_TECHNICAL = 1,
  SBX_USERS_NOT_FOUND = 147,
  SBX_USERS_BAD_VALUE = 177,
  SBX_USERS_BAD_REQUEST = 178,
  SBX_USERS_UNKNOWN_COUNTRY = 182,
  SBX_USERS_NO_BANK_ACCOUNT = 302,
  SBX_USERS_BAD_EMAIL = 312,
  SBX_USERS_YEARLY_LIMIT = 344,
  SBX_USERS_EMAIL_TAKEN = 350,
  SBX_USERS_NOT_ALLOWED = 362,
  SBX_USERS_MINOR = 377,
  SBX_USERS_OUTSIDE_EU = 378,
  SBX_USERS_BAD_ALIAS = 514,
  SBX_USERS_BAD_PHONE = 515,
  SBX_USERS_BAD_NEW_EMAIL = 550,
  SBX_USERS_BAD_BIRTH_DATE = 567,
  SBX_USERS_TOKEN_EXPIRED = 569,
  SBX_USERS_TOKEN_INVALID = 570,
  SBX_USERS_TRANSFER_LIMIT = 703,
  SBX_USERS_MISSING = 704,
  SBX_USERS_ID_TAKEN = 719,
  SBX_USERS_BAD_YEAR = 1100,
  SBX_USERS_BAD_MONTH = 1101,
  SBX_USERS_BAD_FILENAME = 1102,
  SBX_USERS_AMERICAN = 5977,
  SBX_USERS_TOO_OLD = 6001,
  SBX_USERS_MINOR_AT_HOME = 6002,
  SBX_USERS_BAD_ACTIVITY = 6003,
  SBX_USERS_BAD_ADDRESS = 6004,
  SBX_USERS_BAD_BIRTH_CITY = 6005,
} SbxUsersCode;

/* sbx-users-errors.c */
guint sbx_users_status (SbxUsersCode code);
/* Returns: (transfer full) */
JsonNode *sbx_users_error (SbxUsersCode code);
void sbx_users_reply (SbxRequest *request, guint status, JsonNode *json);
void sbx_users_fail (SbxRequest *request, SbxUsersCode code);
void sbx_users_fail_with (SbxRequest *request, guint status, SbxUsersCode code);

/* sbx-users-auth.c */
gboolean sbx_users_authorize (SbxRequest *request);
void sbx_users_issue_token (SbxRequest *request);
void sbx_users_expire_tokens (SbxRequest *request);

/* sbx-users-record.c. Only users that were created or changed are stored. Nodes are (transfer full). */
JsonNode *sbx_user_invent (SbxSandbox *sandbox, const SbxPerson *person);
JsonNode *sbx_user_new (SbxSandbox *sandbox, const char *id, const char *country);
/* Returns: (nullable) */
JsonNode *sbx_user_load (SbxSandbox *sandbox, const char *id);
/* The user of the route; replies and returns NULL when there is none. */
JsonNode *sbx_user_require (SbxRequest *request);
void sbx_user_save (SbxSandbox *sandbox, JsonNode *user);
/* Whether a user other than @id has @value, an e-mail, phone or alias, at @path. */
gboolean sbx_user_is_taken (SbxSandbox *sandbox, const char *id, const char *path, const char *value);
/* Returns: (transfer full): "+33…" for the French spellings of a number; other text in lower case. */
char *sbx_user_contact_key (const char *value);

/* sbx-users-rules.c. Checks what @body gives of a profile, and copies it to @user. */
SbxUsersCode sbx_user_apply_profile (SbxSandbox *sandbox, JsonNode *user, JsonNode *body, gboolean is_new);
SbxUsersCode sbx_users_check_identity (SbxSandbox *sandbox, JsonNode *body);

/* sbx-users-list.c */
void sbx_users_list (SbxRequest *request);

/* sbx-users-write.c */
SbxUsersCode sbx_users_check_body (SbxRequest *request);
/* Changes @user without saving it. */
SbxUsersCode sbx_user_change (SbxSandbox *sandbox, JsonNode *user, JsonNode *body);
void sbx_users_create (SbxRequest *request);
void sbx_users_update (SbxRequest *request);

/* sbx-users-sca.c */
void sbx_users_update_strongly (SbxRequest *request);
void sbx_users_accept_terms (SbxRequest *request);
/* The route's data is the reason of the failure, or NULL for a confirmation. */
void sbx_users_answer_authentication (SbxRequest *request);
void sbx_users_tick (SbxSandbox *sandbox);

/* sbx-users-callbacks.c. @payload: (transfer full) */
void sbx_users_emit (SbxSandbox *sandbox, JsonNode *payload);
void sbx_users_seed_callbacks (SbxSandbox *sandbox);
void sbx_users_list_callbacks (SbxRequest *request);
void sbx_users_add_callback (SbxRequest *request);
void sbx_users_decide_kyc (SbxRequest *request);

/* sbx-users-activity.c */
typedef enum
{
  SBX_ACTIVITY_TRANSFERS = 1 << 0,
  SBX_ACTIVITY_CARDS = 1 << 1,
} SbxActivity;

#define SBX_OPERATION_DONE 1

/* Returns: (transfer full): the operations of those days, oldest first. */
JsonNode *sbx_user_activity (SbxSandbox *sandbox, JsonNode *user, SbxActivity kinds, CptDate from,
                             CptDate to);
gboolean sbx_operation_is_credit (JsonNode *operation);
void sbx_users_list_transfers (SbxRequest *request);
void sbx_users_list_card_operations (SbxRequest *request);
void sbx_users_list_bank_accounts (SbxRequest *request);

/* sbx-users-statements.c. Returns: (transfer full) */
char *sbx_users_archive_name (CptDate month);
void sbx_users_send_statement (SbxRequest *request);

G_END_DECLS
