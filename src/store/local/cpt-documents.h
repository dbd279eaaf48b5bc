/* The small things that a desk keeps, as JSON in desk.db: drafts, saved filters, notes, followed payments.
 * A document's subject is the id of the user whom it is about, so that closing the user erases it. */

#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Blocking, for a job that does several things in one transaction. */

/* Card numbers are masked in the collections of typed text.
 * @subject: (nullable). @content: (nullable): NULL deletes the document. */
gboolean cpt_documents_put (CptTxn *txn, const char *collection, const char *key, const char *subject,
                            JsonNode *content, GError **error);

/* Returns: (transfer full) (nullable): NULL without an error when there is none. */
JsonNode *cpt_documents_get (CptTxn *txn, const char *collection, const char *key, GError **error);

/* @subject: (nullable): NULL for all.
 * Returns: (transfer full) (nullable): [{key, subject, updated_at, content}], latest first. */
JsonNode *cpt_documents_list (CptTxn *txn, const char *collection, const char *subject, GError **error);

/* The same from the main loop. Finish each with cpt_db_run_finish(). @callback: (nullable) */
void cpt_documents_put_async (CptDb *store, const char *collection, const char *key, const char *subject,
                              JsonNode *content, GAsyncReadyCallback callback, gpointer user_data);
void cpt_documents_get_async (CptDb *store, const char *collection, const char *key,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);
void cpt_documents_list_async (CptDb *store, const char *collection, const char *subject,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
