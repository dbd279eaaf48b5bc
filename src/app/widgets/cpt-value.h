/* One field of a record, as text, or as a status pill for a choice that has a tone. A CptRecordView.
 *
 * Properties: "field"; "wrap", instead of an ellipsis; "whole", for neither; "xalign"; "placeholder", for a
 * field that is not set.
 */

#pragma once

#include <adwaita.h>

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_VALUE (cpt_value_get_type ())
G_DECLARE_FINAL_TYPE (CptValue, cpt_value, CPT, VALUE, AdwBin)

GtkWidget *cpt_value_new (const char *field);

/* Returns: (transfer none) (nullable) */
CptRecord *cpt_value_get_record (CptValue *self);

/* Gives any label the look of a pill, or takes it away with CPT_TONE_NONE. */
void cpt_pill_set_tone (gpointer label, CptTone tone);

G_END_DECLS
