/* SQLite's write-ahead log (WAL) needs memory that all users of the file share. On a network home, two
 * computers would each have their own, and damage the database. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Whether the database at @path is on a file system that is known to be local. */
gboolean cpt_db_can_use_wal (const char *path);

/* Gives the database a rollback journal, with all that its log held, and never maps shared memory. One of a
 * version above @newest is left alone. It blocks, up to @timeout_ms for other users of the file. */
gboolean cpt_db_leave_wal (const char *path, guint newest, guint timeout_ms, GError **error);

G_END_DECLS
