#include "store/shared/cpt-link-table.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/shared/cpt-shared-rows.h"

void
cpt_link_row_free (CptLinkRow *self)
{
  g_free (self->user_id);
  g_free (self->holder_id);
  g_free (self->context_id);
  g_free (self->agent);
  g_clear_pointer (&self->created_at, g_date_time_unref);
  g_free (self);
}

char *
cpt_holder_dup_location (const char *holder_id)
{
  return g_strconcat ("cardholders/", cpt_text_skip_zeros (holder_id), NULL);
}

/* @row: (transfer full) (nullable) */
static CptLinkRow *
take_link (JsonNode *row)
{
  g_autoptr (JsonNode) taken = row;

  if (taken == NULL)
    return NULL;

  CptLinkRow *link = g_new (CptLinkRow, 1);
  *link = (CptLinkRow){
    cpt_json_dup_text (taken, "user_id"),    cpt_json_dup_text (taken, "holder_id"),
    cpt_json_dup_text (taken, "context_id"), cpt_json_get_int (taken, "version", 0),
    cpt_json_dup_text (taken, "agent"),      cpt_instant_from_iso (cpt_json_get_string (taken, "created_at"))
  };
  return link;
}

CptLinkRow *
cpt_link_table_find_by_user (CptTxn *txn, const char *user_id, GError **error)
{
  return take_link (cpt_sql_query_row (
      txn, error, "SELECT * FROM cardholder_links WHERE lower (user_id) = lower ($1)", "s", user_id));
}

CptLinkRow *
cpt_link_table_find_by_holder (CptTxn *txn, const char *holder_id, GError **error)
{
  return take_link (cpt_sql_query_row (
      txn, error, "SELECT * FROM cardholder_links WHERE ltrim (holder_id, '0') = ltrim ($1, '0')", "s",
      holder_id));
}

gboolean
cpt_link_table_put (CptTxn *txn, const CptLinkRow *link, GError **error)
{
  g_autoptr (CptLinkRow) rival = cpt_link_table_find_by_holder (txn, link->holder_id, error);

  if (*error != NULL)
    return FALSE;
  if (rival != NULL && g_ascii_strcasecmp (rival->user_id, link->user_id) != 0)
    return cpt_fail (error, CPT_ERROR_CONFLICT,
                     _ ("This cardholder is already linked to the user %s. Remove that link first."),
                     rival->user_id);
  return cpt_sql_rows_check_written (
      cpt_sql_query (
          txn, error,
          link->version == 0
              ? "INSERT INTO cardholder_links (user_id, holder_id, context_id, agent, created_at, version) "
                "VALUES ($1, $2, $3, $4, utc_now (0), $5 + 1) ON CONFLICT DO NOTHING RETURNING version"
              : "UPDATE cardholder_links SET holder_id = $2, context_id = $3, agent = $4, created_at = utc_now (0), "
                "version = version + 1 WHERE lower (user_id) = lower ($1) AND version = $5 RETURNING version",
          "ssssi", link->user_id, link->holder_id, link->context_id, cpt_txn_get_agent (txn), link->version),
      error);
}

/* Versions start again with a new link, hence the holder. */
gboolean
cpt_link_table_delete (CptTxn *txn, const CptLinkRow *link, GError **error)
{
  return cpt_sql_rows_check_written (
      cpt_sql_query (txn, error,
                     "DELETE FROM cardholder_links WHERE lower (user_id) = lower ($1) AND holder_id = $2 "
                     "AND version = $3 RETURNING version",
                     "ssi", link->user_id, link->holder_id, link->version),
      error);
}
