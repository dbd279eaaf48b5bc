/* Which columns of a CptRecordList show, and how wide. The room decides, until the agent does. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-field.h"

G_BEGIN_DECLS

/* The ranks between these two come as the list grows, the lowest first. */
#define CPT_RANK_ALWAYS 0
#define CPT_RANK_ON_REQUEST 100

/* A column is of CPT_RANK_ALWAYS unless told otherwise.
 * @characters: how many its cells usually need; 0 to go by the kind of its field.
 * Returns: (transfer none): @column. */
GtkColumnViewColumn *cpt_column_set_rank (GtkColumnViewColumn *column, guint rank, guint characters);

/* A column that means nothing for the present rows is neither shown nor offered. */
void cpt_column_set_applies (GtkColumnViewColumn *column, gboolean applies);

/* @column, which says more in less room, shows only while @other does not. */
void cpt_column_stand_in_for (GtkColumnViewColumn *column, GtkColumnViewColumn *other);

/* The rest is for CptRecordList. */

/* @button gets the menu of columns. */
void cpt_columns_install (GtkColumnView *view, GtkMenuButton *button);

/* Names the list in the layout that is remembered. Call it before any column is adopted. */
void cpt_columns_set_key (GtkColumnView *view, const char *key);
void cpt_columns_adopt (GtkColumnViewColumn *column, const CptField *field);
void cpt_columns_fit (GtkColumnView *view, int width);

G_END_DECLS
