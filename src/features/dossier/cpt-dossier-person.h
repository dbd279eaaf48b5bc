/* What tells the person of a dossier from everyone else. Each text that a function takes is (nullable). */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef struct
{
  char *id;
  char *name;             /* (nullable) */
  GPtrArray *ibans;       /* of their sub-accounts, ending with NULL */
  GHashTable *identities; /* those, their other IBANs, their e-mail addresses and their phones */
  GHashTable *accounts;   /* those of the accounts service that they own */
  GHashTable *proxies;    /* what stands for the other party of their payments */
} CptPerson;

CptPerson *cpt_person_new (const char *id);
void cpt_person_free (CptPerson *self);

/* The IBAN of a sub-account. */
void cpt_person_add_iban (CptPerson *self, const char *iban);

/* Takes the IBAN, the e-mail address and the phone of @record, whichever it has. */
void cpt_person_learn (CptPerson *self, gpointer record);

/* Notes @account, if they own it. */
void cpt_person_add_account (CptPerson *self, gpointer account);

/* Notes the share id or the hash in @payment, which the label of a link or a note may repeat. */
void cpt_person_add_payment (CptPerson *self, gpointer payment);

gboolean cpt_person_has_id (const CptPerson *self, const char *id);

/* Whether @text is one of their IBANs, e-mail addresses or phones. */
gboolean cpt_person_is_known_by (const CptPerson *self, const char *text);

/* @account: an account, or a reference to one. */
gboolean cpt_person_owns_account (const CptPerson *self, gpointer account);

/* Whether they are the customer as whom @payment is followed, and not its other party. */
gboolean cpt_person_owns_payment (const CptPerson *self, gpointer payment);

/* Both return (transfer full) (nullable): @text with dots for each IBAN that is not theirs; and for each such
 * e-mail address, phone number and share id. */
char *cpt_person_mask_ibans (const CptPerson *self, const char *text);
char *cpt_person_mask_text (const CptPerson *self, const char *text);

G_END_DECLS
