#pragma once

#include "services/cardholders/cpt-cardholders-service.h"

G_BEGIN_DECLS

/* A request for a collection, or for its member @id (nullable), that reads one record.
 * Returns: (transfer full) */
CptRequest *cpt_cardholders_new_request (const char *method, CptHolderScope *scope, CptCardholdersNoun noun,
                                         const char *id);

/* The same with a path of its own under the holder's: "%s" in @path takes @id. Returns: (transfer full) */
CptRequest *cpt_cardholders_new_holder_request (const char *method, CptHolderScope *scope, const char *path,
                                                const char *id);

/* A request whose result is a GListModel. Returns: (transfer full) */
CptRequest *cpt_cardholders_new_list_request (CptHolderScope *scope, CptCardholdersNoun noun);

/* A reader for one record of the request's type, which must have more than unknown members. */
gpointer cpt_cardholders_read_record (CptReply *reply, const CptRequest *request, GError **error);

/* Returns: (transfer full): "686/1000000051", the journal's target for something of a holder's. */
char *cpt_cardholders_make_target (CptHolderScope *scope, const char *part);

/* cpt-cardholders-customer.c. As cpt_client_fetch_async(), once the intent has been given its customer. */
void cpt_cardholders_send_change (gpointer self, CptRequest *request, gpointer tag, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* cpt-cardholders-errors.c. Rewords @error, which the status gave, after the service's code. */
void cpt_cardholders_explain (CptReply *reply, const CptRequest *request, GError *error);

/* Returns: (transfer full) (nullable): the text at @path without card numbers, nor the secret fields of
 * the record that is @request's context. */
char *cpt_cardholders_dup_safe_text (JsonNode *node, const char *path, const CptRequest *request);

/* cpt-cardholders-read-back.c. Lets the change be recognised by the fields @names of @wanted in a list of
 * @noun: by a member that has them, or with @present FALSE by there being none. Only a digest is kept. */
void cpt_cardholders_expect (CptIntent *intent, CptHolderScope *scope, CptCardholdersNoun noun,
                             gpointer wanted, const char *names, gboolean present);
CptRequest *cpt_cardholders_make_read_back (CptClient *client, CptJournalEntry *entry);
CptVerdict cpt_cardholders_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result,
                                            CptEnding *ending);

G_END_DECLS
