#include "formats/cpt-file-io.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"

#define BLOCK_SIZE ((gsize) 1 << 16)
#define MAX_COPIES 10000

struct _CptOutput
{
  char *path;
  char *temporary; /* (nullable): its name until it is whole. A device or a pipe is written in place */
  int descriptor;
};

typedef struct
{
  GBytes *bytes;
  int mode;
} Content;

gboolean
cpt_file_fail_too_large (GError **error)
{
  return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The file is larger than the limit of %u GiB."),
                   (guint) (CPT_MAX_FILE_SIZE >> 30));
}

/* @expected: only a hint, since a pipe has no size and a file may grow. */
static GBytes *
read_stream (GInputStream *stream, gsize expected, GCancellable *cancellable, GError **error)
{
  g_autofree char *data = NULL;
  gsize size = 0, read;

  for (gsize room = expected + BLOCK_SIZE;; room = MIN (2 * room, CPT_MAX_FILE_SIZE + 1))
    {
      data = g_realloc (data, room);
      if (!g_input_stream_read_all (stream, data + size, room - size, &read, cancellable, error))
        return NULL;
      size += read;
      if (size > CPT_MAX_FILE_SIZE)
        {
          cpt_file_fail_too_large (error);
          return NULL;
        }
      if (size < room)
        return g_bytes_new_take (g_steal_pointer (&data), size);
    }
}

GBytes *
cpt_file_read (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (GFileInfo) info = g_file_query_info (file, G_FILE_ATTRIBUTE_STANDARD_SIZE, 0, cancellable, NULL);
  guint64 expected =
      info != NULL ? g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_STANDARD_SIZE) : 0;

  if (expected > CPT_MAX_FILE_SIZE)
    {
      cpt_file_fail_too_large (error);
      return NULL;
    }

  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, &problem);
  GBytes *bytes =
      stream != NULL ? read_stream (G_INPUT_STREAM (stream), expected, cancellable, &problem) : NULL;
  if (bytes != NULL)
    return bytes;
  if (problem->domain == CPT_ERROR || cpt_error_is_cancelled (problem))
    g_propagate_error (error, g_steal_pointer (&problem));
  else
    cpt_fail (error, CPT_ERROR_UNREADABLE, "%s", problem->message);
  return NULL;
}

static gboolean
fail_to_write (const char *path, const char *reason, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  return cpt_fail (error, CPT_ERROR_STORAGE, _ ("“%s” could not be written: %s."), name, reason);
}

/* Returns: (transfer none) (nullable) */
static const char *
get_local_path (GFile *file, GError **error)
{
  if (g_file_peek_path (file) == NULL)
    cpt_fail (error, CPT_ERROR_STORAGE, _ ("Choose a folder on this computer."));
  return g_file_peek_path (file);
}

/* A file that is replaced keeps its *@mode. Returns: FALSE for a device or a pipe, which must stay. */
static gboolean
is_replaceable (const char *path, int *mode)
{
  GStatBuf earlier;

  if (g_stat (path, &earlier) != 0)
    return TRUE;
  *mode = earlier.st_mode & 0777;
  return S_ISREG (earlier.st_mode);
}

/* g_file_replace() would not do: it writes a new file in place, and leaves it there half done. */
static CptOutput *
open_output (const char *path, gboolean is_in_place, int mode, GError **error)
{
  g_autoptr (CptOutput) self = g_new0 (CptOutput, 1);
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = is_in_place ? NULL : g_build_filename (folder, ".comptoir-XXXXXX", NULL);

  self->path = g_strdup (path);
  self->descriptor = is_in_place ? g_open (path, O_WRONLY | O_CLOEXEC, 0)
                                 : g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, mode);
  if (self->descriptor < 0)
    {
      fail_to_write (path, g_strerror (errno), error);
      return NULL;
    }
  self->temporary = g_steal_pointer (&temporary);
  return g_steal_pointer (&self);
}

CptOutput *
cpt_output_new (GFile *file, GError **error)
{
  const char *path = get_local_path (file, error);
  int mode = 0600;

  if (path == NULL)
    return NULL;

  gboolean is_in_place = !is_replaceable (path, &mode);
  return open_output (path, is_in_place, mode, error);
}

