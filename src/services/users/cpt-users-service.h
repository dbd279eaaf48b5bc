/* The users service. */

#pragma once

#include "net/cpt-client.h"
#include "services/users/cpt-user-event.h"
#include "services/users/cpt-user-holdings.h"
#include "services/users/cpt-user-operation.h"
#include "services/users/cpt-user-query.h"

G_BEGIN_DECLS

#define CPT_TYPE_USERS_SERVICE (cpt_users_service_get_type ())
G_DECLARE_FINAL_TYPE (CptUsersService, cpt_users_service, CPT, USERS_SERVICE, CptClient)

/* @query: (nullable): it is copied. Returns: (transfer full): users, keyed by id; not started. */
CptPagedList *cpt_users_service_list (CptUsersService *self, CptUserQuery *query);

/* For a sum: it fails where a link leads to "nobody found", which elsewhere ends a list.
 * Returns: (transfer full): as above. */
CptPagedList *cpt_users_service_list_everyone (CptUsersService *self);

/* Those that the service's own filters give for these very spellings, both (nullable).
 * Returns: (transfer full): as above. */
CptPagedList *cpt_users_service_list_by_name (CptUsersService *self, const char *first, const char *last);

/* Whatever the service gives for that IBAN, unchecked. Returns: (transfer full): not started. */
CptPagedList *cpt_users_service_list_by_iban (CptUsersService *self, const char *iban, CptRequestFlags flags);

void cpt_users_service_get_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptUser *cpt_users_service_get_finish (GAsyncResult *result, GError **error);

/* For what can do without: nobody is asked to sign in, and nothing is tried again. */
void cpt_users_service_peek_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptUser *cpt_users_service_peek_finish (GAsyncResult *result, GError **error);

/* The first user of the list. */
void cpt_users_service_get_anyone_async (CptUsersService *self, GCancellable *cancellable,
                                         GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptUser *cpt_users_service_get_anyone_finish (GAsyncResult *result, GError **error);

void cpt_users_service_get_balance_async (CptUsersService *self, const char *id, GCancellable *cancellable,
                                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptUserBalance *cpt_users_service_get_balance_finish (GAsyncResult *result, GError **error);

/* A GListModel of CptUserBankAccount. */
void cpt_users_service_list_bank_accounts_async (CptUsersService *self, const char *id,
                                                 GCancellable *cancellable, GAsyncReadyCallback callback,
                                                 gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_users_service_list_bank_accounts_finish (GAsyncResult *result, GError **error);

/* A GListModel of CptUserOperation. @month: any day of it. */
void cpt_users_service_list_operations_async (CptUsersService *self, const char *id, CptUserChannel channel,
                                              CptDate month, GCancellable *cancellable,
                                              GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_users_service_list_operations_finish (GAsyncResult *result, GError **error);

/* The user's PDF, or with @archive (nullable) the ZIP of that name for all users. */
void cpt_users_service_get_statement_async (CptUsersService *self, const char *id, CptDate month,
                                            const char *archive, GCancellable *cancellable,
                                            GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GInputStream *cpt_users_service_get_statement_finish (GAsyncResult *result, GError **error);

/* A GListModel of CptUserEvent, oldest first. The queue is left as it is, and nobody is asked to sign in. */
void cpt_users_service_peek_events_async (CptUsersService *self, GCancellable *cancellable,
                                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GListModel *cpt_users_service_peek_events_finish (GAsyncResult *result, GError **error);

/* Whether a read failed because this contract lacks the route, as it may for those beyond the spec. */
gboolean cpt_users_error_is_unsupported (const GError *error);

/* Whether an edit of @user waits for the customer's strong authentication. */
gboolean cpt_users_service_needs_customer (CptUsersService *self, CptUser *user);

/* The changes give the CptUser as it now is, or NULL without an error when the journal entry is waiting
 * and for the terms. features/customer/cpt-user-change.h adds the reading back of a lost reply. */

/* Checks @draft, then creates its user, or sends what changed as cpt_client_send_edit() does. */
void cpt_users_service_save_async (CptUsersService *self, CptDraft *draft, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);

/* Creates @user, from cpt_user_draft_complete(), unless this desk already has: that is CPT_ERROR_UNCONFIRMED.
 */
void cpt_users_service_create_once_async (CptUsersService *self, CptUser *user, GCancellable *cancellable,
                                          GAsyncReadyCallback callback, gpointer user_data);

typedef enum
{
  CPT_USER_BLOCK,
  CPT_USER_UNBLOCK,
  CPT_USER_CLOSE,
  CPT_USER_ACCEPT_TERMS,
  CPT_USER_FREEZE, /* a block that the journal knows as a freeze's */
} CptUserAction;

/* @user: (nullable). Returns: (transfer full): that of a closure; see cpt-basis.h. */
char *cpt_user_dup_basis (CptUser *user);

/* @before, the user as just read, and @reason are (nullable). They are for the journal, and are not sent. */
void cpt_users_service_act_async (CptUsersService *self, const char *id, CptUser *before,
                                  CptUserAction action, const char *reason, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* Ends cpt_users_service_save_async(), cpt_users_service_create_once_async() and
 * cpt_users_service_act_async(). Returns: (transfer full) (nullable) */
CptUser *cpt_users_service_change_finish (GAsyncResult *result, GError **error);

/* The type of record that a journal entry of this service changed. */
GType cpt_users_get_record_type (CptJournalEntry *entry);

G_END_DECLS
