/* JPEG and PNG pictures, decoded and scaled on a worker thread. No other format reaches a decoder. */

#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "net/cpt-client.h"

G_BEGIN_DECLS

/* Fetches @url through @client, with no credential, and scales it down to fit @size pixels each way. */
void cpt_picture_load_async (gpointer client, const char *url, int size, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable) */
GdkPixbuf *cpt_picture_load_finish (GAsyncResult *result, GError **error);

/* Reads @file and makes of it an upright picture of at most @limit bytes, without the camera's metadata. */
void cpt_picture_fit_async (GFile *file, gsize limit, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data);

/* Returns: (transfer full) (nullable): a PNG that stayed small enough, or else a JPEG. */
GBytes *cpt_picture_fit_finish (GAsyncResult *result, GError **error);

G_END_DECLS
