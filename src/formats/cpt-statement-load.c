/* Hands a file to the reader of its format. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "formats/cpt-file-kind.h"
#include "formats/cpt-mt940.h"
#include "formats/cpt-statement-file-private.h"
#include "formats/cpt-zip.h"

static gboolean
is_statement (CptFileKind kind)
{
  return kind == CPT_FILE_CFONB120 || kind == CPT_FILE_NORMA43 || kind == CPT_FILE_CAMT053 ||
         kind == CPT_FILE_CAMT052 || kind == CPT_FILE_CAMT054 || kind == CPT_FILE_MT940;
}

static gboolean
refuse (const char *reason, GError **error)
{
  return cpt_fail (
      error, CPT_ERROR_UNREADABLE, "%s %s", reason,
      _ ("Comptoir reads statements in CFONB 120, Norma 43 and camt.053, alone or in a ZIP archive."));
}

static gboolean
read_statements (CptStatementFile *self, GBytes *bytes, CptFileKind kind, GCancellable *cancellable,
                 GError **error)
{
  if (!is_statement (kind))
    return refuse (cpt_file_kind_describe (kind), error);

  g_autoptr (GBytes) text = cpt_fixed_text_recode (bytes);
  if (kind == CPT_FILE_CFONB120)
    return cpt_cfonb_read (self, text, cancellable, error);
  if (kind == CPT_FILE_NORMA43)
    return cpt_norma43_read (self, text, cancellable, error);
  if (kind == CPT_FILE_MT940)
    return cpt_mt940_read (self, text, cancellable, error);
  return cpt_camt_read (self, text, cancellable, error);
}

static gboolean
is_companion (CptFileKind kind)
{
  return kind == CPT_FILE_CSV || kind == CPT_FILE_TEXT || kind == CPT_FILE_EMPTY || kind == CPT_FILE_PDF;
}

/* A line means nothing without its file. */
static gboolean
read_member (CptStatementFile *self, const CptZipMember *member, CptFileKind kind, GCancellable *cancellable,
             GError **error)
{
  g_autofree char *place = g_strdup_printf (_ ("In “%s”, inside the ZIP archive:"), member->name);
  guint n_earlier = cpt_statement_file_get_n_warnings (self);
  gboolean is_read = read_statements (self, member->bytes, kind, cancellable, error);

  cpt_statement_file_place_warnings (self, n_earlier, place);
  if (!is_read)
    g_prefix_error (error, "%s ", place);
  return is_read;
}

/* Every statement in the archive is read, and one that is broken spoils the whole. */
static gboolean
read_archive (CptStatementFile *self, GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) members = cpt_zip_unpack (bytes, CPT_MAX_FILE_SIZE, cancellable, error);

  if (members == NULL)
    return FALSE;
  if (cpt_file_kind_detect_members (members) != CPT_FILE_ZIP)
    return refuse (cpt_file_kind_describe (cpt_file_kind_detect_members (members)), error);

  for (guint i = 0; i < members->len; i++)
    {
      const CptZipMember *member = g_ptr_array_index (members, i);
      CptFileKind kind = cpt_file_kind_detect (member->bytes);

      if (!is_statement (kind) && members->len > 1)
        {
          if (!is_companion (kind))
            cpt_statement_file_warn (self, "skipped-file", 0, _ ("“%s” in the archive was not read. %s"),
                                     member->name, cpt_file_kind_describe (kind));
        }
      else if (!read_member (self, member, kind, cancellable, error))
        return FALSE;
    }
  return cpt_statement_file_get_n_statements (self) > 0 ||
         refuse (_ ("The ZIP archive holds no statement."), error);
}

CptStatementFile *
cpt_statement_file_parse (GBytes *bytes, CptStatementHints *hints, GCancellable *cancellable, GError **error)
{
  g_autoptr (CptStatementFile) self = cpt_statement_file_new (bytes);
  CptFileKind kind = cpt_file_kind_detect (bytes);
  gboolean is_read;

  if (g_bytes_get_size (bytes) > CPT_MAX_FILE_SIZE)
    is_read = cpt_file_fail_too_large (error);
  else if (kind == CPT_FILE_ZIP)
    is_read = read_archive (self, bytes, cancellable, error);
  else
    is_read = read_statements (self, bytes, kind, cancellable, error);
  if (is_read)
    cpt_mt940_check_pages (self);
  return is_read && cpt_statement_file_gather_accounts (self, error) ? g_steal_pointer (&self) : NULL;
}

CptStatementFile *
cpt_statement_file_load (GFile *file, CptStatementHints *hints, GCancellable *cancellable, GError **error)
{
  g_autoptr (GBytes) bytes = cpt_file_read (file, cancellable, error);

  return bytes != NULL ? cpt_statement_file_parse (bytes, hints, cancellable, error) : NULL;
}

static void
load_in_thread (GTask *task, gpointer file, gpointer hints, GCancellable *cancellable)
{
  GError *error = NULL;
  CptStatementFile *self = cpt_statement_file_load (file, hints, cancellable, &error);

  if (self != NULL)
    g_task_return_pointer (task, self, g_object_unref);
  else
    g_task_return_error (task, error);
}

void
cpt_statement_file_load_async (GFile *file, CptStatementHints *hints, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (file, cancellable, callback, user_data);

  g_task_set_source_tag (task, cpt_statement_file_load_async);
  if (hints != NULL)
    g_task_set_task_data (task, cpt_record_copy (hints), g_object_unref);
  g_task_run_in_thread (task, load_in_thread);
}

CptStatementFile *
cpt_statement_file_load_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_statement_file_load_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
