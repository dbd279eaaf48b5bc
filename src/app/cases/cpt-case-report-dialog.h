/* The report on the cases of a period. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

void cpt_case_report_dialog_present (gpointer section);

G_END_DECLS
