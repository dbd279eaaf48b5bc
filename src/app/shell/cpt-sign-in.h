/* Asks the agent for a secret, over whatever form is open, while the call waits. */

#pragma once

#include "app/shell/cpt-window.h"

G_BEGIN_DECLS

void cpt_sign_in_attach (CptWindow *window, CptDesk *desk);

/* Puts a provided secret in the keyring, and tells the agent when that fails. */
void cpt_sign_in_remember (gpointer widget, CptSecrets *secrets, const CptSecretInfo *secret);

/* A labelled entry for a secret, with its warning. @entry: (out) (transfer none) */
GtkWidget *cpt_secret_row_new (const CptSecretInfo *secret, GtkEditable **entry);

G_END_DECLS
