#include "app/users/cpt-user-notices.h"

#include <glib/gi18n.h>

#include "app/users/cpt-popover-row.h"
#include "app/users/cpt-user-news.h"
#include "app/widgets/cpt-change-lock.h"
#include "services/users/cpt-user-watch.h"

struct _CptUserNotices
{
  AdwBin parent_instance;
  GtkWidget *button;
  GtkPopover *popover;
  GtkWidget *dismiss_all;
  GtkWidget *empty;
  GtkWidget *scroller;
  GtkBox *rows;
  CptErrorBar *error_bar;
  GtkWidget *copy_address;
  CptUserWatch *watch;
};

G_DEFINE_FINAL_TYPE (CptUserNotices, cpt_user_notices, ADW_TYPE_BIN)

static void
dismiss_cb (CptUserNotices *self, GtkWidget *button)
{
  g_autoptr (CptUserEvent) event = cpt_popover_row_dup_item (button);

  cpt_user_watch_dismiss (self->watch, event);
}

static void
chosen_cb (CptUserNotices *self, GtkWidget *button)
{
  g_autoptr (CptUserEvent) event = cpt_popover_row_dup_item (button);
  g_autofree char *place = cpt_user_event_locate (event);

  gtk_popover_popdown (self->popover);
  if (cpt_change_lock_get_reason (self) == NULL)
    cpt_user_watch_dismiss (self->watch, event);
  cpt_open (self, "users", place);
}

static void
dismiss_all_cb (CptUserNotices *self)
{
  GListModel *events = cpt_user_watch_get_events (self->watch);

  gtk_popover_popdown (self->popover);
  while (g_list_model_get_n_items (events) > 0)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (events, 0);

      cpt_user_watch_dismiss (self->watch, event);
    }
}

static void
copy_address_cb (CptUserNotices *self)
{
  gtk_popover_popdown (self->popover);
  cpt_copy (self, cpt_user_watch_get_listener_url (self->watch));
}

static GtkWidget *
make_row (CptUserNotices *self, CptUserEvent *event)
{
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  g_autofree char *text = cpt_user_event_describe (event);
  g_autofree char *date = cpt_record_format (event, "date");

  gtk_box_append (GTK_BOX (content), cpt_label_new (text, NULL));
  gtk_box_append (GTK_BOX (content), cpt_label_new (date, "item-subtitle"));

  GtkWidget *row = cpt_popover_row_new (&(CptPopoverRow){ self, event, content, text, G_CALLBACK (chosen_cb),
                                                          "window-close-symbolic", _ ("Dismiss"),
                                                          G_CALLBACK (dismiss_cb) });
  gtk_widget_add_css_class (gtk_widget_get_last_child (row), "change");
  return row;
}

static void
fill (CptUserNotices *self)
{
  GListModel *events = cpt_user_watch_get_events (self->watch);
  guint n_events = g_list_model_get_n_items (events);
  const GError *error = cpt_user_watch_get_error (self->watch);
  /* Translators: %s is a whole sentence that gives the cause */
  g_autofree char *warning =
      error != NULL ? g_strdup_printf (_ ("Notifications may be missing. %s"), error->message) : NULL;

  cpt_error_bar_show_warning (self->error_bar, warning);
  gtk_widget_set_visible (self->copy_address, cpt_user_watch_get_listener_url (self->watch) != NULL);
  cpt_widget_set_class (self->button, "has-news", n_events > 0);
  gtk_widget_set_visible (self->empty, n_events == 0 && error == NULL);
  gtk_widget_set_visible (self->scroller, n_events > 0);
  cpt_change_set_sensitive (self->dismiss_all, n_events > 0);
  cpt_box_clear (self->rows);
  for (guint i = 0; gtk_widget_get_visible (GTK_WIDGET (self->popover)) && i < n_events; i++)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (events, i);

      gtk_box_append (self->rows, make_row (self, event));
    }
}

void
cpt_user_notices_start (CptUserNotices *self, CptDesk *desk)
{
  self->watch = g_object_ref (cpt_user_watch_get (desk));
  g_signal_connect_object (cpt_user_watch_get_events (self->watch), "items-changed", G_CALLBACK (fill), self,
                           G_CONNECT_SWAPPED);
  fill (self);
}

void
cpt_user_notices_popup (CptUserNotices *self)
{
  if (gtk_widget_get_mapped (self->button))
    gtk_menu_button_popup (GTK_MENU_BUTTON (self->button));
}

static void
cpt_user_notices_dispose (GObject *object)
{
  g_clear_object (&CPT_USER_NOTICES (object)->watch);
  G_OBJECT_CLASS (cpt_user_notices_parent_class)->dispose (object);
}

static void
cpt_user_notices_class_init (CptUserNoticesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = cpt_user_notices_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CPT_RESOURCE ("users/notices.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, button);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, popover);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, dismiss_all);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, empty);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, scroller);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, rows);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, error_bar);
  gtk_widget_class_bind_template_child (widget_class, CptUserNotices, copy_address);
  gtk_widget_class_bind_template_callback (widget_class, copy_address_cb);
  gtk_widget_class_bind_template_callback (widget_class, fill);
  gtk_widget_class_bind_template_callback (widget_class, dismiss_all_cb);
}

static void
cpt_user_notices_init (CptUserNotices *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
