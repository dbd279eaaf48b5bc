#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Writes a ZIP archive in memory. */
typedef struct SbxZip SbxZip;

SbxZip *sbx_zip_new (void);
void sbx_zip_add (SbxZip *self, const char *name, GBytes *content);

/* Frees @self. Returns: (transfer full) */
GBytes *sbx_zip_finish (SbxZip *self);

G_END_DECLS
