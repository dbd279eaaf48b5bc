/* The figures that tell namesakes apart, as in "durand 90": the year or the day of birth, the postcode or its
 * département or province, and the last four digits of the phone. */

#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Returns: (transfer full): all that would fit @user, as one text. */
char *cpt_user_dup_clues (CptUser *user);

/* Returns: (transfer full): the words of @typed that do not start with a digit. */
char *cpt_clues_dup_name (const char *typed);

/* Whether each of its other words is among @clues. */
gboolean cpt_clues_fit (const char *clues, const char *typed);

G_END_DECLS
