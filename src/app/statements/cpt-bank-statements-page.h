/* The statements that the service holds. */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_BANK_STATEMENTS_PAGE (cpt_bank_statements_page_get_type ())
G_DECLARE_FINAL_TYPE (CptBankStatementsPage, cpt_bank_statements_page, CPT, BANK_STATEMENTS_PAGE, GtkBox)

void cpt_bank_statements_page_reload (CptBankStatementsPage *self);
void cpt_bank_statements_page_focus_filter (CptBankStatementsPage *self);

G_END_DECLS
