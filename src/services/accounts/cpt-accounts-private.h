#pragma once

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

CptDialect cpt_accounts_get_dialect (gpointer self);

/* Claims the intent's action on @id, as it is sent and in any spelling. @content: (nullable) */
void cpt_accounts_claim (CptIntent *intent, const CptAccountKind *kind, const char *id, const char *content);

/* Each of these returns (transfer full). */

gpointer cpt_accounts_read_resource (CptReply *reply, const CptRequest *request, GError **error);

CptRequest *cpt_accounts_make_get (const CptAccountKind *kind, const char *id);

/* Returns: (nullable): the last segment of the reply's Location. */
char *cpt_accounts_dup_location_id (CptReply *reply);

/* Asks for the resources that a creation could be mistaken for. @owner_id: (nullable).
 * Its result is what cpt_accounts_describe_creation() takes. */
CptRequest *cpt_accounts_make_census (const CptAccountKind *kind, const char *owner_id);

/* The evidence of each change: ids and digests, no personal data. @census: (nullable) when it failed. */
JsonNode *cpt_accounts_describe_creation (CptRecord *resource, GObject *census);
JsonNode *cpt_accounts_describe_update (CptRecord *resource, CptRecord *original);
JsonNode *cpt_accounts_describe_kind (const CptAccountKind *kind);

/* Returns: (nullable): the rows of a list's reply. @total: (out): -1 when it gives none. */
GListModel *cpt_accounts_read_rows (CptReply *reply, GType type, gint64 *total, GError **error);

CptRequest *cpt_accounts_make_read_back (CptClient *self, CptJournalEntry *entry);

CptVerdict cpt_accounts_judge_read_back (CptClient *self, CptJournalEntry *entry, GObject *result,
                                         CptEnding *ending);

G_END_DECLS
