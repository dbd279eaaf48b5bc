/* A list view builds two hundred rows before it draws any, and about fifteen are in sight. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* Returns: (transfer full): a screenful of @rows until @view has painted them, and then all. */
GListModel *cpt_staged_rows_new (GListModel *rows, GtkWidget *view);

G_END_DECLS
