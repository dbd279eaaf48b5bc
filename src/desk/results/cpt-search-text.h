#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* What a typed or pasted "text" may be. Each reading that fits is set, in its plain form: "iban", "email",
 * "phone", "uuid", "siret" (or SIREN), "number", "amount", "token" (one word with a digit, such as an
 * id or a reference) and "words". Words with one figure, such as "durand 90", are also a "name" and a
 * "named-amount". "kind" names a reading that leaves little doubt. */
#define CPT_TYPE_SEARCH_TEXT (cpt_search_text_get_type ())
CPT_DECLARE_RECORD (CptSearchText, cpt_search_text, SEARCH_TEXT)

/* Returns: (transfer full) */
CptSearchText *cpt_search_text_new (const char *typed);

/* Returns: (nullable): the first that is set among the NULL-terminated names of readings. */
const char *cpt_search_text_get_first (CptSearchText *self, ...) G_GNUC_NULL_TERMINATED;

G_END_DECLS
