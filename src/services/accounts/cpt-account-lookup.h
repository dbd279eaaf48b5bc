/* Finds accounts whatever their kind. */

#pragma once

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

/* The accounts of all four kinds in which @party_id, such as a user's id, is a related party. */
void cpt_accounts_find_by_party_async (CptAccountsService *service, const char *party_id,
                                       GCancellable *cancellable, GAsyncReadyCallback callback,
                                       gpointer user_data);

/* Returns: (transfer full) (nullable): a list of CptAccount. */
GListModel *cpt_accounts_find_by_party_finish (GAsyncResult *result, GError **error);

/* The account that @reference points to. When it does not say of which kind, each is tried, and one that
 * has the same name is preferred, since ids may repeat from kind to kind. */
void cpt_accounts_follow_async (CptAccountsService *service, CptAccountReference *reference,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptAccountResource *cpt_accounts_follow_finish (GAsyncResult *result, GError **error);

G_END_DECLS
