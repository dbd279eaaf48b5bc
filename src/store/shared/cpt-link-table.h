/* Which cardholder is which user. It blocks. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

typedef struct
{
  char *user_id;
  char *holder_id;
  char *context_id; /* (nullable) */
  gint64 version;   /* as it was read; 0 for a user who had no link */
  /* These two are the store's to set. */
  char *agent;
  GDateTime *created_at;
} CptLinkRow;

void cpt_link_row_free (CptLinkRow *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLinkRow, cpt_link_row_free)

/* Both return (transfer full) (nullable): NULL without an error when there is none. */
CptLinkRow *cpt_link_table_find_by_user (CptTxn *txn, const char *user_id, GError **error);
CptLinkRow *cpt_link_table_find_by_holder (CptTxn *txn, const char *holder_id, GError **error);

/* Both fail with CPT_ERROR_CONFLICT when the user's link is no longer the one that was read. So does putting
 * a cardholder who is another user's. */
gboolean cpt_link_table_put (CptTxn *txn, const CptLinkRow *link, GError **error);
gboolean cpt_link_table_delete (CptTxn *txn, const CptLinkRow *link, GError **error);

/* Returns: (transfer full): where a cardholder's notes are, and the subject of the documents about them. */
char *cpt_holder_dup_location (const char *holder_id);

G_END_DECLS
