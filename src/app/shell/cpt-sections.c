#include "app/shell/cpt-sections.h"

#include <string.h>

const CptSectionInfo *const *
cpt_sections_list (void)
{
  static const CptSectionInfo *const sections[] = {
    &cpt_today_section_info,          &cpt_users_section_info,      &cpt_accounts_section_info,
    &cpt_payments_section_info,       &cpt_statements_section_info, &cpt_cardholders_section_info,
    &cpt_reconciliation_section_info, &cpt_journal_section_info,    NULL,
  };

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
