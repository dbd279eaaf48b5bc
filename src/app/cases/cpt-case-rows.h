/* The rows of the cards of a case's page. Their buttons activate the page's actions. */

#pragma once

#include <gtk/gtk.h>

#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* With nothing to show, these two hide the parent of @card, which holds its heading. */
void cpt_case_show_checklist (GtkBox *card, CptFullCase *shown);
void cpt_case_show_links (GtkBox *card, CptFullCase *shown);

void cpt_case_show_files (GtkBox *card, CptFullCase *shown);

G_END_DECLS
