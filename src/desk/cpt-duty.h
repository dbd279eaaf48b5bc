/* Work that one desk of a team does for all, so that the services' load does not grow with the desks. A lone
 * desk has every duty, and an auditor's none.
 *
 * Signal "taken": the duty has become this desk's. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Asks the team for the duty @name, once, for @seconds. Not for a lone desk. */
void cpt_duty_take_async (CptDesk *desk, const char *name, guint seconds, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer user_data);

/* @other: (out) (optional) (transfer full) (nullable): the login of whoever else has it.
 * Returns: whether this desk has it; FALSE without an error when another has. */
gboolean cpt_duty_take_finish (GAsyncResult *result, char **other, GError **error);

void cpt_duty_give_up (CptDesk *desk, const char *name);

#define CPT_TYPE_DUTY (cpt_duty_get_type ())
G_DECLARE_FINAL_TYPE (CptDuty, cpt_duty, CPT, DUTY, GObject)

/* Asks for @name again and again, and gives it up when @desk closes. @name: static. */
CptDuty *cpt_duty_new (CptDesk *desk, const char *name);

gboolean cpt_duty_is_mine (CptDuty *self);

/* While the work fails here, the duty is left to run out, so that a desk which can do it gets its turn. */
void cpt_duty_set_failing (CptDuty *self, gboolean is_failing);

G_END_DECLS
