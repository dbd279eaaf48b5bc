/* On a server, a member cannot write the journal's tables. The functions of schema/team-1-journal.sql do, and
 * answer with a verdict. */

#include <glib/gi18n.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-error.h"
#include "store/shared/cpt-journal-private.h"
#include "store/shared/cpt-leases.h"

static JsonNode *
list_changes (const CptIntent *intent)
{
  JsonNode *changes = cpt_json_new_array ();

  for (guint i = 0; i < intent->changes->len; i++)
    {
      g_autofree char *old_value =
          cpt_card_mask_text (cpt_record_get_text (intent->changes->pdata[i], "old"));
      g_autofree char *new_value =
          cpt_card_mask_text (cpt_record_get_text (intent->changes->pdata[i], "new"));
      JsonNode *change = cpt_json_new_object ();

      cpt_json_set_string (change, "field", cpt_record_get_text (intent->changes->pdata[i], "field"));
      cpt_json_set_string (change, "old_value", old_value);
      cpt_json_set_string (change, "new_value", new_value);
      cpt_json_add (changes, change);
    }
  return changes;
}

static char *
print_claims (const CptIntent *intent)
{
  g_autoptr (JsonNode) claims = cpt_json_new_array ();

  for (guint i = 0; i < intent->claims->len; i++)
    {
      const CptClaim *claim = &g_array_index (intent->claims, CptClaim, i);
      JsonNode *item = cpt_json_new_object ();

      cpt_json_set_string (item, "digest", claim->digest);
      if (claim->repeat_error != NULL)
        cpt_json_set_int (item, "seconds", claim->repeat_seconds);
      cpt_json_add (claims, item);
    }
  return cpt_json_print (claims);
}

/* @text: (nullable) */
static void
set_digest (JsonNode *object, const char *name, const char *text)
{
  g_autofree char *digest = text != NULL ? g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1) : NULL;

  cpt_json_set_string (object, name, digest);
}

static char *
print_request (const CptBeginning *beginning)
{
  const CptIntent *intent = beginning->intent;
  g_autoptr (JsonNode) request = cpt_json_new_object ();
  g_autoptr (JsonNode) whole = intent->terms != NULL ? cpt_json_copy (intent->terms) : cpt_json_new_object ();

  set_digest (whole, "basis", intent->basis);

  g_autofree char *terms = cpt_json_print (whole);
  set_digest (request, "fingerprint", terms);
  set_digest (request, "payer", intent->payer);
  cpt_json_set_string (request, "terms", terms);
  cpt_json_set_int (request, "decimals", intent->amount.decimals);
  cpt_json_set_int (request, "needs_author", intent->needs_author != FALSE);
  if (beginning->grant != 0)
    cpt_json_set_int (request, "grant", beginning->grant);
  return cpt_json_print (request);
}

static CptJournalEntry *
make_entry (GType type, JsonNode *row)
{
  return cpt_journal_row_to_entry (type != 0 ? type : CPT_TYPE_JOURNAL_ENTRY, row);
}

static gboolean
has_verdict (JsonNode *row, const char *verdict)
{
  return g_strcmp0 (cpt_json_get_string (row, "verdict"), verdict) == 0;
}

static gboolean
is_about_approval (JsonNode *row)
{
  return has_verdict (row, "held") || has_verdict (row, "closed");
}

/* The request must outlive the error that tells of it. @is_committed: whether it already does. */
static void
fail_for_approval (CptTxn *txn, JsonNode *row, gboolean is_committed, GError **error)
{
  g_autofree char *id = cpt_json_dup_text (row, "about");
  g_autoptr (JsonNode) committed =
      is_committed ? NULL : cpt_sql_query_and_commit (txn, TRUE, error, "SELECT 1", "");

  if (*error != NULL)
    return;
  if (has_verdict (row, "held"))
    cpt_fail (error, CPT_ERROR_HELD, _ ("Nothing was sent: this waits for a supervisor, as request %s."), id);
  else
    cpt_fail (
        error, CPT_ERROR_CONFLICT,
        _ ("Nothing was sent: the grant no longer holds. It was used or withdrawn, or the record has changed since the request."));
  cpt_error_set_detail (*error, CPT_DETAIL_APPROVAL, id);
}

static void
fail_for_claim (CptTxn *txn, const CptIntent *intent, JsonNode *row, GError **error)
{
  g_autofree char *id = cpt_json_dup_text (row, "about");

  if (has_verdict (row, "repeat"))
    {
      cpt_journal_fail_repeat (
          &g_array_index (intent->claims, CptClaim, cpt_json_get_int (row, "claim_place", 0)), id, error);
      return;
    }

  g_autoptr (JsonNode) rival = cpt_journal_row_load (txn, cpt_json_get_int (row, "about", 0), error);
  if (rival != NULL)
    cpt_journal_fail_rival (txn, rival, error);
}

