#pragma once

#include "desk/cpt-recovery.h"

G_BEGIN_DECLS

/* As cpt_recovery_run_async(), but it leaves out what a colleague's desk has checked in the last @seconds. */
void cpt_recovery_run_in_turn (CptDesk *desk, guint seconds, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data);

G_END_DECLS
