/* An account's lifecycle, as Comptoir assumes it. The service has the last word. */

#pragma once

#include "record/cpt-field.h"

G_BEGIN_DECLS

extern const CptChoice cpt_account_states[];

typedef struct
{
  const char *name;
  const char *label;   /* N_() */
  const char *from[3]; /* ends with NULL */
  const char *to;
  gboolean is_final; /* no step leads back */
} CptAccountStep;

/* Ends with { NULL }. */
extern const CptAccountStep cpt_account_steps[];

/* Returns: (nullable) */
const CptAccountStep *cpt_account_step_find (const char *name);

/* From a state that is unknown or NULL, each state can be asked for, by the first step that leads to it. */
gboolean cpt_account_step_is_offered (const CptAccountStep *step, const char *state);

/* The rule of the "state" field. It only warns. */
void cpt_account_check_state (CptDraft *draft, const CptField *field);

G_END_DECLS
