#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* A customer of the users service. Its "id" repeats "app-user-id"; the service's own number is "smoney-id".
 */
#define CPT_TYPE_USER (cpt_user_get_type ())
CPT_DECLARE_RECORD (CptUser, cpt_user, USER)

extern const CptChoice cpt_user_kyc_statuses[];

/* Closed, or on the way there: nothing can be changed any more. */
gboolean cpt_user_is_closed (CptUser *self);

/* Fails when it is closed. */
gboolean cpt_user_check_open (gpointer self, GError **error);

/* Marks the user as closed, and drops all but the ids. */
void cpt_user_forget (CptUser *self);

/* Returns: (transfer full): the user of a checked @draft as it is sent, with what was left implicit. */
CptUser *cpt_user_draft_complete (CptDraft *draft);

/* Returns: (transfer full): a valid id made of the name so far and random digits. It may be taken. */
char *cpt_user_invent_id (CptUser *self);

G_END_DECLS
