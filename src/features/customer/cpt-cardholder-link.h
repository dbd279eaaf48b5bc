/* What an agent records about a user on this desk: notes, and the link to a cardholder. Each has an "id", and
 * the "agent" and the time "at" which it was stored. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/cardholders/cpt-cardholder.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_TYPE_CUSTOMER_NOTE (cpt_customer_note_get_type ())
CPT_DECLARE_RECORD (CptCustomerNote, cpt_customer_note, CUSTOMER_NOTE)

#define CPT_TYPE_CARDHOLDER_LINK (cpt_cardholder_link_get_type ())
CPT_DECLARE_RECORD (CptCardholderLink, cpt_cardholder_link, CARDHOLDER_LINK)

/* Finish these three with cpt_db_run_finish(). */

/* Gives a GListModel of the user's records of @type, latest first. */
void cpt_customer_documents_list_async (CptDesk *desk, const char *user_id, GType type,
                                        GCancellable *cancellable, GAsyncReadyCallback callback,
                                        gpointer user_data);

/* A link replaces the user's earlier one, and fails with CPT_ERROR_CONFLICT when its cardholder is another
 * user's. */
void cpt_customer_documents_add_async (CptDesk *desk, const char *user_id, gpointer record,
                                       GAsyncReadyCallback callback, gpointer user_data);
void cpt_customer_documents_remove_async (CptDesk *desk, gpointer record, GAsyncReadyCallback callback,
                                          gpointer user_data);

void cpt_cardholder_link_find_user_async (CptDesk *desk, const char *holder_id, GCancellable *cancellable,
                                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the id of the user linked to that cardholder; NULL without an error
 * when there is none. */
char *cpt_cardholder_link_find_user_finish (GAsyncResult *result, GError **error);

/* Gives the CptCardholder. Finish with cpt_client_fetch_finish(). */
void cpt_cardholder_link_read_async (CptDesk *desk, CptCardholderLink *link, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Whether the two share an e-mail address or a phone number. A name is no evidence. */
gboolean cpt_cardholder_agrees_with (CptCardholder *holder, CptUser *user);

/* Returns: what they share, as a translated sentence. */
const char *cpt_cardholder_describe_agreement (CptCardholder *holder, CptUser *user);

G_END_DECLS
