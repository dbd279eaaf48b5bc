/* Files on their way to and from the case of a page. */

#pragma once

#include "app/cases/cpt-case-page.h"

G_BEGIN_DECLS

/* "case.attach", and "case.save-file" with a file's id and name. */
void cpt_case_attachments_install (GtkWidgetClass *page_class);

/* Attaches @files, of GFile, one after the other. One that is refused does not stop the rest. */
void cpt_case_attachments_add (CptCasePage *page, GPtrArray *files);

G_END_DECLS
