/* Hands a file to the reader of its format. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "formats/cpt-bank-table.h"
#include "formats/cpt-file-kind.h"
#include "formats/cpt-mt940.h"
#include "formats/cpt-statement-file-private.h"
#include "formats/cpt-zip.h"

typedef struct
{
  CptStatementFile *file;
  CptStatementHints *hints; /* (nullable) */
  CptTableOutline *outline; /* (nullable) */
  GCancellable *cancellable;
  gboolean is_other_table; /* the last table failed because it is no statement at all */
} Loader;

static gboolean
is_statement (CptFileKind kind)
{
  return kind == CPT_FILE_CFONB120 || kind == CPT_FILE_NORMA43 || kind == CPT_FILE_CAMT052 ||
         kind == CPT_FILE_CAMT053 || kind == CPT_FILE_CAMT054 || kind == CPT_FILE_MT940;
}

/* A table of two columns passes for plain text. */
static gboolean
may_be_table (CptFileKind kind)
{
  return kind == CPT_FILE_CSV || kind == CPT_FILE_TEXT || kind == CPT_FILE_ZIP;
}

/* An export may start with a cell that holds an account number, whose digits look like a fixed record's. */
static CptFileKind
detect (GBytes *bytes)
{
  gsize size, n_digits = 0;
  const char *data = g_bytes_get_data (bytes, &size);

  while (n_digits < MIN (size, 24) && g_ascii_isdigit (data[n_digits]))
    n_digits++;
  if (n_digits > 10 && n_digits < size && (data[n_digits] == ';' || data[n_digits] == ','))
    return CPT_FILE_CSV;
  return cpt_file_kind_detect (bytes);
}

static gboolean
refuse (const char *reason, GError **error)
{
  return cpt_fail (
      error, CPT_ERROR_UNREADABLE, "%s %s", reason,
      _ ("Comptoir reads statements in CFONB 120, Norma 43, camt and MT940, and a bank’s CSV or XLSX export, alone or in a ZIP archive."));
}

/* @members: (nullable): those of a workbook; else @bytes are text. */
static gboolean
read_table (Loader *self, GBytes *bytes, CptFileKind kind, GPtrArray *members, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (CptTable) table =
      members != NULL ? cpt_table_parse_xlsx (members, CPT_MAX_BANK_TABLE_ROWS, self->cancellable, &problem)
                      : cpt_table_parse_csv (bytes, CPT_MAX_BANK_TABLE_ROWS, self->cancellable, &problem);

  self->is_other_table = table == NULL && kind == CPT_FILE_TEXT;
  if (table != NULL && cpt_bank_table_read (self->file, table, self->hints, self->outline,
                                            &self->is_other_table, self->cancellable, &problem))
    return TRUE;
  if (!g_error_matches (problem, CPT_ERROR, CPT_ERROR_UNREADABLE) || (table != NULL && !self->is_other_table))
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return FALSE;
    }

  g_autofree char *reason =
      g_strjoin (" ", cpt_file_kind_describe (kind), kind != CPT_FILE_TEXT ? problem->message : NULL, NULL);
  return refuse (reason, error);
}

static gboolean
read_statements (Loader *self, GBytes *bytes, CptFileKind kind, GError **error)
{
  if (kind == CPT_FILE_CSV || kind == CPT_FILE_TEXT)
    return read_table (self, bytes, kind, NULL, error);
  if (!is_statement (kind))
    return refuse (cpt_file_kind_describe (kind), error);

  g_autoptr (GBytes) text = cpt_fixed_text_recode (bytes);
  if (kind == CPT_FILE_CFONB120)
    return cpt_cfonb_read (self->file, text, self->cancellable, error);
  if (kind == CPT_FILE_NORMA43)
    return cpt_norma43_read (self->file, text, self->cancellable, error);
  if (kind == CPT_FILE_MT940)
    return cpt_mt940_read (self->file, text, self->cancellable, error);
  return cpt_camt_read (self->file, text, self->cancellable, error);
}

static gboolean
is_companion (CptFileKind kind)
{
  return kind == CPT_FILE_CSV || kind == CPT_FILE_TEXT || kind == CPT_FILE_EMPTY || kind == CPT_FILE_PDF;
}

