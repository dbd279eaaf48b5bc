/* One load of a source, which may take several calls. */

#pragma once

#include "desk/results/cpt-result-source.h"

G_BEGIN_DECLS

/* For its owner. */

/* A call has answered. The owner may stop the load from here. */
typedef void (*CptResultLoadNotify) (gpointer owner);

/* Keeps @n_results results, in the inbox of each call, and reads no further in a service's list than
 * @n_counted rows.
 * @search_text: (nullable). @desk and @owner must last until it is stopped. Returns: (transfer full) */
CptResultLoad *cpt_result_load_new (CptDesk *desk, const CptResultSource *source, CptSearchText *search_text,
                                    guint n_results, guint n_counted, CptResultLoadNotify notify,
                                    gpointer owner);

/* For a source with n_days, before it starts. */
void cpt_result_load_set_first_day (CptResultLoad *self, CptDate day);

/* With @probes_first, it fails rather than prompt for a credential. It may end before this returns. */
void cpt_result_load_start (CptResultLoad *self, gboolean probes_first);

/* Cancels what is under way, and never notifies again. @self: (transfer full) */
void cpt_result_load_stop (CptResultLoad *self);

gboolean cpt_result_load_has_ended (CptResultLoad *self);

/* Returns: (transfer full) (element-type CptResult): those found so far. */
GPtrArray *cpt_result_load_dup_results (CptResultLoad *self);

/* Returns: -1 unless the service gave it, or every record was counted. */
gint64 cpt_result_load_count (CptResultLoad *self);

/* Returns: (nullable): the first failure among its calls. */
const GError *cpt_result_load_get_error (CptResultLoad *self);

/* Returns: (transfer none): when it began. */
GDateTime *cpt_result_load_get_time (CptResultLoad *self);

/* For sources. */

/* Returns: (transfer full) (nullable): a record, or a GListModel of them. CPT_ERROR_NOT_FOUND means none. */
typedef gpointer (*CptResultFinish) (GAsyncResult *result, CptResultLoad *load, GError **error);

/* Returns: the user data for one call whose callback is cpt_result_load_answered_cb(). */
gpointer cpt_result_load_expect (CptResultLoad *self, CptResultFinish finish);
void cpt_result_load_answered_cb (GObject *object, GAsyncResult *result, gpointer user_data);

/* A harmless request that fails rather than prompt for a credential, as the services' lists would. Finish
 * with cpt_client_probe_finish(). */
void cpt_result_load_probe (CptResultLoad *self, CptServiceId service, GAsyncReadyCallback callback,
                            gpointer user_data);

/* @list: (transfer full): not started. */
void cpt_result_load_read (CptResultLoad *self, CptPagedList *list);

/* For what is at hand. @error: (nullable): why @records may be incomplete. */
void cpt_result_load_add (CptResultLoad *self, GListModel *records, const GError *error);

CptDate cpt_result_load_get_first_day (CptResultLoad *self);

/* Each returns (transfer none). */
CptDesk *cpt_result_load_get_desk (CptResultLoad *self);
CptSearchText *cpt_result_load_get_search_text (CptResultLoad *self);
GCancellable *cpt_result_load_get_cancellable (CptResultLoad *self);

/* For the finish of a call that tries the search text as an id. A service refuses what is no id of its own,
 * or an id that this agent may not see: neither is an error. @record: (transfer full) (nullable): it is
 * returned. */
gpointer cpt_result_load_take_guess (gpointer record, GError **error);

G_END_DECLS
