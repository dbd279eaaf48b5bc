/* The forms of an account's settings and of a category, and what that of a rule shares with them. */

#pragma once

#include "app/widgets/cpt-form.h"
#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* @parent: a widget that has a desk. */
void cpt_settings_form_open (gpointer parent, CptBoard *board, guint32 account);

/* @category: (nullable): NULL for a new one. */
void cpt_category_form_open (gpointer parent, CptCategory *category);

/* Presents @form, keeps its input under @key, and saves @draft when it is submitted. */
void cpt_site_form_present (CptForm *form, gpointer parent, CptDraft *draft, const char *key);

G_END_DECLS
