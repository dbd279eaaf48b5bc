/* What each placeholder stands for. */

#pragma once

#include "features/letters/cpt-letter-facts.h"

G_BEGIN_DECLS

/* Gives @self its "subject" and its "text", if it fits. @reason: (nullable): for a holding or a final reply;
 * without one, that of the case's extension or closing, or else a gap. */
gboolean cpt_letter_compose (CptLetter *self, CptLetterFacts *facts, const char *reason, GError **error);

/* Gives @self its "recipient" and its "email". */
void cpt_letter_address (CptLetter *self, CptLetterFacts *facts);

G_END_DECLS
