/* The time that the law gives for each kind of case. docs/cases.md says what each figure rests on. */

#pragma once

#include "core/cpt-calendar.h"
#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* Both count from its "received", by its "kind" and "country". Returns: 0 when the law sets no such day. */
CptDate cpt_case_count_due (CptCase *self, const CptCalendar *calendar, gboolean is_extended);
CptDate cpt_case_count_acknowledgement (CptCase *self, const CptCalendar *calendar);

/* Whether the law lets its kind be extended. */
gboolean cpt_case_has_extension (CptCase *self);

/* Returns: the earlier of its "due" and "acknowledge-by"; 0 when it has neither. */
CptDate cpt_case_find_next_day (CptCase *self);

/* Returns: (nullable): in the language of that law. */
const char *cpt_case_get_article (CptCase *self);

/* Returns: (transfer full) (nullable): "15 business days". */
char *cpt_case_describe_time_limit (CptCase *self);

G_END_DECLS
