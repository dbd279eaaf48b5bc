/* What a change is about to do, as the journal records it before the request leaves. */

#pragma once

#include "store/shared/cpt-journal-entry.h"

G_BEGIN_DECLS

/* Two changes that make the same claim are rivals. */
typedef struct
{
  char *digest;
  GError *repeat_error; /* (nullable) */
  gint64 repeat_seconds;
} CptClaim;

typedef struct
{
  char *action;       /* a word from the actions of its service's descriptor */
  char *target;       /* (nullable): an id; never a card number */
  char *customer;     /* (nullable): the id of the user whom it concerns */
  char *reason;       /* (nullable): the agent's words */
  CptMoney amount;    /* when it has a currency */
  JsonNode *evidence; /* (nullable): lets a read-back recognise the change; no personal data */
  GArray *claims;
  GPtrArray *changes; /* of CptFieldChange */

  /* For a change that may wait for a second person. A grant holds only while the first two stay the same. */
  JsonNode *terms;       /* (nullable): what another desk needs to send it; never a card number */
  char *basis;           /* (nullable): its record, as the author saw it; only a digest is kept */
  char *payer;           /* (nullable): whose total for the day it adds to, beside its customer's; the same */
  gboolean needs_author; /* its terms are not enough to send it */
} CptIntent;

/* Returns: (transfer full) */
CptIntent *cpt_intent_new (const char *action, const char *target);
CptIntent *cpt_intent_ref (CptIntent *self);
void cpt_intent_unref (CptIntent *self);

/* Says that an edit takes @field from @old_value to @new_value, both (nullable). */
void cpt_intent_add_change (CptIntent *self, const char *field, const char *old_value, const char *new_value);

/* Claims what the NULL-terminated texts name, such as ("payment", id). Only a digest is kept. */
void cpt_intent_claim (CptIntent *self, const char *first, ...) G_GNUC_NULL_TERMINATED;

/* Also refuses the intent with @error (transfer full) when its latest claim was made by an entry that
 * ended done in the last @seconds; 0 means ever. */
void cpt_intent_refuse_repeat (CptIntent *self, gint64 seconds, GError *error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptIntent, cpt_intent_unref)

G_END_DECLS
