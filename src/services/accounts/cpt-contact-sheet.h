/* A contact as its form shows it: the main e-mail address, phone and postal address are fields of its own,
 * and "media" holds only the others. "all-media" keeps the list as it was, for its order and what is not
 * shown. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* The hooks of CptAccountContact's class. */
void cpt_contact_unfold (CptRecord *contact);
void cpt_contact_fold (CptRecord *contact);
void cpt_contact_check (CptDraft *draft);

G_END_DECLS
