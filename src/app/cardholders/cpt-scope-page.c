#include "app/cardholders/cpt-scope-page.h"

#include "services/cardholders/cpt-pictures.h"
#include "services/cpt-services.h"

#define PICTURE_SIZE 192

typedef struct
{
  CptDesk *desk;
  CptHolderScope *scope;
  GCancellable *cancellable;
  gboolean is_stale;
} CptScopePagePrivate;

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

CptRecord *
cpt_scope_page_get_finish (GAsyncResult *result, GError **error)
{
  return cpt_cardholders_get_finish (result, error);
}

void
cpt_scope_page_load_all_async (gpointer self, CptCardholdersNoun noun, GAsyncReadyCallback callback)
{
  g_autoptr (CptPagedList) list = cpt_scope_page_list (self, noun, NULL);

  cpt_paged_list_load_all_async (list, get_private (self)->cancellable, callback, self);
}

gboolean
cpt_scope_page_load_all_finish (CptPagedList *list, GAsyncResult *result, GError **error)
{
  return cpt_paged_list_load_all_finish (list, result, error);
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
