/* A widget that shows part of a record and follows its changes. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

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
