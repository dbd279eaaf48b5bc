/* A process may know how a change ended while its team's server is away. That is kept in desk.db, so that it
 * outlives the process, and is written when the desk next joins. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Keeps in @local, for as long as both live, each ending that @journal cannot write. */
void cpt_kept_endings_follow (CptJournal *journal, CptDb *local);

/* It does not fail: what cannot be written stays for the next time. */
void cpt_kept_endings_write_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);
void cpt_kept_endings_write_finish (GAsyncResult *result);

G_END_DECLS
