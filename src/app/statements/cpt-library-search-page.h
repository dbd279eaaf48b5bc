/* The movements of the library, or of one statement in it.
 * Signal "show-file" (const char *name, CptStatementFile).
 * Signal "opened" (const char *id): its location in the section; NULL when no record is open. */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY_SEARCH_PAGE (cpt_library_search_page_get_type ())
G_DECLARE_FINAL_TYPE (CptLibrarySearchPage, cpt_library_search_page, CPT, LIBRARY_SEARCH_PAGE, GtkBox)

void cpt_library_search_page_reload (CptLibrarySearchPage *self);

/* Reads again the accounts to choose from. */
void cpt_library_search_page_list_accounts (CptLibrarySearchPage *self);

/* Drops every filter but these, each (nullable). It searches at the next reload. */
void cpt_library_search_page_reset (CptLibrarySearchPage *self, const char *words, CptLibraryAccount *account,
                                    CptLibraryStatement *statement);

/* Each drops the other filters, and searches. A movement opens beside those with the same label.
 * @id: its key, or its row in this library. */
void cpt_library_search_page_find_amount (CptLibrarySearchPage *self, const char *amount);
void cpt_library_search_page_find_movement (CptLibrarySearchPage *self, const char *id);

void cpt_library_search_page_focus_filter (CptLibrarySearchPage *self);

G_END_DECLS
