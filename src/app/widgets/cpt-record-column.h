/* A column whose cells show one field of each record. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Returns: (nullable): a static CSS class for each cell of @record's row, such as "struck". */
typedef const char *(*CptRowStyler) (CptRecord *record);

/* *@styler (nullable) is read as each row is shown or changes. Returns: (transfer none) */
GtkColumnViewColumn *cpt_record_column_append (GtkColumnView *view, const CptField *field, const char *title,
                                               const CptRowStyler *styler);

G_END_DECLS
