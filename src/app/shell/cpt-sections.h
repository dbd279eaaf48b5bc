#pragma once

#include "app/widgets/cpt-section.h"
#include "services/cpt-services.h"

G_BEGIN_DECLS

/* Each service defines its own: cpt_users_section_info and so on. */
#define CPT_DECLARE_SECTION(name, NAME) extern const CptSectionInfo cpt_##name##_section_info;
CPT_FOR_EACH_SERVICE (CPT_DECLARE_SECTION)
#undef CPT_DECLARE_SECTION

extern const CptSectionInfo cpt_today_section_info;
extern const CptSectionInfo cpt_cases_section_info;
extern const CptSectionInfo cpt_reconciliation_section_info;
extern const CptSectionInfo cpt_journal_section_info;

/* Returns: (transfer none): in the sidebar's order, ending with NULL. */
const CptSectionInfo *const *cpt_sections_list (void);

/* The section of a location such as "users/ID". Returns: (nullable) */
const CptSectionInfo *cpt_sections_find (const char *location);

G_END_DECLS
