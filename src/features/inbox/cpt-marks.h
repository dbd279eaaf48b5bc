/* One reading of all that bears on the lines, beyond their facts. It never changes. */

#pragma once

#include "desk/cpt-desk.h"
#include "store/shared/cpt-mark-table.h"

G_BEGIN_DECLS

#define CPT_TYPE_MARKS (cpt_marks_get_type ())
G_DECLARE_FINAL_TYPE (CptMarks, cpt_marks, CPT, MARKS, GObject)

void cpt_marks_read_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                           gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptMarks *cpt_marks_read_finish (GAsyncResult *result, GError **error);

/* Each of these takes a (nullable) @self, for marks that could not be read. */

/* Returns: (transfer none) (nullable) */
CptMark *cpt_marks_find (CptMarks *self, const char *key);

/* Returns: (transfer container) (element-type CptMark) */
GPtrArray *cpt_marks_list (CptMarks *self, const char *card);

/* Whether a request for a second person is open for @action on @target. */
gboolean cpt_marks_is_held (CptMarks *self, const char *action, const char *target);

/* Returns: (nullable): who read them. */
const char *cpt_marks_get_agent (CptMarks *self);

G_END_DECLS
