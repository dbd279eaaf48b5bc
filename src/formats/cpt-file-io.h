/* Reading and writing whole files. Only the _async call belongs on the main loop: the others block. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Copies a file into memory, within CPT_MAX_FILE_SIZE. A memory map would crash the program
 * when someone truncates the file. Returns: (transfer full) (nullable) */
GBytes *cpt_file_read (GFile *file, GCancellable *cancellable, GError **error);

/* Sets the error of a file past CPT_MAX_FILE_SIZE. Returns: FALSE */
gboolean cpt_file_fail_too_large (GError **error);

/* A file that appears, or replaces another, only once it is whole. Until then it is a hidden .comptoir-* file
 * in the same folder. */
typedef struct _CptOutput CptOutput;

/* A new file is for its owner alone. Returns: (transfer full) (nullable) */
CptOutput *cpt_output_new (GFile *file, GError **error);
gboolean cpt_output_write (CptOutput *self, const void *data, gsize size, GError **error);

/* Writes and empties @buffer once it is large enough to be worth it. */
gboolean cpt_output_drain (CptOutput *self, GString *buffer, GError **error);

gboolean cpt_output_commit (CptOutput *self, GError **error);

/* Leaves no trace unless @self was committed. */
void cpt_output_free (CptOutput *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptOutput, cpt_output_free)

/* Writes @bytes as a CptOutput does, but replaces nothing: when @name is taken it uses "name (2).ext", and so
 * on. Returns: (transfer full) (nullable): the file. */
GFile *cpt_file_write_new (GFile *folder, const char *name, GBytes *bytes, GError **error);

/* Writes the whole file or leaves it as it was. @mode: for a new file, before the umask. */
void cpt_file_write_async (GFile *file, GBytes *bytes, int mode, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_file_write_finish (GAsyncResult *result, GError **error);

G_END_DECLS