gboolean
cpt_output_write (CptOutput *self, const void *data, gsize size, GError **error)
{
  for (gsize done = 0; done < size;)
    {
      gssize written = write (self->descriptor, (const char *) data + done, size - done);

      if (written < 0 && errno != EINTR)
        return fail_to_write (self->path, g_strerror (errno), error);
      done += MAX (written, 0);
    }
  return TRUE;
}

gboolean
cpt_output_drain (CptOutput *self, GString *buffer, GError **error)
{
  if (buffer->len < BLOCK_SIZE)
    return TRUE;

  gboolean is_written = cpt_output_write (self, buffer->str, buffer->len, error);
  g_string_truncate (buffer, 0);
  return is_written;
}

gboolean
cpt_output_commit (CptOutput *self, GError **error)
{
  if (self->temporary != NULL &&
      (fsync (self->descriptor) != 0 || g_rename (self->temporary, self->path) != 0))
    return fail_to_write (self->path, g_strerror (errno), error);
  g_clear_pointer (&self->temporary, g_free);
  return TRUE;
}

void
cpt_output_free (CptOutput *self)
{
  if (self->descriptor >= 0)
    close (self->descriptor);
  if (self->temporary != NULL)
    g_unlink (self->temporary);
  g_free (self->temporary);
  g_free (self->path);
  g_free (self);
}

/* Returns: (transfer full) (nullable): where the output now is. */
static GFile *
move_to_free_name (CptOutput *self, GFile *folder, const char *name, GError **error)
{
  const char *dot = strrchr (name, '.') != NULL ? strrchr (name, '.') : name + strlen (name);
  g_autoptr (GFile) temporary = g_file_new_for_path (self->temporary);

  for (guint copy = 1;; copy++)
    {
      g_autofree char *numbered = g_strdup_printf ("%.*s (%u)%s", (int) (dot - name), name, copy, dot);
      g_autoptr (GFile) file = g_file_get_child (folder, copy > 1 ? numbered : name);
      g_autoptr (GError) problem = NULL;

      if (g_file_move (temporary, file, G_FILE_COPY_NO_FALLBACK_FOR_MOVE, NULL, NULL, NULL, &problem))
        {
          g_clear_pointer (&self->temporary, g_free);
          return g_steal_pointer (&file);
        }
      if (!g_error_matches (problem, G_IO_ERROR, G_IO_ERROR_EXISTS) || copy == MAX_COPIES)
        {
          fail_to_write (self->path, problem->message, error);
          return NULL;
        }
    }
}

GFile *
cpt_file_write_new (GFile *folder, const char *name, GBytes *bytes, GError **error)
{
  g_autoptr (GFile) wanted = g_file_get_child (folder, name);
  const char *path = get_local_path (wanted, error);
  g_autoptr (CptOutput) output = path != NULL ? open_output (path, FALSE, 0600, error) : NULL;

  if (output == NULL ||
      !cpt_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error))
    return NULL;
  if (fsync (output->descriptor) == 0)
    return move_to_free_name (output, folder, name, error);
  fail_to_write (path, g_strerror (errno), error);
  return NULL;
}

static gboolean
write_whole (GFile *file, GBytes *bytes, int mode, GError **error)
{
  const char *path = get_local_path (file, error);
  g_autoptr (GError) problem = NULL;

  if (path == NULL)
    return FALSE;

  GFileSetContentsFlags flags = is_replaceable (path, &mode)
                                    ? G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE
                                    : G_FILE_SET_CONTENTS_NONE;
  return g_file_set_contents_full (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), flags,
                                   mode, &problem) ||
         fail_to_write (path, problem->message, error);
}

static void
content_free (gpointer content)
{
  g_bytes_unref (((Content *) content)->bytes);
  g_free (content);
}

static void
write_in_thread (GTask *task, gpointer file, gpointer task_data, GCancellable *cancellable)
{
  const Content *content = task_data;
  GError *error = NULL;

  if (!g_cancellable_set_error_if_cancelled (cancellable, &error) &&
      write_whole (file, content->bytes, content->mode, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_file_write_async (GFile *file, GBytes *bytes, int mode, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_file_write_async);
  g_task_set_task_data (task, g_memdup2 (&(Content){ g_bytes_ref (bytes), mode }, sizeof (Content)),
                        content_free);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
cpt_file_write_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_file_write_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}
