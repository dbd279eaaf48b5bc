/* A record on paper: its fields, then its sub-records. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* @parts: (nullable): other records that follow it. @footer: (nullable).
 * Returns: (transfer full) (nullable): a PDF. */
GBytes *cpt_record_sheet_make (const char *title, gpointer record, GListModel *parts, const char *footer,
                               GError **error);

G_END_DECLS
