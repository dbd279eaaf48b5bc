#include "store/library/cpt-attachment.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-statement-hints.h"

/* File systems take 255 bytes, and a copy gets a number. */
#define MAX_NAME_BYTES 200

static const CptField fields[] = {
  { .name = "name", .label = N_ ("File") },
  { .name = "format", .label = N_ ("Format") },
  { .name = "transactions", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "path", .label = N_ ("Saved as") },
  { .name = "hints", .kind = CPT_FIELD_RECORD, .record_type = cpt_statement_hints_get_type },
};

struct _CptAttachment
{
  CptRecord parent_instance;
  GBytes *bytes;
};

G_DEFINE_FINAL_TYPE (CptAttachment, cpt_attachment, CPT_TYPE_RECORD)

static void
cpt_attachment_finalize (GObject *object)
{
  g_clear_pointer (&CPT_ATTACHMENT (object)->bytes, g_bytes_unref);
  G_OBJECT_CLASS (cpt_attachment_parent_class)->finalize (object);
}

static void
cpt_attachment_class_init (CptAttachmentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_attachment_finalize;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_attachment_init (CptAttachment *self)
{
}

/* No folder, no hidden file, nothing that passes for an option. Returns: (nullable) */
static char *
make_safe_name (const char *given)
{
  g_autofree char *clean = g_strdelimit (cpt_text_clean (given), "\\", '/');
  const char *last = strrchr (clean, '/') != NULL ? strrchr (clean, '/') + 1 : clean;
  g_autoptr (GString) name = g_string_new (last + strspn (last, ".-~ \n"));

  g_string_replace (name, "\n", "", 0);
  g_strdelimit (name->str, ":*?\"<>|", '_');

  const char *dot = strrchr (name->str, '.');
  gsize suffix = dot != NULL && strlen (dot) <= 10 ? strlen (dot) : 0;
  if (name->len > MAX_NAME_BYTES)
    {
      gsize cut = g_utf8_prev_char (name->str + MAX_NAME_BYTES - suffix) - name->str;

      g_string_erase (name, cut, name->len - suffix - cut);
    }
  return name->len > 0 ? g_strdup (name->str) : NULL;
}

CptAttachment *
cpt_attachment_new (const char *name, const char *format, GBytes *bytes)
{
  CptAttachment *self = g_object_new (CPT_TYPE_ATTACHMENT, NULL);
  g_autofree char *safe = make_safe_name (name);

  self->bytes = g_bytes_ref (bytes);
  cpt_record_set_text (self, "format", format);
  cpt_record_set_text (self, "name",
                       safe != NULL                     ? safe
                       : g_strcmp0 (format, "csv") == 0 ? "statement.csv"
                                                        : "statement.cfonb");
  return self;
}

GBytes *
cpt_attachment_get_bytes (CptAttachment *self)
{
  return self->bytes;
}
