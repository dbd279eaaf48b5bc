#include "features/reconciliation/cpt-match.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"

static const CptChoice states[] = {
  [CPT_MATCH_MATCHED] = { "matched", NULL, CPT_NC_ ("match", "Matched"), CPT_TONE_SUCCESS },
  [CPT_MATCH_PROPOSED] = { "proposed", NULL, CPT_NC_ ("match", "Proposed"), CPT_TONE_PROGRESS },
  [CPT_MATCH_UNMATCHED] = { "unmatched", NULL, CPT_NC_ ("match", "Unmatched"), CPT_TONE_WARNING },
  [CPT_MATCH_SET_ASIDE] = { "set-aside", NULL, CPT_NC_ ("match", "Set aside"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptChoice reasons[] = {
  [CPT_REASON_REFERENCE] = { "reference", NULL,
                             N_ ("One movement has the same account and amount, and carries the payment’s reference.") },
  [CPT_REASON_CONFIRMED] = { "confirmed", NULL, N_ ("An agent confirmed this movement.") },
  [CPT_REASON_NO_REFERENCE] = { "no-reference", NULL,
                                N_ ("One movement has the same account, amount and dates, but none of the payment’s references.") },
  [CPT_REASON_SEVERAL_MOVEMENTS] = { "several-movements", NULL,
                                     N_ ("Several movements could be this payment.") },
  [CPT_REASON_SEVERAL_PAYMENTS] = { "several-payments", NULL,
                                    N_ ("Another payment could be the same movement.") },
  [CPT_REASON_MAYBE_DELETED] = { "maybe-deleted", NULL,
                                 N_ ("The bank may have deleted the movement that fits.") },
  [CPT_REASON_DELETED] = { "deleted", NULL, N_ ("The bank deleted the movement that fitted.") },
  [CPT_REASON_TAKEN] = { "taken", NULL, N_ ("The movement that fits already serves another payment.") },
  [CPT_REASON_NO_MOVEMENT] = { "no-movement", NULL,
                               N_ ("The library has no movement of this amount on this account, from the payment’s day to five days after.") },
  [CPT_REASON_INCOMPLETE] = { "incomplete", NULL,
                              N_ ("The payment’s account, amount or date is not known. Look it up in Payments.") },
  [CPT_REASON_SET_ASIDE] = { "set-aside", NULL, N_ ("An agent set this payment aside.") },
  [CPT_REASON_LAPSED] = { "lapsed", NULL,
                          N_ ("An agent confirmed a movement that is no longer in the library, or no longer fits.") },
  { NULL },
};

static const char *const references[] = { "psp-reference", "transaction-id", "payment-reference" };

static char *
compute_parties (CptRecord *self)
{
  return cpt_payment_join_parties (cpt_record_get_text (self, "customer"),
                                   cpt_record_get_text (self, "direction"),
                                   cpt_record_get_text (self, "counterparty"));
}

static const CptField fields[] = {
  { .name = "payment", .label = N_ ("Payment id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "state", .kind = CPT_FIELD_CHOICE, .choices = states },
  { .name = "standing", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = states },
  { .name = "reason",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Reason"),
    .flags = CPT_FIELD_NAMED,
    .choices = reasons },
  { .name = "date", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_SIGNED },
  { .name = "account", .kind = CPT_FIELD_IBAN, .label = N_ ("Account"), .flags = CPT_FIELD_PERSONAL },
  { .name = "customer", .label = N_ ("Customer"), .flags = CPT_FIELD_PERSONAL },
  { .name = "customer-id", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "parties", .flags = CPT_FIELD_PERSONAL, .compute = compute_parties },
  { .name = "direction" },
  { .name = "counterparty", .label = N_ ("Counterparty"), .flags = CPT_FIELD_PERSONAL },
  { .name = "psp-reference", .label = N_ ("PSP reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "transaction-id", .label = N_ ("Bank transaction id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "payment-reference", .label = N_ ("Payment reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "has-decision", .kind = CPT_FIELD_BOOLEAN },
  { .name = "decision-version", .kind = CPT_FIELD_INTEGER },
  { .name = "movement", .kind = CPT_FIELD_RECORD, .record_type = cpt_library_movement_get_type },
  { .name = "candidates", .kind = CPT_FIELD_LIST, .record_type = cpt_library_movement_get_type },
};

CPT_DEFINE_RECORD (CptMatch, cpt_match, fields)

CptMatch *
cpt_match_new (CptPayment *payment, GTimeZone *paris)
{
  static const char *const parties[] = { "customer", "customer-id", "direction", "counterparty" };
  CptMatch *self = g_object_new (CPT_TYPE_MATCH, NULL);
  GDateTime *time =
      cpt_record_get_instant (payment, cpt_record_has (payment, "created-at") ? "created-at" : "status-at");
  g_autofree char *compact = cpt_text_compact (cpt_record_get_text (payment, "own-iban"), NULL);
  g_autofree char *account = g_ascii_strup (compact, -1);
  gboolean is_sent = cpt_payment_get_direction (payment) == CPT_PAYMENT_SENT;

  cpt_record_set_text (self, "payment", cpt_record_get_text (payment, "id"));
  cpt_record_set_text (self, "account", account);
  for (guint i = 0; i < G_N_ELEMENTS (parties); i++)
    cpt_record_set_text (self, parties[i], cpt_record_get_text (payment, parties[i]));
  cpt_record_set_date (self, "date", time != NULL ? cpt_instant_get_date (time, paris) : 0);
  for (guint i = 0; i < G_N_ELEMENTS (references); i++)
    cpt_record_set_text (self, references[i], cpt_record_get_text (payment, references[i]));
  if (cpt_record_has (payment, "amount") &&
      (is_sent || cpt_payment_get_direction (payment) == CPT_PAYMENT_RECEIVED))
    {
      CptMoney amount = *cpt_record_get_money (payment, "amount");

      amount.minor = is_sent ? -ABS (amount.minor) : ABS (amount.minor);
      cpt_record_set_money (self, "amount", &amount);
    }
  return self;
}

void
cpt_match_set_reason (CptMatch *self, CptMatchReason reason)
{
  CptMatchState state = reason == CPT_REASON_SET_ASIDE        ? CPT_MATCH_SET_ASIDE
                        : cpt_record_has (self, "movement")   ? CPT_MATCH_MATCHED
                        : cpt_record_has (self, "candidates") ? CPT_MATCH_PROPOSED
                                                              : CPT_MATCH_UNMATCHED;

  cpt_record_set_text (self, "reason", reasons[reason].word);
  cpt_record_set_text (self, "standing", states[state].word);
  cpt_record_set_text (self, "state",
                       states[state == CPT_MATCH_SET_ASIDE ? CPT_MATCH_UNMATCHED : state].word);
}

static guint
get_position (CptMatch *self, const char *name, const CptChoice *choices, guint fallback)
{
  for (guint i = 0; choices[i].word != NULL; i++)
    if (cpt_record_is (self, name, choices[i].word))
      return i;
  return fallback;
}

CptMatchReason
cpt_match_get_reason (CptMatch *self)
{
  return get_position (self, "reason", reasons, CPT_REASON_INCOMPLETE);
}

CptMatchState
cpt_match_get_state (CptMatch *self)
{
  return get_position (self, "standing", states, CPT_MATCH_UNMATCHED);
}

void
cpt_match_set_decision (CptMatch *self, const CptDecisionRow *decision)
{
  cpt_record_set_boolean (self, "has-decision", decision->kind != CPT_DECIDED_NOTHING);
  cpt_record_set_int (self, "decision-version", decision->version);
}

gint64
cpt_match_get_decision_version (CptMatch *self)
{
  return cpt_record_get_int (self, "decision-version");
}

gboolean
cpt_match_remains (CptMatch *self)
{
  CptMatchState state = cpt_match_get_state (self);

  return state == CPT_MATCH_PROPOSED || state == CPT_MATCH_UNMATCHED;
}

static gboolean
is_candidate (CptMatch *self, CptLibraryMovement *movement)
{
  g_autoptr (GPtrArray) candidates = cpt_record_list_to_array (cpt_record_get_list (self, "candidates"));

  if (movement == NULL)
    return candidates->len == 1;
  for (guint i = 0; i < candidates->len; i++)
    if (cpt_record_field_equal (candidates->pdata[i], movement, "key"))
      return TRUE;
  return FALSE;
}

gboolean
cpt_match_check_action (CptMatch *self, CptReconcileAction action, CptLibraryMovement *movement,
                        GError **error)
{
  CptMatchReason reason = cpt_match_get_reason (self);

  switch (action)
    {
    case CPT_RECONCILE_CONFIRM:
      return (cpt_match_get_state (self) == CPT_MATCH_PROPOSED && is_candidate (self, movement)) ||
             cpt_fail (error, CPT_ERROR_INVALID,
                       _ ("Choose one of the movements that are proposed for this payment."));
    case CPT_RECONCILE_SET_ASIDE:
      return (reason != CPT_REASON_SET_ASIDE && reason != CPT_REASON_CONFIRMED) ||
             cpt_fail (error, CPT_ERROR_INVALID,
                       _ ("An agent has already decided about this payment. Undo that first."));
    case CPT_RECONCILE_UNDO:
      return cpt_record_get_boolean (self, "has-decision") ||
             cpt_fail (error, CPT_ERROR_INVALID, _ ("No decision about this payment is left to undo."));
    default:
      g_return_val_if_reached (FALSE);
    }
}

/* "FA-1" is not a whole word of "FA-1-B": a sign that joins the reference's parts can also lengthen it. */
static gboolean
lengthens (const char *reference, gunichar next, gunichar beyond)
{
  return g_unichar_isalnum (next) || (next != ' ' && next != 0 && g_unichar_isalnum (beyond) &&
                                      g_utf8_strchr (reference, -1, next) != NULL);
}

static gunichar
char_before (const char *text, const char **position)
{
  *position = *position != NULL ? g_utf8_find_prev_char (text, *position) : NULL;
  return *position != NULL ? g_utf8_get_char (*position) : 0;
}

static gboolean
has_word (const char *text, const char *word)
{
  for (const char *start = text; *word != '\0' && (start = strstr (start, word)) != NULL; start++)
    {
      const char *end = start + strlen (word), *back = start;
      gunichar previous = char_before (text, &back), earlier = char_before (text, &back);

      if (!lengthens (word, previous, earlier) &&
          !lengthens (word, g_utf8_get_char (end),
                      *end != '\0' ? g_utf8_get_char (g_utf8_next_char (end)) : 0))
        return TRUE;
    }
  return FALSE;
}

static gboolean
cites (CptMatch *self, gpointer record, const char *field)
{
  g_autofree char *text =
      cpt_record_has (record, field) ? cpt_text_fold (cpt_record_get_text (record, field)) : NULL;

  for (guint i = 0; text != NULL && i < G_N_ELEMENTS (references); i++)
    {
      g_autofree char *reference = cpt_text_fold (cpt_record_get_text (self, references[i]));

      /* What SEPA writes where there is no reference. */
      if (!g_str_equal (reference, "notprovided") && has_word (text, reference))
        return TRUE;
    }
  return FALSE;
}

gboolean
cpt_match_is_cited_by (CptMatch *self, CptLibraryMovement *movement)
{
  GListModel *details = cpt_record_get_list (movement, "details");
  gboolean is_cited = cites (self, movement, "label") || cites (self, movement, "reference") ||
                      cites (self, movement, "remittance");

  for (guint i = 0; !is_cited && i < g_list_model_get_n_items (details); i++)
    {
      g_autoptr (CptRecord) detail = g_list_model_get_item (details, i);

      /* The remittance text, above, is these two joined: a word may run from one into the other. */
      if (!cpt_record_is (detail, "qualifier", "LCC") && !cpt_record_is (detail, "qualifier", "LC2"))
        is_cited = cites (self, detail, "text") || cites (self, detail, "complement");
    }
  return is_cited;
}
