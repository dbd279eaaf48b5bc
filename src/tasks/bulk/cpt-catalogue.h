/* The translations of a language other than the agent's, for files that a colleague exported. gettext
 * switches language for the whole process only. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Blocks. Returns: (transfer full): each message of @language by its source; empty when none is installed. */
GHashTable *cpt_catalogue_load (const char *language);

G_END_DECLS
