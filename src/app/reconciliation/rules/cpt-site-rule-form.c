#include "app/reconciliation/rules/cpt-site-rule-form.h"

#include "app/widgets/cpt-widgets.h"

void
cpt_site_rule_form_open_for_movement (GtkWidget *parent, CptBoard *board, guint32 movement)
{
  cpt_open (parent, "reconciliation", "rules");
}
