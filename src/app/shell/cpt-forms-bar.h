/* While a form is set aside, the way back to it. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

#define CPT_TYPE_FORMS_BAR (cpt_forms_bar_get_type ())
G_DECLARE_FINAL_TYPE (CptFormsBar, cpt_forms_bar, CPT, FORMS_BAR, GtkBox)

G_END_DECLS
