/* Ends the program with a message when it runs out of memory or of threads. Left to itself, GLib aborts, or
 * waits for ever for a thread that it could not start. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* @status: the one to exit with. Call it once the locale is set. */
void cpt_cli_watch_for_shortage (int status);

/* From now on, a shortage exits with @status. @may_have_sent: the message also points to the journal. */
void cpt_cli_set_shortage_status (int status, gboolean may_have_sent);

G_END_DECLS
