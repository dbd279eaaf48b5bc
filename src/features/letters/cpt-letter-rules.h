/* Which letters fit, and what each must say. */

#pragma once

#include "features/letters/cpt-letter-facts.h"

G_BEGIN_DECLS

/* Whether a letter may fit @file, a CptFullCase; its payments are not read. */
gboolean cpt_case_may_have_letter (gpointer file);

/* Returns: CPT_N_LETTER_KINDS for a payment whose end is not known. */
CptLetterKind cpt_payment_get_letter_kind (CptPayment *payment);

/* Returns: (transfer full) (element-type CptLetter): those that fit, the likeliest first, with no words yet.
 * A holding reply is among them even while the case has still to be extended. */
GPtrArray *cpt_letters_offer (CptLetterFacts *facts);

/* Returns: (transfer full): "Final reply · Upheld". */
char *cpt_letter_describe (CptLetter *self, CptLetterFacts *facts);

/* Returns: (transfer full): in the letter's language. */
char *cpt_letter_dup_file_name (CptLetter *self, CptLetterFacts *facts);

/* Whether the case must be extended before @self can be written. */
gboolean cpt_letter_awaits_extension (CptLetter *self, CptLetterFacts *facts);

/* Returns: (nullable): what the agent should know before sending @self. */
const char *cpt_letter_get_caution (CptLetter *self, CptLetterFacts *facts);

/* Each @file is the case of @facts, perhaps read again since. It is (nullable) as that is. */

/* Fails with the reason when the letter would not be true, or the profile lacks what it needs. */
gboolean cpt_letter_check_fit (CptLetter *self, CptLetterFacts *facts, CptFullCase *file, GError **error);

/* The same, and its words must give the case's deadline, or whom the customer can turn to. */
gboolean cpt_letter_check_words (CptLetter *self, CptLetterFacts *facts, CptFullCase *file, GError **error);

/* Fails, and says where to set it, unless [institution] has @key. Returns: (nullable) */
const char *cpt_letter_require_key (CptLetterFacts *facts, const char *key, GError **error);

G_END_DECLS
