#include "services/payments/cpt-payment-forms.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-text.h"
#include "record/cpt-rules.h"

#define MAX_CUSTOMER_DIGITS 18
#define MAX_SCORE 9999
#define CLOCK_TOLERANCE (5 * G_TIME_SPAN_MINUTE)

void
cpt_payment_check_customer (CptDraft *draft, const CptField *field)
{
  const char *number = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  if (!cpt_text_is_digits (number) || strlen (number) > MAX_CUSTOMER_DIGITS)
    cpt_draft_refuse (draft, field->name,
                      _ ("Type the customer’s number with digits only, such as 6000000001."));
}

static void
check_past (CptDraft *draft, const CptField *field)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  if (g_date_time_difference (cpt_record_get_instant (cpt_draft_get_record (draft), field->name), now) >
      CLOCK_TOLERANCE)
    cpt_draft_refuse (draft, field->name, _ ("This time is in the future."));
}

static void
check_score (CptDraft *draft, const CptField *field)
{
  CptPaymentChecks *checks = cpt_draft_get_record (draft);
  gint64 score = cpt_record_get_int (checks, field->name);

  if (score < 0 || score > MAX_SCORE)
    cpt_draft_refuse (draft, field->name, _ ("Type a score from 0 to 9999."));
  else if (!cpt_record_is (checks, "trusteer-status", "ok"))
    cpt_draft_refuse (draft, field->name, _ ("A score goes only with a Trusteer check that succeeded."));
}

static const CptChoice authentications[] = {
  { "no", "0", N_ ("No") },
  { "yes", "1", N_ ("Yes") },
  { "method-1", "2", N_ ("Yes, by the first method") },
  { "method-2", "3", N_ ("Yes, by the second method") },
  { NULL },
};

static const CptChoice trusteer_statuses[] = {
  { "ok", "OK", N_ ("Succeeded (OK)") },
  { "ko", "KO", N_ ("Failed (KO)") },
  { "kof", "KOF", N_ ("Functional failure (KOF)") },
  { NULL },
};

#define BANK_CODE N_ ("A code, only if your bank asks for it")
#define RISK(key, member) .name = key, .path = "risk_analysis_data/" member, .flags = CPT_FIELD_CREATE

static const CptField checks_fields[] = {
  { RISK ("strong-authentication", "strong_authentication"), .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Strong authentication"), .choices = authentications },
  { .name = "authenticated-at",
    .path = "authentication_datetime",
    .kind = CPT_FIELD_INSTANT,
    .label = N_ ("Time of the authentication"),
    .hint = N_ ("The day, then the time, such as 29/09/2026 14:30"),
    .flags = CPT_FIELD_CREATE,
    .rule = check_past },
  { .name = "trusteer-status",
    .path = "trusteer_analysis/status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Trusteer check"),
    .hint = N_ ("The fraud check of the customer’s device"),
    .flags = CPT_FIELD_CREATE,
    .choices = trusteer_statuses },
  { .name = "trusteer-score",
    .path = "trusteer_analysis/score",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Trusteer score"),
    .flags = CPT_FIELD_CREATE,
    .rule = check_score },
  { RISK ("ceiling", "ceiling"), .kind = CPT_FIELD_MONEY, .label = N_ ("Customer’s ceiling") },
  { RISK ("communication-technique", "communication_technique"), .label = N_ ("Communication technique"),
    .hint = BANK_CODE, .max_length = 3 },
  { RISK ("customer-application", "customer_application"), .label = N_ ("Customer application"),
    .hint = BANK_CODE, .max_length = 4 },
  { RISK ("recipient-alias", "recipient_alias") | CPT_FIELD_PERSONAL,
    .label = N_ ("Creditor’s phone or e-mail"), .max_length = 60 },
  { RISK ("partner-id", "partner_id"), .label = N_ ("Partner id"), .max_length = 14 },
  { RISK ("login-id", "login_id") | CPT_FIELD_PERSONAL, .label = N_ ("Customer’s login"), .max_length = 64 },
  { RISK ("ip-address", "ip_address") | CPT_FIELD_PERSONAL, .label = N_ ("IP address"), .max_length = 39,
    .rule = cpt_rule_ip_address },
  { RISK ("user-agent", "user_agent"), .label = N_ ("Browser or app"), .max_length = 130 },
  { RISK ("edi-requestor", "edi_requestor"), .label = N_ ("EDI requestor"), .hint = BANK_CODE,
    .max_length = 8 },
};

CPT_DEFINE_RECORD (CptPaymentChecks, cpt_payment_checks, checks_fields)

/* Whatever is shaped roughly like an id, so that a truncated one is reported instead of skipped. */
static GStrv
find_candidates (const char *text)
{
  g_autoptr (GRegex) shape = g_regex_new ("\\w{4,}(-\\w+){3,}", 0, 0, NULL);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();
  g_autofree char *lower = g_ascii_strdown (text != NULL ? text : "", -1);
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (shape, lower, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    {
      g_autofree char *word = g_match_info_fetch (match, 0);

      if (g_hash_table_add (seen, g_strdup (word)))
        g_strv_builder_add (found, word);
    }
  return g_strv_builder_end (found);
}

GStrv
cpt_payment_find_ids (const char *text)
{
  g_auto (GStrv) candidates = find_candidates (text);
  g_autoptr (GStrvBuilder) ids = g_strv_builder_new ();

  for (char **candidate = candidates; *candidate != NULL; candidate++)
    if (g_uuid_string_is_valid (*candidate))
      g_strv_builder_add (ids, *candidate);
  return g_strv_builder_end (ids);
}

static void
check_ids (CptDraft *draft, const CptField *field)
{
  g_auto (GStrv) candidates =
      find_candidates (cpt_record_get_text (cpt_draft_get_record (draft), field->name));

  if (candidates[0] == NULL)
    cpt_draft_refuse (draft, field->name,
                      _ ("Paste the whole id: 36 characters, in five groups joined by dashes."));
  for (char **candidate = candidates; *candidate != NULL; candidate++)
    if (!g_uuid_string_is_valid (*candidate))
      cpt_draft_refuse (draft, field->name, _ ("“%s” is not a whole payment id."), *candidate);
}

static const CptField lookup_fields[] = {
  { .name = "ids",
    .label = N_ ("Payment ids"),
    .hint = N_ ("One id, or many pasted from a message or a spreadsheet"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_MULTILINE,
    .rule = check_ids },
  { .name = "user-id",
    .label = N_ ("Customer number"),
    .hint = N_ ("The service shows a payment only to its payer and its creditor"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .rule = cpt_payment_check_customer },
};

CPT_DEFINE_RECORD (CptPaymentLookup, cpt_payment_lookup, lookup_fields)