CptJournalEntry *
cpt_journal_begin_on_server (CptTxn *txn, const CptBeginning *beginning, GError **error)
{
  const CptIntent *intent = beginning->intent;
  gboolean has_amount = intent->amount.currency[0] != '\0';
  gboolean commits = beginning->process != NULL && beginning->correlation_id != NULL;
  g_autofree char *evidence = intent->evidence != NULL ? cpt_json_print (intent->evidence) : NULL;
  g_autofree char *reason = cpt_card_mask_text (intent->reason);
  g_autofree char *folded = cpt_sql_fold_text (reason);
  g_autoptr (JsonNode) changes = list_changes (intent);
  g_autofree char *printed_changes = cpt_json_print (changes);
  g_autofree char *claims = print_claims (intent);
  g_autofree char *request = print_request (beginning);
  g_autoptr (JsonNode) rows = cpt_sql_query_and_commit (
      txn, commits, error,
      "SELECT verdict, about, claim_place, (e).* "
      "FROM journal_begin ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)",
      "ssssnssssssssss", beginning->service, intent->action, intent->target, intent->customer,
      has_amount ? &intent->amount.minor : NULL, has_amount ? intent->amount.currency : NULL, reason, folded,
      beginning->correlation_id, evidence, printed_changes, claims, beginning->process, beginning->computer,
      request);
  JsonNode *row = cpt_json_get_item (rows, 0);

  if (row == NULL)
    return NULL;
  if (has_verdict (row, NULL))
    {
      cpt_json_set (row, "changes", g_steal_pointer (&changes));
      return make_entry (beginning->entry_type, row);
    }
  if (is_about_approval (row))
    fail_for_approval (txn, row, commits, error);
  else
    fail_for_claim (txn, intent, row, error);
  return NULL;
}

/* This desk knows that a process of its own has died, long before the lease says so. */
static gboolean
give_up_dead_lease (CptTxn *txn, gint64 id, GError **error)
{
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error, "SELECT process FROM journal WHERE id = $1 AND outcome = 'sending'", "i", id);
  const char *process = cpt_json_get_string (row, "process");

  if (process != NULL && !cpt_lease_is_held (txn, process, error))
    cpt_sql_run (txn, error, "SELECT lease_renew ($1, '', 0)", "s", process);
  return *error == NULL;
}

CptJournalEntry *
cpt_journal_end_on_server (CptTxn *txn, const CptConclusion *conclusion, gboolean *is_new, GError **error)
{
  const CptEnding *ending = conclusion->ending;
  gint64 id = cpt_journal_parse_id (conclusion->id);
  gboolean has_amount = ending->amount.currency[0] != '\0';
  g_autofree char *reason = cpt_card_mask_text (ending->reason);
  g_autofree char *folded = cpt_sql_fold_text (reason);

  if (ending->settled_by != CPT_SETTLER_NONE && !give_up_dead_lease (txn, id, error))
    return NULL;

  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT verdict, about, (e).*, to_json (list_changes ((e).id)) AS changes, "
      "EXISTS (SELECT FROM erased_customers WHERE user_id = lower ((e).customer)) AS is_of_erased "
      "FROM journal_end ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)",
      "issssssnssssin", id, conclusion->process, cpt_outcome_to_word (ending->outcome), ending->target,
      ending->customer, ending->reference, ending->service_code, has_amount ? &ending->amount.minor : NULL,
      has_amount ? ending->amount.currency : NULL, cpt_settler_to_word (ending->settled_by), reason, folded,
      (gint64) !ending->was_turned_away, conclusion->grant != 0 ? &conclusion->grant : NULL);

  if (row == NULL)
    return NULL;
  if (is_about_approval (row))
    fail_for_approval (txn, row, FALSE, error);
  else if (has_verdict (row, "missing"))
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The journal has no entry %s."), conclusion->id);
  else if (has_verdict (row, "sending") || has_verdict (row, "settled"))
    cpt_journal_fail_to_settle (conclusion, has_verdict (row, "sending"), error);
  if (*error != NULL)
    return NULL;

  const char *changes = cpt_json_get_string (row, "changes");
  *is_new = has_verdict (row, NULL);
  cpt_json_set (row, "changes", cpt_json_parse (changes != NULL ? changes : "[]", -1, NULL));
  return make_entry (conclusion->entry_type, row);
}
