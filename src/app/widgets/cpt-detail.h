/* Shows a record: it hands it to each CptRecordView below it, down to any other CptDetail. */

#pragma once

#include <adwaita.h>

#include "model/cpt-record.h"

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

/* A widget that shows part of a record and follows its changes. */
#define CPT_TYPE_RECORD_VIEW (cpt_record_view_get_type ())
G_DECLARE_INTERFACE (CptRecordView, cpt_record_view, CPT, RECORD_VIEW, GtkWidget)

struct _CptRecordViewInterface
{
  GTypeInterface parent_iface;

  void (*set_record) (CptRecordView *self, CptRecord *record);
};

/* @record: (nullable) */
void cpt_record_view_set_record (gpointer self, gpointer record);

/* For a view: keeps @record in *@slot, and calls @update on @self now and whenever its @field changes. */
void cpt_record_view_follow (gpointer self, CptRecord **slot, CptRecord *record, const char *field,
                             GCallback update);

G_END_DECLS
