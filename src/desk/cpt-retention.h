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
 * written more than @days ago; with 0, none of those. Closed cases go when the profile says. It writes only
 * when there is any, and only in desk.db. */
void cpt_retention_apply_async (CptDesk *desk, guint days, GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_retention_apply_finish (GAsyncResult *result, GError **error);

/* The same for the tables of the shared store alone, in a job of desk.db or of the team's server. There, one
 * call may leave some. @services: the class of a profile. The first returns TRUE also when @error is set. */
gboolean cpt_retention_has_expired (CptTxn *txn, const CptProfileClass *services, guint days, GError **error);
gboolean cpt_retention_expire (CptTxn *txn, const CptProfileClass *services, guint days, GError **error);

G_END_DECLS
