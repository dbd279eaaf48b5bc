/* Calls that wait together for one thing, such as a token or a page. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Adds @task (transfer full) to *@waiters, which its source object owns. When it is cancelled it leaves the
 * list and ends at once, and the others go on waiting. */
void cpt_waiters_add (GList **waiters, GTask *task);

G_END_DECLS
