/* What ties a case to another record. A location is the same on every desk, and opens that very record:
 *
 *   payments/ID                        statements/movement/KEY         accounts/KIND/ID
 *   users/USER/account/ID              users/USER/card/ID              cardholders/saved-card/ID@CONTEXT
 *   cardholders/HOLDER/account/ID      cardholders/HOLDER/card/LAST4-CREATED */

#pragma once

#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

/* @record: (nullable): a payment, a movement of the library, or an account or a card of any service.
 * @within: (nullable): the CptUser who has that sub-account or card, or the CptHolderScope that it was read
 * in. Returns: (transfer full) (nullable): NULL for what has no lasting place, such as a movement of a file
 * that is only being viewed. */
CptCaseLink *cpt_case_link_new_for (gpointer record, gpointer within);

G_END_DECLS
