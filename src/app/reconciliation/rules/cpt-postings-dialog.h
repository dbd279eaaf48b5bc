#pragma once

#include <gtk/gtk.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* Shows the accounting entries that the account's books lack, and exports them. @parent: a widget within the
 * section.
 * @from, @to: the period that it starts with; 0 for an open end. */
void cpt_postings_dialog_open (GtkWidget *parent, CptBoard *board, guint32 account, CptDate from, CptDate to);

G_END_DECLS
