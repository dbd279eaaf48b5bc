#pragma once

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

typedef void (*CptAccountSaved) (gpointer widget, CptRecord *resource);

/* Opens the form of @draft's kind over @widget, which is in a section, and calls @saved on it afterwards. */
void cpt_account_form_present (gpointer widget, CptDraft *draft, CptAccountSaved saved);

G_END_DECLS
