/* Offers to correct how an open table is read, and keeps the agent's answers. It is hidden for any other
 * file. Signal "answered": the file should be read again. */

#pragma once

#include <adwaita.h>

#include "formats/cpt-statement-file.h"

G_BEGIN_DECLS

#define CPT_TYPE_BANK_TABLE_BUTTON (cpt_bank_table_button_get_type ())
G_DECLARE_FINAL_TYPE (CptBankTableButton, cpt_bank_table_button, CPT, BANK_TABLE_BUTTON, GtkButton)

/* Takes what came of reading @source: @file, or else @error. If that is a question, it is asked now. */
void cpt_bank_table_button_update (CptBankTableButton *self, GFile *source, CptStatementFile *file,
                                   const GError *error);

/* Returns: (transfer none) (nullable) */
CptStatementHints *cpt_bank_table_button_get_hints (CptBankTableButton *self);

G_END_DECLS
