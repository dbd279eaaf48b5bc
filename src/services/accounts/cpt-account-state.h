/* An account's lifecycle, as Comptoir assumes it. The service has the last word. */

#pragma once

#include "services/accounts/cpt-account.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ACCOUNT_STATE_DEFINED,
  CPT_ACCOUNT_STATE_ACTIVE,
  CPT_ACCOUNT_STATE_SUSPENDED,
  CPT_ACCOUNT_STATE_PENDING_UPDATE,
  CPT_ACCOUNT_STATE_PENDING_CLOSED,
  CPT_ACCOUNT_STATE_CLOSED,
  CPT_ACCOUNT_STATE_OTHER, /* a word that this release does not know */
  CPT_ACCOUNT_STATE_UNSET,
} CptAccountState;

extern const CptChoice cpt_account_states[];

CptAccountState cpt_account_get_state (CptAccount *self);

typedef struct
{
  const char *name;
  const char *label; /* N_() */
  guint from;        /* a mask of 1 << CptAccountState */
  CptAccountState to;
  gboolean is_final; /* no step leads back */
} CptAccountStep;

/* Ends with { NULL }. */
extern const CptAccountStep cpt_account_steps[];

/* Returns: (nullable) */
const CptAccountStep *cpt_account_step_find (const char *name);

/* From a state that is unknown or unset, each state can be asked for, by the first step that leads to it. */
gboolean cpt_account_step_is_offered (const CptAccountStep *step, CptAccountState state);

/* Whether saving @draft, of any kind of resource, suspends an account. The agent is then asked why. */
gboolean cpt_account_draft_needs_reason (CptDraft *draft);

/* The rule of the "state" field. It only warns. */
void cpt_account_check_state (CptDraft *draft, const CptField *field);

G_END_DECLS
