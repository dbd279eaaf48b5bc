#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The ways in which a colleague may have typed @name (nullable): as it is, and with its spaces and hyphens
 * exchanged. @with_accents adds it with no accent, and with each single French or Spanish one.
 * Returns: (transfer full): some may repeat. */
GStrv cpt_user_spell_name (const char *name, gboolean with_accents);

G_END_DECLS
