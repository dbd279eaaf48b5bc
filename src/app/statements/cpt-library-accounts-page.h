/* The accounts of the library, as a cash position.
 * Signal "show-movements" (CptLibraryAccount, CptLibraryStatement or NULL).
 * Signal "opened" (const char *id): its location in the section; NULL when no record is open. */

#pragma once

#include <adwaita.h>

#include "services/statements/cpt-library-files.h"

G_BEGIN_DECLS

#define CPT_TYPE_LIBRARY_ACCOUNTS_PAGE (cpt_library_accounts_page_get_type ())
G_DECLARE_FINAL_TYPE (CptLibraryAccountsPage, cpt_library_accounts_page, CPT, LIBRARY_ACCOUNTS_PAGE, AdwBin)

void cpt_library_accounts_page_reload (CptLibraryAccountsPage *self);

/* Shows the account with that IBAN, now or once it is loaded. */
void cpt_library_accounts_page_select (CptLibraryAccountsPage *self, const char *account);

/* Shows the account that has that conflict, and its two sides. */
void cpt_library_accounts_page_open_conflict (CptLibraryAccountsPage *self, gint64 id);

G_END_DECLS
