/* Checks that the tables of several services share. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

/* Refuses the field @name unless it is set. */
void cpt_draft_require (CptDraft *draft, const char *name);

/* Refuses the field @name unless @text has from @least to @most code points. A @most of 0 is no limit. */
void cpt_draft_check_length (CptDraft *draft, const char *name, const char *text, guint least, guint most);

void cpt_rule_positive_amount (CptDraft *draft, const CptField *field);

/* A number without a prefix is read as where the record's "country" is. */
void cpt_rule_phone (CptDraft *draft, const CptField *field);

/* An IPv4 address, whose parts may be padded with zeros, or an IPv6 one. */
void cpt_rule_ip_address (CptDraft *draft, const CptField *field);

/* For free text that the desk stores: warns of a card number in it. */
void cpt_rule_stored_text (CptDraft *draft, const CptField *field);

/* For the field "to" or "X-to": it is not before "from" or "X-from". */
void cpt_rule_last_day (CptDraft *draft, const CptField *field);

G_END_DECLS
