/* The file name and the format of an export, which follow each other. */

#pragma once

#include <gio/gio.h>

#include "formats/cpt-table-writer.h"

G_BEGIN_DECLS

/* @kind: the word of a menu item: an extension, or "spreadsheet" for that kind of CSV.
 * @format: (out): left alone for a kind that is no table. Returns: (transfer full) */
char *cpt_export_suggest_name (const char *stem, const char *kind, CptExportFormat *format);

/* An extension that the agent typed wins over the menu's @format. */
CptExportFormat cpt_export_follow_extension (GFile *file, CptExportFormat format);

G_END_DECLS
