/* Who opened a customer, exported or changed a note, apart from the list of changes. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_JOURNAL_VIEWS_PAGE (cpt_journal_views_page_get_type ())
G_DECLARE_FINAL_TYPE (CptJournalViewsPage, cpt_journal_views_page, CPT, JOURNAL_VIEWS_PAGE, GtkBox)

/* It must be in a section. It also reloads whenever it comes into view. */
void cpt_journal_views_page_reload (CptJournalViewsPage *self);

/* Fills its filter. @user_id: (nullable) */
void cpt_journal_views_page_set_customer (CptJournalViewsPage *self, const char *user_id);

void cpt_journal_views_page_focus_filter (CptJournalViewsPage *self);

G_END_DECLS
