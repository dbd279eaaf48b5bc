/* Finds the customers who have the name and the date of birth of someone about to be created, whatever their
 * status. Accents, case, spacing and hyphens do not count, and a birth name counts as a last name. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-users-service.h"

G_BEGIN_DECLS

#define CPT_TYPE_USER_NAMESAKES (cpt_user_namesakes_get_type ())
G_DECLARE_FINAL_TYPE (CptUserNamesakes, cpt_user_namesakes, CPT, USER_NAMESAKES, GObject)

/* It remembers what it has read, and asks no more once the service has failed. So take one for all the rows
 * of an import, and a new one for each other check. */
CptUserNamesakes *cpt_user_namesakes_new (CptDesk *desk);

/* @user: its names and "birth-date" are copied. One that lacks them has no namesake. */
void cpt_user_namesakes_find_async (CptUserNamesakes *self, CptUser *user, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);

/* An error never stops a creation: its message says that nothing was checked, and is to be shown.
 * Returns: (transfer full) (nullable): the CptUser found, often none. */
GListModel *cpt_user_namesakes_find_finish (CptUserNamesakes *self, GAsyncResult *result, GError **error);

/* Returns: (transfer full) (nullable): the warning, with the name, status and id of each; NULL for none. */
char *cpt_user_namesakes_describe (GListModel *namesakes);

/* Returns: (transfer full) (nullable): the same for two users of the same name and date of birth; NULL when
 * @user lacks either. */
char *cpt_user_dup_namesake_key (CptUser *user);

G_END_DECLS
