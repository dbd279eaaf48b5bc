#pragma once

#include "app/widgets/cpt-widgets.h"
#include "store/shared/cpt-journal-views.h"

G_BEGIN_DECLS

/* Records that the customer was opened. A failure is told in a toast above @widget. */
void cpt_log_customer_view (gpointer widget, CptDesk *desk, const char *user_id);

/* The opening of the user who is linked to that cardholder, if there is one. */
void cpt_log_cardholder_view (gpointer widget, CptDesk *desk, const char *holder_id);

G_END_DECLS
