#include "app/statements/cpt-account-notices.h"

#include <glib/gi18n.h>

#include "app/statements/cpt-library-conflict-dialog.h"
#include "app/widgets/cpt-widgets.h"
#include "services/statements/cpt-cash-position.h"

#define FIRST_NOTICES 3

struct _CptAccountNotices
{
  GtkBox parent_instance;
  CptLibraryAccount *account; /* (nullable) */
  gboolean shows_all;
};

static void record_view_init (CptRecordViewInterface *iface);
static void fill (CptAccountNotices *self);

G_DEFINE_FINAL_TYPE_WITH_CODE (CptAccountNotices, cpt_account_notices, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (CPT_TYPE_RECORD_VIEW, record_view_init))

/* Returns: (transfer none) */
static GtkBox *
add_bar (CptAccountNotices *self, gboolean is_warning, const char *text)
{
  GtkWidget *bar = cpt_error_bar_new ();

  (is_warning ? cpt_error_bar_show_warning : cpt_error_bar_show_note) (CPT_ERROR_BAR (bar), text);
  gtk_widget_add_css_class (gtk_widget_get_last_child (bar), "personal");
  gtk_box_append (GTK_BOX (self), bar);
  return GTK_BOX (bar);
}

/* Returns: (transfer none) */
static GtkWidget *
add_button (CptAccountNotices *self, GtkBox *box, const char *label, GCallback clicked)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "halign", GTK_ALIGN_START, "valign",
                                    GTK_ALIGN_CENTER, NULL);

  g_signal_connect_swapped (button, "clicked", clicked, self);
  gtk_box_append (box, button);
  return button;
}

static void
compare_cb (CptAccountNotices *self, GObject *button)
{
  cpt_library_conflict_dialog_present (self, self->account, g_object_get_data (button, "conflict"));
}

static void
add_notice (CptAccountNotices *self, CptLibraryNotice *notice)
{
  GtkBox *bar =
      add_bar (self, cpt_library_notice_is_warning (notice), cpt_record_get_text (notice, "message"));
  CptLibraryConflict *conflict =
      cpt_library_account_find_conflict (self->account, cpt_record_get_int (notice, "conflict-id"));

  if (conflict != NULL)
    g_object_set_data_full (G_OBJECT (add_button (self, bar, _ ("Compare…"), G_CALLBACK (compare_cb))),
                            "conflict", conflict, g_object_unref);
}

static void
dismissed_cb (GObject *library, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptAccountNotices) self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_library_dismiss_correction_finish (result, &error))
    cpt_show_error (self, _ ("The message cannot be dismissed"), error);
}

static void
dismiss_cb (CptAccountNotices *self)
{
  cpt_library_dismiss_correction_async (cpt_desk_get_library (cpt_widget_get_desk (self)), self->account,
                                        dismissed_cb, g_object_ref (self));
}

static void
show_all_cb (CptAccountNotices *self)
{
  self->shows_all = TRUE;
  fill (self);
}

static void
fill (CptAccountNotices *self)
{
  GListModel *notices = cpt_record_get_list (self->account, "notices");
  guint n_notices = g_list_model_get_n_items (notices);
  guint n_shown = self->shows_all ? n_notices : MIN (n_notices, FIRST_NOTICES);
  g_autofree char *delay = cpt_cash_position_explain_delay (self->account);
  g_autofree char *balance = cpt_cash_position_explain_balance (self->account);

  cpt_box_clear (self);
  if (cpt_record_has (self->account, "correction"))
    add_button (self, add_bar (self, FALSE, cpt_record_get_text (self->account, "correction")),
                _ ("I have read this"), G_CALLBACK (dismiss_cb));
  for (guint i = 0; i < n_shown; i++)
    {
      g_autoptr (CptLibraryNotice) notice = g_list_model_get_item (notices, i);

      add_notice (self, notice);
    }
  if (n_shown < n_notices)
    gtk_widget_add_css_class (
        add_button (self, GTK_BOX (self), _ ("Show all warnings"), G_CALLBACK (show_all_cb)), "flat");
  if (delay != NULL)
    add_bar (self, TRUE, delay);
  if (balance != NULL)
    add_bar (self, FALSE, balance);
  gtk_widget_set_visible (GTK_WIDGET (self), gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL);
}

/* The library is read again after each change, and a button that is rebuilt loses the focus and its click. */
static void
set_record (CptRecordView *view, CptRecord *account)
{
  CptAccountNotices *self = CPT_ACCOUNT_NOTICES (view);

  if (account == NULL || cpt_record_equal (account, self->account))
    return;
  self->shows_all &= self->account != NULL && cpt_record_field_equal (account, self->account, "id");
  g_clear_object (&self->account);
  self->account = cpt_record_copy (account);
  fill (self);
}

static void
record_view_init (CptRecordViewInterface *iface)
{
  iface->set_record = set_record;
}

static void
cpt_account_notices_finalize (GObject *object)
{
  g_clear_object (&CPT_ACCOUNT_NOTICES (object)->account);
  G_OBJECT_CLASS (cpt_account_notices_parent_class)->finalize (object);
}

static void
cpt_account_notices_class_init (CptAccountNoticesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_account_notices_finalize;
}

static void
cpt_account_notices_init (CptAccountNotices *self)
{
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
}
