/* A letter on the institution's letterhead. */

#pragma once

#include "features/letters/cpt-letter.h"
#include "net/cpt-profile.h"

G_BEGIN_DECLS

/* It blocks, to read the logo. Returns: (transfer full) (nullable): a PDF. */
GBytes *cpt_letter_draw (CptLetter *self, CptProfile *profile, GError **error);

/* Returns: (transfer full): the institution's address and contact, each on its lines; perhaps empty. */
char *cpt_letter_dup_sender (CptProfile *profile);

G_END_DECLS
