#include "app/widgets/cpt-widgets.h"

G_DEFINE_INTERFACE (CptDraftView, cpt_draft_view, GTK_TYPE_WIDGET)

static void
cpt_draft_view_default_init (CptDraftViewInterface *iface)
{
}

static gboolean
hand_draft (GtkWidget *widget, gpointer draft)
{
  if (CPT_IS_DRAFT_VIEW (widget))
    CPT_DRAFT_VIEW_GET_IFACE (widget)->set_draft (CPT_DRAFT_VIEW (widget), draft);
  return !CPT_IS_DRAFT_VIEW (widget);
}

void
cpt_draft_views_show (gpointer container, CptDraft *draft)
{
  cpt_widget_walk (container, hand_draft, draft);
}

const char *
cpt_draft_view_get_field (CptDraftView *self)
{
  return CPT_DRAFT_VIEW_GET_IFACE (self)->get_field (self);
}
