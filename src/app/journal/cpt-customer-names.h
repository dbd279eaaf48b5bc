/* The journal keeps only a customer's id, so that erasing them changes no history. This asks the users
 * service for the names that are on screen: once each, one at a time, and never with a sign-in. */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

/* The name of the customer whose id is in "field" of a record, or that id until the name is known.
 * A CptRecordView, which must be in a section or be given a desk. */
#define CPT_TYPE_CUSTOMER_NAME (cpt_customer_name_get_type ())
G_DECLARE_FINAL_TYPE (CptCustomerName, cpt_customer_name, CPT, CUSTOMER_NAME, AdwBin)

/* Shows @stand_in rather than the id. Its child is a label. */
GtkWidget *cpt_customer_name_new (const char *user_id, const char *stand_in);

/* For one that is given no record. @user_id: (nullable) */
void cpt_customer_name_set_id (CptCustomerName *self, const char *user_id);

/* For one in a dialog, before it is shown. */
void cpt_customer_name_set_desk (CptCustomerName *self, CptDesk *desk);

/* Adds a column of them. @field: static. Returns: (transfer none) */
GtkColumnViewColumn *cpt_customer_names_add_column (CptRecordList *list, GType record_type,
                                                    const char *field);

/* The same for a narrow list: each name stands under its record's "action". */
GtkColumnViewColumn *cpt_customer_names_add_action_column (CptRecordList *list, GType record_type,
                                                           const char *field);

/* So that all are asked for again. One whose change or closure is in the journal is forgotten by itself. */
void cpt_customer_names_forget (CptDesk *desk);

G_END_DECLS
