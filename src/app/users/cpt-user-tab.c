#include "app/users/cpt-user-tab.h"

#include <glib/gi18n.h>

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

void
cpt_user_present_sheet (gpointer widget, const char *title, GtkWidget *content)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *window = g_object_new (ADW_TYPE_WINDOW, "title", title, "default-width", 540, "resizable", FALSE,
                                    "content", box, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0), gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (window, keys);
  g_object_set (content, "margin-top", 16, "margin-bottom", 16, "margin-start", 16, "margin-end", 16, NULL);
  gtk_box_append (GTK_BOX (box), adw_header_bar_new ());
  gtk_box_append (GTK_BOX (box), content);
  cpt_present_dialog (window, widget);
}

void
cpt_user_show_item (GtkWidget *widget, CptRecord *item)
{
  GtkWidget *card = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "css-classes",
                                  (const char *[]){ "card", "fields", NULL }, NULL);
  CptDetail *detail = g_object_new (CPT_TYPE_DETAIL, "child", card, NULL);
  guint n_fields;
  const CptField *fields = cpt_record_type_get_fields (G_OBJECT_TYPE (item), &n_fields);

  for (const CptField *field = fields; field < fields + n_fields; field++)
    if (field->compute == NULL)
      gtk_box_append (GTK_BOX (card), cpt_field_row_new (field->name));
  cpt_detail_set_record (detail, item);
  cpt_user_present_sheet (widget, _ ("Details"), GTK_WIDGET (detail));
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
