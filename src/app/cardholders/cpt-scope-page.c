#include "app/cardholders/cpt-scope-page.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "tasks/cardholders/cpt-pictures.h"

#define PICTURE_SIZE 192

typedef struct
{
  CptDesk *desk;
  CptHolderScope *scope;
  GCancellable *cancellable;
  gboolean is_stale;
} CptScopePagePrivate;

/* It keeps the scope that it began in, whatever the page has moved on to. */
typedef struct
{
  CptScopePage *page;
  CptHolderScope *scope;
  CptRecord *record; /* (nullable) */
  char *done;
} Change;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (CptScopePage, cpt_scope_page, ADW_TYPE_BIN)

static CptScopePagePrivate *
get_private (gpointer self)
{
  return cpt_scope_page_get_instance_private (self);
}

CptHolderScope *
cpt_scope_page_get_scope (gpointer self)
{
  return get_private (self)->scope;
}

CptDesk *
cpt_scope_page_get_desk (gpointer self)
{
  return get_private (self)->desk;
}

CptCardholdersService *
cpt_scope_page_get_service (gpointer self)
{
  return cpt_desk_get_client (get_private (self)->desk, CPT_SERVICE_CARDHOLDERS);
}

GCancellable *
cpt_scope_page_get_cancellable (gpointer self)
{
  return get_private (self)->cancellable;
}

void
cpt_scope_page_reload (gpointer self)
{
  CptScopePagePrivate *priv = get_private (self);

  cpt_cancellable_renew (&priv->cancellable);
  priv->is_stale = priv->scope == NULL || !gtk_widget_get_mapped (self);
  if (!priv->is_stale)
    CPT_SCOPE_PAGE_GET_CLASS (self)->load (self);
}

void
cpt_scope_page_set_scope (gpointer self, CptDesk *desk, CptHolderScope *scope)
{
  g_set_object (&get_private (self)->desk, desk);
  g_set_object (&get_private (self)->scope, scope);
  cpt_scope_page_reload (self);
}

CptPagedList *
cpt_scope_page_list (gpointer self, CptCardholdersNoun noun, CptCardholdersFilter *filter)
{
  return cpt_cardholders_list (cpt_scope_page_get_service (self), get_private (self)->scope, noun, filter);
}

void
cpt_scope_page_get_async (gpointer self, CptCardholdersNoun noun, const char *id,
                          GAsyncReadyCallback callback)
{
  cpt_cardholders_get_async (cpt_scope_page_get_service (self), get_private (self)->scope, noun, id,
                             get_private (self)->cancellable, callback, self);
}

void
cpt_scope_page_load_all_async (gpointer self, CptCardholdersNoun noun, GAsyncReadyCallback callback)
{
  g_autoptr (CptPagedList) list = cpt_scope_page_list (self, noun, NULL);

  cpt_paged_list_load_all_async (list, get_private (self)->cancellable, callback, self);
}

static void
set_picture (GtkWidget *view, GdkPixbuf *picture)
{
  g_autoptr (GdkTexture) texture = picture != NULL ? gdk_texture_new_for_pixbuf (picture) : NULL;

  if (ADW_IS_AVATAR (view))
    adw_avatar_set_custom_image (ADW_AVATAR (view), GDK_PAINTABLE (texture));
  else if (texture != NULL)
    gtk_image_set_from_paintable (GTK_IMAGE (view), GDK_PAINTABLE (texture));
  else
    gtk_image_set_from_icon_name (GTK_IMAGE (view), "comptoir-cardholders-symbolic");
}

static void
picture_cb (GObject *source, GAsyncResult *result, gpointer view)
{
  g_autoptr (GdkPixbuf) picture = cpt_picture_load_finish (result, NULL);

  if (picture != NULL)
    set_picture (view, picture);
}

void
cpt_scope_page_show_picture (gpointer self, const char *url, gpointer view)
{
  set_picture (view, NULL);
  if (url != NULL)
    cpt_picture_load_async (cpt_scope_page_get_service (self), url, PICTURE_SIZE,
                            get_private (self)->cancellable, picture_cb, view);
}

static Change *
change_new (gpointer page, gpointer record, const char *done)
{
  Change *change = g_new0 (Change, 1);

  change->page = g_object_ref (page);
  change->scope = g_object_ref (get_private (page)->scope);
  change->done = g_strdup (done);
  g_set_object (&change->record, record);
  return change;
}

static void
change_free (Change *change)
{
  g_object_unref (change->page);
  g_object_unref (change->scope);
  g_clear_object (&change->record);
  g_free (change->done);
  g_free (change);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Change, change_free)

/* The focus waits just before the page, one Tab away from it. */
static void
set_busy (gpointer self)
{
  cpt_widget_pass_focus (self, GTK_DIR_TAB_BACKWARD);
  gtk_widget_set_sensitive (self, FALSE);
}

