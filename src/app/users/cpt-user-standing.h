/* The words above a user’s figures. @entries: this desk’s journal for the user, latest first. */

#pragma once

#include "model/cpt-journal-entry.h"
#include "model/users/cpt-user.h"

G_BEGIN_DECLS

/* A change that waits, has an unknown outcome or was not confirmed. Returns: (transfer full) (nullable) */
char *cpt_user_describe_changes (GListModel *entries);

/* Why the user cannot be served as usual. Returns: (transfer full) (nullable) */
char *cpt_user_describe_status (CptUser *user, GListModel *entries);

G_END_DECLS
