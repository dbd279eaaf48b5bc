/* Shows a record: it hands it to each CptRecordView below it, down to any other CptDetail. */

#pragma once

#include <adwaita.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_DETAIL (cpt_detail_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptDetail, cpt_detail, CPT, DETAIL, AdwBin)

struct _CptDetailClass
{
  AdwBinClass parent_class;
};

/* @record: (nullable). Also the "record" property. */
void cpt_detail_set_record (CptDetail *self, gpointer record);

/* Returns: (transfer none) (nullable) */
gpointer cpt_detail_get_record (CptDetail *self);

/* Returns: (transfer floating): a card with the @fields of @record, for a question. */
GtkWidget *cpt_summary_new (gpointer record, const char *const *fields);

G_END_DECLS
