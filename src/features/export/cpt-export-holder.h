/* Whose accounts, cards or transactions an export has, since the service's rows do not say. */

#pragma once

#include "services/cardholders/cpt-cardholder.h"

G_BEGIN_DECLS

#define CPT_TYPE_EXPORT_HOLDER (cpt_export_holder_get_type ())
CPT_DECLARE_RECORD (CptExportHolder, cpt_export_holder, EXPORT_HOLDER)

/* Returns: (transfer full): the owner of a CptExport, with "holder" and "holder-id". */
CptRecord *cpt_export_holder_new (CptCardholder *holder);

G_END_DECLS
