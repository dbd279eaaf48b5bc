/* Keeps card numbers out of what people type and the desk stores. docs/security.md has the rule. */

#pragma once

#include <json-glib/json-glib.h>

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): @text (nullable) with each card number cut to its last four digits.
 * IBANs, SIRETs and ids stay whole. */
char *cpt_card_mask_text (const char *text);

/* A quick look, for texts by the million: when it is FALSE, there is nothing to mask. */
gboolean cpt_card_may_be_in (const char *text);

/* Returns: (transfer full): a copy of @node in which each text is masked. */
JsonNode *cpt_card_mask_json (JsonNode *node);

G_END_DECLS
