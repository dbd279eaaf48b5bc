/* What a statement file holds, for the sources that implement it. */

#pragma once

#include "formats/cpt-statement-file-private.h"

G_BEGIN_DECLS

typedef struct
{
  CptMovementSource source;
  guint first_statement;
  guint first_movement;
  guint first_warning;
  const char *place; /* (nullable): in an archive */
} CptFilePart;

typedef struct
{
  guint statement;
  guint number;
  gboolean is_after;
  GStrv names;
} CptPageBreak;

struct _CptStatementFile
{
  GObject parent_instance;
  GBytes *bytes;
  CptStatementHints *hints; /* (nullable) */
  GPtrArray *parts;
  GArray *statements;
  GArray *accounts;
  GArray *offsets; /* a guint32 for each movement, into its part */
  GArray *warnings;
  GArray *page_breaks;
  GStringChunk *strings;
};

/* Returns: the last part that starts at or before the @statement. */
const CptFilePart *cpt_statement_file_find_part (CptStatementFile *self, guint statement);

/* Warns of each page that lacks a neighbour. It comes once all is read, since an archive may have a member
 * for each page. */
void cpt_statement_file_check_pages (CptStatementFile *self);

G_END_DECLS
