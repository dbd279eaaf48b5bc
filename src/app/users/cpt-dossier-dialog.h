/* Saves the copy of a customer's data: its options, then its progress, then how each source fared. */

#pragma once

#include <adwaita.h>

#include "services/users/cpt-user.h"

G_BEGIN_DECLS

#define CPT_TYPE_DOSSIER_DIALOG (cpt_dossier_dialog_get_type ())
G_DECLARE_FINAL_TYPE (CptDossierDialog, cpt_dossier_dialog, CPT, DOSSIER_DIALOG, AdwWindow)

void cpt_dossier_dialog_present_for_user (gpointer widget, CptUser *user);

/* @record: a CptCase that has a customer. Its history will tell of the copy. */
void cpt_dossier_dialog_present_for_case (gpointer widget, gpointer record);

G_END_DECLS
