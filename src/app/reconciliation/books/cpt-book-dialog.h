/* Shows how a table would be read as an account's books, and adds it.
 *
 * Signal "added" (CptBookReport), once the dialog is closed. */

#pragma once

#include <adwaita.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

#define CPT_TYPE_BOOK_DIALOG (cpt_book_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptBookDialog, cpt_book_dialog, CPT, BOOK_DIALOG, AdwWindow)

/* @items: whose accounts it offers. @account: the one that it starts with, or CPT_NO_ACCOUNT.
 * Returns: (transfer none) */
CptBookDialog *cpt_book_dialog_present (GtkWidget *parent, GFile *file, const CptItems *items,
                                        guint32 account);

G_END_DECLS
