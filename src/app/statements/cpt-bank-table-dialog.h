/* The preview of a bank's CSV or XLSX export, in which the agent corrects columns and names the account. */

#pragma once

#include <adwaita.h>

#include "app/widgets/cpt-error-bar.h"
#include "formats/cpt-statement-hints.h"

G_BEGIN_DECLS

/* @parent is the callback's source, and is kept until then. @hints: (nullable): the answers so far.
 * @needs_account: it cannot be accepted while a statement has no account. */
void cpt_bank_table_dialog_ask_async (GtkWidget *parent, GFile *file, CptStatementHints *hints,
                                      gboolean needs_account, GCancellable *cancellable,
                                      GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): hints with which the file reads; G_IO_ERROR_CANCELLED when closed. */
CptStatementHints *cpt_bank_table_dialog_ask_finish (GAsyncResult *result, GError **error);

/* Shows why a file was not read. A table's question is a warning, and says nothing of the command line. */
void cpt_error_bar_show_reading_error (CptErrorBar *bar, const GError *error);

G_END_DECLS
