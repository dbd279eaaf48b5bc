#include "formats/cpt-zip.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <string.h>

#include "core/cpt-error.h"

#define MAX_MEMBERS 10000

typedef struct archive ArchiveReader;
typedef struct archive_entry ArchiveEntry;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ArchiveReader, archive_read_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ArchiveEntry, archive_entry_free)

struct _CptZipWriter
{
  struct archive *archive;
  CptOutput *output;
  GError *error; /* of the output */
};

/* libarchive passes names through the locale, and loses those that it cannot hold. */
static locale_t
enter_utf8 (void)
{
  locale_t utf8 = g_get_charset (NULL) ? NULL : newlocale (LC_CTYPE_MASK, "C.UTF-8", NULL);

  return utf8 != NULL ? uselocale (utf8) : NULL;
}

static void
leave_utf8 (locale_t earlier)
{
  if (earlier != NULL)
    freelocale (uselocale (earlier));
}

static void
member_free (CptZipMember *member)
{
  g_free (member->name);
  g_bytes_unref (member->bytes);
  g_free (member);
}

gboolean
cpt_zip_is_archive (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  return size >= 4 && (memcmp (data, "PK\3\4", 4) == 0 || memcmp (data, "PK\5\6", 4) == 0);
}

static gboolean
fail_damaged (GError **error)
{
  return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The ZIP archive is damaged or incomplete."));
}

static gboolean
fail_too_large (gsize limit, GError **error)
{
  return cpt_fail (error, CPT_ERROR_TOO_LARGE,
                   _ ("Unpacked, the archive is larger than the limit of %u MiB."), (guint) (limit >> 20));
}

/* The size that a member declares may be a lie: what comes out past it is counted, and not kept. */
static gboolean
read_member (ArchiveReader *reader, gsize declared, guint8 *content, gsize limit, gsize before,
             GCancellable *cancellable, GError **error)
{
  gsize done = 0, size;
  const void *block;
  la_int64_t offset;
  int status;

  for (; (status = archive_read_data_block (reader, &block, &size, &offset)) == ARCHIVE_OK; done += size)
    {
      if (size > limit - before - done)
        return fail_too_large (limit, error);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (size > 0 && done + size <= declared)
        memcpy (content + done, block, size);
    }
  return (status == ARCHIVE_EOF && done == declared) || fail_damaged (error);
}

static gboolean
add_member (ArchiveReader *reader, const char *name, gsize size, gsize limit, gsize before,
            GPtrArray *members, GCancellable *cancellable, GError **error)
{
  g_autofree guint8 *content = g_try_malloc (size + 1);

  if (content == NULL)
    return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("There is not enough memory for %u MiB of data."),
                     (guint) (size >> 20));
  if (!read_member (reader, size, content, limit, before, cancellable, error))
    return FALSE;

  CptZipMember *member = g_new (CptZipMember, 1);
  member->name = g_utf8_make_valid (name, -1);
  member->bytes = g_bytes_new_take (g_steal_pointer (&content), size);
  g_ptr_array_add (members, member);
  return TRUE;
}

/* @members: (nullable): NULL only checks what the headers declare. */
static gboolean
walk (ArchiveReader *reader, gsize limit, GPtrArray *members, GCancellable *cancellable, GError **error)
{
  ArchiveEntry *entry;
  gsize total = 0;

  for (int status; (status = archive_read_next_header (reader, &entry)) != ARCHIVE_EOF;)
    {
      if (status < ARCHIVE_WARN)
        return fail_damaged (error);
      if (archive_file_count (reader) > MAX_MEMBERS)
        return cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("The archive holds more than the limit of %d files."),
                         MAX_MEMBERS);

      const char *name = archive_entry_pathname (entry) != NULL ? archive_entry_pathname (entry) : "";
      if (archive_entry_filetype (entry) != AE_IFREG || g_str_has_prefix (name, "__MACOSX/") ||
          g_str_has_suffix (name, ".DS_Store"))
        continue;

      guint64 size = archive_entry_size (entry);
      if (archive_entry_is_encrypted (entry))
        return cpt_fail (error, CPT_ERROR_UNREADABLE,
                         _ ("The ZIP archive is protected by a password. Unpack it first."));
      if (size > limit - total)
        return fail_too_large (limit, error);
      if (members != NULL && !add_member (reader, name, size, limit, total, members, cancellable, error))
        return FALSE;
      total += size;
    }
  return TRUE;
}

