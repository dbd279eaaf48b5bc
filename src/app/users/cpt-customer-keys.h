/* The keys of a customer's page, from anywhere in its window: Ctrl and a digit for a tab, and Ctrl+Shift+P
 * for the failed payment. */

#pragma once

#include <gtk/gtk.h>

G_BEGIN_DECLS

/* @shown: what holds the switcher of the tabs, which has its buttons. @failures: the list that shows the
 * failed payment. */
void cpt_customer_keys_add (GtkWidget *page, GtkWidget *shown, GtkWidget *failures);

G_END_DECLS
