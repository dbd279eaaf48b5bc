/* The resources of one kind, under their filters.
 *
 * Property: "suffix", a widget after the choice of kind.
 * Signals: "selected" and "activated" (CptRecord), which holds only the fields of the columns;
 * "kind-chosen", when the agent picks another kind. */

#pragma once

#include <adwaita.h>

#include "services/accounts/cpt-accounts-service.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNT_LIST (cpt_account_list_get_type ())
G_DECLARE_FINAL_TYPE (CptAccountList, cpt_account_list, CPT, ACCOUNT_LIST, GtkBox)

/* Offers the kinds from @first to @last. Nothing loads until one is set. */
void cpt_account_list_set_up (CptAccountList *self, CptAccountsService *service, CptAccountKindId first,
                              CptAccountKindId last);

void cpt_account_list_set_kind (CptAccountList *self, const CptAccountKind *kind);

const CptAccountKind *cpt_account_list_get_kind (CptAccountList *self);

/* @id: (nullable) */
void cpt_account_list_highlight (CptAccountList *self, const char *id);

/* Reads the loaded rows again behind the scenes. */
void cpt_account_list_refresh (CptAccountList *self);

/* Whether the latest load or refresh failed. */
gboolean cpt_account_list_has_failed (CptAccountList *self);

/* Shows the row of a new record. A list that is too long to be all loaded is filtered to it. */
void cpt_account_list_bring_in (CptAccountList *self, const char *id);

G_END_DECLS
