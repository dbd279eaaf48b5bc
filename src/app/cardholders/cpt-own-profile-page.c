#include <glib/gi18n.h>

#include "app/cardholders/cpt-cardholders-pages.h"
#include "app/cardholders/cpt-scope-changes.h"
#include "app/widgets/cpt-change-lock.h"
#include "core/cpt-error.h"
#include "services/cardholders/cpt-pictures.h"

struct _CptOwnProfilePage
{
  CptScopePage parent_instance;
  CptPanel *panel;
  CptDetail *user;
  AdwAvatar *avatar;
  CptErrorBar *photo_error;
  GtkWidget *choose_button;
  GtkWidget *delete_button;

  CptPhoto *photo; /* (nullable) */
};

G_DEFINE_FINAL_TYPE (CptOwnProfilePage, cpt_own_profile_page, CPT_TYPE_SCOPE_PAGE)

static void
photos_cb (GObject *photos, GAsyncResult *result, gpointer user_data)
{
  CptOwnProfilePage *self = user_data;
  g_autoptr (GError) error = NULL;

  if (!cpt_scope_page_load_all_finish (CPT_PAGED_LIST (photos), result, &error))
    {
      if (!cpt_error_is_cancelled (error))
        cpt_error_bar_show_error (self->photo_error, error);
      return;
    }
  self->photo = g_list_model_get_item (G_LIST_MODEL (photos), 0);
  cpt_change_set_sensitive (self->choose_button, TRUE);
  cpt_change_set_sensitive (self->delete_button, self->photo != NULL);
  if (self->photo != NULL)
    cpt_scope_page_show_picture (self, cpt_photo_get_url (self->photo), self->avatar);
}

static void
user_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  CptOwnProfilePage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptSignedOnUser) user = CPT_SIGNED_ON_USER (cpt_scope_page_get_finish (result, &error));

  if (user == NULL)
    {
      if (!cpt_error_is_cancelled (error))
        cpt_panel_show_error (self->panel, error);
      return;
    }
  cpt_detail_set_record (self->user, user);
  adw_avatar_set_text (self->avatar, cpt_record_get_text (user, "name"));
  cpt_panel_show_content (self->panel);
  gtk_widget_activate_action (GTK_WIDGET (self), "cardholders.name-context", "s",
                              cpt_record_has (user, "name") ? cpt_record_get_text (user, "name") : "");
}

static void
load (CptScopePage *page)
{
  CptOwnProfilePage *self = CPT_OWN_PROFILE_PAGE (page);

  if (!cpt_record_has (cpt_scope_page_get_scope (self), "context-id"))
    {
      cpt_panel_show_refusal (self->panel,
                              _ ("Open a cardholder by their id, or choose the customer for whom you act."));
      return;
    }
  g_clear_object (&self->photo);
  cpt_change_set_sensitive (self->choose_button, FALSE);
  cpt_change_set_sensitive (self->delete_button, FALSE);
  cpt_error_bar_show_error (self->photo_error, NULL);
  cpt_panel_show_loading (self->panel);
  cpt_scope_page_show_picture (self, NULL, self->avatar);
  cpt_scope_page_get_async (self, CPT_NOUN_USER, NULL, user_cb);
  cpt_scope_page_load_all_async (self, CPT_NOUN_OWN_PHOTOS, photos_cb);
}

static void
edit_cb (CptOwnProfilePage *self)
{
  cpt_scope_page_edit (self, CPT_RESOURCE ("cardholders/own-profile-form.ui"),
                       cpt_draft_new_for (cpt_detail_get_record (self->user)), _ ("Signed-on user"));
}

static void
uploaded_cb (GObject *service, GAsyncResult *result, gpointer change)
{
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (CptPhoto) changed = cpt_cardholders_upload_photo_finish (result, &error);

  cpt_scope_page_end_change (change, error);
}

static void
fitted_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  CptOwnProfilePage *self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) image = cpt_picture_fit_finish (result, &error);

  if (image != NULL)
    cpt_cardholders_upload_photo_async (cpt_scope_page_get_service (self), cpt_scope_page_get_scope (self),
                                        self->photo, image, uploaded_cb,
                                        cpt_scope_page_begin_change (self, _ ("The photo was saved")));
  else if (!cpt_error_is_cancelled (error))
    {
      cpt_change_set_sensitive (self->choose_button, TRUE);
      cpt_error_bar_show_error (self->photo_error, error);
    }
}

static void
chosen_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptOwnProfilePage *self = CPT_OWN_PROFILE_PAGE (source);
  g_autoptr (GFile) file = cpt_choose_file_finish (result);

  if (file == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  cpt_change_set_sensitive (self->choose_button, FALSE);
  cpt_picture_fit_async (file, CPT_MAX_PHOTO_SIZE, cpt_scope_page_get_cancellable (self), fitted_cb, self);
}

static void
choose_cb (CptOwnProfilePage *self)
{
  cpt_choose_file_async (self, GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose a JPEG or PNG photo"), NULL,
                         chosen_cb, NULL);
}

static void
delete_cb (CptOwnProfilePage *self)
{
  cpt_scope_page_delete (self, self->photo, _ ("Delete this photo?"), NULL, _ ("_Delete"),
                         _ ("The photo was deleted"));
}

static void
cpt_own_profile_page_dispose (GObject *object)
{
  g_clear_object (&CPT_OWN_PROFILE_PAGE (object)->photo);
  G_OBJECT_CLASS (cpt_own_profile_page_parent_class)->dispose (object);
}

static void
cpt_own_profile_page_class_init (CptOwnProfilePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  CPT_SCOPE_PAGE_CLASS (klass)->load = load;
  G_OBJECT_CLASS (klass)->dispose = cpt_own_profile_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               CPT_RESOURCE ("cardholders/own-profile-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, panel);
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, user);
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, avatar);
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, photo_error);
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, choose_button);
  gtk_widget_class_bind_template_child (widget_class, CptOwnProfilePage, delete_button);
  gtk_widget_class_bind_template_callback (widget_class, edit_cb);
  gtk_widget_class_bind_template_callback (widget_class, choose_cb);
  gtk_widget_class_bind_template_callback (widget_class, delete_cb);
  gtk_widget_class_bind_template_callback (widget_class, cpt_scope_page_reload);
}

static void
cpt_own_profile_page_init (CptOwnProfilePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
