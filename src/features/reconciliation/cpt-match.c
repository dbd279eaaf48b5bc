#include "features/reconciliation/cpt-match.h"

#include <glib/gi18n.h>

#include "core/cpt-text.h"

typedef enum
{
  CPT_MATCH_MATCHED,
  CPT_MATCH_PROPOSED,
  CPT_MATCH_UNMATCHED,
  CPT_MATCH_SET_ASIDE,
} CptMatchState;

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
                               N_ ("The library has no movement of this amount on this account, in the days after the payment.") },
  [CPT_REASON_INCOMPLETE] = { "incomplete", NULL,
                              N_ ("The payment’s account, amount or date is not known. Look it up in Payments.") },
  [CPT_REASON_SET_ASIDE] = { "set-aside", NULL, N_ ("An agent set this payment aside.") },
  [CPT_REASON_LAPSED] = { "lapsed", NULL,
                          N_ ("An agent confirmed a movement that is no longer in the library, or no longer fits.") },
  [CPT_REASON_GROUP] = { "group", NULL,
                         N_ ("It is matched together with other items, or with an adjustment.") },
  [CPT_REASON_OTHER_AMOUNT] = { "other-amount", NULL,
                                N_ ("No movement has its amount, but the reconciliation has a proposal for it.") },
  [CPT_REASON_LEFT_OUT] = { "left-out", NULL,
                            N_ ("This account’s followed payments are left out of its books.") },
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
  gboolean is_matched =
      reason == CPT_REASON_REFERENCE || reason == CPT_REASON_CONFIRMED || reason == CPT_REASON_GROUP;
  CptMatchState state = is_matched                            ? CPT_MATCH_MATCHED
                        : cpt_record_has (self, "candidates") ? CPT_MATCH_PROPOSED
                                                              : CPT_MATCH_UNMATCHED;
  CptMatchState standing = reason == CPT_REASON_SET_ASIDE      ? CPT_MATCH_SET_ASIDE
                           : reason == CPT_REASON_OTHER_AMOUNT ? CPT_MATCH_PROPOSED
                                                               : state;

  cpt_record_set_text (self, "reason", reasons[reason].word);
  cpt_record_set_text (self, "state", states[state].word);
  cpt_record_set_text (self, "standing", states[standing].word);
}

gboolean
cpt_match_remains (CptMatch *self)
{
  CptMatchState standing = cpt_record_get_choice (self, "standing");

  return (standing == CPT_MATCH_PROPOSED || standing == CPT_MATCH_UNMATCHED) &&
         cpt_record_get_choice (self, "reason") != CPT_REASON_LEFT_OUT;
}
