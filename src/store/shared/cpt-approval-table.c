#include "store/shared/cpt-approval-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "store/shared/cpt-journal-private.h"

#define SELECT_APPROVALS                                                                                          \
  "SELECT a.id, requested_at, requested_by, action, target, customer, amount, currency, reason, rule, terms, "    \
  "needs_author, expires_at, decided_by, decided_at, decision_reason, entry, "                                    \
  "CASE WHEN lapse IS NULL THEN state ELSE 'lapsed' END AS state, coalesce (lapse, lapse_cause) AS lapse_cause, " \
  "(SELECT outcome FROM journal WHERE id = a.entry AND a.action <> 'journal-settle') AS outcome, "                \
  "requested_by = session_user AS is_own, requested_by <> session_user AND EXISTS "                               \
  "(SELECT 1 FROM members WHERE login = session_user AND role = 'supervisor') AS may_decide "                     \
  "FROM approvals AS a, find_lapse (a) AS lapse "

JsonNode *
cpt_approval_table_list (CptTxn *txn, CptApprovalSpan span, GError **error)
{
  if (span == CPT_APPROVALS_ALL)
    return cpt_sql_query (txn, error, SELECT_APPROVALS "ORDER BY a.id", "");
  if (span == CPT_APPROVALS_OPEN)
    return cpt_sql_query (txn, error,
                          SELECT_APPROVALS "WHERE closed_at IS NULL AND lapse IS NULL ORDER BY a.id", "");
  return cpt_sql_query (txn, error,
                        SELECT_APPROVALS
                        "WHERE closed_at IS NULL OR closed_at > (SELECT utc_now ($1)) ORDER BY a.id",
                        "i", (gint64) CPT_APPROVAL_RECENT_DAYS * -24 * 60 * 60);
}

JsonNode *
cpt_approval_table_list_of (CptTxn *txn, const char *customer, GError **error)
{
  return cpt_sql_query (txn, error, SELECT_APPROVALS "WHERE lower (customer) = lower ($1) ORDER BY a.id", "s",
                        customer);
}

JsonNode *
cpt_approval_table_get (CptTxn *txn, const char *id, GError **error)
{
  JsonNode *row =
      cpt_sql_query_row (txn, error, SELECT_APPROVALS "WHERE a.id = $1", "i", cpt_journal_parse_id (id));

  if (row == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no request %s."), id);
  return row;
}

gboolean
cpt_approval_table_decide (CptTxn *txn, const char *id, const char *state, const char *reason, GError **error)
{
  g_autofree char *masked = cpt_card_mask_text (reason);

  return cpt_sql_run (txn, error, "SELECT approval_decide ($1, $2, $3)", "iss", cpt_journal_parse_id (id),
                      state, masked);
}

gboolean
cpt_approval_terms_have_basis (JsonNode *terms, const char *basis)
{
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, basis, -1);

  return g_strcmp0 (cpt_json_get_string (terms, "basis"), digest) == 0;
}
