/* Invented pictures, drawn and encoded without an imaging library. Each result is (transfer full). */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* A head and shoulders, in colours that depend on @seed. */
GBytes *sbx_png_portrait (guint seed, guint size);

/* A ring on a square of @accent, which is 0xRRGGBB. */
GBytes *sbx_png_logo (guint32 accent, guint size);

G_END_DECLS
