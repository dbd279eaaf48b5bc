#pragma once

#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

#define CPT_USERS_MEDIA_TYPE "application/vnd.s-money.v1+json"
#define CPT_USERS_CODE_NOT_FOUND 147

/* cpt-users-service.c. Each request is (transfer full). */
CptRequest *cpt_users_make_get (const char *id);
CptRequest *cpt_users_make_peek (CptUsersService *self);

/* Fails unless @node is a user. Returns: (transfer full) (nullable) */
CptUser *cpt_users_read_user (JsonNode *node, GError **error);
/* A bare array, or the envelope of the list of users. Returns: (transfer none) (nullable) */
JsonNode *cpt_users_require_array (CptReply *reply, GError **error);

/* cpt-users-list.c */
/* @query: (out) (transfer none) (nullable): that of the link to the next page, from its "?". */
gboolean cpt_users_find_next_query (JsonNode *envelope, const char **query, GError **error);
CptRequest *cpt_users_make_probe (CptClient *client);

/* cpt-users-errors.c */
gboolean cpt_users_judge (CptReply *reply, const CptRequest *request, GError **error);

/* The reply itself, or what a strong authentication's envelope holds. Returns: (transfer full) (nullable) */
JsonNode *cpt_users_unwrap (CptReply *reply);

/* cpt-users-evidence.c */

/* Gives @intent the digests by which a read-back knows @user. @original: (nullable): NULL for a creation. */
void cpt_users_describe (CptIntent *intent, CptUser *user, CptUser *original);

/* Whether @user has the status that the journal's @action leads to. */
gboolean cpt_users_shows_action (CptUser *user, const char *action);

CptRequest *cpt_users_make_read_back (CptClient *client, CptJournalEntry *entry);
CptVerdict cpt_users_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result,
                                      CptEnding *ending);

G_END_DECLS
