/* A part of a page that loads and fails on its own: its "content", or a loading, empty or failed state.
 * It starts with its content showing. Signal "retry". */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_PANEL (cpt_panel_get_type ())
G_DECLARE_FINAL_TYPE (CptPanel, cpt_panel, CPT, PANEL, AdwBin)

void cpt_panel_show_content (CptPanel *self);
void cpt_panel_show_loading (CptPanel *self);

/* All plain text. @icon_name, @description: (nullable) */
void cpt_panel_show_message (CptPanel *self, const char *icon_name, const char *title,
                             const char *description);

/* For what the agent may not see here. */
void cpt_panel_show_refusal (CptPanel *self, const char *reason);

/* Offers Retry when "retry" has a handler. */
void cpt_panel_show_error (CptPanel *self, const GError *error);

G_END_DECLS
