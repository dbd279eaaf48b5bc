#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* A line of a popover: @content as a button named @name, then a small button named @remove_name. Each
 * callback gets @owner and its button, from which cpt_popover_row_dup_item() gives @item back. */
typedef struct
{
  gpointer owner;
  gpointer item; /* a GObject */
  GtkWidget *content;
  const char *name;
  GCallback chosen;
  const char *remove_icon;
  const char *remove_name;
  GCallback removed;
} CptPopoverRow;

GtkWidget *cpt_popover_row_new (const CptPopoverRow *row);

/* Returns: (transfer full) */
gpointer cpt_popover_row_dup_item (GtkWidget *button);

G_END_DECLS
