#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

/* A toast with Undo in the main @window. Returns: (transfer full): to follow its "button-clicked", and to
 * dismiss it once there is nothing to undo. */
AdwToast *cpt_toast_undo (GtkWindow *window, const char *text);

G_END_DECLS
