/* How long a desk keeps personal data. The window and the command line both apply it when they open a
 * profile. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Returns: (transfer full) (nullable): the application's settings; NULL when their schema is not installed.
 */
GSettings *cpt_settings_open (void);

/* @settings: (nullable). Returns: 0 when data is kept until it is erased. */
guint cpt_retention_get_days (GSettings *settings);

/* The same, for a program that has no other use for the settings. It needs no schema, session bus or home. */
guint cpt_retention_read_days (void);

/* Erases the drafts, unfinished imports, notes, recent records and details of ended payments that were last
 * written more than @days ago; with 0, nothing. It writes only when there is any. */
void cpt_retention_apply_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_retention_apply_finish (GAsyncResult *result, GError **error);

G_END_DECLS
