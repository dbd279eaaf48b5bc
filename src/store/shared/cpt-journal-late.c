#include "store/shared/cpt-journal-late.h"

#include "store/shared/cpt-journal-private.h"

JsonNode *
cpt_late_ending_new (const CptConclusion *conclusion, const char *correlation_id)
{
  const CptEnding *ending = conclusion->ending;
  g_autofree char *key = g_uuid_string_random ();
  JsonNode *late = cpt_json_new_object ();

  cpt_json_set_string (late, "key", key);
  cpt_json_set_string (late, "process", conclusion->process);
  cpt_json_set_string (late, "id", conclusion->id);
  cpt_json_set_string (late, "correlation_id", correlation_id);
  cpt_json_set_string (late, "outcome", cpt_outcome_to_word (ending->outcome));
  cpt_json_set_string (late, "target", ending->target);
  cpt_json_set_string (late, "customer", ending->customer);
  cpt_json_set_string (late, "reference", ending->reference);
  cpt_json_set_string (late, "service_code", ending->service_code);
  cpt_json_set_int (late, "amount", ending->amount.minor);
  cpt_json_set_string (late, "currency", ending->amount.currency[0] != '\0' ? ending->amount.currency : NULL);
  cpt_json_set_int (late, "was_turned_away", ending->was_turned_away);
  return late;
}

const char *
cpt_late_ending_get_key (JsonNode *late)
{
  return cpt_json_get_string (late, "key");
}

static CptOutcome
read_outcome (JsonNode *late)
{
  for (CptOutcome outcome = CPT_OUTCOME_DONE; outcome < CPT_OUTCOME_UNKNOWN; outcome++)
    if (g_strcmp0 (cpt_json_get_string (late, "outcome"), cpt_outcome_to_word (outcome)) == 0)
      return outcome;
  return CPT_OUTCOME_UNKNOWN;
}

gboolean
cpt_journal_write_late_ending (CptJournal *self, CptTxn *txn, JsonNode *late, CptJournalEntry **changed,
                               GError **error)
{
  const char *process = cpt_json_get_string (late, "process");
  const char *currency = cpt_json_get_string (late, "currency");
  const CptEnding ending = {
    .outcome = read_outcome (late),
    .target = cpt_json_get_string (late, "target"),
    .customer = cpt_json_get_string (late, "customer"),
    .reference = cpt_json_get_string (late, "reference"),
    .service_code = cpt_json_get_string (late, "service_code"),
    .amount =
        currency != NULL ? cpt_money_make (cpt_json_get_int (late, "amount", 0), currency) : (CptMoney){ 0 },
    .was_turned_away = cpt_json_get_int (late, "was_turned_away", FALSE) != 0,
  };
  /* An entry has a sender until that has told its outcome. */
  g_autoptr (JsonNode) row = cpt_sql_query_row (
      txn, error,
      "SELECT id, sender FROM journal WHERE (id = $1 OR correlation_id = $2) AND process = $3 AND sender IS NOT NULL",
      "iss", cpt_journal_parse_id (cpt_json_get_string (late, "id")),
      cpt_json_get_string (late, "correlation_id"), process);

  *changed = NULL;
  if (row == NULL)
    return *error == NULL;
  if (g_strcmp0 (cpt_json_get_string (row, "sender"), cpt_txn_get_agent (txn)) != 0)
    return FALSE;

  g_autofree char *id = cpt_json_dup_text (row, "id");
  *changed = cpt_journal_conclude (self, txn, &(CptConclusion){ id, &ending, process }, error);
  return *error == NULL;
}
