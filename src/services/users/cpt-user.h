#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* A customer of the users service. Its "id" repeats "app-user-id"; the service's own number is "smoney-id".
 */
#define CPT_TYPE_USER (cpt_user_get_type ())
CPT_DECLARE_RECORD (CptUser, cpt_user, USER)

extern const CptChoice cpt_user_kyc_statuses[];

typedef enum
{
  CPT_USER_STATUS_ACTIVE,
  CPT_USER_STATUS_BLOCKED,
  CPT_USER_STATUS_CLOSED,
  CPT_USER_STATUS_UNCONFIRMED,
  CPT_USER_STATUS_FROZEN,
  CPT_USER_STATUS_ON_THE_FLY,
  CPT_USER_STATUS_CLOSING,
  CPT_USER_STATUS_WAITING_KYC,
  CPT_USER_STATUS_UNKNOWN, /* the service's own word */
  CPT_USER_STATUS_OTHER,   /* a word that this release does not know */
  CPT_USER_STATUS_UNSET,
} CptUserStatus;

CptUserStatus cpt_user_get_status (CptUser *self);

/* Closed, or on the way there: nothing can be changed any more. */
gboolean cpt_user_is_closed (CptUser *self);

/* Marks the user as closed, and drops all but the ids. */
void cpt_user_forget (CptUser *self);

/* Returns: (transfer full): the user of a checked @draft as it is sent, with what was left implicit. */
CptUser *cpt_user_draft_complete (CptDraft *draft);

/* Returns: (transfer full): a valid id made of the name so far and random digits. It may be taken. */
char *cpt_user_invent_id (CptUser *self);

/* Both return (transfer full): always the same for the same names and date of birth, on any desk. */
char *cpt_user_derive_id (CptUser *self);
char *cpt_user_derive_alias (CptUser *self);

G_END_DECLS
