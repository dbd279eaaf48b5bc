/* Asks with which outcome lines are done, or cases closed. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @lines: (element-type CptLine). @note: (nullable): what was typed for a try that failed. @widget is the
 * callback's source, and is kept until then. */
void cpt_ask_outcome_async (gpointer widget, GPtrArray *lines, const char *note, GAsyncReadyCallback callback,
                            gpointer user_data);

/* @note: (out) (transfer full). Returns: (nullable): the outcome's word; NULL when the agent cancelled. */
const char *cpt_ask_outcome_finish (GAsyncResult *result, char **note);

G_END_DECLS
