#pragma once

#include "app/widgets/cpt-widgets.h"
#include "features/batch/cpt-status-batch.h"

G_BEGIN_DECLS

/* Runs @batch with its progress, then refreshes @section. The dialog stays only to show what failed. */
void cpt_status_dialog_present (CptSection *section, CptStatusBatch *batch, CptUserAction action,
                                const char *reason);

G_END_DECLS
