#include "app/users/cpt-user-tab.h"

typedef struct
{
  GCancellable *cancellable; /* (nullable): NULL while a load is due */
} CptUserTabPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptUserTab, cpt_user_tab, CPT_TYPE_DETAIL)

static GCancellable **
get_cancellable (gpointer self)
{
  return &((CptUserTabPrivate *) cpt_user_tab_get_instance_private (self))->cancellable;
}

static void
load_if_due (CptUserTab *self)
{
  const CptUserTabClass *klass = CPT_USER_TAB_GET_CLASS (self);
  CptUser *user = cpt_detail_get_record (CPT_DETAIL (self));

  if (*get_cancellable (self) == NULL && user != NULL && klass->load != NULL &&
      gtk_widget_get_mapped (GTK_WIDGET (self)))
    klass->load (self, cpt_widget_get_desk (self), user, cpt_cancellable_renew (get_cancellable (self)));
}

void
cpt_user_tab_reload (CptUserTab *self)
{
  cpt_cancellable_clear (get_cancellable (self));
  load_if_due (self);
}

static void
cpt_user_tab_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_user_tab_parent_class)->map (widget);
  load_if_due (CPT_USER_TAB (widget));
}

static void
cpt_user_tab_dispose (GObject *object)
{
  cpt_cancellable_clear (get_cancellable (object));
  G_OBJECT_CLASS (cpt_user_tab_parent_class)->dispose (object);
}

static void
cpt_user_tab_class_init (CptUserTabClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_user_tab_dispose;
  GTK_WIDGET_CLASS (klass)->map = cpt_user_tab_map;
}

static void
cpt_user_tab_init (CptUserTab *self)
{
}
