/* Picks a payment method. The service has no list of them, so it offers those of the owner's accounts. */

#pragma once

#include "app/widgets/cpt-subrecord-row.h"
#include "services/accounts/cpt-account.h"

G_BEGIN_DECLS

/* @account: as its form now has it. */
void cpt_method_picker_present (CptSubrecordRow *row, CptAccount *account);

G_END_DECLS
