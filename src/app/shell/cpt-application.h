/* One running instance, which takes later command lines and files. */

#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define CPT_TYPE_APPLICATION (cpt_application_get_type ())
G_DECLARE_FINAL_TYPE (CptApplication, cpt_application, CPT, APPLICATION, AdwApplication)

/* Also sets the language, so call it before anything is translated. Returns: (transfer full) */
CptApplication *cpt_application_new (void);

G_END_DECLS
