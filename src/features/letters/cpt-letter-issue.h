/* The one way out for a letter, as a file or as text: it is checked, drawn, and kept on its case. */

#pragma once

#include "features/letters/cpt-letter-facts.h"

G_BEGIN_DECLS

/* @letter is copied. It is checked against the case as that stands then. The same words on the same day are
 * kept once. It cannot be cancelled. */
void cpt_letter_issue_async (CptDesk *desk, CptLetterFacts *facts, CptLetter *letter,
                             GAsyncReadyCallback callback, gpointer user_data);

/* @pdf: (out) (transfer full). Returns: (transfer full) (nullable): with its "message", "mailto" and "case".
 */
CptLetter *cpt_letter_issue_finish (GAsyncResult *result, GBytes **pdf, GError **error);

G_END_DECLS
