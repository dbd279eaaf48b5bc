#include "formats/cpt-backup-file.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "core/cpt-error.h"
#include "formats/cpt-file-io.h"

#define MANIFEST "comptoir-backup.json"
#define MAX_MANIFEST_SIZE 65536
#define FORMAT 1
#define BLOCK_SIZE 262144

typedef struct archive ArchiveReader;
typedef struct archive ArchiveWriter;
typedef struct archive_entry ArchiveEntry;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ArchiveReader, archive_read_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ArchiveWriter, archive_write_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ArchiveEntry, archive_entry_free)

typedef struct
{
  struct archive *archive;
  CptOutput *output;
  GError *error; /* of the output */
  int *permille;
  GCancellable *cancellable;
} Transfer;

static void
report (const Transfer *self, gint64 done, gint64 total)
{
  if (self->permille != NULL)
    g_atomic_int_set (self->permille, done < total ? (int) (done * 1000 / total) : -1);
}

gboolean
cpt_backup_file_fail_damaged (GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("This backup is cut short or damaged. Use another copy."));
}

gboolean
cpt_backup_file_fail_newer (GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE,
                   _ ("This backup was saved by a newer Comptoir. Update Comptoir."));
}

static la_ssize_t
write_cb (struct archive *archive, void *data, const void *bytes, size_t size)
{
  Transfer *self = data;

  return self->error == NULL && cpt_output_write (self->output, bytes, size, &self->error) ? (la_ssize_t) size
                                                                                           : -1;
}

static gboolean
check_written (Transfer *self, gboolean is_written, GError **error)
{
  if (is_written)
    return TRUE;
  if (self->error == NULL)
    return cpt_fail (error, CPT_ERROR_STORAGE, _ ("The backup cannot be written: %s"),
                     archive_error_string (self->archive));
  g_propagate_error (error, g_error_copy (self->error));
  return FALSE;
}

static gboolean
pack_stream (Transfer *self, const char *name, GInputStream *stream, gint64 size, GError **error)
{
  g_autoptr (ArchiveEntry) entry = archive_entry_new ();
  g_autofree char *block = g_malloc (BLOCK_SIZE);
  gssize length = 0;

  archive_entry_set_pathname (entry, name);
  archive_entry_set_mode (entry, AE_IFREG | 0600);
  archive_entry_set_size (entry, size);
  archive_entry_set_mtime (entry, g_get_real_time () / G_USEC_PER_SEC, 0);
  if (!check_written (self, archive_write_header (self->archive, entry) == ARCHIVE_OK, error))
    return FALSE;
  for (gint64 done = 0;
       (length = g_input_stream_read (stream, block, BLOCK_SIZE, self->cancellable, error)) > 0;)
    {
      if (!check_written (self, archive_write_data (self->archive, block, length) == length, error))
        return FALSE;
      done += length;
      report (self, done, size);
    }
  return length == 0;
}

static gboolean
pack_file (Transfer *self, const CptBackupMember *member, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (member->path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, self->cancellable, error);
  g_autoptr (GFileInfo) info =
      stream != NULL ? g_file_input_stream_query_info (stream, G_FILE_ATTRIBUTE_STANDARD_SIZE, NULL, error)
                     : NULL;

  return info != NULL &&
         pack_stream (self, member->name, G_INPUT_STREAM (stream), g_file_info_get_size (info), error);
}

static gboolean
pack (Transfer *self, JsonNode *manifest, const CptBackupMember *members, GError **error)
{
  g_autoptr (ArchiveWriter) archive = self->archive = archive_write_new ();
  g_autoptr (JsonNode) versioned = cpt_json_copy (manifest);

  cpt_json_set_int (versioned, "format", FORMAT);

  g_autofree char *text = cpt_json_print (versioned);
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_data (text, -1, NULL);

  archive_write_set_format_zip (archive);
  archive_write_set_options (archive, "zip:compression-level=1");
  archive_write_set_bytes_per_block (archive, BLOCK_SIZE);
  archive_write_set_bytes_in_last_block (archive, 1);

  gboolean is_packed =
      check_written (self, archive_write_open (archive, self, NULL, write_cb, NULL) == ARCHIVE_OK, error) &&
      pack_stream (self, MANIFEST, stream, (gint64) strlen (text), error);
  for (; is_packed && members->name != NULL; members++)
    is_packed = pack_file (self, members, error);
  return is_packed && check_written (self, archive_write_close (archive) == ARCHIVE_OK, error);
}

/* The data may be erased next, so the file's name must be on the disk too. Not every folder can be synced. */
static void
sync_folder_of (GFile *file)
{
  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));
  int fd = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);

  if (fd < 0)
    return;
  g_fsync (fd);
  g_close (fd, NULL);
}

