#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/users/cpt-user.h"

G_BEGIN_DECLS

/* Opens the form that edits @user, or that creates one when it is NULL. */
void cpt_user_form_present (gpointer parent, CptUser *user);

/* Drops the input that was kept while an edit of the user @id waited for the customer. */
void cpt_user_form_drop_input (CptDesk *desk, const char *id);

G_END_DECLS
