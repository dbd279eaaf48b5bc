/* Records in the journal's views who is opened, and what leaves the window as a file or on paper. */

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

/* Says the same of a cardholder, whom the export then names. @holder: (transfer full): a CptExportHolder. */
void cpt_widget_set_export_holder (gpointer widget, CptRecord *holder);

/* Returns: (transfer none) (nullable) */
CptRecord *cpt_widget_get_export_holder (gpointer widget);

/* Once the export is done. A failure is shown. @desk: (nullable): with no profile, there is no journal.
 * @user_id: (nullable) */
void cpt_export_log (gpointer widget, CptDesk *desk, CptExportSubject subject, const char *user_id);

/* The same for a cardholder's: it names the user who is linked to them, if there is one. */
void cpt_export_log_for_cardholder (gpointer widget, CptDesk *desk, CptExportSubject subject,
                                    const char *holder_id);

/* Records that the customer was opened. A failure is told in a toast above @widget. */
void cpt_log_customer_view (gpointer widget, CptDesk *desk, const char *user_id);

/* The opening of the user who is linked to that cardholder, if there is one. */
void cpt_log_cardholder_view (gpointer widget, CptDesk *desk, const char *holder_id);

G_END_DECLS
