/* What fails while the team's server is out of reach. A button with the style class "retry" is pressed once
 * it is back. */

#pragma once

#include <gtk/gtk.h>

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Makes @button the one that mends @error (nullable): "Try again", or "Sign in". */
void cpt_retry_button_offer (gpointer button, const GError *error);

/* Presses those that @page would show. */
void cpt_retry_failed (GtkWidget *page);

/* Whether the team's banner explains @error, from a store's call that the agent did not ask for.
 * @desk: (nullable) */
gboolean cpt_banner_explains (CptDesk *desk, const GError *error);

G_END_DECLS
