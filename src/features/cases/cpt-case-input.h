/* What an agent is asked before a case changes, as records for a form. */

#pragma once

#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* The "text" that explains an extension or a reopening. */
#define CPT_TYPE_CASE_REASON (cpt_case_reason_get_type ())
CPT_DECLARE_RECORD (CptCaseReason, cpt_case_reason, CASE_REASON)

/* An "outcome", and the conclusion as "text". */
#define CPT_TYPE_CASE_CLOSING (cpt_case_closing_get_type ())
CPT_DECLARE_RECORD (CptCaseClosing, cpt_case_closing, CASE_CLOSING)

/* A "text" that may still be empty. */
#define CPT_TYPE_CASE_NOTE_TEXT (cpt_case_note_text_get_type ())
CPT_DECLARE_RECORD (CptCaseNoteText, cpt_case_note_text, CASE_NOTE_TEXT)

/* A "day" after today, and no later than "latest" if that is set. */
#define CPT_TYPE_LATER_DAY (cpt_later_day_get_type ())
CPT_DECLARE_RECORD (CptLaterDay, cpt_later_day, LATER_DAY)

/* Returns: the first such day after @day. */
CptDate cpt_later_day_find (CptDate day, GDateWeekday weekday);

/* Whether @outcome is one to offer for the kind of @self, a CptCase. */
gboolean cpt_case_suits_outcome (gpointer self, const char *outcome);

/* @name: a file's, as it came. Returns: (transfer full): one that names no folder, and is not hidden. */
char *cpt_case_make_file_name (const char *name);

G_END_DECLS
