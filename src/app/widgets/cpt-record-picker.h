/* A dialog around a list from which the agent picks one record. The list is any widget with the signals
 * "selected" and "activated" (CptRecord), such as a CptRecordList. */

#pragma once

#include <adwaita.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_RECORD_PICKER (cpt_record_picker_get_type ())
G_DECLARE_FINAL_TYPE (CptRecordPicker, cpt_record_picker, CPT, RECORD_PICKER, AdwWindow)

/* Opens over the window of @parent. It emits "picked" (CptRecord) as it closes, unless cancelled.
 * @list: (transfer floating). Returns: (transfer none) */
CptRecordPicker *cpt_record_picker_present (gpointer parent, const char *title, GtkWidget *list);

G_END_DECLS
