/* What was typed in a form, kept so that a crash loses none of it. */

#pragma once

#include "core/cpt-json.h"
#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Nothing is kept about an erased customer. @subject: (nullable): the user whom it is about, or else their
 * IBAN or their cardholder's location. @input: (nullable): NULL deletes the draft.
 * @callback: (nullable): without one, a failure is logged. */
void cpt_drafts_put_async (CptDb *db, const char *key, const char *subject, JsonNode *input,
                           GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_drafts_put_finish (GAsyncResult *result, GError **error);

void cpt_drafts_get_async (CptDb *db, const char *key, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);
/* Returns: (transfer full) (nullable): NULL without an error when there is none. */
JsonNode *cpt_drafts_get_finish (GAsyncResult *result, GError **error);

G_END_DECLS
