#pragma once

#include "desk/cpt-service-data.h"
#include "store/shared/cpt-link-table.h"

G_BEGIN_DECLS

extern const CptServiceData cpt_cardholders_data;

/* Names the user of @link as the customer of the journal entries of its cardholder. It blocks. */
gboolean cpt_cardholders_name_customer (CptTxn *txn, const CptLinkRow *link, GError **error);

G_END_DECLS
