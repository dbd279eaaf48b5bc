/* The journal entries that name a customer, and those that name nobody and are of the payments, accounts and
 * cardholder that have been loaded for them. */

#pragma once

#include "features/customer/cpt-customer.h"

G_BEGIN_DECLS

/* The read may outlive @self. */
void cpt_customer_read_journal_async (CptCustomer *self, GCancellable *cancellable,
                                      GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): of CptJournalEntry, latest first; one more than the customer's depth,
 * when there are as many. */
GListModel *cpt_customer_read_journal_finish (GAsyncResult *result, GError **error);

/* Whether @entry, which a filter on a customer and their targets gave, is theirs. Accounts of two kinds may
 * have the same id, and only an entry's evidence says which it was. @accounts: theirs, as "KIND/ID". */
gboolean cpt_customer_journal_keeps (CptJournalEntry *entry, GPtrArray *accounts);

G_END_DECLS
