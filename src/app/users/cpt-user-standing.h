/* The words above a user’s figures. @entries: this desk’s journal for the user, latest first. */

#pragma once

#include "services/users/cpt-user.h"
#include "store/shared/cpt-journal-entry.h"

G_BEGIN_DECLS

/* A change that waits, has an unknown outcome or was not confirmed. Returns: (transfer full) (nullable) */
char *cpt_user_describe_changes (GListModel *entries);

/* Why the user cannot be served as usual. Returns: (transfer full) (nullable) */
char *cpt_user_describe_status (CptUser *user, GListModel *entries);

G_END_DECLS
