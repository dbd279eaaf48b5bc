/* Records in the journal's views what leaves the window as a file or on paper. */

#pragma once

#include <gtk/gtk.h>

#include "desk/cpt-desk.h"
#include "store/shared/cpt-export-subjects.h"

G_BEGIN_DECLS

/* Says that what is exported from within @widget is one customer's data. A page that shows a user need not.
 * @user_id: (nullable) */
void cpt_widget_set_export_customer (gpointer widget, const char *user_id);

/* Returns: (transfer full) (nullable) */
char *cpt_widget_dup_export_customer (gpointer widget);

/* Once the export is done. A failure is shown. @desk: (nullable): with no profile, there is no journal.
 * @user_id: (nullable) */
void cpt_export_log (gpointer widget, CptDesk *desk, CptExportSubject subject, const char *user_id);

G_END_DECLS
