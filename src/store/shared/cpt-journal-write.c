/* How an entry begins and ends, and the claims that keep a change from leaving twice. */

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-leases.h"

/* An entry whose process died while sending has an unknown outcome. It keeps its time, from which recovery
 * counts. */
static gboolean
mark_orphans (CptTxn *txn, CptChainHead *head, GError **error)
{
  g_autoptr (JsonNode) rows =
      cpt_sql_query (txn, error, "SELECT id, process FROM journal WHERE outcome = 'sending' ORDER BY id", "");

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (rows); i++)
    {
      JsonNode *row = cpt_json_get_item (rows, i);
      gint64 id = cpt_json_get_int (row, "id", 0);

      if (!cpt_lease_is_held (txn, cpt_json_get_string (row, "process"), error) &&
          cpt_sql_run (txn, error, "UPDATE journal SET outcome = 'unknown' WHERE id = $1", "i", id))
        {
          G_GNUC_UNUSED g_autoptr (JsonNode) marked = cpt_chain_append_entry (txn, head, id, error);
        }
    }
  return *error == NULL;
}

gboolean
cpt_journal_fail_rival (CptTxn *txn, JsonNode *rival, GError **error)
{
  g_autofree char *id = cpt_json_dup_text (rival, "id");
  gboolean is_sending = g_strcmp0 (cpt_json_get_string (rival, "outcome"), "sending") == 0 &&
                        cpt_lease_is_held (txn, cpt_json_get_string (rival, "process"), error);
  if (*error != NULL)
    return FALSE;
  if (is_sending)
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        _ ("Nothing was sent: a similar change is being sent right now (journal entry %s). Wait for its outcome."),
        id);
  else
    cpt_fail (
        error, CPT_ERROR_RIVAL,
        _ ("Nothing was sent: the outcome of a similar change is still unknown. Settle journal entry %s first."),
        id);
  cpt_error_set_detail (*error, CPT_DETAIL_JOURNAL_ENTRY, id);
  return FALSE;
}

static gboolean
check_claim_is_free (CptTxn *txn, const CptClaim *claim, GError **error)
{
  g_autoptr (JsonNode) rival = cpt_sql_query_row (
      txn, error, "SELECT id, outcome, process FROM open_claims JOIN journal ON id = entry WHERE claim = $1",
      "s", claim->digest);

  return rival != NULL ? cpt_journal_fail_rival (txn, rival, error) : *error == NULL;
}

gboolean
cpt_journal_fail_repeat (const CptClaim *claim, const char *earlier, GError **error)
{
  g_propagate_error (error, g_error_copy (claim->repeat_error));
  cpt_error_set_detail (*error, CPT_DETAIL_JOURNAL_ENTRY, earlier);
  return FALSE;
}

static gboolean
check_claim_is_no_repeat (CptTxn *txn, const CptClaim *claim, GError **error)
{
  g_autoptr (JsonNode) earlier = cpt_sql_query_row (
      txn, error,
      "SELECT id FROM (SELECT id, created_at FROM journal_claims JOIN journal ON id = entry WHERE claim = $1 "
      "AND outcome = 'done' AND set_aside IS NULL UNION ALL SELECT NULL, created_at FROM carried_claims "
      "WHERE claim = $1) AS done WHERE created_at > utc_now ($2) OR $2 = 0 ORDER BY id DESC NULLS LAST LIMIT 1",
      "si", claim->digest, -claim->repeat_seconds);

  if (earlier == NULL)
    return *error == NULL;

  g_autofree char *id = cpt_json_dup_text (earlier, "id");
  return cpt_journal_fail_repeat (claim, id, error);
}

gboolean
cpt_journal_check_claims (CptTxn *txn, const CptIntent *intent, GError **error)
{
  for (guint i = 0; i < intent->claims->len; i++)
    {
      const CptClaim *claim = &g_array_index (intent->claims, CptClaim, i);

      if (!check_claim_is_free (txn, claim, error) ||
          (claim->repeat_error != NULL && !check_claim_is_no_repeat (txn, claim, error)))
        return FALSE;
    }
  return TRUE;
}

