/* What an agent should know of an account of the library, with a button for what they can do about it. A
 * CptRecordView of a CptLibraryAccount. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNT_NOTICES (cpt_account_notices_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountNotices, cpt_account_notices, CPT, ACCOUNT_NOTICES, GtkBox)

G_END_DECLS
