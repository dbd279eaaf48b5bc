/* The headers and bodies that each operation requires. Names are read exactly. */

#include "core/cpt-iban.h"
#include "core/cpt-money.h"
#include "sandbox/payments/sbx-payments-private.h"

#define UUID "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"

typedef enum
{
  HEADER,
  QUERY,
  TEXT,
  NUMBER,
} Source;

typedef struct
{
  Source source;
  const char *name;
  const char *pattern;
  gboolean is_optional;
} Rule;

static const Rule write_rules[] = {
  { HEADER, "Correlationid", UUID },
  { HEADER, "Context-Acquisition-Channel", "IN|MO" },
  { HEADER, "Context-User-Profile-Code", "L" },
  { HEADER, "Content-Type", "application/json(;.*)?" },
  { 0 },
};

static const Rule debtor_rules[] = {
  { NUMBER, "originator_id", "[0-9]{1,14}" },
  { TEXT, "debtor_account_identifier/type", "Iban" },
  { TEXT, "debtor_account_identifier/value", "[A-Z0-9]+" },
  { 0 },
};

static const Rule creation_rules[] = {
  { NUMBER, "amount", "[0-9]+(\\.[0-9]{1,2})?" },
  { TEXT, "creditor_account_identifier/type", "ProxyHash|ShareId" },
  { TEXT, "creditor_account_identifier/value", ".+" },
  { TEXT, "title", ".{0,3}", TRUE },
  { TEXT, "message", ".{0,250}", TRUE },
  { 0 },
};

static const Rule answer_rules[] = {
  { TEXT, "origin", "P2PRequest|P2POpenRequest" },
  { QUERY, "p2p_money_request_id", UUID, TRUE },
  { 0 },
};

static const Rule decision_rules[] = {
  { TEXT, "status", "Approved|Rejected" },
  { TEXT, "authentication_datetime", "[0-9-]{10}T[0-9:.]{8,}(Z|[+-][0-9:]{5})", TRUE },
  { TEXT, "risk_analysis_data/communication_technique", ".{0,3}", TRUE },
  { TEXT, "risk_analysis_data/customer_application", ".{0,4}", TRUE },
  { NUMBER, "risk_analysis_data/ceiling", ".+", TRUE },
  { TEXT, "risk_analysis_data/recipient_alias", ".{0,60}", TRUE },
  { TEXT, "risk_analysis_data/partner_id", ".{0,14}", TRUE },
  { TEXT, "risk_analysis_data/login_id", ".{0,64}", TRUE },
  { TEXT, "risk_analysis_data/strong_authentication", "[0-3]", TRUE },
  { TEXT, "risk_analysis_data/ip_address", ".{0,39}", TRUE },
  { TEXT, "risk_analysis_data/user_agent", ".{0,130}", TRUE },
  { TEXT, "risk_analysis_data/edi_requestor", ".{0,8}", TRUE },
  { TEXT, "trusteer_analysis/status", "OK|KO|KOF", TRUE },
  { NUMBER, "trusteer_analysis/score", "[0-9]{1,4}", TRUE },
  { 0 },
};

static const Rule details_rules[] = {
  { HEADER, "Correlationid", UUID },
  { HEADER, "Context-Client-Id", ".+" },
  { HEADER, "Context-Distribution-Portal-Code", "[01][0-9]|20|99" },
  { HEADER, "Context-User-Id", ".+" },
  { 0 },
};

static const Rule status_rules[] = {
  { HEADER, "Correlationid", UUID, TRUE },
  { 0 },
};

static gboolean
refuse (SbxRequest *request, const char *problem, const char *name)
{
  g_autofree char *message = g_strdup_printf ("%s : %s", problem, name);

  sbx_reply_error (request, SOUP_STATUS_BAD_REQUEST, "REQ0400", message);
  return FALSE;
}

static gboolean
check_rule (SbxRequest *request, const Rule *rule)
{
  g_autofree char *pattern = g_strdup_printf ("\\A(%s)\\z", rule->pattern);
  g_autofree char *text = NULL;

  if (rule->source == HEADER)
    text = g_strdup (sbx_request_header (request, rule->name));
  else if (rule->source == QUERY)
    text = g_strdup (sbx_request_query (request, rule->name));
  else if (sbx_json_get (request->json, rule->name) != NULL)
    {
      text = cpt_json_dup_text (request->json, rule->name);
      if (text == NULL || (sbx_json_get_string (request->json, rule->name) != NULL) != (rule->source == TEXT))
        return refuse (request, "Type incorrect", rule->name);
    }
  if (text == NULL)
    return rule->is_optional || refuse (request, "Donnée manquante", rule->name);
  return (g_utf8_validate (text, -1, NULL) && g_regex_match_simple (pattern, text, G_REGEX_DOTALL, 0)) ||
         refuse (request, "Donnée incorrecte", rule->name);
}

static gboolean
check (SbxRequest *request, const Rule *rules)
{
  for (const Rule *rule = rules; rule->name != NULL; rule++)
    if (!check_rule (request, rule))
      return FALSE;
  return TRUE;
}

static gboolean
check_id (SbxRequest *request)
{
  return g_uuid_string_is_valid (request->params[0]) ||
         refuse (request, "Donnée incorrecte", "p2p_payment_id");
}

static gboolean
check_debtor (SbxRequest *request)
{
  g_autofree char *iban = NULL;

  if (!check (request, write_rules) || !check (request, debtor_rules))
    return FALSE;
  iban = cpt_iban_parse (cpt_json_get_string (request->json, "debtor_account_identifier/value"), NULL);
  return iban != NULL || refuse (request, "IBAN incorrect", "debtor_account_identifier/value");
}

gboolean
sbx_payments_check_creation (SbxRequest *request, gint64 *cents)
{
  g_autofree char *amount = cpt_json_dup_text (request->json, "amount");
  CptMoney money;

  if (!check_debtor (request) || !check (request, creation_rules))
    return FALSE;
  if (!cpt_money_from_decimal (amount, "EUR", &money, NULL) || money.minor == 0)
    return refuse (request, "Donnée incorrecte", "amount");
  *cents = money.minor;
  return TRUE;
}

gboolean
sbx_payments_check_answer (SbxRequest *request)
{
  return check_id (request) && check_debtor (request) && check (request, answer_rules);
}

gboolean
sbx_payments_check_decision (SbxRequest *request)
{
  return check_id (request) && check (request, write_rules) && check (request, decision_rules);
}

gboolean
sbx_payments_check_details (SbxRequest *request)
{
  return check_id (request) && check (request, details_rules);
}

gboolean
sbx_payments_check_status (SbxRequest *request)
{
  return check_id (request) && check (request, status_rules);
}