static gboolean
insert_entry (CptTxn *txn, gint64 id, const CptBeginning *beginning, GError **error)
{
  const CptIntent *intent = beginning->intent;
  gboolean has_amount = intent->amount.currency[0] != '\0';
  g_autofree char *evidence = intent->evidence != NULL ? cpt_json_print (intent->evidence) : NULL;
  g_autofree char *salt = evidence != NULL || intent->changes->len > 0 ? g_uuid_string_random () : NULL;
  g_autofree char *reason = cpt_card_mask_text (intent->reason);
  g_autofree char *folded = cpt_sql_fold_text (reason);

  return cpt_sql_run (
      txn, error,
      "INSERT INTO journal (id, created_at, updated_at, agent, process, service, action, target, customer, amount, "
      "currency, outcome, reason, folded_reasons, correlation_id, evidence, salt) "
      "VALUES ($1, utc_now (0), utc_now (0), $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)",
      "issssssnsssssss", id, cpt_txn_get_agent (txn), beginning->process, beginning->service, intent->action,
      intent->target, intent->customer, has_amount ? &intent->amount.minor : NULL,
      has_amount ? intent->amount.currency : NULL, beginning->process != NULL ? "sending" : "done", reason,
      folded, beginning->correlation_id, evidence, salt);
}

static gboolean
insert_changes (CptTxn *txn, gint64 id, const GPtrArray *changes, GError **error)
{
  for (guint i = 0; *error == NULL && i < changes->len; i++)
    {
      g_autofree char *old_value = cpt_card_mask_text (cpt_record_get_text (changes->pdata[i], "old"));
      g_autofree char *new_value = cpt_card_mask_text (cpt_record_get_text (changes->pdata[i], "new"));

      cpt_sql_run (
          txn, error,
          "INSERT INTO journal_changes (entry, ordinal, field, old_value, new_value) VALUES ($1, $2, $3, $4, $5)",
          "iisss", id, (gint64) i, cpt_record_get_text (changes->pdata[i], "field"), old_value, new_value);
    }
  return *error == NULL;
}

static gboolean
insert_claims (CptTxn *txn, gint64 id, const CptBeginning *beginning, GError **error)
{
  const GArray *claims = beginning->intent->claims;

  for (guint i = 0; *error == NULL && i < claims->len; i++)
    {
      const char *digest = g_array_index (claims, CptClaim, i).digest;
      /* An intent may make the same claim twice. */
      g_autoptr (JsonNode) added = cpt_sql_query_row (
          txn, error,
          "INSERT INTO journal_claims (claim, entry) VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING entry",
          "si", digest, id);

      if (added != NULL && beginning->process != NULL)
        cpt_sql_run (txn, error, "INSERT INTO open_claims (claim, entry) VALUES ($1, $2)", "si", digest, id);
    }
  return *error == NULL;
}

static CptJournalEntry *
seal (CptTxn *txn, CptChainHead *head, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_chain_append_entry (txn, head, id, error);

  return row != NULL && cpt_chain_save_head (txn, head, error)
             ? cpt_journal_row_to_entry (CPT_TYPE_JOURNAL_ENTRY, row)
             : NULL;
}

CptJournalEntry *
cpt_journal_write_beginning (CptTxn *txn, const CptBeginning *beginning, GError **error)
{
  CptChainHead head;

  if (cpt_txn_is_on_server (txn))
    return cpt_journal_begin_on_server (txn, beginning, error);
  if (!cpt_chain_lock (txn, &head, error))
    return NULL;

  /* A commit whose answer was lost is asked for again. */
  g_autofree char *begun = cpt_journal_find_id (txn, beginning->correlation_id, error);
  if (cpt_journal_parse_id (begun) != 0)
    {
      g_autoptr (JsonNode) row = cpt_journal_row_load (txn, cpt_journal_parse_id (begun), error);

      return cpt_journal_row_to_entry (CPT_TYPE_JOURNAL_ENTRY, row);
    }

  gint64 id = ++head.last_entry;
  if (*error != NULL || !mark_orphans (txn, &head, error) ||
      !cpt_journal_check_claims (txn, beginning->intent, error) ||
      !insert_entry (txn, id, beginning, error) ||
      !insert_changes (txn, id, beginning->intent->changes, error) ||
      !insert_claims (txn, id, beginning, error) ||
      (beginning->process != NULL && !cpt_lease_renew (txn, beginning->process, error)))
    return NULL;
  return seal (txn, &head, id, error);
}

CptJournalEntry *
cpt_journal_record (CptTxn *txn, const char *service, const CptIntent *intent, GError **error)
{
  return cpt_journal_write_beginning (txn, &(CptBeginning){ service, intent }, error);
}

CptJournalEntry *
cpt_journal_record_granted (CptTxn *txn, const char *service, const CptIntent *intent, gint64 grant,
                            GError **error)
{
  return cpt_journal_write_beginning (txn, &(CptBeginning){ service, intent, .grant = grant }, error);
}

CptJournalEntry *
cpt_journal_record_once (CptTxn *txn, const char *service, const CptIntent *intent,
                         const char *correlation_id, GError **error)
{
  return cpt_journal_write_beginning (
      txn, &(CptBeginning){ service, intent, .correlation_id = correlation_id }, error);
}

