/* The translations of a language other than the agent's. gettext switches language for the whole process
 * only. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Blocks. Returns: (transfer full): each message of @language by its source; empty when none is installed.
 * A plural follows the NUL of its singular. */
GHashTable *cpt_catalogue_load (const char *language);

/* @catalogues: ending with NULL. @message: (nullable): N_() or CPT_NC_().
 * Returns: (transfer full): @message in English, then in each language that has it. */
GStrv cpt_catalogues_translate (GHashTable *const *catalogues, const char *message);

G_END_DECLS
