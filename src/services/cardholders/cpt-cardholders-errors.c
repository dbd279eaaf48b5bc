#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/cardholders/cpt-card-rules.h"
#include "services/cardholders/cpt-cardholders-private.h"

static const struct
{
  const char *code;
  const char *field; /* (nullable): unless the reply names another */
  const char *message;
} codes[] = {
  { "1003", NULL, N_ ("The service has no such record.") },
  { "1019", NULL, N_ ("The system that keeps payment cards rejected the service’s request.") },
  { "1020", NULL, N_ ("The system that keeps payment cards is failing.") },
  { "1021", NULL, N_ ("The system that takes card payments rejected the service’s request.") },
  { "1022", NULL, N_ ("The system that takes card payments is failing.") },
  { "3000", NULL, N_ ("The service needs a value that is missing.") },
  { "3008", NULL, N_ ("The picture is empty.") },
  { "3009", NULL, N_ ("The picture must be a JPEG or PNG file.") },
  { "3010", NULL, N_ ("The picture is larger than the service allows.") },
  { "3501", "amount", N_ ("The amount has more decimals than its currency allows.") },
  { "3502", "state", N_ ("An address in the United States needs the two letters of its state, such as NY.") },
  { "4000", "account-id", N_ ("This cardholder has no such account.") },
  { "4001", "name", N_ ("Another saved card has this name. Choose a different one.") },
  { "4002", "account-id", N_ ("This account can be viewed, but not funded.") },
  { "4003", "amount", N_ ("The amount is not in the account’s currency.") },
  { "4004", "amount", N_ ("The amount is outside what this account takes at a time.") },
  { "4005", "card-number", N_ ("The service refused the card number. Check it on the card.") },
  { "4006", "expiry-month", N_ ("The service refused the expiry date. Check it on the card.") },
  { "4007", NULL, N_ ("This user already has a photo. Refresh, then replace it.") },
  { "4008", "security-code", N_ ("A security code has 3 or 4 digits.") },
};

char *
cpt_cardholders_dup_safe_text (JsonNode *node, const char *path, const CptRequest *request)
{
  g_autofree char *text = cpt_json_dup_text (node, path);

  if (cpt_text_is_empty (text))
    return NULL;

  g_autofree char *masked = cpt_mask_card_numbers (text);
  GString *safe = g_string_new (masked);
  if (request->context != NULL)
    CPT_FOR_EACH_FIELD (field, request->context)
      if ((field->flags & CPT_FIELD_SECRET) && cpt_record_has (request->context, field->name))
        g_string_replace (safe, cpt_record_get_text (request->context, field->name), "••••", 0);
  return g_string_free (safe, FALSE);
}

/* The service names a field by its path with dots, or by the end of it. */
static const char *
find_property (const CptRequest *request, const char *reference)
{
  if (request->context == NULL || reference == NULL)
    return NULL;

  g_autofree char *wanted = g_strdelimit (g_strconcat ("/", reference, NULL), ".", '/');
  CPT_FOR_EACH_FIELD (field, request->context)
    {
      g_autofree char *sent = cpt_field_dup_path (field, CPT_DIALECT_MAIN);
      g_autofree char *path = g_strconcat ("/", sent != NULL ? sent : field->name, NULL);

      if ((field->flags & CPT_FIELD_WRITABLE) &&
          (g_str_has_suffix (wanted, path) || g_str_has_suffix (path, wanted)))
        return field->name;
    }
  return NULL;
}

/* No code is documented for these, so the status and the route say more than the code does. */
static const char *
explain_by_route (CptReply *reply, const CptRequest *request)
{
  if (reply->status == SOUP_STATUS_FORBIDDEN)
    return _ (
        "The service does not allow this to the customer you act for. Check who that is, and that their association with the cardholder is active.");
  if (request->record_type == CPT_TYPE_ASSOCIATION && g_str_equal (request->method, "POST") &&
      (reply->status == SOUP_STATUS_UNPROCESSABLE_ENTITY || reply->status == SOUP_STATUS_CONFLICT))
    return _ ("This cardholder does not exist, or already has this association.");
  return NULL;
}

void
cpt_cardholders_explain (CptReply *reply, const CptRequest *request, GError *error)
{
  JsonNode *wrapped =
      cpt_json_get (reply->json, cpt_json_get (reply->json, "errors") != NULL ? "errors" : "error");
  JsonNode *body =
      cpt_json_get_item (wrapped != NULL && !JSON_NODE_HOLDS_VALUE (wrapped) ? wrapped : reply->json, 0);
  g_autofree char *given_code = cpt_json_dup_text (body, "code");
  g_autofree char *code = cpt_cardholders_dup_safe_text (body, "code", request);
  g_autofree char *text = cpt_cardholders_dup_safe_text (body, "message", request);
  const char *field = find_property (request, cpt_json_get_string (body, "field"));
  const char *message = explain_by_route (reply, request);

  for (guint i = 0; message == NULL && i < G_N_ELEMENTS (codes); i++)
    if (g_strcmp0 (given_code, codes[i].code) == 0)
      {
        message = _ (codes[i].message);
        field = field != NULL ? field : codes[i].field;
        cpt_text_replace (&code, codes[i].code);
      }
  if (message != NULL)
    cpt_text_replace (&error->message, message);
  cpt_error_set_detail (error, CPT_DETAIL_FIELD, field);
  cpt_error_set_detail (error, CPT_DETAIL_SERVICE_CODE, code);
  cpt_error_set_detail (error, CPT_DETAIL_SERVICE_TEXT, text);
}
