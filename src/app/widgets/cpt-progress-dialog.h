/* Long work that the agent waits for, with Cancel. Closing it cancels too. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_PROGRESS_DIALOG (cpt_progress_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptProgressDialog, cpt_progress_dialog, CPT, PROGRESS_DIALOG, AdwWindow)

/* Returns: (transfer full): keep it until the work has ended, then give it to cpt_progress_dialog_end(). */
CptProgressDialog *cpt_progress_dialog_present (gpointer parent, const char *title);

/* For the work to set atomically: from 0 to 1000, or -1 while that is not known. */
int *cpt_progress_dialog_get_permille (CptProgressDialog *self);

/* Returns: (transfer none) */
GCancellable *cpt_progress_dialog_get_cancellable (CptProgressDialog *self);

/* @self: (transfer full) */
void cpt_progress_dialog_end (CptProgressDialog *self);

G_END_DECLS
