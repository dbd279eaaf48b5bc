/* What the routes share: refusals, look-ups, field checks and the choice of a language. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

#include "core/cpt-locale.h"

gboolean
sbx_ch_fail (SbxRequest *request, guint status, int code, const char *field, const char *message)
{
  g_autoptr (JsonNode) body =
      sbx_json ("{'error':{'code':%d,'message':%s,'field':%s}}", code, message, field);

  sbx_reply_json (request, status, body);
  return FALSE;
}

JsonNode *
sbx_ch_find (JsonNode *array, const char *id)
{
  SBX_FOR_EACH (item, array)
    if (sbx_json_is (item, "id", id))
      return item;
  return NULL;
}

void
sbx_ch_refuse_id (SbxRequest *request, const char *id)
{
  g_autofree char *message = g_strconcat ("Nothing is at ", request->path, NULL);

  if (cpt_text_is_digits (id))
    sbx_ch_fail (request, SOUP_STATUS_NOT_FOUND, SBX_CH_NOT_FOUND, NULL, message);
  else
    sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, NULL, "An id is made of digits");
}

JsonNode *
sbx_ch_require (SbxRequest *request, JsonNode *array, const char *id)
{
  JsonNode *item = sbx_ch_find (array, id);

  if (item == NULL)
    sbx_ch_refuse_id (request, id);
  return item;
}

void
sbx_ch_reply_one_or_all (SbxRequest *request, JsonNode *items, const char *id)
{
  JsonNode *found = id != NULL ? sbx_ch_require (request, items, id) : items;

  if (found != NULL)
    sbx_reply_json (request, SOUP_STATUS_OK, found);
}

static int
compare_at (gconstpointer a, gconstpointer b, gpointer path)
{
  return g_strcmp0 (sbx_json_get_string ((JsonNode *) a, path), sbx_json_get_string ((JsonNode *) b, path));
}

void
sbx_ch_reply_sorted (SbxRequest *request, JsonNode *items, const char *sort_path)
{
  g_autoptr (JsonNode) sorted = cpt_json_new_array ();
  g_autoptr (GList) elements = json_array_get_elements (json_node_get_array (items));

  elements = g_list_sort_with_data (elements, compare_at, (gpointer) sort_path);
  for (const GList *link = elements; link != NULL; link = link->next)
    cpt_json_add (sorted, json_node_ref (link->data));
  sbx_reply_json (request, SOUP_STATUS_OK, sorted);
}

gboolean
sbx_ch_query_equals (SbxRequest *request, const char *key, JsonNode *item, const char *path)
{
  const char *wanted = sbx_request_query (request, key);

  return wanted == NULL || g_ascii_strcasecmp (wanted, sbx_json_get_string (item, path)) == 0;
}

gboolean
sbx_ch_query_within (SbxRequest *request, const char *key, JsonNode *item, const char *path)
{
  const char *wanted = sbx_request_query (request, key), *text = sbx_json_get_string (item, path);

  if (wanted == NULL || text == NULL || !g_utf8_validate (wanted, -1, NULL))
    return wanted == NULL;

  g_autofree char *part = g_utf8_casefold (wanted, -1);
  g_autofree char *whole = g_utf8_casefold (text, -1);
  return strstr (whole, part) != NULL;
}

JsonNode *
sbx_ch_require_body (SbxRequest *request)
{
  if (!sbx_request_has_type (request, "application/json"))
    sbx_reply_refusal (request, SOUP_STATUS_UNSUPPORTED_MEDIA_TYPE, "The body must be declared as JSON");
  else if (sbx_request_object (request) == NULL)
    sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, NULL, "The body is not a JSON object");
  else
    return sbx_request_object (request);
  return NULL;
}

const char *
sbx_ch_require_text (SbxRequest *request, JsonNode *object, const char *path)
{
  const char *text = sbx_json_get_string (object, path);

  if (!cpt_text_is_empty (text))
    return text;
  sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_MISSING, path, "A text is required");
  return NULL;
}

gboolean
sbx_ch_check_enum (SbxRequest *request, const char *field, const char *text, const char *const *values)
{
  if (text == NULL)
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_MISSING, field, "A value is required");
  return g_strv_contains (values, text) ||
         sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, field, "Unknown value");
}

JsonNode *
sbx_ch_trim (JsonNode *object, const char *path, guint length)
{
  const char *text = sbx_json_get_string (object, path);

  return sbx_json ("%S",
                   text != NULL ? g_utf8_substring (text, 0, MIN (length, g_utf8_strlen (text, -1))) : NULL);
}

gboolean
sbx_ch_check_card (SbxRequest *request, JsonNode *card)
{
  const char *number = sbx_ch_require_text (request, card, "number");
  gint64 month = cpt_json_get_int (sbx_json_get (card, "expireMonth"), NULL, 0);
  gint64 years =
      cpt_json_get_int (sbx_json_get (card, "expireYear"), NULL, 0) - cpt_date_year (cpt_date_today ());

  if (number == NULL)
    return FALSE;
  if (sbx_json_get (card, "expireMonth") == NULL || sbx_json_get (card, "expireYear") == NULL)
    return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_MISSING, "expireMonth",
                        "The expiry is required");
  if (strlen (number) < 15 || strlen (number) > 16 || !cpt_text_is_digits (number) ||
      !cpt_text_passes_luhn (number))
    return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4005, "number", "Invalid card number");
  if (month < 1 || month > 12 || years < 0 || years > 20)
    return sbx_ch_fail (request, SOUP_STATUS_UNPROCESSABLE_ENTITY, 4006,
                        month < 1 || month > 12 ? "expireMonth" : "expireYear", "Invalid expiry");
  return TRUE;
}

static gboolean
is_us_state (const char *code)
{
  return code != NULL &&
         g_regex_match_simple ("^(A[KLRSZ]|C[AOT]|D[CE]|FL|G[AU]|HI|I[ADLN]|K[SY]|LA|M[ADEINOPST]|"
                               "N[CDEHJMVY]|O[HKR]|P[AR]|RI|S[CD]|T[NX]|U[MT]|V[AIT]|W[AIVY])$",
                               code, G_REGEX_DOLLAR_ENDONLY, 0);
}

JsonNode *
sbx_ch_read_address (SbxRequest *request, JsonNode *address)
{
  const char *country = sbx_json_get_string (address, "countryCode");

  if (sbx_ch_require_text (request, address, "line1") == NULL ||
      sbx_ch_require_text (request, address, "postalCode") == NULL ||
      (country != NULL && !sbx_ch_check_enum (request, "countryCode", country, cpt_country_codes ())))
    return NULL;
  if (sbx_json_is (address, "countryCode", "US") && !is_us_state (sbx_json_get_string (address, "state")))
    {
      sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, 3502, "state", "Not a US state");
      return NULL;
    }
  return sbx_json ("{'line1':%J,'line2':%J,'city':%J,'countryCode':%s,'state':%J,'postalCode':%J}",
                   sbx_ch_trim (address, "line1", 40), sbx_ch_trim (address, "line2", 40),
                   sbx_ch_trim (address, "city", 40), country, sbx_ch_trim (address, "state", 20),
                   sbx_ch_trim (address, "postalCode", 10));
}

JsonNode *
sbx_ch_amount (gint64 minor, JsonNode *account)
{
  return sbx_json_amount (minor, sbx_json_get_string (account, "currencyCodeAlpha3"));
}

/* Returns: (transfer full): the language ranges, the most wanted first. */
static GSList *
list_languages (SbxRequest *request)
{
  const char *header = soup_message_headers_get_list (request->headers, "Accept-Language");

  return header != NULL ? soup_header_parse_quality_list (header, NULL) : NULL;
}

gboolean
sbx_ch_check_language (SbxRequest *request)
{
  GSList *languages = list_languages (request);
  gboolean is_valid = TRUE;

  for (const GSList *link = languages; link != NULL; link = link->next)
    is_valid &=
        g_regex_match_simple ("^(\\*|[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*)$", link->data, G_REGEX_RAW, 0);
  soup_header_free_list (languages);
  return is_valid || sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, "Accept-Language",
                                  "Malformed language");
}

/* An exact match anywhere in the list beats a match of the primary language alone. */
gboolean
sbx_ch_wants_spanish (SbxRequest *request)
{
  static const char *const rounds[] = { "^(en-US|es-MX)$", "^(en|es)(-|$)" };
  GSList *languages = list_languages (request);
  const char *chosen = NULL;

  for (guint round = 0; round < G_N_ELEMENTS (rounds); round++)
    for (const GSList *link = languages; link != NULL && chosen == NULL; link = link->next)
      if (g_regex_match_simple (rounds[round], link->data, G_REGEX_CASELESS, 0))
        chosen = link->data;

  gboolean is_spanish = chosen != NULL && g_ascii_strncasecmp (chosen, "es", 2) == 0;
  soup_header_free_list (languages);
  return is_spanish;
}
