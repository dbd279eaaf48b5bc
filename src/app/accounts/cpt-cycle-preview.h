/* The next billing, mailing and due dates of a billing cycle, as it is read or typed. A CptRecordView. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_CYCLE_PREVIEW (cpt_cycle_preview_get_type ())
G_DECLARE_FINAL_TYPE (CptCyclePreview, cpt_cycle_preview, CPT, CYCLE_PREVIEW, GtkBox)

G_END_DECLS
