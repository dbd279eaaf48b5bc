#include "app/shell/cpt-address-bar.h"

#include <glib/gi18n.h>

#include "app/widgets/cpt-widgets.h"
#include "services/cpt-services.h"

struct _CptAddressBar
{
  AdwBin parent_instance;
  CptAddresses *addresses; /* (nullable) */
};

typedef struct
{
  CptAddresses *addresses;
  GtkWidget *ticks[CPT_N_SERVICES]; /* each is (nullable) */
} Question;

G_DEFINE_FINAL_TYPE (CptAddressBar, cpt_address_bar, ADW_TYPE_BIN)

static void
stored_cb (GObject *addresses, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptAddressBar) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) answered = cpt_addresses_answer_finish (result, &error);
  g_autoptr (CptAddressChange) first = answered != NULL ? g_list_model_get_item (answered, 0) : NULL;

  if (self->addresses != CPT_ADDRESSES (addresses))
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (self), TRUE);
  if (answered == NULL)
    {
      cpt_show_error (self, _ ("The answer was not recorded"), error);
      return;
    }

  gboolean is_set_aside = first != NULL && cpt_record_has (first, "set-aside-name");
  cpt_window_reopen_desk (CPT_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))), !is_set_aside);
  if (is_set_aside)
    {
      g_autofree char *text = g_strdup_printf (_ ("The old data is in the profile “%s”"),
                                               cpt_record_get_text (first, "set-aside-name"));

      cpt_toast (self, text);
    }
}

static void
answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptAddressBar *self = CPT_ADDRESS_BAR (source);
  g_autofree Question *question = user_data;
  g_autoptr (CptAddresses) addresses = question->addresses;
  CptAnswer answer = cpt_ask_finish (result);
  guint services = 0;

  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    {
      g_autoptr (GtkWidget) tick = question->ticks[service];

      if (tick != NULL &&
          (!GTK_IS_CHECK_BUTTON (tick) || gtk_check_button_get_active (GTK_CHECK_BUTTON (tick))))
        services |= 1u << service;
    }
  if (answer == CPT_ANSWER_CANCEL || services == 0 || addresses != self->addresses)
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (self), FALSE);
  cpt_addresses_answer_async (addresses, services,
                              answer == CPT_ANSWER_ACCEPT ? CPT_SERVICE_MOVED : CPT_SERVICE_REPLACED,
                              stored_cb, g_object_ref (self));
}

/* @tick: (out) (transfer full): the service's name, which can be unticked when it is not alone. */
static GtkWidget *
describe_change (CptAddressChange *change, gboolean is_alone, GtkWidget **tick)
{
  static const char *const names[] = { "old-url", "new-url" };
  const char *service = cpt_service_get_label (cpt_address_change_get_service (change));
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 2));
  g_autofree char *former = cpt_address_change_describe_former (change);

  *tick = is_alone ? cpt_label_new (service, "heading")
                   : g_object_new (GTK_TYPE_CHECK_BUTTON, "label", service, "active", TRUE, NULL);
  gtk_box_append (box, g_object_ref (*tick));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *line =
          g_strdup_printf (_ ("%s: %s"), cpt_field_get_label (cpt_record_get_field (change, names[i])),
                           cpt_record_get_text (change, names[i]));

      gtk_box_append (box, cpt_label_new (line, "caption"));
    }
  if (former != NULL)
    gtk_box_append (box, cpt_label_new (former, "caption-heading"));
  return GTK_WIDGET (box);
}

static void
ask (CptAddressBar *self)
{
  GPtrArray *changes = cpt_addresses_get_changes (self->addresses);
  GtkWidget *list = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);
  Question *asked = g_new0 (Question, 1);
  g_autoptr (GError) refusal = NULL;
  gboolean can_set_aside = cpt_addresses_can_set_aside (self->addresses, &refusal);
  const CptQuestion question = {
    .heading = _ ("Did the service move, or is this another one?"),
    .body =
        !can_set_aside
            ? refusal->message
            : _ ("If it moved, all that this desk has from it is kept. If it is another one, that is set aside in a profile of its own, with the whole library in the case of statements."),
    .accept = _ ("It _moved"),
    .other = can_set_aside ? _ ("It is a_nother one") : NULL,
    .profile =
        cpt_desk_get_profile (cpt_window_get_desk (CPT_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))))),
    .extra = list,
  };

  asked->addresses = g_object_ref (self->addresses);
  for (guint i = 0; i < changes->len; i++)
    gtk_box_append (GTK_BOX (list),
                    describe_change (changes->pdata[i], changes->len == 1,
                                     &asked->ticks[cpt_address_change_get_service (changes->pdata[i])]));
  cpt_ask_async (self, &question, answered_cb, asked);
}

static GtkWidget *
make_warning (CptAddressBar *self)
{
  GtkBox *bar = g_object_new (GTK_TYPE_BOX, "spacing", 10, "css-name", "errorbar", NULL);
  GtkWidget *button = gtk_button_new_with_label (_ ("Answer…"));

  gtk_widget_add_css_class (GTK_WIDGET (bar), "caution");
  gtk_widget_add_css_class (GTK_WIDGET (bar), "band");
  gtk_box_append (bar, gtk_image_new_from_icon_name ("dialog-warning-symbolic"));
  gtk_box_append (
      bar, g_object_new (GTK_TYPE_LABEL, "label",
                         _ ("The address of a service has changed. Nothing is sent to it until you answer."),
                         "wrap", TRUE, "hexpand", TRUE, "xalign", 0.0, NULL));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (ask), self);
  gtk_box_append (bar, button);
  return GTK_WIDGET (bar);
}

/* An answer opens the desk anew, so it is never asked for over a form. */
static void
changed_cb (CptAddressBar *self)
{
  gboolean is_waiting = cpt_addresses_get_changes (self->addresses)->len > 0;
  gboolean is_news = is_waiting && !gtk_widget_get_visible (GTK_WIDGET (self));
  g_autoptr (GPtrArray) dialogs = cpt_list_dialogs ();

  if (is_waiting && adw_bin_get_child (ADW_BIN (self)) == NULL)
    adw_bin_set_child (ADW_BIN (self), make_warning (self));
  gtk_widget_set_visible (GTK_WIDGET (self), is_waiting);
  for (guint i = 0; i < dialogs->len; i++)
    is_news &= !CPT_IS_FORM (dialogs->pdata[i]);
  if (is_news)
    ask (self);
}

void
cpt_address_bar_set_desk (CptAddressBar *self, CptDesk *desk)
{
  if (self->addresses != NULL)
    g_signal_handlers_disconnect_by_data (self->addresses, self);
  g_set_object (&self->addresses, (desk != NULL ? cpt_desk_get_addresses (desk) : NULL));
  g_object_set (self, "visible", FALSE, "sensitive", TRUE, NULL);
  if (desk == NULL)
    return;
  g_signal_connect_object (self->addresses, "changed", G_CALLBACK (changed_cb), self, G_CONNECT_SWAPPED);
  cpt_addresses_check_async (self->addresses, cpt_desk_get_cancellable (desk), NULL, NULL);
}

static void
cpt_address_bar_dispose (GObject *object)
{
  g_clear_object (&CPT_ADDRESS_BAR (object)->addresses);
  G_OBJECT_CLASS (cpt_address_bar_parent_class)->dispose (object);
}

static void
cpt_address_bar_class_init (CptAddressBarClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_address_bar_dispose;
}

static void
cpt_address_bar_init (CptAddressBar *self)
{
  g_object_set (self, "visible", FALSE, NULL);
}
