#include "features/approvals/cpt-approval.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "store/shared/cpt-member-table.h"

static const CptChoice actions[] = {
  { "payment-approve", NULL, N_ ("Payment approval") },
  { "funding", NULL, N_ ("Account funding") },
  { "user-close", NULL, N_ ("Closure of a user") },
  { "journal-settle", NULL, N_ ("Settling of an entry by hand") },
  { "period-close", NULL, N_ ("Closing of a period") },
  { NULL },
};

static const CptChoice states[] = {
  [CPT_APPROVAL_WAITING] = { "waiting", NULL, CPT_NC_ ("request", "Waiting"), CPT_TONE_WARNING },
  [CPT_APPROVAL_GRANTED] = { "granted", NULL, CPT_NC_ ("request", "Granted, not sent"), CPT_TONE_PROGRESS },
  [CPT_APPROVAL_USED] = { "used", NULL, CPT_NC_ ("request", "Granted and used"), CPT_TONE_NEUTRAL },
  [CPT_APPROVAL_DECLINED] = { "declined", NULL, CPT_NC_ ("request", "Declined"), CPT_TONE_DANGER },
  [CPT_APPROVAL_WITHDRAWN] = { "withdrawn", NULL, CPT_NC_ ("request", "Withdrawn"), CPT_TONE_NEUTRAL },
  [CPT_APPROVAL_LAPSED] = { "lapsed", NULL, CPT_NC_ ("request", "Lapsed"), CPT_TONE_NEUTRAL },
  { NULL },
};

static const CptChoice rules[] = {
  { "amount", NULL, N_ ("The amount reaches the team’s threshold") },
  { "unreadable-amount", NULL, N_ ("The amount could not be read") },
  { "daily-total", NULL, N_ ("The customer’s total for the day reaches the team’s threshold") },
  { "always", NULL, N_ ("This kind of change always needs a second person") },
  { NULL },
};

static const CptChoice outcomes[] = {
  { "sending", NULL, CPT_NC_ ("outcome", "Sending"), CPT_TONE_PROGRESS },
  { "done", NULL, CPT_NC_ ("outcome", "Done"), CPT_TONE_SUCCESS },
  { "refused", NULL, CPT_NC_ ("outcome", "Refused or not made"), CPT_TONE_NEUTRAL },
  { "not-sent", NULL, CPT_NC_ ("outcome", "Not sent"), CPT_TONE_NEUTRAL },
  { "waiting", NULL, CPT_NC_ ("outcome", "Waiting for the customer"), CPT_TONE_WARNING },
  { "unknown", NULL, CPT_NC_ ("outcome", "Unknown"), CPT_TONE_DANGER },
  { NULL },
};

