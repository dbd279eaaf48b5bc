/* A case's page. Its record is a CptFullCase, the same object for as long as it shows that case. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_CASE_PAGE (cpt_case_page_get_type ())
G_DECLARE_FINAL_TYPE (CptCasePage, cpt_case_page, CPT, CASE_PAGE, CptDetail)

/* @id: a reference, as it is written. */
void cpt_case_page_show (CptCasePage *self, const char *id);

/* Reads its case again, if it has one. */
void cpt_case_page_refresh (CptCasePage *self);

/* Shows @changed, a CptFullCase, if that is still its case. */
void cpt_case_page_update (CptCasePage *self, gpointer changed);

G_END_DECLS
