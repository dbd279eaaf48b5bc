/* A case while it is typed in a form. Its uid is saved with the input, so that even after a crash a second
 * try opens no second case. */

#pragma once

#include "record/cpt-draft.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* What a new case starts with. Each member is (nullable). */
typedef struct
{
  const char *kind; /* a word of cpt_case_kinds */
  const char *user_id;
  const char *customer_name;
  const char *title;
  const char *description;
  GPtrArray *links; /* of CptCaseLink */
} CptCaseStart;

/* Returns: (transfer full): a creation, whose record is a CptCase with "links". */
CptDraft *cpt_case_opening_new (const CptCaseStart *start);

/* Returns: (transfer full): the key under which its input is kept: one for each starting point. */
char *cpt_case_opening_dup_key (const CptCaseStart *start);

/* Returns: (transfer full): what to give to cpt_cases_open_async(). */
CptFullCase *cpt_case_opening_dup_wanted (CptDraft *opening);

/* Fails with CPT_ERROR_CONFLICT when @opened comes from an earlier try, and says something else. The next try
 * then opens another case. */
gboolean cpt_case_opening_check (CptDraft *opening, gpointer opened, GError **error);

G_END_DECLS
