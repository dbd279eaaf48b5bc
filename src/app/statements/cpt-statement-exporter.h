/* Saves or prints part of a statement file. It is a progress bar with Cancel, hidden between two jobs. */

#pragma once

#include <adwaita.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENT_EXPORTER (cpt_statement_exporter_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementExporter, cpt_statement_exporter, CPT, STATEMENT_EXPORTER, GtkBox)

typedef struct
{
  const char *name; /* of the file */
  CptStatementFile *file;
  GPtrArray *statements; /* const CptStatementData, which are printed whole */
  GArray *positions;     /* the movements that go in a table or in OFX */
} CptStatementScope;

/* Asks where to save. @kind: "xlsx", "spreadsheet", "csv", "ofx" or "pdf". */
void cpt_statement_exporter_save (CptStatementExporter *self, const CptStatementScope *scope,
                                  const char *kind);
void cpt_statement_exporter_print (CptStatementExporter *self, const CptStatementScope *scope);

G_END_DECLS
