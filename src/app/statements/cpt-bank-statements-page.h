/* The statements that the service holds.
 * Signal "opened" (const char *id): its location in the section; NULL when no record is open. */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_BANK_STATEMENTS_PAGE (cpt_bank_statements_page_get_type ())
G_DECLARE_FINAL_TYPE (CptBankStatementsPage, cpt_bank_statements_page, CPT, BANK_STATEMENTS_PAGE, GtkBox)

void cpt_bank_statements_page_reload (CptBankStatementsPage *self);

/* @id: "DAY/ID" */
void cpt_bank_statements_page_open (CptBankStatementsPage *self, const char *id);
void cpt_bank_statements_page_focus_filter (CptBankStatementsPage *self);

G_END_DECLS
