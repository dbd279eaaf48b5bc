/* The movements of an open file, filtered and sorted off the main loop, with the pane of the selected one.
 * Signal "changed": the positions have. */

#pragma once

#include <adwaita.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

#define CPT_TYPE_STATEMENT_MOVEMENTS (cpt_statement_movements_get_type ())
G_DECLARE_FINAL_TYPE (CptStatementMovements, cpt_statement_movements, CPT, STATEMENT_MOVEMENTS, AdwBin)

/* Empties the list. @file: (nullable) */
void cpt_statement_movements_set_file (CptStatementMovements *self, CptStatementFile *file);

/* @statements: const CptStatementData of that file. @names_accounts: each row says whose it is. */
void cpt_statement_movements_show (CptStatementMovements *self, GPtrArray *statements,
                                   gboolean names_accounts);

void cpt_statement_movements_set_words (CptStatementMovements *self, const char *words);

/* Returns: (transfer none) (nullable): of the movements listed; NULL while they are being selected. */
GArray *cpt_statement_movements_get_positions (CptStatementMovements *self);

G_END_DECLS
