/* An agent's changes to a desk's library, which go through its team if it has one. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ADD_PLAINLY = 0,
  CPT_ADD_PREVIEWING_TABLES = 1 << 0, /* without hints, a table is a question even if it can be read */
} CptAddFlags;

/* Reads @sources and imports them: each is a CptAttachment, or a GFile that may be a folder. A file goes in
 * whole or not at all, and one that fails does not hold the others back. @reports gets a CptImportReport for
 * each file, as they are done; the call itself fails only when it is cancelled, the journal cannot be
 * written, or the team's server does not take them.
 * @hints: (nullable): for the files that have none of their own. */
void cpt_library_add_files_async (CptDesk *desk, GPtrArray *sources, CptStatementHints *hints,
                                  CptAddFlags flags, GListStore *reports, GCancellable *cancellable,
                                  GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_add_files_finish (GAsyncResult *result, GError **error);

/* cpt_library_choose_async(), with its journal entry. It cannot be cancelled. */
void cpt_library_change_async (CptDesk *desk, CptLibraryChoice choice, gint64 id,
                               GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_change_finish (GAsyncResult *result, GError **error);

/* Gives the journal the changes that it lacks: those of an upgrade, and any that a crash kept from it. The
 * two calls above do so themselves. */
void cpt_library_log_changes_async (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): a sentence for each account whose correction has just been recorded.
 */
GStrv cpt_library_log_changes_finish (GAsyncResult *result, GError **error);

/* cpt_library_name_account_async(). The journal does not record it. */
void cpt_library_rename_async (CptDesk *desk, CptLibraryAccount *account, const char *nickname,
                               GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_library_rename_finish (GAsyncResult *result, GError **error);

G_END_DECLS
