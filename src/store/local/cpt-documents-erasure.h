/* Takes documents out of the local store, by what they are about or by their age. All of it blocks, and a
 * question is answered TRUE also when @error is set. */

#pragma once

#include "store/local/cpt-documents.h"

G_BEGIN_DECLS

/* Some keys of a collection. A table of these ends with one that has no pattern. */
typedef struct
{
  CptCollection collection;
  const char *pattern; /* "*" stands for any text */
} CptDocumentKeys;

gboolean cpt_documents_have_keys (CptTxn *txn, const CptDocumentKeys *keys, GError **error);

/* With @invert, deletes all but those. */
gboolean cpt_documents_delete_keys (CptTxn *txn, const CptDocumentKeys *keys, gboolean invert,
                                    GError **error);

/* Whether there is any typed text, in which a customer could be mentioned. */
gboolean cpt_documents_have_typed_text (CptTxn *txn, GError **error);

/* Deletes what is about @user_id, and the drafts and filters that mention them.
 * @ibans: compact. @contacts: in lower case, without spaces. */
gboolean cpt_documents_erase_customer (CptTxn *txn, const char *user_id, const char *const *ibans,
                                       const char *const *contacts, GError **error);

/* Deletes what is about the record at @location, and takes it out of the search. */
gboolean cpt_documents_erase_location (CptTxn *txn, const char *location, GError **error);

/* Whether @subject (nullable) is an erased customer, or the location of their cardholder. What is still on
 * the screen must not bring them back. */
gboolean cpt_documents_is_subject_erased (CptTxn *txn, const char *subject, GError **error);

/* Deletes the corrections of an unfinished import that have one of @contacts. */
gboolean cpt_documents_erase_corrections (CptTxn *txn, const char *const *contacts, GError **error);

/* Of the collections that expire, those last written more than @days ago. */
gboolean cpt_documents_have_expired (CptTxn *txn, guint days, GError **error);
gboolean cpt_documents_expire (CptTxn *txn, guint days, GError **error);

G_END_DECLS
