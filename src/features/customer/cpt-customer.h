/* All that a desk can tell about one user, beyond their own record. Each part loads and fails alone, and
 * follows what this process and colleagues change. docs/desk.md says what each link rests on.
 *
 * Signal "changed" (CptCustomerPart): a part has other items, or another error. */

#pragma once

#include "desk/cpt-desk.h"
#include "services/users/cpt-user-contacts.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_CUSTOMER_PAYMENTS,  /* CptPayment */
  CPT_CUSTOMER_MOVEMENTS, /* CptLibraryMovement: the latest of each IBAN */
  CPT_CUSTOMER_NOTES,     /* CptCustomerNote */
  CPT_CUSTOMER_CASES,     /* CptCase: closed ones too */
  CPT_CUSTOMER_JOURNAL, /* CptJournalEntry: the latest on the user, and on the linked records loaded so far */
  CPT_CUSTOMER_ACCOUNTS,      /* CptAccount */
  CPT_CUSTOMER_BANK_ACCOUNTS, /* CptUserBankAccount: not read for a closed user */
  CPT_CUSTOMER_LINK,          /* CptCardholderLink: one at most */
  CPT_CUSTOMER_HOLDER,        /* CptCardholder: read once the link is loaded */
  CPT_N_CUSTOMER_PARTS,
} CptCustomerPart;

#define CPT_TYPE_CUSTOMER (cpt_customer_get_type ())
G_DECLARE_FINAL_TYPE (CptCustomer, cpt_customer, CPT, CUSTOMER, GObject)

/* Loads nothing yet. */
CptCustomer *cpt_customer_new (CptDesk *desk, CptUser *user);

/* Starts on the accounts and bank accounts, which need only the id, while the user is being read. Load no
 * other part before cpt_customer_complete(), which returns FALSE when the service gave @user another id. */
CptCustomer *cpt_customer_new_ahead (CptDesk *desk, const char *user_id);
gboolean cpt_customer_complete (CptCustomer *self, CptUser *user);

/* Each getter returns (transfer none). */
CptDesk *cpt_customer_get_desk (CptCustomer *self);
CptUser *cpt_customer_get_user (CptCustomer *self);
const char *const *cpt_customer_get_ibans (CptCustomer *self);

/* Loads @part, unless that was asked before. */
void cpt_customer_load (CptCustomer *self, CptCustomerPart part);

/* Loads @part again, if it was asked before. Its items stay until then. */
void cpt_customer_reload (CptCustomer *self, CptCustomerPart part);

gboolean cpt_customer_is_loading (CptCustomer *self, CptCustomerPart part);

/* Returns: (nullable): NULL until it is loaded, and after a failure. */
GListModel *cpt_customer_get_items (CptCustomer *self, CptCustomerPart part);

/* Returns: (nullable): CPT_ERROR_NOT_SET_UP for a service that the profile lacks. */
const GError *cpt_customer_get_error (CptCustomer *self, CptCustomerPart part);

/* How many of the latest movements and journal entries are sure to be loaded; and more of them. */
guint cpt_customer_get_depth (CptCustomer *self);
void cpt_customer_deepen (CptCustomer *self);
/* All of them. Call it before anything is loaded. */
void cpt_customer_lift_depth (CptCustomer *self);

/* Whether the field @name of @record is one of the customer's IBANs. */
gboolean cpt_customer_owns_iban (CptCustomer *self, gpointer record, const char *name);

G_END_DECLS