gpointer
cpt_scope_page_begin_change (gpointer self, const char *done)
{
  set_busy (self);
  return change_new (self, NULL, done);
}

void
cpt_scope_page_change_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (Change) change = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GObject) changed = cpt_client_fetch_finish (service, result, &error);

  if (gtk_widget_get_root (GTK_WIDGET (change->page)) == NULL)
    return;
  gtk_widget_set_sensitive (GTK_WIDGET (change->page), TRUE);
  if (error == NULL)
    cpt_toast (change->page, change->done);
  else
    cpt_show_error (change->page,
                    g_error_matches (error, CPT_ERROR, CPT_ERROR_OUTCOME_UNKNOWN)
                        ? _ ("The outcome is unknown")
                        : _ ("Nothing was changed"),
                    error);
  cpt_scope_page_reload (change->page);
}

static void
saved_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptForm) form = user_data;
  const Change *change = g_object_get_data (G_OBJECT (form), "change");
  g_autoptr (GError) error = NULL;
  g_autoptr (GObject) saved = cpt_client_fetch_finish (service, result, &error);

  cpt_form_finish (form, error);
  if (error != NULL || gtk_widget_get_root (GTK_WIDGET (change->page)) == NULL)
    return;
  cpt_toast (change->page, change->done);
  cpt_scope_page_reload (change->page);
}

static void
submit_cb (CptForm *form, const Change *change)
{
  CptDraft *draft = cpt_form_get_draft (form);

  if (cpt_draft_get_original (draft) != NULL && !cpt_draft_is_modified (draft))
    cpt_form_finish (form, NULL);
  else
    cpt_cardholders_save_async (cpt_scope_page_get_service (change->page), change->scope, draft, saved_cb,
                                g_object_ref (form));
}

void
cpt_scope_page_edit (gpointer self, const char *resource, CptDraft *draft, const char *title)
{
  CptForm *form = cpt_form_new_from_resource (resource);
  CptRecord *record = cpt_draft_get_record (draft);
  Change *change = change_new (self, NULL, _ ("Saved"));
  const char *id = cpt_record_type_find_field (G_OBJECT_TYPE (record), "id") != NULL
                       ? cpt_record_get_text (record, "id")
                       : NULL;
  g_autofree char *key = g_strjoin ("/", G_OBJECT_TYPE_NAME (record),
                                    cpt_record_get_text (change->scope, "context-id"), id, NULL);

  gtk_window_set_title (GTK_WINDOW (form), title);
  g_object_set_data_full (G_OBJECT (form), "change", change, (GDestroyNotify) change_free);
  g_signal_connect (form, "submit", G_CALLBACK (submit_cb), change);
  cpt_form_present (form, self, draft);
  cpt_form_keep_input (form, get_private (self)->desk, key, NULL);
  g_object_unref (draft);
}

static void
delete_answered_cb (GObject *page, GAsyncResult *result, gpointer user_data)
{
  Change *change = user_data;

  if (cpt_ask_finish (result) != CPT_ANSWER_ACCEPT)
    {
      change_free (change);
      return;
    }
  set_busy (page);
  cpt_cardholders_delete_async (cpt_scope_page_get_service (page), change->scope, change->record,
                                cpt_scope_page_change_cb, change);
}

void
cpt_scope_page_delete (gpointer self, gpointer record, const char *heading, const char *body,
                       const char *accept, const char *done)
{
  const CptQuestion question = { .heading = heading,
                                 .body = body,
                                 .accept = accept,
                                 .destructive = TRUE,
                                 .profile = cpt_desk_get_profile (get_private (self)->desk) };

  cpt_ask_async (self, &question, delete_answered_cb, change_new (self, record, done));
}

static void
cpt_scope_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (cpt_scope_page_parent_class)->map (widget);
  if (get_private (widget)->is_stale)
    cpt_scope_page_reload (widget);
}

/* A change may keep the page alive after its section has gone, but not its reads. */
static void
cpt_scope_page_unroot (GtkWidget *widget)
{
  cpt_cancellable_clear (&get_private (widget)->cancellable);
  GTK_WIDGET_CLASS (cpt_scope_page_parent_class)->unroot (widget);
}

static void
cpt_scope_page_finalize (GObject *object)
{
  cpt_cancellable_clear (&get_private (object)->cancellable);
  g_clear_object (&get_private (object)->desk);
  g_clear_object (&get_private (object)->scope);
  G_OBJECT_CLASS (cpt_scope_page_parent_class)->finalize (object);
}

static void
cpt_scope_page_class_init (CptScopePageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_scope_page_finalize;
  GTK_WIDGET_CLASS (klass)->map = cpt_scope_page_map;
  GTK_WIDGET_CLASS (klass)->unroot = cpt_scope_page_unroot;
}

static void
cpt_scope_page_init (CptScopePage *self)
{
}
