/* Tells whether the process that began a journal entry still lives. Each holds a lock on a file of
 * its own: process ids are reused, and mean nothing across flatpak sandboxes. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct _CptPresence CptPresence;

/* Returns: (transfer full) (nullable) */
CptPresence *cpt_presence_new (const char *folder, GError **error);
void cpt_presence_free (CptPresence *self);
const char *cpt_presence_get_name (const CptPresence *self);

/* Also removes the file of one that is gone. */
gboolean cpt_presence_is_alive (const char *folder, const char *name);

G_END_DECLS
