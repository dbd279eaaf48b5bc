#pragma once

#include "app/widgets/cpt-section.h"

G_BEGIN_DECLS

extern const CptSectionInfo cpt_today_section_info;
extern const CptSectionInfo cpt_users_section_info;
extern const CptSectionInfo cpt_accounts_section_info;
extern const CptSectionInfo cpt_payments_section_info;
extern const CptSectionInfo cpt_statements_section_info;
extern const CptSectionInfo cpt_cardholders_section_info;
extern const CptSectionInfo cpt_reconciliation_section_info;
extern const CptSectionInfo cpt_journal_section_info;

/* Returns: (transfer none): in the sidebar's order, ending with NULL. */
const CptSectionInfo *const *cpt_sections_list (void);

/* The section of a location such as "users/ID". Returns: (nullable) */
const CptSectionInfo *cpt_sections_find (const char *location);

G_END_DECLS
