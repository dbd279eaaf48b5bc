/* The two questions that pass work on, for a case or a line of Today. Each @widget is in a section, is the
 * callback's source, and is kept until then. The callback always comes, also when the question is dismissed.
 */

#pragma once

#include <gtk/gtk.h>

#include "core/cpt-date.h"

G_BEGIN_DECLS

/* Asks who takes it over: an agent or a supervisor of the team, on a lone desk a typed name, or nobody. */
void cpt_ask_owner_async (gpointer widget, GAsyncReadyCallback callback, gpointer user_data);

/* @login: (out) (transfer full) (nullable): NULL for nobody. Returns: FALSE when the agent cancelled. */
gboolean cpt_ask_owner_finish (GAsyncResult *result, char **login);

/* Asks until when it is put off. @latest: a case's deadline, or 0. */
void cpt_ask_day_async (gpointer widget, CptDate latest, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: a day after today; 0 when the agent cancelled. */
CptDate cpt_ask_day_finish (GAsyncResult *result);

G_END_DECLS
