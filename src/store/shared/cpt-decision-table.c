#include "store/shared/cpt-decision-table.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/shared/cpt-shared-rows.h"

static const char *const kinds[] = {
  [CPT_DECIDED_NOTHING] = "undone",
  [CPT_DECIDED_CONFIRMED] = "confirmed",
  [CPT_DECIDED_SET_ASIDE] = "set-aside",
  [CPT_DECIDED_LAPSED] = "lapsed",
};

static void
decision_free (gpointer decision)
{
  g_free (((CptDecisionRow *) decision)->movement);
  g_free (decision);
}

static CptDecided
read_kind (const char *word)
{
  for (CptDecided kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    if (g_strcmp0 (word, kinds[kind]) == 0)
      return kind;
  return CPT_DECIDED_LAPSED;
}

GHashTable *
cpt_decision_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT payment, kind, movement, version FROM reconciliation_decisions", "");
  GHashTable *decisions =
      rows != NULL ? g_hash_table_new_full (g_str_hash, g_str_equal, g_free, decision_free) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const CptDecisionRow decision = { read_kind (cpt_json_get_string (row, "kind")),
                                        cpt_json_dup_text (row, "movement"),
                                        cpt_json_get_int (row, "version", 0) };

      g_hash_table_insert (decisions, cpt_json_dup_text (row, "payment"),
                           g_memdup2 (&decision, sizeof decision));
    }
  return decisions;
}

/* The constraint would refuse it too, but could not say why. */
static gboolean
check_movement_is_free (CptTxn *txn, const char *payment, const char *movement, GError **error)
{
  gboolean is_taken = cpt_sql_rows_take_any (cpt_sql_query (
      txn, error, "SELECT 1 FROM reconciliation_decisions WHERE movement = $1 AND payment <> $2", "ss",
      movement, payment));

  return *error == NULL &&
         (!is_taken || cpt_fail (error, CPT_ERROR_CONFLICT, "%s",
                                 _ ("The movement that fits already serves another payment.")));
}

gboolean
cpt_decision_table_put (CptTxn *txn, const char *payment, const CptDecisionRow *decision, GError **error)
{
  return check_movement_is_free (txn, payment, decision->movement, error) &&
         cpt_sql_rows_check_written (
             cpt_sql_query (
                 txn, error,
                 decision->version == 0
                     ? "INSERT INTO reconciliation_decisions (payment, kind, movement, decided_at, version) "
                       "VALUES ($1, $2, $3, utc_now (0), $4 + 1) ON CONFLICT DO NOTHING RETURNING version"
                     : "UPDATE reconciliation_decisions SET kind = $2, movement = $3, decided_at = utc_now (0), "
                       "version = version + 1 WHERE payment = $1 AND version = $4 RETURNING version",
                 "sssi", payment, kinds[decision->kind], decision->movement, decision->version),
             error);
}
