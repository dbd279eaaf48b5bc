/* The fields that an edit changed: into its intent, and out of its journal entry. A change that has neither
 * value is one of which only the name is kept. */

#pragma once

#include "store/shared/cpt-intent.h"

G_BEGIN_DECLS

/* Adds each updatable field that differs between two records of one type. */
void cpt_intent_add_edit (CptIntent *intent, gpointer before, gpointer after);

/* Leaves only the names of the personal fields of @record_type. Values are erased with their entry's
 * customer, so an entry that will never have one must not hold them. */
void cpt_intent_drop_personal_values (CptIntent *intent, GType record_type);

/* Returns: (transfer full): the translated name of the field. */
char *cpt_field_change_dup_label (CptJournalEntry *entry, CptFieldChange *change);

/* @which: "old" or "new". Returns: (transfer full): that value as an agent reads it, on several lines for a
 * list; "—" when the field was not set, and a word that says so when it was erased or never kept. */
char *cpt_field_change_format (CptJournalEntry *entry, CptFieldChange *change, const char *which);

G_END_DECLS
