#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* Tells whether the journal's history is whole, gives its digest, and checks an earlier one. */
void cpt_journal_verify_dialog_present (gpointer parent, CptJournal *journal);

G_END_DECLS
