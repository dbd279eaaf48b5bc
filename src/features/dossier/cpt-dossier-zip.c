/* The ZIP, and the names of the files in it. */

#include "features/dossier/cpt-dossier-private.h"

#include <string.h>

#include "formats/cpt-zip.h"

/* In characters, of which a file system may take 255 bytes. */
#define MAX_NAME_LENGTH 56
#define MAX_EXTENSION_SIZE 10

void
cpt_enclosure_free (CptEnclosure *self)
{
  g_free (self->path);
  g_bytes_unref (self->content);
  g_free (self);
}

/* One part of a path, which any system can unpack and which leads nowhere else. */
static char *
make_safe (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  const char *dot = strrchr (valid, '.');
  const char *extension = dot != NULL && strlen (dot) <= MAX_EXTENSION_SIZE ? dot : NULL;
  GString *safe = g_string_new (NULL);
  guint length = 0;

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p), length++)
    {
      gunichar c = g_utf8_get_char (p);
      gboolean is_inner = length > 0 && p[1] != '\0' && p[1] != '.';
      gboolean is_safe = g_unichar_isalnum (c) || g_unichar_ismark (c) || c == '-' || c == '(' || c == ')' ||
                         (is_inner && (c == '.' || c == ' '));

      if (length < MAX_NAME_LENGTH || (extension != NULL && p >= extension))
        g_string_append_unichar (safe, is_safe ? c : '_');
    }
  return g_string_free (safe, FALSE);
}

/* It holds for a copy of @record too. Returns: (transfer full) (nullable) */
static char *
make_key (gpointer record)
{
  const CptField *id = cpt_record_type_find_field (G_OBJECT_TYPE (record), "id");

  return id != NULL && cpt_field_holds_string (id)
             ? g_strjoin ("/", G_OBJECT_TYPE_NAME (record), cpt_record_get_text (record, "id"), NULL)
             : NULL;
}

/* The number keeps two files of one name apart, whatever their case, and makes no name a device's. */
void
cpt_dossier_enclose (CptDossier *self, gpointer record, const char *folder, const char *name, GBytes *content)
{
  g_autofree char *key = make_key (record);
  g_autofree char *masked = cpt_person_mask_text (self->person, name);
  g_autofree char *safe_folder = make_safe (folder);
  g_autofree char *safe_name = make_safe (masked);
  CptEnclosure *enclosure = g_new (CptEnclosure, 1);

  *enclosure = (CptEnclosure){
    g_strdup_printf ("%s/%02u-%s", safe_folder, g_hash_table_size (self->enclosures) + 1, safe_name), content
  };
  if (g_hash_table_contains (self->enclosures, key))
    cpt_enclosure_free (enclosure);
  else
    g_hash_table_insert (self->enclosures, g_steal_pointer (&key), enclosure);
}

const char *
cpt_dossier_get_path (CptDossier *self, gpointer record)
{
  g_autofree char *key = make_key (record);
  const CptEnclosure *enclosure = key != NULL ? g_hash_table_lookup (self->enclosures, key) : NULL;

  return enclosure != NULL ? enclosure->path : NULL;
}

static gboolean
add_file (CptDossier *self, CptZipWriter *zip, const char *path, GBytes *content, GError **error)
{
  return !g_cancellable_set_error_if_cancelled (cpt_dossier_get_cancellable (self), error) &&
         cpt_zip_writer_begin (zip, path, error) &&
         cpt_zip_writer_write (zip, g_bytes_get_data (content, NULL), g_bytes_get_size (content), error);
}

static gboolean
add_documents (CptDossier *self, CptZipWriter *zip, GError **error)
{
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    cpt_dossier_sift (self, part);

  g_autoptr (GBytes) pdf = cpt_dossier_make_pdf (self, error);
  g_autoptr (GBytes) json = pdf != NULL ? cpt_dossier_make_json (self, error) : NULL;
  return json != NULL && add_file (self, zip, "dossier.pdf", pdf, error) &&
         add_file (self, zip, "dossier.json", json, error);
}

static gboolean
add_documents_in (CptDossier *self, CptZipWriter *zip, CptLanguage language, GError **error)
{
  g_auto (CptLanguageScope) scope = cpt_language_enter (language);

  return add_documents (self, zip, error);
}

gboolean
cpt_dossier_write (CptDossier *self, GError **error)
{
  g_autoptr (CptZipWriter) zip = cpt_zip_writer_new (self->file, error);
  g_autoptr (GList) enclosures = g_hash_table_get_values (self->enclosures);
  gboolean is_written =
      zip != NULL && (self->language < CPT_N_LANGUAGES ? add_documents_in (self, zip, self->language, error)
                                                       : add_documents (self, zip, error));

  for (const GList *link = enclosures; is_written && link != NULL; link = link->next)
    {
      const CptEnclosure *enclosure = link->data;

      is_written = add_file (self, zip, enclosure->path, enclosure->content, error);
    }
  return is_written && cpt_zip_writer_finish (zip, error);
}
