/* The notes of a case and all that was done to it, latest first. A CptRecordView of a CptFullCase. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_CASE_HISTORY (cpt_case_history_get_type ())
G_DECLARE_FINAL_TYPE (CptCaseHistory, cpt_case_history, CPT, CASE_HISTORY, GtkBox)

G_END_DECLS
