#include "store/shared/reconciliation/cpt-decision-table.h"

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "store/shared/cpt-shared-rows.h"

static const char *const kinds[] = {
  [CPT_DECIDED_MATCHED] = "matched",
  [CPT_DECIDED_EXPLAINED] = "explained",
  [CPT_DECIDED_SET_ASIDE] = "set-aside",
  [CPT_DECIDED_TAKEN_APART] = "taken-apart",
};

CptStoredDecision *
cpt_stored_decision_new (CptDecided kind, const char *category, const char *reason)
{
  CptStoredDecision *self = g_atomic_rc_box_new (CptStoredDecision);

  *self = (CptStoredDecision){ g_uuid_string_random (), kind, g_strdup (category),
                               cpt_text_is_empty (reason) ? NULL : cpt_card_mask_text (reason),
                               .items = cpt_item_refs_new () };
  return self;
}

CptStoredDecision *
cpt_stored_decision_ref (CptStoredDecision *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
decision_clear (gpointer data)
{
  CptStoredDecision *self = data;

  g_free (self->id);
  g_free (self->category);
  g_free (self->reason);
  g_free (self->agent);
  g_clear_pointer (&self->decided_at, g_date_time_unref);
  g_array_unref (self->items);
}

void
cpt_stored_decision_unref (CptStoredDecision *self)
{
  g_atomic_rc_box_release_full (self, decision_clear);
}

GPtrArray *
cpt_stored_decisions_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_stored_decision_unref);
}

static CptStoredDecision *
read_decision (JsonNode *row)
{
  CptStoredDecision *self = g_atomic_rc_box_new (CptStoredDecision);

  *self = (CptStoredDecision){ cpt_json_dup_text (row, "id"),
                               CPT_DECIDED_MATCHED,
                               cpt_json_dup_text (row, "category"),
                               cpt_json_dup_text (row, "reason"),
                               cpt_json_dup_text (row, "agent"),
                               cpt_instant_from_iso (cpt_json_get_string (row, "decided_at")),
                               cpt_item_refs_new () };
  for (CptDecided kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    if (g_strcmp0 (cpt_json_get_string (row, "kind"), kinds[kind]) == 0)
      self->kind = kind;
  return self;
}

GPtrArray *
cpt_decision_table_load (CptTxn *txn, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_sql_query (
      txn, error,
      "SELECT id, kind, category, reason, agent, decided_at, source, item, account_key, day, amount, currency "
      "FROM reconciliation_decisions JOIN decided_items ON decision = id ORDER BY decided_at, id",
      "");
  GPtrArray *decisions = rows != NULL ? cpt_stored_decisions_new () : NULL;
  CptStoredDecision *decision = NULL;

  for (guint i = 0; rows != NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      const CptItemRef item = cpt_item_ref_read (row);

      if (decision == NULL || g_strcmp0 (decision->id, cpt_json_get_string (row, "id")) != 0)
        g_ptr_array_add (decisions, decision = read_decision (row));
      g_array_append_val (decision->items, item);
    }
  return decisions;
}

static gboolean
fail_outdated (GError **error)
{
  return *error == NULL &&
         cpt_fail (
             error, CPT_ERROR_CONFLICT,
             _ ("Someone has just decided about one of these items, and nothing was changed. Look at them again."));
}

static gboolean
add_item (CptTxn *txn, const char *decision, const CptItemRef *item, GError **error)
{
  g_auto (CptItemColumns) columns = cpt_item_ref_get_columns (item);
  g_autoptr (JsonNode) added = cpt_sql_query_row (
      txn, error,
      "INSERT INTO decided_items VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING RETURNING name",
      "ssssssss", columns.name, decision, columns.source, item->id, item->account_key, columns.day,
      columns.amount, columns.currency);

  return added != NULL || fail_outdated (error);
}

gboolean
cpt_decision_table_add (CptTxn *txn, CptStoredDecision *decision, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "INSERT INTO reconciliation_decisions (id, kind, category, reason, agent, decided_at) "
      "VALUES ($1, $2, $3, $4, $5, utc_now (0)) RETURNING agent, decided_at",
      "sssss", decision->id, kinds[decision->kind], decision->category, decision->reason,
      cpt_txn_get_agent (txn));

  if (row == NULL)
    return FALSE;
  cpt_text_replace (&decision->agent, cpt_json_get_string (row, "agent"));
  g_clear_pointer (&decision->decided_at, g_date_time_unref);
  decision->decided_at = cpt_instant_from_iso (cpt_json_get_string (row, "decided_at"));
  for (guint i = 0; i < decision->items->len; i++)
    if (!add_item (txn, decision->id, &g_array_index (decision->items, CptItemRef, i), error))
      return FALSE;
  return TRUE;
}

gboolean
cpt_decision_table_remove (CptTxn *txn, const char *id, GError **error)
{
  g_autoptr (JsonNode) removed = cpt_sql_query_row (
      txn, error, "DELETE FROM reconciliation_decisions WHERE id = $1 RETURNING id", "s", id);

  return removed != NULL || fail_outdated (error);
}

gboolean
cpt_decision_table_erase_reason (CptTxn *txn, const char *payment_id, GError **error)
{
  g_auto (CptItemColumns) columns =
      cpt_item_ref_get_columns (&(CptItemRef){ CPT_SOURCE_PAYMENT, (char *) payment_id });

  return cpt_sql_run (
      txn, error,
      "UPDATE reconciliation_decisions SET reason = NULL "
      "WHERE reason IS NOT NULL AND id = (SELECT decision FROM decided_items WHERE name = $1)",
      "s", columns.name);
}
