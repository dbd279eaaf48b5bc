/* Follows what colleagues write in a team's journal. */

#pragma once

#include "store/shared/cpt-journal.h"

G_BEGIN_DECLS

#define CPT_TYPE_JOURNAL_NEWS (cpt_journal_news_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalNews, cpt_journal_news, CPT, JOURNAL_NEWS, GObject)

CptJournalNews *cpt_journal_news_new (CptJournal *journal);

/* Makes the journal emit "changed::elsewhere" for what has changed since the last look, if it has not
 * already. The first look only notes where the journal ends. With @may_write, it marks the entries of dead
 * desks as unknown. */
void cpt_journal_news_look (CptJournalNews *self, gboolean may_write, GCancellable *cancellable);

G_END_DECLS
