/* A list view builds two hundred rows before it draws any, and about fifteen are in sight. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

typedef enum
{
  CPT_ROWS_AT_ONCE,
  CPT_ROWS_GRADUALLY, /* a few at each frame: the end comes later, but heavy rows never stall the window */
} CptRowsPace;

/* Returns: (transfer full): a screenful of @rows until @view has painted them, and then the rest at @pace. */
GListModel *cpt_staged_rows_new (GListModel *rows, GtkWidget *view, CptRowsPace pace);

G_END_DECLS
