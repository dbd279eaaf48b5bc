#include "app/shell/cpt-sections.h"

#include <string.h>

#define SERVICE_SECTION(name, NAME) &cpt_##name##_section_info,

const CptSectionInfo *const *
cpt_sections_list (void)
{
  /* clang-format off */
  static const CptSectionInfo *const sections[] = {
    &cpt_today_section_info,
    &cpt_cases_section_info,
    CPT_FOR_EACH_SERVICE (SERVICE_SECTION)
    &cpt_reconciliation_section_info,
    &cpt_journal_section_info,
    NULL,
  };
  /* clang-format on */

  return sections;
}

const CptSectionInfo *
cpt_sections_find (const char *location)
{
  g_autofree char *name = g_strndup (location, strcspn (location, "/"));

  for (const CptSectionInfo *const *info = cpt_sections_list (); *info != NULL; info++)
    if (g_str_equal ((*info)->name, name))
      return *info;
  return NULL;
}