gboolean
cpt_backup_file_write (GFile *file, JsonNode *manifest, const CptBackupMember *members, int *permille,
                       GCancellable *cancellable, GError **error)
{
  /* An output takes the mode of the file that it replaces. */
  if (g_file_peek_path (file) != NULL && g_file_test (g_file_peek_path (file), G_FILE_TEST_IS_REGULAR))
    g_chmod (g_file_peek_path (file), 0600);

  g_autoptr (CptOutput) output = cpt_output_new (file, error);
  Transfer transfer = { .output = output, .permille = permille, .cancellable = cancellable };
  gboolean is_written =
      output != NULL && pack (&transfer, manifest, members, error) && cpt_output_commit (output, error);

  g_clear_error (&transfer.error);
  if (is_written)
    sync_folder_of (file);
  return is_written;
}

/* Returns: (transfer full) (nullable): a reader that stands at the manifest. */
static ArchiveReader *
open_at_manifest (const char *path, int (*support) (struct archive *))
{
  g_autoptr (ArchiveReader) archive = archive_read_new ();
  ArchiveEntry *entry = NULL;

  support (archive);
  return archive_read_open_filename (archive, path, BLOCK_SIZE) == ARCHIVE_OK &&
                 archive_read_next_header (archive, &entry) == ARCHIVE_OK &&
                 g_strcmp0 (archive_entry_pathname (entry), MANIFEST) == 0
             ? g_steal_pointer (&archive)
             : NULL;
}

/* A backup that lost its end still starts as one. */
static ArchiveReader *
open_backup (GFile *file, GError **error)
{
  const char *path = g_file_peek_path (file);
  g_autofree char *name = g_file_get_parse_name (file);

  if (path == NULL || g_access (path, R_OK) != 0)
    {
      cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("Comptoir cannot read %s: %s"), name,
                g_strerror (path != NULL ? errno : ENOTSUP));
      return NULL;
    }

  gboolean is_file = g_file_test (path, G_FILE_TEST_IS_REGULAR);
  ArchiveReader *whole = is_file ? open_at_manifest (path, archive_read_support_format_zip_seekable) : NULL;
  if (whole != NULL)
    return whole;

  g_autoptr (ArchiveReader) start =
      is_file ? open_at_manifest (path, archive_read_support_format_zip_streamable) : NULL;
  if (start != NULL)
    cpt_backup_file_fail_damaged (error);
  else
    cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("This file is not a backup of Comptoir."));
  return NULL;
}

static JsonNode *
read_manifest (ArchiveReader *archive, GError **error)
{
  g_autofree char *text = g_malloc (MAX_MANIFEST_SIZE);
  la_ssize_t length = archive_read_data (archive, text, MAX_MANIFEST_SIZE);
  g_autoptr (JsonNode) manifest = length > 0 ? cpt_json_parse (text, length, NULL) : NULL;
  gint64 format = cpt_json_get_int (manifest, "format", 0);

  if (format == FORMAT)
    return g_steal_pointer (&manifest);
  if (format > FORMAT)
    cpt_backup_file_fail_newer (error);
  else
    cpt_backup_file_fail_damaged (error);
  return NULL;
}

/* libarchive checks a member's CRC as it reads its end. */
static gboolean
unpack_file (Transfer *self, const CptBackupMember *member, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (member->path);
  g_autofree char *block = g_malloc (BLOCK_SIZE);
  ArchiveEntry *entry = NULL;
  la_ssize_t length = 0;
  gint64 done = 0;

  if (archive_read_next_header (self->archive, &entry) != ARCHIVE_OK ||
      g_strcmp0 (archive_entry_pathname (entry), member->name) != 0)
    return cpt_backup_file_fail_damaged (error);

  g_autoptr (CptOutput) output = cpt_output_new (file, error);
  if (output == NULL)
    return FALSE;
  while (done <= archive_entry_size (entry) &&
         (length = archive_read_data (self->archive, block, BLOCK_SIZE)) > 0)
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error) ||
          !cpt_output_write (output, block, length, error))
        return FALSE;
      done += length;
      report (self, done, archive_entry_size (entry));
    }
  return length == 0 && done > 0 ? cpt_output_commit (output, error) : cpt_backup_file_fail_damaged (error);
}

JsonNode *
cpt_backup_file_read (GFile *file, const CptBackupMember *members, int *permille, GCancellable *cancellable,
                      GError **error)
{
  g_autoptr (ArchiveReader) archive = open_backup (file, error);
  g_autoptr (JsonNode) manifest = archive != NULL ? read_manifest (archive, error) : NULL;
  Transfer transfer = { .archive = archive, .permille = permille, .cancellable = cancellable };

  for (; manifest != NULL && members->name != NULL; members++)
    if (!unpack_file (&transfer, members, error))
      return NULL;
  return g_steal_pointer (&manifest);
}
