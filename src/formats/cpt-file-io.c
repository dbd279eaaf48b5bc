#include "formats/cpt-file-io.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"

#define BLOCK_SIZE ((gsize) 1 << 16)
#define DESCRIPTORS "/proc/self/fd"
#define MAX_COPIES 10000

struct _CptOutput
{
  char *path;
  char *temporary; /* (nullable): the hidden name that the file has for now */
  int descriptor;
  gboolean is_stream; /* a device or a pipe, which is written in place */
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
fail_to_write (const CptOutput *self, GError **error)
{
  const char *reason = g_strerror (errno);
  g_autofree char *name = g_filename_display_name (self->path);

  return cpt_fail (error, CPT_ERROR_STORAGE, _ ("“%s” could not be written: %s."), name, reason);
}

static char *
make_hidden_name (const CptOutput *self)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  g_autofree char *id = g_uuid_string_random ();

  return g_strconcat (folder, "/.comptoir-", id, NULL);
}

/* A file with no name leaves nothing behind even after a kill, but not every file system has them. */
static void
open_unseen (CptOutput *self, int mode)
{
  g_autofree char *folder = g_path_get_dirname (self->path);

  if (g_file_test (DESCRIPTORS, G_FILE_TEST_IS_DIR))
    self->descriptor = g_open (folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
  if (self->descriptor >= 0)
    return;
  self->temporary = make_hidden_name (self);
  self->descriptor = g_open (self->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
}

/* Returns: (transfer full) (nullable): an output that is not open yet. */
static CptOutput *
make_output (GFile *file, GError **error)
{
  const char *path = g_file_peek_path (file);

  if (path != NULL)
    return g_memdup2 (&(CptOutput){ .path = g_strdup (path), .descriptor = -1 }, sizeof (CptOutput));
  cpt_fail (error, CPT_ERROR_STORAGE, _ ("Choose a folder on this computer."));
  return NULL;
}

/* g_file_replace() would not do: it writes a new file in place, and leaves it there half done. */
static CptOutput *
open_output (GFile *file, int mode, GError **error)
{
  g_autoptr (CptOutput) self = make_output (file, error);
  GStatBuf earlier;

  if (self == NULL)
    return NULL;

  gboolean exists = g_stat (self->path, &earlier) == 0;
  self->is_stream = exists && !S_ISREG (earlier.st_mode);
  if (self->is_stream)
    self->descriptor = g_open (self->path, O_WRONLY | O_CLOEXEC, 0);
  else
    open_unseen (self, exists ? (int) (earlier.st_mode & 0777) : mode);
  if (self->descriptor >= 0)
    return g_steal_pointer (&self);
  fail_to_write (self, error);
  return NULL;
}

CptOutput *
cpt_output_new (GFile *file, GError **error)
{
  return open_output (file, 0600, error);
}

gboolean
cpt_output_write (CptOutput *self, const void *data, gsize size, GError **error)
{
  for (gsize done = 0; done < size;)
    {
      gssize written = write (self->descriptor, (const char *) data + done, size - done);

      if (written < 0 && errno != EINTR)
        return fail_to_write (self, error);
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

/* A link cannot replace a file, so the hidden name comes first. */
static gboolean
ensure_name (CptOutput *self)
{
  g_autofree char *link = g_strdup_printf (DESCRIPTORS "/%d", self->descriptor);

  if (self->temporary != NULL)
    return TRUE;
  self->temporary = make_hidden_name (self);
  return linkat (AT_FDCWD, link, AT_FDCWD, self->temporary, AT_SYMLINK_FOLLOW) == 0;
}

gboolean
cpt_output_commit (CptOutput *self, GError **error)
{
  if (!self->is_stream &&
      (fsync (self->descriptor) != 0 || !ensure_name (self) || g_rename (self->temporary, self->path) != 0))
    return fail_to_write (self, error);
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

/* Replaces no file and follows no link. Returns: FALSE with errno set, to EEXIST when @to is taken. */
static gboolean
rename_exclusively (const char *from, const char *to)
{
  if (renameat2 (AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0)
    return TRUE;
  if (errno != EINVAL && errno != ENOSYS)
    return FALSE;

  /* NFS lacks that flag, but has links. */
  if (link (from, to) == 0)
    {
      g_unlink (from);
      return TRUE;
    }

  /* Some network shares have neither, so an empty file holds the name for an instant. */
  int placeholder = g_open (to, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0600);
  if (placeholder < 0)
    return FALSE;
  close (placeholder);
  if (g_rename (from, to) == 0)
    return TRUE;

  int cause = errno;
  g_unlink (to);
  errno = cause;
  return FALSE;
}

/* Returns: (transfer full) (nullable): where the output now is. */
static GFile *
move_to_free_name (CptOutput *self, GFile *folder, const char *name, GError **error)
{
  const char *dot = strrchr (name, '.') != NULL ? strrchr (name, '.') : name + strlen (name);

  for (guint copy = 1;; copy++)
    {
      g_autofree char *numbered = g_strdup_printf ("%.*s (%u)%s", (int) (dot - name), name, copy, dot);
      g_autoptr (GFile) file = g_file_get_child (folder, copy > 1 ? numbered : name);

      if (rename_exclusively (self->temporary, g_file_peek_path (file)))
        {
          g_clear_pointer (&self->temporary, g_free);
          return g_steal_pointer (&file);
        }
      if (errno != EEXIST || copy == MAX_COPIES)
        {
          fail_to_write (self, error);
          return NULL;
        }
    }
}

GFile *
cpt_file_write_new (GFile *folder, const char *name, GBytes *bytes, GError **error)
{
  g_autoptr (GFile) wanted = g_file_get_child (folder, name);
  g_autoptr (CptOutput) output = make_output (wanted, error);

  if (output == NULL)
    return NULL;
  open_unseen (output, 0600);
  if (output->descriptor < 0)
    {
      fail_to_write (output, error);
      return NULL;
    }
  if (!cpt_output_write (output, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error))
    return NULL;
  if (fsync (output->descriptor) == 0 && ensure_name (output))
    return move_to_free_name (output, folder, name, error);
  fail_to_write (output, error);
  return NULL;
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
  gsize size;
  const void *data = g_bytes_get_data (content->bytes, &size);
  CptOutput *output = open_output (file, content->mode, &error);
  gboolean is_written = output != NULL && cpt_output_write (output, data, size, &error) &&
                        !g_cancellable_set_error_if_cancelled (cancellable, &error) &&
                        cpt_output_commit (output, &error);

  g_clear_pointer (&output, cpt_output_free);
  if (is_written)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
cpt_file_write_async (GFile *file, GBytes *bytes, int mode, GCancellable *cancellable,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, user_data);

  g_task_set_task_data (task, g_memdup2 (&(Content){ g_bytes_ref (bytes), mode }, sizeof (Content)),
                        content_free);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
cpt_file_write_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}
