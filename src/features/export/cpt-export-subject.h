#pragma once

#include "store/shared/cpt-export-subjects.h"

G_BEGIN_DECLS

/* What the journal calls an export of records of @type. */
CptExportSubject cpt_export_subject_of (GType type);

G_END_DECLS