gboolean
cpt_journal_fail_to_settle (const CptConclusion *conclusion, gboolean is_sending, GError **error)
{
  if (is_sending)
    return cpt_fail (error, CPT_ERROR_RIVAL,
                     _ ("Journal entry %s is being sent right now. Wait for its outcome."), conclusion->id);
  /* Two recoveries may read the same entry back at once. */
  return conclusion->ending->settled_by != CPT_SETTLER_READ_BACK &&
         cpt_fail (error, CPT_ERROR_INVALID, _ ("Journal entry %s is already settled."), conclusion->id);
}

/* Returns: FALSE without an error when @entry stays as it is. */
static gboolean
may_end (CptJournalEntry *entry, const CptConclusion *conclusion, GError **error)
{
  CptOutcome outcome = cpt_journal_entry_get_outcome (entry);
  const CptEnding *ending = conclusion->ending;

  /* A process whose lease lapsed may find its entry unknown, or settled. The reply that it got prevails. */
  if (ending->settled_by == CPT_SETTLER_NONE)
    return outcome == CPT_OUTCOME_SENDING ||
           (ending->outcome != CPT_OUTCOME_UNKNOWN && ending->outcome != outcome &&
            (outcome == CPT_OUTCOME_UNKNOWN || cpt_record_has (entry, "settled-by")));
  return outcome == CPT_OUTCOME_UNKNOWN || outcome == CPT_OUTCOME_WAITING ||
         cpt_journal_fail_to_settle (conclusion, outcome == CPT_OUTCOME_SENDING, error);
}

static gboolean
update_entry (CptTxn *txn, gint64 id, const CptEnding *ending, GError **error)
{
  gboolean has_amount = ending->amount.currency[0] != '\0';
  g_autofree char *reason = cpt_card_mask_text (ending->reason);
  g_autofree char *folded = cpt_sql_fold_text (reason);

  /* A new customer's id is known only from the reply. */
  return cpt_sql_run (
             txn, error,
             "UPDATE journal SET outcome = $2, target = coalesce ($3, target), reference = coalesce ($4, reference), "
             "service_code = coalesce ($5, service_code), amount = coalesce ($6, amount), "
             "currency = coalesce ($7, currency), settled_by = $8, settling_agent = $9, settling_reason = $10, "
             "folded_reasons = coalesce (coalesce (folded_reasons, '') || ' ' || $11, folded_reasons), "
             "customer = coalesce (customer, $12), updated_at = utc_now (0) WHERE id = $1",
             "issssnssssss", id, cpt_outcome_to_word (ending->outcome), ending->target, ending->reference,
             ending->service_code, has_amount ? &ending->amount.minor : NULL,
             has_amount ? ending->amount.currency : NULL, cpt_settler_to_word (ending->settled_by),
             ending->settled_by == CPT_SETTLER_AGENT ? cpt_txn_get_agent (txn) : NULL, reason, folded,
             ending->customer) &&
         (ending->outcome == CPT_OUTCOME_UNKNOWN ||
          cpt_sql_run (txn, error, "DELETE FROM open_claims WHERE entry = $1", "i", id)) &&
         cpt_leases_drop_idle (txn, error);
}

CptJournalEntry *
cpt_journal_write_ending (CptTxn *txn, const CptConclusion *conclusion, gboolean *is_new, GError **error)
{
  gint64 number = cpt_journal_parse_id (conclusion->id);
  CptChainHead head;

  *is_new = FALSE;
  if (cpt_txn_is_on_server (txn))
    return cpt_journal_end_on_server (txn, conclusion, is_new, error);
  if (!cpt_chain_lock (txn, &head, error) || !mark_orphans (txn, &head, error) ||
      !cpt_chain_save_head (txn, &head, error))
    return NULL;

  g_autoptr (JsonNode) row = number != 0 ? cpt_journal_row_load (txn, number, error) : NULL;
  if (*error != NULL)
    return NULL;
  if (row == NULL || cpt_json_get (row, "set_aside") != NULL)
    {
      cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The journal has no entry %s."), conclusion->id);
      return NULL;
    }

  g_autoptr (CptJournalEntry) entry = cpt_journal_row_to_entry (CPT_TYPE_JOURNAL_ENTRY, row);
  *is_new = may_end (entry, conclusion, error);
  if (!*is_new)
    return *error == NULL ? g_steal_pointer (&entry) : NULL;
  return update_entry (txn, number, conclusion->ending, error) ? seal (txn, &head, number, error) : NULL;
}
