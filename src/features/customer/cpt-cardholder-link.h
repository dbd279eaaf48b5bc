/* The cardholder whom an agent has said a user is. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/cardholders/cpt-cardholder.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Its "id" is the user's. It has the "agent" who made it, the time "at" which, and a "version". */
#define CPT_TYPE_CARDHOLDER_LINK (cpt_cardholder_link_get_type ())
CPT_DECLARE_RECORD (CptCardholderLink, cpt_cardholder_link, CARDHOLDER_LINK)

void cpt_cardholder_link_get_async (CptDesk *desk, const char *user_id, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): NULL without an error when the user has none. */
CptCardholderLink *cpt_cardholder_link_get_finish (GAsyncResult *result, GError **error);

/* To replace a link, give @link the "version" of that one. It fails with CPT_ERROR_CONFLICT when the user has
 * another link by now, and when the cardholder is another user's. */
void cpt_cardholder_link_save_async (CptDesk *desk, const char *user_id, CptCardholderLink *link,
                                     GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_cardholder_link_save_finish (GAsyncResult *result, GError **error);

/* @link: as it was read. */
void cpt_cardholder_link_remove_async (CptDesk *desk, CptCardholderLink *link, GAsyncReadyCallback callback,
                                       gpointer user_data);
gboolean cpt_cardholder_link_remove_finish (GAsyncResult *result, GError **error);

/* Asks the service for the cardholder of @link. */
void cpt_cardholder_link_read_async (CptDesk *desk, CptCardholderLink *link, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptCardholder *cpt_cardholder_link_read_finish (GAsyncResult *result, GError **error);

/* Whether the two share an e-mail address or a phone number. A name is no evidence. */
gboolean cpt_cardholder_agrees_with (CptCardholder *holder, CptUser *user);

/* Returns: what they share, as a translated sentence. */
const char *cpt_cardholder_describe_agreement (CptCardholder *holder, CptUser *user);

G_END_DECLS
