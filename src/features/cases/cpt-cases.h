/* A desk's cases, which are its team's when it has one. No service is called. cpt-case-work.h has the rules.
 */

#pragma once

#include "desk/cpt-desk.h"
#include "features/cases/cpt-case-work.h"
#include "store/shared/cases/cpt-case-query.h"

G_BEGIN_DECLS

/* Calls @callback, swapped, for as long as @object lives, whenever this process or a colleague may have
 * changed a case. */
void cpt_cases_follow (CptDesk *desk, GCallback callback, gpointer object);

/* Tells of what a job of the caller's own did to cases. @entries: (nullable): those of its CptCaseWork. */
void cpt_cases_announce (CptDesk *desk, GPtrArray *entries);

/* Neither can be cancelled. Both copy their arguments. */
void cpt_cases_open_async (CptDesk *desk, gpointer wanted, GAsyncReadyCallback callback, gpointer user_data);
void cpt_cases_change_async (CptDesk *desk, const char *id, const CptCaseChange *change,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Attaches @file, and refuses one that is too large without reading it. */
void cpt_cases_attach_async (CptDesk *desk, const char *id, GFile *file, GAsyncReadyCallback callback,
                             gpointer user_data);

/* Also ends cpt_cases_open_async() and cpt_cases_attach_async(). Returns: (transfer full) (nullable): the
 * case as it now stands. */
CptFullCase *cpt_cases_change_finish (GAsyncResult *result, GError **error);

/* @id: a reference, however it is spaced. */
void cpt_cases_get_async (CptDesk *desk, const char *id, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptFullCase *cpt_cases_get_finish (GAsyncResult *result, GError **error);

void cpt_cases_read_file_async (CptDesk *desk, const char *file_id, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GBytes *cpt_cases_read_file_finish (GAsyncResult *result, GError **error);

/* Returns: (transfer full): of CptCase; not started. */
CptPagedList *cpt_cases_list (CptDesk *desk, CptCaseQuery *query);

G_END_DECLS
