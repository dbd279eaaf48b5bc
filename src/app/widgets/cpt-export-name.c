#include "app/widgets/cpt-export-name.h"

char *
cpt_export_suggest_name (const char *stem, const char *kind, CptExportFormat *format)
{
  gboolean is_spreadsheet = g_str_equal (kind, "spreadsheet");
  char *name = g_strconcat (stem, ".", is_spreadsheet ? "csv" : kind, NULL);

  cpt_export_format_from_name (name, is_spreadsheet, format, NULL);
  return name;
}

CptExportFormat
cpt_export_follow_extension (GFile *file, CptExportFormat format)
{
  g_autofree char *name = g_file_get_basename (file);

  cpt_export_format_from_name (name, format != CPT_EXPORT_CSV, &format, NULL);
  return format;
}
