#pragma once

#include "net/cpt-profile.h"

G_BEGIN_DECLS

/* The commands in which each word of @text (nullable) starts a word, in the agent's language or in English.
 * Returns: (transfer full): a list of CptResult. */
GListModel *cpt_commands_find (CptProfile *profile, const char *text);

G_END_DECLS