static gboolean
read_archive (GBytes *archive, gsize limit, GPtrArray *members, GCancellable *cancellable, GError **error)
{
  g_autoptr (ArchiveReader) reader = archive_read_new ();
  gsize size;
  const void *data = g_bytes_get_data (archive, &size);

  /* Going by the directory at its end shows up an archive that was cut between two members. */
  archive_read_support_format_zip_seekable (reader);
  return archive_read_open_memory (reader, data, size) == ARCHIVE_OK
             ? walk (reader, limit, members, cancellable, error)
             : fail_damaged (error);
}

GPtrArray *
cpt_zip_unpack (GBytes *archive, gsize limit, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func ((GDestroyNotify) member_free);
  locale_t earlier = enter_utf8 ();
  /* Members that pass the limit only together are refused before the first is unpacked. */
  gboolean is_whole = read_archive (archive, limit, NULL, cancellable, error) &&
                      read_archive (archive, limit, members, cancellable, error);

  leave_utf8 (earlier);
  return is_whole ? g_steal_pointer (&members) : NULL;
}

GBytes *
cpt_zip_find (GPtrArray *members, const char *name)
{
  for (guint i = 0; i < members->len; i++)
    {
      const CptZipMember *member = g_ptr_array_index (members, i);

      if (g_ascii_strcasecmp (member->name, name) == 0)
        return member->bytes;
    }
  return NULL;
}

static la_ssize_t
write_cb (struct archive *archive, void *user_data, const void *data, size_t size)
{
  CptZipWriter *self = user_data;

  if (self->error == NULL)
    cpt_output_write (self->output, data, size, &self->error);
  /* libarchive leaks its buffers once a write has failed, so the failure is only kept for check(). */
  return size;
}

static gboolean
check (CptZipWriter *self, gboolean is_done, GError **error)
{
  if (self->error != NULL)
    {
      g_propagate_error (error, g_error_copy (self->error));
      return FALSE;
    }
  return is_done || cpt_fail (error, CPT_ERROR_STORAGE, _ ("The archive could not be written."));
}

CptZipWriter *
cpt_zip_writer_new (GFile *file, GError **error)
{
  CptOutput *output = cpt_output_new (file, error);

  if (output == NULL)
    return NULL;

  g_autoptr (CptZipWriter) self = g_new0 (CptZipWriter, 1);
  self->output = output;
  self->archive = archive_write_new ();
  archive_write_set_format_zip (self->archive);
  /* A member of unknown size would get ZIP64 fields, which spreadsheets refuse. */
  archive_write_set_options (self->archive, "zip:!zip64,zip:compression-level=1");
  archive_write_set_bytes_in_last_block (self->archive, 1);
  return check (self, archive_write_open (self->archive, self, NULL, write_cb, NULL) == ARCHIVE_OK, error)
             ? g_steal_pointer (&self)
             : NULL;
}

gboolean
cpt_zip_writer_begin (CptZipWriter *self, const char *name, GError **error)
{
  g_autoptr (ArchiveEntry) entry = archive_entry_new ();
  locale_t earlier = g_str_is_ascii (name) ? NULL : enter_utf8 ();

  archive_entry_set_pathname (entry, name);
  archive_entry_set_mode (entry, AE_IFREG | 0600);
  archive_entry_set_mtime (entry, g_get_real_time () / G_USEC_PER_SEC, 0);

  int status = archive_write_header (self->archive, entry);
  leave_utf8 (earlier);
  return check (self, status >= ARCHIVE_WARN, error);
}

gboolean
cpt_zip_writer_write (CptZipWriter *self, const void *data, gsize size, GError **error)
{
  return size == 0 ||
         check (self, archive_write_data (self->archive, data, size) == (la_ssize_t) size, error);
}

gboolean
cpt_zip_writer_finish (CptZipWriter *self, GError **error)
{
  return check (self, archive_write_close (self->archive) == ARCHIVE_OK, error) &&
         cpt_output_commit (self->output, error);
}

void
cpt_zip_writer_free (CptZipWriter *self)
{
  archive_write_free (self->archive);
  cpt_output_free (self->output);
  g_clear_error (&self->error);
  g_free (self);
}
