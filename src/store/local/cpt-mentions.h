/* A team's server keeps only digests of an erased customer's IBANs and contacts. This finds what they stand
 * for among the texts of desk.db. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_MENTION_IBAN,    /* compact */
  CPT_MENTION_CONTACT, /* in lower case, without spaces */
} CptMentionKind;

typedef struct _CptMentions CptMentions;

/* @salt: the team's identity. Returns: (transfer full) */
CptMentions *cpt_mentions_new (const char *salt);
void cpt_mentions_free (CptMentions *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptMentions, cpt_mentions_free)

/* What to look for. @digests: (nullable): with a space between two. */
void cpt_mentions_seek (CptMentions *self, const char *user_id, const char *digests);

/* Reads the documents and the followed payments once, unless nothing is sought. It blocks. */
gboolean cpt_mentions_search (CptMentions *self, CptTxn *txn, GError **error);

/* Returns: (transfer full): the texts of @kind that were found for @digests (nullable). */
GStrv cpt_mentions_list (const CptMentions *self, const char *digests, CptMentionKind kind);

/* FALSE only when no text has @user_id. */
gboolean cpt_mentions_may_have_id (const CptMentions *self, const char *user_id);

G_END_DECLS
