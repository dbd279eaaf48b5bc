/* A letter to a customer. */

#pragma once

#include "core/cpt-language.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_LETTER_CONFIRMATION,
  CPT_LETTER_FAILURE,
  /* The rest are about a complaint. */
  CPT_LETTER_ACKNOWLEDGEMENT,
  CPT_LETTER_HOLDING_REPLY,
  CPT_LETTER_FINAL_REPLY,
  CPT_N_LETTER_KINDS,
} CptLetterKind;

/* Indexed by CptLetterKind and by CptLanguage. */
extern const CptChoice cpt_letter_kinds[];
extern const CptChoice cpt_letter_languages[];

/* Which letter it is: its "kind", its "language", and the "variant", which is a payment's id or a final
 * reply's outcome. What the agent may edit: "subject", "text", "recipient" (the lines of the envelope) and
 * "email". Once issued: the whole "message" as plain text, a "mailto" link, and the "case" that has its copy.
 */
#define CPT_TYPE_LETTER (cpt_letter_get_type ())
CPT_DECLARE_RECORD (CptLetter, cpt_letter, LETTER)

/* @variant: (nullable). Returns: (transfer full): with no words yet. */
CptLetter *cpt_letter_new (CptLetterKind kind, const char *variant, CptLanguage language);

CptLetterKind cpt_letter_get_kind (CptLetter *self);
CptLanguage cpt_letter_get_language (CptLetter *self);
gboolean cpt_letter_is_about_payment (CptLetter *self);

/* What stands in a text for the reasons that only the agent can give. No letter is issued with it. */
const char *cpt_letter_get_gap (CptLanguage language);

/* Returns: (transfer full): "1er février 2027". */
char *cpt_letter_format_date (CptDate date, CptLanguage language);

G_END_DECLS
