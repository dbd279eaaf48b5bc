/* A journal entry's page, from which an unknown outcome is checked or settled. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_JOURNAL_DETAIL (cpt_journal_detail_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalDetail, cpt_journal_detail, CPT, JOURNAL_DETAIL, CptDetail)

/* It must be in a section. */
void cpt_journal_detail_show (CptJournalDetail *self, const char *id);

G_END_DECLS
