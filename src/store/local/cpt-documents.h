/* The local store: the small things that are this computer's own, as JSON that it does not look into.
 * A document's subject is the id of the user whom it is about, so that closing the user erases it. */

#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* cpt-documents.c says, for each, what is masked, what expires and what is searched when a user is closed. */
typedef enum
{
  CPT_COLLECTION_DRAFTS,            /* what was typed in a form, by the form's key */
  CPT_COLLECTION_USER_FILTERS,      /* by name */
  CPT_COLLECTION_RECENT,            /* records that were opened, by location */
  CPT_COLLECTION_IMPORTS,           /* the unfinished import of users, and its corrections by row */
  CPT_COLLECTION_SAMPLES,           /* marks that sample data was set up, by service */
  CPT_COLLECTION_HUB_REGISTRATIONS, /* by the process that registered */
  CPT_COLLECTION_KEPT_ENDINGS,      /* outcomes that a team's journal does not have yet */
  CPT_COLLECTION_PEOPLE,            /* the customers and the cardholders that were seen, by location */
  CPT_N_COLLECTIONS,
} CptCollection;

typedef struct
{
  char *key;
  char *subject; /* (nullable) */
  JsonNode *content;
} CptDocument;

/* Copies its arguments. @subject, @content: (nullable). Returns: (transfer full) */
CptDocument *cpt_document_new (const char *key, const char *subject, JsonNode *content);
void cpt_document_free (CptDocument *self);

/* Blocking, for a job that does several things in one transaction. */

/* Card numbers are masked in the collections of typed text.
 * @subject: (nullable). @content: (nullable): NULL deletes the document. */
gboolean cpt_documents_put (CptTxn *txn, CptCollection collection, const char *key, const char *subject,
                            JsonNode *content, GError **error);

/* The same, but its time of retention is that of the document @as_old_as, which may be @key itself. */
gboolean cpt_documents_put_as_old (CptTxn *txn, CptCollection collection, const CptDocument *document,
                                   const char *as_old_as, GError **error);

/* Returns: (transfer full) (nullable): NULL without an error when there is none. */
JsonNode *cpt_documents_get (CptTxn *txn, CptCollection collection, const char *key, GError **error);

/* Returns: (transfer full) (nullable) (element-type CptDocument): latest first. */
GPtrArray *cpt_documents_list (CptTxn *txn, CptCollection collection, GError **error);

/* Deletes all but the @n_kept latest. */
gboolean cpt_documents_trim (CptTxn *txn, CptCollection collection, guint n_kept, GError **error);

/* From the main loop. @callback: (nullable): without one, a failure is logged. */
void cpt_documents_put_async (CptDb *db, CptCollection collection, const char *key, const char *subject,
                              JsonNode *content, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_documents_put_finish (GAsyncResult *result, GError **error);

void cpt_documents_get_async (CptDb *db, CptCollection collection, const char *key, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable): NULL without an error when there is none. */
JsonNode *cpt_documents_get_finish (GAsyncResult *result, GError **error);

G_END_DECLS
