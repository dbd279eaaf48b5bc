/* A sub-record in a few words, as an agent reads it. Each text is (transfer full). */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Its "name", or else its first field that has a label and a value. */
char *cpt_record_dup_title (gpointer self);

/* Its other fields, each with its label, but for lists. */
char *cpt_record_dup_summary (gpointer self);

/* Everything that a field holds, down to its last sub-record, with a line for each. */
char *cpt_record_spell_out (gpointer self, const char *name);

/* A list or a single sub-record, as a list. Returns: (transfer full) */
GListModel *cpt_record_dup_children (gpointer self, const char *name);

G_END_DECLS
