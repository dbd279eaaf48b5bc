/* How the agent has arranged lists, columns and windows on this computer. It holds nothing personal. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Names the settings that hold it. Without them nothing is remembered. */
void cpt_layout_init (GApplication *application, GSettings *settings);

/* @owner: (nullable): the "key" of a list or a split; NULL for one that remembers nothing.
 * Returns: 0 when nothing was set. */
int cpt_layout_get (const char *owner, const char *name);

/* A @value of 0 forgets it. */
void cpt_layout_set (const char *owner, const char *name, int value);

G_END_DECLS
