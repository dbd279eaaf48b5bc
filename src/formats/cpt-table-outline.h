#pragma once

#include "formats/cpt-table.h"

G_BEGIN_DECLS

/* How a table was understood, as far as it was: it is filled in even when the reading then fails. */
typedef struct
{
  GPtrArray *letters; /* of its columns; empty when the file is no table */
  GPtrArray *names;   /* of the same, with their headers */
  GPtrArray *rows;    /* the first few below the header, each a GStrv */
  GHashTable *roles;  /* from the name of a hint, such as "date-column", to a letter */
  GPtrArray *sheets;  /* the names to choose from, where only one is read */
} CptTableOutline;

void cpt_table_outline_init (CptTableOutline *self);
void cpt_table_outline_clear (CptTableOutline *self);

/* Replaces all but its sheets, and leaves it with no roles. @header: G_MAXUINT for none. */
void cpt_table_outline_draw (CptTableOutline *self, CptTable *table, guint header, guint first_row);

/* @hint: static. @column: may be CPT_NO_COLUMN. */
void cpt_table_outline_add_role (CptTableOutline *self, const char *hint, guint column);

G_END_DECLS
