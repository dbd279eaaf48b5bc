#include "store/shared/cases/cpt-case-files.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-limits.h"
#include "store/shared/cpt-shared-rows.h"

/* A mebibyte in base 64. */
#define PART_SIZE ((gsize) 768 << 10)

gboolean
cpt_case_files_check_size (guint64 size, GError **error)
{
  if (size == 0)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This file is empty."));
  return size <= CPT_MAX_ATTACHMENT_SIZE ||
         cpt_fail (error, CPT_ERROR_TOO_LARGE, _ ("An attachment may have %u MiB at most."),
                   (guint) (CPT_MAX_ATTACHMENT_SIZE >> 20));
}

gboolean
cpt_case_files_add (CptTxn *txn, gpointer self, gboolean is_letter, const char *name, GBytes *content,
                    GError **error)
{
  gsize size;
  const guchar *data = g_bytes_get_data (content, &size);

  if (!cpt_case_files_check_size (size, error))
    return FALSE;

  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *masked = cpt_card_mask_text (name);
  g_autofree char *digest = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, content);
  gboolean is_stored = cpt_sql_rows_take_any (cpt_sql_query (
      txn, error,
      "INSERT INTO case_files (id, case_uid, kind, name, size, digest, agent, created_at) "
      "SELECT $1, $2, $3, $4, $5, $6, $7, utc_now (0) "
      "WHERE NOT EXISTS (SELECT 1 FROM case_files WHERE case_uid = $2 AND name = $4 AND digest = $6) RETURNING 1",
      "ssssiss", id, cpt_record_get_text (self, "uid"), is_letter ? "letter" : "attachment", masked,
      (gint64) size, digest, cpt_txn_get_agent (txn)));
  for (gsize start = 0; is_stored && *error == NULL && start < size; start += PART_SIZE)
    {
      g_autofree char *part = g_base64_encode (data + start, MIN (PART_SIZE, size - start));

      cpt_sql_run (txn, error, "INSERT INTO case_file_parts VALUES ($1, $2, $3)", "sis", id,
                   (gint64) (start / PART_SIZE), part);
    }
  return is_stored && *error == NULL;
}

char *
cpt_case_files_remove (CptTxn *txn, gpointer self, const char *file_id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "DELETE FROM case_files WHERE case_uid = $1 AND id = $2 AND kind = 'attachment' RETURNING name", "ss",
      cpt_record_get_text (self, "uid"), file_id);

  if (row == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The case has no such attachment. A letter cannot be removed."));
  return cpt_json_dup_text (row, "name");
}

GBytes *
cpt_case_files_read (CptTxn *txn, const char *file_id, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT digest, content FROM case_files LEFT JOIN case_file_parts ON file = id WHERE id = $1 ORDER BY ordinal",
      "s", file_id);
  g_autoptr (GByteArray) content = g_byte_array_new ();

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      const char *text = cpt_json_get_string (cpt_json_get_item (rows, i), "content");
      gsize size = 0;
      g_autofree guchar *part = g_base64_decode (text != NULL ? text : "", &size);

      g_byte_array_append (content, part, size);
    }

  g_autofree char *digest = g_compute_checksum_for_data (G_CHECKSUM_SHA256, content->data, content->len);
  if (g_strcmp0 (digest, cpt_json_get_string (cpt_json_get_item (rows, 0), "digest")) == 0)
    return g_byte_array_free_to_bytes (g_steal_pointer (&content));
  if (cpt_json_get_length (rows) > 0)
    cpt_fail (error, CPT_ERROR_STORAGE, _ ("This file is no longer as it was stored, so it was not opened."));
  else if (rows != NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("No case has this file."));
  return NULL;
}
