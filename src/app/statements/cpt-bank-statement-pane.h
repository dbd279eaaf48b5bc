/* One CptBankStatement, with its deleted movements and its files. Signal "close". */

#pragma once

#include "app/widgets/cpt-detail.h"

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_BANK_STATEMENT_PANE (cpt_bank_statement_pane_get_type ())
G_DECLARE_FINAL_TYPE (CptBankStatementPane, cpt_bank_statement_pane, CPT, BANK_STATEMENT_PANE, CptDetail)

G_END_DECLS
