#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* What a typed or pasted "text" may be. Each reading that fits is set, in its plain form: "iban", "email",
 * "phone", "payment-id", "siret" (or SIREN), "number", "amount", "token" (one word with a digit, such as an
 * id or a reference) and "words". "kind" names a reading that leaves little doubt. */
#define CPT_TYPE_CLUE (cpt_clue_get_type ())
CPT_DECLARE_RECORD (CptClue, cpt_clue, CLUE)

/* Returns: (transfer full) */
CptClue *cpt_clue_new (const char *typed);

G_END_DECLS
