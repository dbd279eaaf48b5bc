/* ZIP archives, read from memory and written as a stream. */

#pragma once

#include "formats/cpt-file-io.h"

G_BEGIN_DECLS

typedef struct
{
  char *name; /* UTF-8, as the archive has it: never use it as a path */
  GBytes *bytes;
} CptZipMember;

gboolean cpt_zip_is_archive (GBytes *bytes);

/* Unpacks the files, without folders and the litter of macOS. @limit: for all of them together.
 * Returns: (transfer full) (element-type CptZipMember) (nullable) */
GPtrArray *cpt_zip_unpack (GBytes *archive, gsize limit, GCancellable *cancellable, GError **error);

/* Returns: (transfer none) (nullable): the member called @name, in any case. */
GBytes *cpt_zip_find (GPtrArray *members, const char *name);

typedef struct _CptZipWriter CptZipWriter;

/* The archive appears only with cpt_zip_writer_finish(). Returns: (transfer full) (nullable) */
CptZipWriter *cpt_zip_writer_new (GFile *file, GError **error);

/* Starts the next member, which cpt_zip_writer_write() then fills. */
gboolean cpt_zip_writer_begin (CptZipWriter *self, const char *name, GError **error);
gboolean cpt_zip_writer_write (CptZipWriter *self, const void *data, gsize size, GError **error);
gboolean cpt_zip_writer_finish (CptZipWriter *self, GError **error);
void cpt_zip_writer_free (CptZipWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptZipWriter, cpt_zip_writer_free)

G_END_DECLS
