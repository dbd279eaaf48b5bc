#include "services/cardholders/cpt-pictures.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"

#define MAX_PIXELS 64000000
#define LARGEST_UPLOAD_SIDE 640
#define SMALLEST_UPLOAD_SIDE 32

typedef struct
{
  int side;
  gboolean is_too_large;
  GBytes *bytes;
} Decoding;

static const char *
sniff (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size < 4                                ? NULL
         : memcmp (data, "\x89PNG", 4) == 0      ? "png"
         : memcmp (data, "\xFF\xD8\xFF", 3) == 0 ? "jpeg"
                                                 : NULL;
}

/* A small file can claim a huge picture, so its size is judged before any pixel is made. */
static void
size_prepared_cb (GdkPixbufLoader *loader, int width, int height, Decoding *decoding)
{
  gint64 longest = MAX (width, height);

  decoding->is_too_large = (gint64) width * height > MAX_PIXELS;
  if (decoding->is_too_large)
    gdk_pixbuf_loader_set_size (loader, 0, 0);
  else if (longest > decoding->side)
    gdk_pixbuf_loader_set_size (loader, MAX ((gint64) width * decoding->side / longest, 1),
                                MAX ((gint64) height * decoding->side / longest, 1));
}

static GdkPixbuf *
decode (Decoding *decoding, GError **error)
{
  const char *type = sniff (decoding->bytes);
  g_autoptr (GdkPixbufLoader) loader = type != NULL ? gdk_pixbuf_loader_new_with_type (type, NULL) : NULL;

  if (loader == NULL)
    {
      cpt_fail (error, CPT_ERROR_INVALID, "%s",
                g_bytes_get_size (decoding->bytes) == 0 ? _ ("The picture is empty.")
                                                        : _ ("The picture must be a JPEG or PNG file."));
      return NULL;
    }
  g_signal_connect (loader, "size-prepared", G_CALLBACK (size_prepared_cb), decoding);

  gboolean is_read = gdk_pixbuf_loader_write_bytes (loader, decoding->bytes, NULL);
  is_read &= gdk_pixbuf_loader_close (loader, NULL);
  if (decoding->is_too_large)
    cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The picture has more than %d megapixels."),
              MAX_PIXELS / 1000000);
  else if (!is_read || gdk_pixbuf_loader_get_pixbuf (loader) == NULL)
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The picture is damaged."));
  else
    return gdk_pixbuf_apply_embedded_orientation (gdk_pixbuf_loader_get_pixbuf (loader));
  return NULL;
}

static void
decoding_free (gpointer data)
{
  g_clear_pointer (&((Decoding *) data)->bytes, g_bytes_unref);
  g_free (data);
}

static void
decode_in_thread (GTask *task, gpointer source, gpointer decoding, GCancellable *cancellable)
{
  GError *error = NULL;
  GdkPixbuf *picture = decode (decoding, &error);

  if (picture != NULL)
    g_task_return_pointer (task, picture, g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
fetched_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Decoding *decoding = g_task_get_task_data (task);
  GError *error = NULL;

  decoding->bytes = cpt_client_fetch_image_finish (g_task_get_source_object (task), result, &error);
  if (decoding->bytes != NULL)
    g_task_run_in_thread (task, decode_in_thread);
  else
    g_task_return_error (task, error);
}

void
cpt_picture_load_async (gpointer client, const char *url, int size, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (client, cancellable, callback, user_data);
  Decoding *decoding = g_new0 (Decoding, 1);

  decoding->side = size;
  g_task_set_source_tag (task, cpt_picture_load_async);
  g_task_set_task_data (task, decoding, decoding_free);
  cpt_client_fetch_image_async (client, url, cancellable, fetched_cb, task);
}

GdkPixbuf *
cpt_picture_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_picture_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}

/* Returns: (transfer full) (nullable): NULL when it takes more than @limit bytes. */
static GBytes *
encode (GdkPixbuf *picture, const char *type, gsize limit)
{
  g_autofree char *data = NULL;
  gsize size;

  if (!gdk_pixbuf_save_to_buffer (picture, &data, &size, type, NULL, NULL) || size > limit)
    return NULL;
  return g_bytes_new_take (g_steal_pointer (&data), size);
}

static GBytes *
fit (GdkPixbuf *picture, gboolean prefers_png, gsize limit)
{
  int width = gdk_pixbuf_get_width (picture), height = gdk_pixbuf_get_height (picture);
  GBytes *bytes = prefers_png ? encode (picture, "png", limit) : NULL;

  for (double scale = 1; bytes == NULL && (scale == 1 || scale * MAX (width, height) >= SMALLEST_UPLOAD_SIDE);
       scale *= .8)
    {
      /* JPEG has no transparency, so the picture is laid on white. */
      g_autoptr (GdkPixbuf) flat = gdk_pixbuf_new (
          GDK_COLORSPACE_RGB, FALSE, 8, MAX ((int) (width * scale), 1), MAX ((int) (height * scale), 1));

      gdk_pixbuf_fill (flat, 0xFFFFFFFF);
      gdk_pixbuf_composite (picture, flat, 0, 0, gdk_pixbuf_get_width (flat), gdk_pixbuf_get_height (flat), 0,
                            0, scale, scale, GDK_INTERP_BILINEAR, 255);
      bytes = encode (flat, "jpeg", limit);
    }
  return bytes;
}

static void
fit_in_thread (GTask *task, gpointer file, gpointer limit, GCancellable *cancellable)
{
  GError *error = NULL;
  g_autoptr (GBytes) content = cpt_file_read (file, cancellable, &error);
  g_autoptr (GdkPixbuf) picture =
      content != NULL ? decode (&(Decoding){ .side = LARGEST_UPLOAD_SIDE, .bytes = content }, &error) : NULL;
  GBytes *fitted = picture != NULL
                       ? fit (picture, g_strcmp0 (sniff (content), "png") == 0, GPOINTER_TO_SIZE (limit))
                       : NULL;

  if (fitted != NULL)
    g_task_return_pointer (task, fitted, (GDestroyNotify) g_bytes_unref);
  else if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_new_error (task, CPT_ERROR, CPT_ERROR_TOO_LARGE,
                             _ ("The picture is larger than the service allows."));
}

void
cpt_picture_fit_async (GFile *file, gsize limit, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_picture_fit_async);
  g_task_set_task_data (task, GSIZE_TO_POINTER (limit), NULL);
  g_task_run_in_thread (task, fit_in_thread);
}

GBytes *
cpt_picture_fit_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_picture_fit_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
