#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* The files of schema/, as glib-compile-resources gives them. Returns: (transfer none) */
GResource *cpt_schema_get_resource (void);

G_END_DECLS
