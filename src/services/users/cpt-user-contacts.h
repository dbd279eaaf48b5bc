/* What a payment can know a user by. */

#pragma once

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* The IBANs of the sub-accounts, the default one first; a masked one is left out. Returns: (transfer full) */
GStrv cpt_user_dup_ibans (CptUser *user);

/* How a payment may name the user as its other party: their e-mail address and each spelling of their phone,
 * in lower case and without spaces. Returns: (transfer full) */
GStrv cpt_user_dup_contacts (CptUser *user);

G_END_DECLS
