#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* The commands in which each word of @text (nullable) starts a word, in the agent's language or in English.
 * One that the role forbids says why. Returns: (transfer full): a list of CptResult. */
GListModel *cpt_commands_find (CptDesk *desk, const char *text);

/* Whether each word of @text (nullable) starts a word of @title. */
gboolean cpt_command_matches (const char *title, const char *text);

G_END_DECLS
