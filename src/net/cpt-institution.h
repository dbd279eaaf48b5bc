/* The [institution] group of a profile: who answers customers, under which law, and on which days. */

#pragma once

#include "core/cpt-calendar.h"
#include "net/cpt-profile.h"
#include "store/shared/cases/cpt-case.h"

G_BEGIN_DECLS

/* Ends with { NULL }. */
extern const CptField cpt_institution_keys[];

/* Without the key, that of the language in use. */
CptCountry cpt_institution_get_country (CptProfile *profile);

/* The site's business days, with the holidays of @country. Fails on a closed day that is no date.
 * @calendar: (out): to be cleared, also after a failure. */
gboolean cpt_institution_read_calendar (CptProfile *profile, CptCountry country, CptCalendar *calendar,
                                        GError **error);

/* For a desk that works alone; a team has its policy. Returns: 0 when closed cases are kept for good. */
guint cpt_institution_get_case_years (CptProfile *profile);

G_END_DECLS
