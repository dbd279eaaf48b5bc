#include "store/shared/cpt-journal-entry.h"

#include <glib/gi18n.h>

/* clang-format off */
#define OUTCOMES(refused) \
  [CPT_OUTCOME_SENDING] = { "sending", NULL, CPT_NC_ ("outcome", "Sending"), CPT_TONE_PROGRESS }, \
  [CPT_OUTCOME_DONE] = { "done", NULL, CPT_NC_ ("outcome", "Done"), CPT_TONE_SUCCESS }, \
  [CPT_OUTCOME_REFUSED] = { "refused", NULL, refused, CPT_TONE_NEUTRAL }, \
  [CPT_OUTCOME_NOT_SENT] = { "not-sent", NULL, CPT_NC_ ("outcome", "Not sent"), CPT_TONE_NEUTRAL }, \
  [CPT_OUTCOME_WAITING] = { "waiting", NULL, CPT_NC_ ("outcome", "Waiting for the customer"), CPT_TONE_WARNING }, \
  [CPT_OUTCOME_UNKNOWN] = { "unknown", NULL, CPT_NC_ ("outcome", "Unknown"), CPT_TONE_DANGER }
/* clang-format on */

static const CptChoice outcomes[] = { OUTCOMES (CPT_NC_ ("outcome", "Refused or not made")), { NULL } };
static const CptChoice standings[] = {
  OUTCOMES (CPT_NC_ ("outcome", "Refused")),
  { "not-made", NULL, CPT_NC_ ("outcome", "Not made"), CPT_TONE_NEUTRAL },
  { "recorded", NULL, CPT_NC_ ("outcome", "Recorded"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptChoice no_choices[] = { { NULL } };

static const CptChoice settlers[] = {
  { "read-back", NULL, N_ ("Reading the service back") },
  { "callback", NULL, N_ ("A callback from the service") },
  { "agent", NULL, N_ ("An agent, by hand") },
  { NULL },
};

static const CptField change_fields[] = {
  { .name = "field", .path = "field", .label = N_ ("Field") },
  { .name = "old", .path = "old_value", .label = N_ ("Before"), .flags = CPT_FIELD_PERSONAL },
  { .name = "new", .path = "new_value", .label = N_ ("After"), .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptFieldChange, cpt_field_change, change_fields)

/* "Done" on a request, or on its grant, would read as if its change had been made. */
static gboolean
is_step_of_request (gpointer self)
{
  return cpt_record_is (self, "service", "team") && cpt_record_has (self, "action") &&
         g_str_has_prefix (cpt_record_get_text (self, "action"), "approval-");
}

/* A change that was only found not to have been made was refused by nobody. */
static char *
compute_standing (CptRecord *self)
{
  gboolean was_found_out =
      cpt_record_is (self, "settled-by", "agent") || cpt_record_is (self, "settled-by", "read-back");

  if (is_step_of_request (self))
    return g_strdup ("recorded");
  return g_strdup (was_found_out && cpt_record_is (self, "outcome", "refused")
                       ? "not-made"
                       : cpt_record_get_text (self, "outcome"));
}

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Journal entry"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "created-at", .path = "created_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "updated-at", .path = "updated_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Last change") },
  { .name = "agent", .path = "agent", .label = N_ ("Agent") },
  { .name = "approved-by", .path = "approved_by", .label = N_ ("Approved by") },
  { .name = "origin", .path = "origin", .label = N_ ("Made before joining the team, by") },
  { .name = "service",
    .path = "service",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Service"),
    .choices = no_choices },
  { .name = "action",
    .path = "action",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Action"),
    .flags = CPT_FIELD_NAMED,
    .choices = no_choices },
  { .name = "target", .path = "target", .label = N_ ("Record"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "customer", .path = "customer", .label = N_ ("Customer"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "amount",
    .path = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_WIRE_CENTS,
    .currency_field = "currency" },
  { .name = "requested-target", .label = N_ ("Record requested"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "requested-amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount requested") },
  { .name = "outcome", .path = "outcome", .kind = CPT_FIELD_CHOICE, .choices = outcomes },
  { .name = "standing",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Outcome"),
    .choices = standings,
    .compute = compute_standing },
  { .name = "reason", .path = "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL },
  { .name = "service-code", .path = "service_code", .label = N_ ("Service code") },
  { .name = "correlation-id",
    .path = "correlation_id",
    .label = N_ ("Correlation id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "reference",
    .path = "reference",
    .label = N_ ("Service reference"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "settled-by",
    .path = "settled_by",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Settled by"),
    .choices = settlers },
  { .name = "settling-agent", .path = "settling_agent", .label = N_ ("Agent who settled it") },
  { .name = "settling-approver", .path = "settling_approver", .label = N_ ("Settlement approved by") },
  { .name = "settling-reason",
    .path = "settling_reason",
    .label = N_ ("Why it was settled"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "changes",
    .path = "changes",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Changed fields"),
    .record_type = cpt_field_change_get_type },
  { .name = "erased", .path = "erased", .kind = CPT_FIELD_BOOLEAN },
};

G_DEFINE_TYPE (CptJournalEntry, cpt_journal_entry, CPT_TYPE_RECORD)

JsonNode *
cpt_journal_evidence_of_request (const char *target, const CptMoney *amount)
{
  JsonNode *evidence = cpt_json_new_object ();

  cpt_json_set_string (evidence, "requested/target", target);
  cpt_json_set_string (evidence, "requested/currency", amount->currency);
  cpt_json_set_int (evidence, "requested/minor", amount->minor);
  return evidence;
}

/* What was requested is set only where the service did otherwise. */
static void
loaded (CptRecord *self, JsonNode *object)
{
  JsonNode *requested = cpt_json_get (object, "evidence/requested");
  const char *target = cpt_json_get_string (requested, "target"),
             *currency = cpt_json_get_string (requested, "currency");

  if (target == NULL || currency == NULL)
    return;

  CptMoney amount = cpt_money_make (cpt_json_get_int (requested, "minor", 0), currency);
  if (!cpt_record_is (self, "target", target))
    cpt_record_set_text (self, "requested-target", target);
  if (!cpt_money_equal (&amount, cpt_record_get_money (self, "amount")))
    cpt_record_set_money (self, "requested-amount", &amount);
}

static void
cpt_journal_entry_class_init (CptJournalEntryClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
  CPT_RECORD_CLASS (klass)->loaded = loaded;
}

static void
cpt_journal_entry_init (CptJournalEntry *self)
{
}

void
cpt_journal_entry_class_set_labels (CptJournalEntryClass *klass, const CptChoice *services,
                                    const CptChoice *actions)
{
  CptRecordClass *record_class = CPT_RECORD_CLASS (klass);

  /* This gives the subclass its own copy of the table. */
  cpt_record_class_install_fields (record_class, NULL, 0);

  CptField *service = g_hash_table_lookup (record_class->fields_by_name, "service");
  CptField *action = g_hash_table_lookup (record_class->fields_by_name, "action");
  service->choices = services;
  action->choices = actions;
}

gboolean
cpt_journal_entry_differs_from_request (CptJournalEntry *self)
{
  return cpt_record_has (self, "requested-target") || cpt_record_has (self, "requested-amount");
}

const char *
cpt_outcome_to_word (CptOutcome outcome)
{
  return outcomes[outcome].word;
}

const char *
cpt_settler_to_word (CptSettler settler)
{
  return settler != CPT_SETTLER_NONE ? settlers[settler - CPT_SETTLER_READ_BACK].word : NULL;
}

CptOutcome
cpt_journal_entry_get_outcome (CptJournalEntry *self)
{
  const CptChoice *choice = cpt_choice_find (outcomes, cpt_record_get_text (self, "outcome"));

  return choice != NULL ? (CptOutcome) (choice - outcomes) : CPT_OUTCOME_UNKNOWN;
}

gboolean
cpt_journal_entry_may_be_of_erased (CptJournalEntry *self)
{
  return cpt_json_get_int (cpt_record_get_source (self), "is_of_erased", TRUE) != 0;
}

gboolean
cpt_journal_entry_is_of_family (CptJournalEntry *self, const char *prefix)
{
  return cpt_record_is (self, "service", "desk") && cpt_record_has (self, "action") &&
         g_str_has_prefix (cpt_record_get_text (self, "action"), prefix);
}

JsonNode *
cpt_journal_entry_get_evidence (CptJournalEntry *self)
{
  return cpt_json_get (cpt_record_get_source (self), "evidence");
}

GTimeSpan
cpt_journal_entry_get_age (CptJournalEntry *self)
{
  const char *text = cpt_json_get_string (cpt_record_get_source (self), "read_at");
  g_autoptr (GDateTime) read_at = text != NULL ? cpt_instant_from_iso (text) : NULL;
  GDateTime *changed = cpt_record_get_instant (self, "updated-at");

  return read_at != NULL && changed != NULL ? g_date_time_difference (read_at, changed) : 0;
}

static const char *
explain_unknown (CptJournalEntry *self)
{
  const CptJournalEntryClass *klass = CPT_JOURNAL_ENTRY_GET_CLASS (self);
  const char *own = klass->explain_unknown != NULL ? klass->explain_unknown (self) : NULL;

  if (own != NULL)
    return own;
  return _ (
      "The change may or may not have been made. The same change is refused until this entry is settled.");
}

const char *
cpt_journal_entry_explain (CptJournalEntry *self)
{
  gboolean by_hand = cpt_record_is (self, "settled-by", "agent");

  if (is_step_of_request (self))
    return _ (
        "This is a step of a request for a second person. Its change, once sent, has an entry of its own.");
  switch (cpt_journal_entry_get_outcome (self))
    {
    case CPT_OUTCOME_SENDING:
      return _ ("The request is on its way.");
    case CPT_OUTCOME_DONE:
      if (cpt_journal_entry_differs_from_request (self))
        return _ ("The service made the change with other figures than those requested.");
      return by_hand ? _ ("An agent stated that the change was made.") : _ ("The change was made.");
    case CPT_OUTCOME_REFUSED:
      return by_hand ? _ ("An agent stated that the change was not made.")
                     : _ ("The service did not make the change.");
    case CPT_OUTCOME_NOT_SENT:
      return _ ("No connection was made, so the service received nothing.");
    case CPT_OUTCOME_WAITING:
      return _ ("The service accepted the change, and waits for the customer to confirm it.");
    default:
      return explain_unknown (self);
    }
}

char *
cpt_journal_entry_dup_location (CptJournalEntry *self)
{
  const CptJournalEntryClass *klass = CPT_JOURNAL_ENTRY_GET_CLASS (self);

  return klass->locate != NULL && cpt_record_has (self, "target") ? klass->locate (self) : NULL;
}