static const CptChoice claims[] = {
  { "done", NULL, CPT_NC_ ("outcome", "Done") },
  { "refused", NULL, CPT_NC_ ("outcome", "Not made") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Request"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "state", .path = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("State"), .choices = states },
  { .name = "action",
    .path = "action",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Action"),
    .flags = CPT_FIELD_NAMED,
    .choices = actions },
  { .name = "target", .path = "target", .label = N_ ("Record"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "customer", .path = "customer", .label = N_ ("Customer"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "amount",
    .path = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_WIRE_CENTS,
    .currency_field = "currency" },
  { .name = "settle-as",
    .path = "terms/outcome",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("To be recorded as"),
    .choices = claims },
  { .name = "requested-by", .path = "requested_by", .label = N_ ("Requested by") },
  { .name = "requested-at", .path = "requested_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Requested on") },
  { .name = "reason", .path = "reason", .label = N_ ("Reason"), .flags = CPT_FIELD_PERSONAL },
  { .name = "rule",
    .path = "rule",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Why it is held"),
    .choices = rules },
  { .name = "expires-at", .path = "expires_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Lapses on") },
  { .name = "decided-by", .path = "decided_by", .label = N_ ("Decided by") },
  { .name = "decided-at", .path = "decided_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Decided on") },
  { .name = "decision-reason",
    .path = "decision_reason",
    .label = N_ ("Supervisor’s reason"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "entry", .path = "entry", .label = N_ ("Journal entry"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "outcome",
    .path = "outcome",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Outcome"),
    .choices = outcomes },
  { .name = "lapse-cause", .path = "lapse_cause" },
  { .name = "needs-author", .path = "needs_author", .kind = CPT_FIELD_BOOLEAN },
  { .name = "is-own", .path = "is_own", .kind = CPT_FIELD_BOOLEAN },
  { .name = "may-decide", .path = "may_decide", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DEFINE_FINAL_RECORD (CptApproval, cpt_approval, CptRecord, CPT_TYPE_RECORD)

static void
reshape (JsonNode *row)
{
  const char *text = cpt_json_get_string (row, "terms");
  JsonNode *terms = text != NULL ? cpt_json_parse (text, -1, NULL) : NULL;
  const char *state = cpt_json_get_string (row, "state");

  if (terms != NULL)
    cpt_json_set (row, "terms", terms);
  if (g_strcmp0 (state, "waiting") != 0 && g_strcmp0 (state, "granted") != 0)
    cpt_json_remove (row, "expires_at");
}

static void
cpt_approval_class_init (CptApprovalClass *klass)
{
  CPT_RECORD_CLASS (klass)->reshape = reshape;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

CptApprovalState
cpt_approval_get_state (CptApproval *self)
{
  return MIN (cpt_record_get_choice (self, "state"), CPT_APPROVAL_LAPSED);
}

gboolean
cpt_approval_is_open (CptApproval *self)
{
  return cpt_approval_get_state (self) <= CPT_APPROVAL_GRANTED;
}

JsonNode *
cpt_approval_get_terms (CptApproval *self)
{
  return cpt_json_get (cpt_record_get_source (self), "terms");
}

gboolean
cpt_approval_check_open (CptApproval *self, GError **error)
{
  g_autofree char *explanation = cpt_approval_explain (self);

  return cpt_approval_is_open (self) || cpt_fail (error, CPT_ERROR_INVALID, "%s", explanation);
}

static gboolean
check_decider (CptApproval *self, GError **error)
{
  if (cpt_record_get_boolean (self, "is-own"))
    return cpt_fail (error, CPT_ERROR_FORBIDDEN,
                     _ ("This request is your own, so only another supervisor can decide it."));
  return cpt_record_get_boolean (self, "may-decide") ||
         cpt_fail (error, CPT_ERROR_FORBIDDEN, "%s", _ (CPT_ONLY_A_SUPERVISOR));
}

static gboolean
fail_for_state (CptApproval *self, GError **error)
{
  g_autofree char *explanation = cpt_approval_explain (self);

  return cpt_fail (error, CPT_ERROR_INVALID, "%s", explanation);
}

gboolean
cpt_approval_permit (CptApproval *self, CptApprovalStep step, GError **error)
{
  gboolean is_own = cpt_record_get_boolean (self, "is-own"),
           needs_author = cpt_record_get_boolean (self, "needs-author"),
           is_granted = cpt_approval_get_state (self) == CPT_APPROVAL_GRANTED;

  if (!cpt_approval_is_open (self))
    return fail_for_state (self, error);
  switch (step)
    {
    case CPT_APPROVAL_GRANT:
      return is_granted ? fail_for_state (self, error) : check_decider (self, error);
    case CPT_APPROVAL_SEND:
      return !is_granted || needs_author ? fail_for_state (self, error)
                                         : is_own || check_decider (self, error);
    case CPT_APPROVAL_RESUME:
      return (is_granted && needs_author && is_own) || fail_for_state (self, error);
    case CPT_APPROVAL_DECLINE:
      return check_decider (self, error);
    default:
      return is_own || cpt_fail (error, CPT_ERROR_FORBIDDEN, _ ("Only its author can withdraw a request."));
    }
}

static char *
explain_lapse (CptApproval *self, const char *id)
{
  if (cpt_record_is (self, "lapse-cause", "time"))
    return g_strdup_printf (_ ("Request %s has lapsed: it was left for seven days."), id);
  if (cpt_record_is (self, "lapse-cause", "member"))
    return g_strdup_printf (
        _ ("Request %s has lapsed: its author or its supervisor no longer has that role."), id);
  return g_strdup_printf (_ ("Request %s has lapsed: its record has changed since it was made."), id);
}

char *
cpt_approval_explain (CptApproval *self)
{
  const char *id = cpt_record_get_text (self, "id"), *author = cpt_record_get_text (self, "requested-by"),
             *supervisor = cpt_record_get_text (self, "decided-by");
  gboolean is_own = cpt_record_get_boolean (self, "is-own");

  switch (cpt_approval_get_state (self))
    {
    case CPT_APPROVAL_WAITING:
      if (!is_own && cpt_record_get_boolean (self, "may-decide"))
        /* Translators: a number, then a login */
        return g_strdup_printf (_ ("Request %s, made by %s, waits for your decision."), id, author);
      /* Translators: a number, then a login */
      return g_strdup_printf (_ ("Request %s waits for a supervisor other than its author, %s."), id, author);
    case CPT_APPROVAL_GRANTED:
      if (is_own && cpt_record_get_boolean (self, "needs-author"))
        return g_strdup_printf (
            /* Translators: a number, then a login */
            _ ("Request %s was granted by %s, and nothing is sent yet. Send the same funding again, with the same card."),
            id, supervisor);
      if (cpt_record_get_boolean (self, "needs-author"))
        return g_strdup_printf (
            /* Translators: a number, then two logins */
            _ ("Request %s was granted by %s, and nothing is sent yet. It is released to %s, who sends the same funding again with the same card."),
            id, supervisor, author);
      return g_strdup_printf (
          _ ("Request %s was granted by %s, and nothing is sent yet. Its author or a supervisor can send it."),
          id, supervisor);
    case CPT_APPROVAL_USED:
      return g_strdup_printf (
          _ ("Request %s was granted by %s, and the grant has been used. Journal entry %s has the outcome."),
          id, supervisor, cpt_record_get_text (self, "entry"));
    case CPT_APPROVAL_DECLINED:
      return g_strdup_printf (_ ("Request %s was declined by %s."), id, supervisor);
    case CPT_APPROVAL_WITHDRAWN:
      return g_strdup_printf (_ ("Request %s was withdrawn by %s."), id, author);
    default:
      return explain_lapse (self, id);
    }
}

const char *
cpt_approval_describe_grant (CptApproval *self)
{
  if (cpt_record_get_boolean (self, "needs-author"))
    return _ (
        "The card was typed, and is not stored. Granting releases this funding to its author, who then sends it.");
  if (cpt_record_is (self, "action", "user-close"))
    return _ (
        "The account can never be reopened. The customer’s personal details are erased from the service and from Comptoir, but their cases are kept.");
  if (cpt_record_is (self, "action", "journal-settle"))
    return _ (
        "Answer only once you have checked with the service. If it was made and you say that it was not, it could be made twice.");
  if (cpt_record_is (self, "action", "period-close"))
    return _ (
        "This locks the period, and its statement names its author and its reviewer. Only a supervisor can reopen it.");
  return _ ("This sends the money at once, and cannot be undone.");
}

char *
cpt_approval_dup_notice (CptApproval *self)
{
  const char *id = cpt_record_get_text (self, "id");

  if (cpt_approval_permit (self, CPT_APPROVAL_GRANT, NULL))
    return g_strdup_printf (_ ("Request %s waits for your decision"), id);
  if (!cpt_record_get_boolean (self, "is-own"))
    return NULL;
  switch (cpt_approval_get_state (self))
    {
    case CPT_APPROVAL_GRANTED:
    case CPT_APPROVAL_USED:
      return g_strdup_printf (cpt_record_get_boolean (self, "needs-author")
                                  ? _ ("Your request %s was granted, and is yours to send")
                                  : _ ("Your request %s was granted"),
                              id);
    case CPT_APPROVAL_DECLINED:
      return g_strdup_printf (_ ("Your request %s was declined"), id);
    case CPT_APPROVAL_LAPSED:
      return g_strdup_printf (_ ("Your request %s has lapsed"), id);
    default:
      return NULL;
    }
}

char *
cpt_approval_dup_location (CptApproval *self)
{
  return g_strconcat ("today/request/", cpt_record_get_text (self, "id"), NULL);
}

char *
cpt_approval_dup_record_location (CptApproval *self)
{
  const char *section = cpt_record_is (self, "action", "payment-approve") ? "payments"
                        : cpt_record_is (self, "action", "funding")       ? "cardholders"
                        : cpt_record_is (self, "action", "user-close")    ? "users"
                        : cpt_record_is (self, "action", "period-close")  ? "reconciliation/month-end"
                                                                          : "journal";

  return g_strjoin ("/", section, cpt_record_get_text (self, "target"), NULL);
}
