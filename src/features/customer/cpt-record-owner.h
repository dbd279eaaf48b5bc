/* Whose a record is, and where its notes are kept. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/cpt-note-table.h"

G_BEGIN_DECLS

/* The notes of a statement are those of its account. Returns: (transfer full) (nullable): with the "location"
 * and the "about" of a note on @record (nullable); NULL for what has no lasting place. */
CptCustomerNote *cpt_record_note_new (gpointer record);

/* Returns: (transfer none): translated, such as "Note on a payment". */
const char *cpt_record_note_get_title (CptCustomerNote *note);

/* Returns: (transfer none) (nullable): the user whom @record itself names. */
const char *cpt_record_get_named_owner (gpointer record);

/* Also by its IBAN or its link. It fails when that cannot be known, so that nothing is kept which an erasure
 * would miss. */
void cpt_record_find_owner_async (CptDesk *desk, gpointer record, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): the user's id; NULL without an error when it is no customer's. */
char *cpt_record_find_owner_finish (GAsyncResult *result, GError **error);

G_END_DECLS