/* Of the archives inside an archive, only a workbook is read. @room: what may still be unpacked. */
static gboolean
read_inner_workbook (Loader *self, GBytes *bytes, gsize *room, GError **error)
{
  g_autoptr (GPtrArray) members = cpt_zip_unpack (bytes, *room, self->cancellable, error);

  if (members == NULL)
    return FALSE;
  for (guint i = 0; i < members->len; i++)
    *room -= MIN (*room, g_bytes_get_size (((const CptZipMember *) g_ptr_array_index (members, i))->bytes));

  CptFileKind kind = cpt_file_kind_detect_members (members);
  self->is_other_table = kind != CPT_FILE_XLSX;
  return kind == CPT_FILE_XLSX ? read_table (self, bytes, kind, members, error)
                               : refuse (cpt_file_kind_describe (kind), error);
}

/* A line means nothing without its file. */
static gboolean
read_member (Loader *self, const CptZipMember *member, CptFileKind kind, gsize *room, GError **error)
{
  g_autofree char *place = g_strdup_printf (_ ("In “%s”, inside the ZIP archive:"), member->name);
  guint n_earlier = cpt_statement_file_get_n_warnings (self->file);

  self->is_other_table = FALSE;

  gboolean is_read = kind == CPT_FILE_ZIP ? read_inner_workbook (self, member->bytes, room, error)
                                          : read_statements (self, member->bytes, kind, error);
  cpt_statement_file_place_warnings (self->file, n_earlier, place);
  if (!is_read)
    g_prefix_error (error, "%s ", place);
  return is_read;
}

/* Every statement in the archive is read, and one that is broken spoils the whole. A table beside statements
 * is their copy or their index, so tables are read only when they come alone. */
static gboolean
read_members (Loader *self, GPtrArray *members, GError **error)
{
  g_autofree CptFileKind *kinds = g_new (CptFileKind, members->len);
  gboolean has_statements = FALSE;
  gsize room = CPT_MAX_FILE_SIZE;

  for (guint i = 0; i < members->len; i++)
    {
      const CptZipMember *member = g_ptr_array_index (members, i);

      kinds[i] = detect (member->bytes);
      has_statements = has_statements || is_statement (kinds[i]);
      room -= MIN (room, g_bytes_get_size (member->bytes));
    }
  for (guint i = 0; i < members->len; i++)
    {
      const CptZipMember *member = g_ptr_array_index (members, i);
      gboolean is_tried = members->len == 1 || (has_statements ? is_statement : may_be_table) (kinds[i]);
      g_autoptr (GError) problem = NULL;

      if (is_tried && read_member (self, member, kinds[i], &room, &problem))
        continue;
      if (is_tried && (members->len == 1 || !self->is_other_table || cpt_error_is_cancelled (problem)))
        {
          g_propagate_error (error, g_steal_pointer (&problem));
          return FALSE;
        }
      if (!is_companion (kinds[i]) || (is_tried && kinds[i] == CPT_FILE_CSV))
        cpt_statement_file_warn (self->file, "skipped-file", 0, _ ("“%s” in the archive was not read. %s"),
                                 member->name, cpt_file_kind_describe (kinds[i]));
    }
  return cpt_statement_file_get_n_statements (self->file) > 0 ||
         refuse (_ ("The ZIP archive holds no statement."), error);
}

static gboolean
read_archive (Loader *self, GBytes *bytes, GError **error)
{
  g_autoptr (GPtrArray) members = cpt_zip_unpack (bytes, CPT_MAX_FILE_SIZE, self->cancellable, error);

  if (members == NULL)
    return FALSE;

  CptFileKind kind = cpt_file_kind_detect_members (members);
  if (kind == CPT_FILE_XLSX)
    return read_table (self, bytes, kind, members, error);
  return kind == CPT_FILE_ZIP ? read_members (self, members, error)
                              : refuse (cpt_file_kind_describe (kind), error);
}

CptStatementFile *
cpt_statement_file_parse_outlined (GBytes *bytes, CptStatementHints *hints, CptTableOutline *outline,
                                   GCancellable *cancellable, GError **error)
{
  g_autoptr (CptStatementFile) file = cpt_statement_file_new (bytes);
  Loader loader = { file, hints, outline, cancellable };
  CptFileKind kind = detect (bytes);
  gboolean is_read;

  if (g_bytes_get_size (bytes) > CPT_MAX_FILE_SIZE)
    is_read = cpt_file_fail_too_large (error);
  else if (kind == CPT_FILE_ZIP)
    is_read = read_archive (&loader, bytes, error);
  else
    is_read = read_statements (&loader, bytes, kind, error);
  return is_read && cpt_statement_file_gather_accounts (file, error) ? g_steal_pointer (&file) : NULL;
}

CptStatementFile *
cpt_statement_file_parse (GBytes *bytes, CptStatementHints *hints, GCancellable *cancellable, GError **error)
{
  return cpt_statement_file_parse_outlined (bytes, hints, NULL, cancellable, error);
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
