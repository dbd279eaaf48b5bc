/* The service answers 401 to mistakes of every kind, so its own code decides. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/users/cpt-users-private.h"

typedef struct
{
  gint64 code;
  CptErrorCode kind;
  const char *field;
  const char *message;
} Refusal;

static const Refusal refusals[] = {
  { CPT_USERS_CODE_NOT_FOUND, CPT_ERROR_NOT_FOUND, NULL, N_ ("No user has this id.") },
  { 177, CPT_ERROR_REFUSED, NULL, N_ ("The service refused one of the values. Check them and try again.") },
  { 178, CPT_ERROR_REFUSED, NULL,
    N_ ("The service found the request invalid. Check the values and try again.") },
  { 182, CPT_ERROR_REFUSED, "country-code",
    N_ ("The service does not know one of the countries. Check those of the contract, of residence and of birth.") },
  { 302, CPT_ERROR_REFUSED, NULL,
    N_ ("The remaining money cannot be paid out, because the customer has no bank account on file. Have one added, then close the user.") },
  { 312, CPT_ERROR_REFUSED, "email",
    N_ ("The service does not accept this e-mail address. Check its spelling.") },
  { 344, CPT_ERROR_REFUSED, NULL,
    N_ ("The remaining money cannot be paid out, because the customer’s yearly limit is reached. Have the limit raised, then close the user.") },
  { 350, CPT_ERROR_REFUSED, "email", N_ ("This e-mail address is already in use. Type another one.") },
  { 362, CPT_ERROR_REFUSED, NULL,
    N_ ("The service does not allow this operation, for this user or under your contract.") },
  { 377, CPT_ERROR_REFUSED, "birth-date", N_ ("The customer must be at least 18 years old.") },
  { 378, CPT_ERROR_REFUSED, "country", N_ ("The customer must live in the European Union.") },
  { 514, CPT_ERROR_REFUSED, "alias", N_ ("This alias is incorrect or already taken. Type another one.") },
  { 515, CPT_ERROR_REFUSED, "phone",
    N_ ("This phone number is incorrect or already in use. Type another one.") },
  { 550, CPT_ERROR_REFUSED, "email",
    N_ ("This e-mail address is incorrect or already in use. Type another one.") },
  { 567, CPT_ERROR_REFUSED, "birth-date", N_ ("The service does not accept this date of birth. Check it.") },
  { 569, CPT_ERROR_EXPIRED, NULL, N_ ("The token has expired. Sign in again.") },
  { 570, CPT_ERROR_EXPIRED, NULL, N_ ("The service does not recognise the token. Sign in again.") },
  { 703, CPT_ERROR_REFUSED, NULL,
    N_ ("The remaining money cannot be paid out, because it is over the limit for one transfer. Have the balance lowered or the limit raised, then close the user.") },
  { 704, CPT_ERROR_REFUSED, NULL,
    N_ ("The service needs a value that was not given. Check that nothing is missing.") },
  { 719, CPT_ERROR_REFUSED, "app-user-id", N_ ("This id is already taken. Choose another one.") },
  { 1100, CPT_ERROR_REFUSED, NULL, N_ ("The service has no statement for this year. Choose another one.") },
  { 1101, CPT_ERROR_REFUSED, NULL, N_ ("The service has no statement for this month. Choose another one.") },
  { 1102, CPT_ERROR_REFUSED, "filename", N_ ("The service has no archive of this name for this month.") },
  { 5977, CPT_ERROR_REFUSED, "birth-country",
    N_ ("The service does not accept people born in the United States or of American nationality.") },
  { 6001, CPT_ERROR_REFUSED, "birth-date", N_ ("The customer must be under 100 years old.") },
  { 6002, CPT_ERROR_REFUSED, "birth-date", N_ ("The customer must be of age in their country of birth.") },
  { 6003, CPT_ERROR_REFUSED, "economic-activity",
    N_ ("The service does not know this economic activity. Choose another one.") },
  { 6004, CPT_ERROR_REFUSED, "street",
    N_ ("The service does not recognise this address. Check the street, the postcode and the city.") },
  { 6005, CPT_ERROR_REFUSED, "birth-city",
    N_ ("The service does not recognise this city of birth. Check its spelling.") },
};

static const Refusal *
find_refusal (gint64 code)
{
  for (guint i = 0; i < G_N_ELEMENTS (refusals); i++)
    if (refusals[i].code == code)
      return &refusals[i];
  return NULL;
}

JsonNode *
cpt_users_unwrap (CptReply *reply)
{
  JsonNode *content =
      cpt_json_get (reply->json, "Header") != NULL ? cpt_json_get (reply->json, "Payload") : reply->json;
  const char *text = cpt_json_get_string (content, NULL);

  if (text != NULL)
    return cpt_json_parse (text, -1, NULL);
  return content != NULL ? json_node_ref (content) : NULL;
}

static gboolean
explain (CptReply *reply, const CptRequest *request, JsonNode *body, GError **error)
{
  const CptClientClass *base = g_type_class_peek (CPT_TYPE_CLIENT);
  gint64 code = cpt_json_get_int (body, "Code", 0);
  const Refusal *refusal = find_refusal (code);
  g_autofree char *authentication = cpt_text_key (cpt_json_get_string (reply->json, "Header/Status"));
  gboolean is_success = SOUP_STATUS_IS_SUCCESSFUL (reply->status);

  if (!is_success &&
      (!SOUP_STATUS_IS_CLIENT_ERROR (reply->status) || reply->status == 408 || reply->status == 429))
    return base->judge (reply, request, error);
  if (refusal != NULL)
    {
      cpt_fail (error, refusal->kind, "%s", _ (refusal->message));
      cpt_error_set_detail (*error, CPT_DETAIL_FIELD, refusal->field);
      return FALSE;
    }
  if (g_str_equal (authentication, "failed"))
    return cpt_fail (error, CPT_ERROR_REFUSED,
                     _ ("The customer’s strong authentication failed, so nothing was changed."));
  if (code != 0 && reply->status == SOUP_STATUS_UNAUTHORIZED)
    return cpt_fail (error, CPT_ERROR_REFUSED, _ ("The service refused the request."));
  if (code != 0 && is_success && cpt_json_get (body, "ErrorMessage") != NULL)
    return cpt_fail (error, CPT_ERROR_UNREADABLE, _ ("The service reported an error of its own."));
  return base->judge (reply, request, error);
}

gboolean
cpt_users_judge (CptReply *reply, const CptRequest *request, GError **error)
{
  g_autoptr (JsonNode) body = cpt_users_unwrap (reply);
  g_autofree char *code = cpt_json_dup_text (body, "Code");
  GError *failure = NULL;

  if (explain (reply, request, body, &failure))
    return TRUE;
  cpt_error_set_detail (failure, CPT_DETAIL_SERVICE_CODE, code);
  cpt_error_set_detail (failure, CPT_DETAIL_SERVICE_TEXT, cpt_json_get_string (body, "ErrorMessage"));
  cpt_error_set_detail (failure, CPT_DETAIL_CORRELATION_ID, cpt_json_get_string (body, "OperationId"));
  g_propagate_error (error, failure);
  return FALSE;
}

gboolean
cpt_users_error_is_unsupported (const GError *error)
{
  static const char *const statuses[] = { "403", "404", "405", "410", "501", NULL };
  const char *status = cpt_error_get_detail (error, CPT_DETAIL_HTTP_STATUS);
  const char *code = cpt_error_get_detail (error, CPT_DETAIL_SERVICE_CODE);

  /* The page of a proxy says nothing of the contract. */
  if (g_error_matches (error, CPT_ERROR, CPT_ERROR_UNREADABLE))
    return FALSE;
  return g_strcmp0 (code, "362") == 0 || (status != NULL && g_strv_contains (statuses, status) &&
                                          g_strcmp0 (code, G_STRINGIFY (CPT_USERS_CODE_NOT_FOUND)) != 0);
}
