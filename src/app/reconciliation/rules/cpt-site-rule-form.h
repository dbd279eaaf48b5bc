/* The form of a site's rule, with what the rule would take. */

#pragma once

#include <gtk/gtk.h>

#include "features/reconciliation/cpt-board.h"

G_BEGIN_DECLS

/* A new rule that starts from @movement. @parent: a widget within the section. */
void cpt_site_rule_form_open_for_movement (GtkWidget *parent, CptBoard *board, guint32 movement);

/* @rule: (nullable): NULL for a new one. */
void cpt_site_rule_form_open (GtkWidget *parent, CptBoard *board, CptSiteRule *rule);

G_END_DECLS
