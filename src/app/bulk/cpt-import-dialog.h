/* Imports a file of users: choosing it, the preview, and the sending. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* The place in the users section that opens the dialog. It is too short to be a user's id. */
#define CPT_USERS_IMPORT "import"

/* When users were created, closing the dialog refreshes @section. */
void cpt_import_dialog_present (CptSection *section);

/* Tells the agent about an import that the last run left unfinished. */
void cpt_import_dialog_remind (CptSection *section);

G_END_DECLS
