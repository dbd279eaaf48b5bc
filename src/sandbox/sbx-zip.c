#include "sandbox/sbx-zip.h"

#include <archive.h>
#include <archive_entry.h>

struct SbxZip
{
  struct archive *archive;
  GByteArray *out;
};

static la_ssize_t
on_write (struct archive *archive, void *out, const void *data, size_t size)
{
  g_byte_array_append (out, data, size);
  return size;
}

SbxZip *
sbx_zip_new (void)
{
  SbxZip *self = g_new0 (SbxZip, 1);

  self->archive = archive_write_new ();
  self->out = g_byte_array_new ();
  archive_write_set_format_zip (self->archive);
  archive_write_set_bytes_in_last_block (self->archive, 1);
  archive_write_open (self->archive, self->out, NULL, on_write, NULL);
  return self;
}

void
sbx_zip_add (SbxZip *self, const char *name, GBytes *content)
{
  struct archive_entry *entry = archive_entry_new ();

  archive_entry_set_pathname (entry, name);
  archive_entry_set_mode (entry, AE_IFREG | 0600);
  archive_entry_set_size (entry, g_bytes_get_size (content));
  archive_write_header (self->archive, entry);
  archive_write_data (self->archive, g_bytes_get_data (content, NULL), g_bytes_get_size (content));
  archive_entry_free (entry);
}

GBytes *
sbx_zip_finish (SbxZip *self)
{
  GByteArray *out = self->out;

  archive_write_free (self->archive);
  g_free (self);
  return g_byte_array_free_to_bytes (out);
}
