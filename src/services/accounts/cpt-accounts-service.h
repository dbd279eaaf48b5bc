/* The client of the accounts service (TMF666). */

#pragma once

#include "net/cpt-client.h"
#include "record/cpt-draft.h"
#include "services/accounts/cpt-account-reference.h"
#include "services/accounts/cpt-account.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNTS_SERVICE (cpt_accounts_service_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountsService, cpt_accounts_service, CPT, ACCOUNTS_SERVICE, CptClient)

/* Each member is (nullable). What the service is asked to filter is filtered here again. */
typedef struct
{
  const char *state; /* a choice's word, as is the next */
  const char *payment_status;
  const char *party_id;
  const char *name;          /* whole. Only the first page is read, since a service may ignore it */
  const char *text;          /* part of an id, a name or an owner; never sent */
  const char *const *fields; /* the properties needed; NULL for all */
} CptAccountFilter;

/* @filter: (nullable). Returns: (transfer full): not started. */
CptPagedList *cpt_accounts_service_list (CptAccountsService *self, const CptAccountKind *kind,
                                         const CptAccountFilter *filter);

void cpt_accounts_service_get_async (CptAccountsService *self, const CptAccountKind *kind, const char *id,
                                     GCancellable *cancellable, GAsyncReadyCallback callback,
                                     gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountResource *cpt_accounts_service_get_finish (GAsyncResult *result, GError **error);

typedef enum
{
  CPT_ACCOUNT_SAVE_REREAD,    /* reads the resource first, and looks for conflicts */
  CPT_ACCOUNT_SAVE_JUST_READ, /* the draft's original was read a moment ago */
  CPT_ACCOUNT_SAVE_FREEZE,    /* as the first, for a suspension that the journal knows as a freeze's */
} CptAccountSaveMode;

/* Checks @draft, then creates its resource or patches what changed. It cannot be cancelled.
 * @reason: (nullable): for the journal. */
void cpt_accounts_service_save_async (CptAccountsService *self, CptDraft *draft, CptAccountSaveMode mode,
                                      const char *reason, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the saved resource. See cpt-edit.h for what is left on the draft. */
CptAccountResource *cpt_accounts_service_save_finish (CptAccountsService *self, GAsyncResult *result,
                                                      GError **error);

/* @customer: (nullable): cpt_account_get_customer(), when the resource was read. */
void cpt_accounts_service_delete_async (CptAccountsService *self, const CptAccountKind *kind, const char *id,
                                        const char *customer, GAsyncReadyCallback callback,
                                        gpointer user_data);
gboolean cpt_accounts_service_delete_finish (GAsyncResult *result, GError **error);

/* The hub is asked once, quietly, and outside the journal: a registration is no record of the institution's.
 * Registering gives a CptAccountReference, whose "id" is unset when the hub names none.
 * @names_events: asks for each kind's notifications by name, and not for the hub's default. */
void cpt_accounts_service_register_async (CptAccountsService *self, const char *callback_url,
                                          gboolean names_events, GAsyncReadyCallback callback,
                                          gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountReference *cpt_accounts_service_register_finish (GAsyncResult *result, GError **error);

void cpt_accounts_service_unregister_async (CptAccountsService *self, const char *id,
                                            GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_accounts_service_unregister_finish (GAsyncResult *result, GError **error);

/* The type of record that a journal entry of this service changed, or G_TYPE_INVALID. */
GType cpt_accounts_get_record_type (CptJournalEntry *entry);

G_END_DECLS
