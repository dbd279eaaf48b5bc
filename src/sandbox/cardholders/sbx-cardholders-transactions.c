#include "sandbox/cardholders/sbx-cardholders-private.h"

#define DAY_LENGTH 10

static const struct
{
  const char *stored, *type, *code, *names[2];
} types[] = {
  { "AUTH", "AUTH", "020000", { "Purchase", "Compra" } },
  { "REPEATAUTH", "REPEATAUTH", "020000", { "Repeat Purchase", "Compra repetida" } },
  { "PURCHASE", "PURCHASE", "020000", { "Purchase", "Compra" } },
  { "REFUND", "REFUND", "020020", { "Refund", "Reembolso" } },
  { "RELOAD", "RELOAD", "020023", { "Reload", "Recarga" } },
  { "ADDVALUE", "ADDVALUE", "020021", { "Add Money", "Agregar dinero" } },
  { "OTB", "OTB", "010032", { "Open To Buy", "Disponible para compras" } },
  { "BALANCEINQUIRY", "BALANCEINQUIRY", "010031", { "Balance Inquiry", "Consulta de saldo" } },
  { "PLANRESET", "PLANRESET", "020022", { "Plan Reset", "Reinicio del plan" } },
  { "Initial_Credit", "INITIALCREDIT", "020029", { "Initial Credit", "Crédito inicial" } },
  { "Initial_Debit", "INITIALDEBIT", "020019", { "Initial Debit", "Débito inicial" } },
};

/* How an entry's day must compare with each parameter. */
static const struct
{
  const char *key;
  gboolean before, after;
} day_filters[] = { { "transactionDateTime" },
                    { "min_transactionDateTime", FALSE, TRUE },
                    { "max_transactionDateTime", TRUE, FALSE } };

static JsonNode *
present (JsonNode *entry, JsonNode *holder, gboolean in_spanish)
{
  JsonNode *account = sbx_ch_find (sbx_json_get (holder, "accounts"), sbx_json_get_string (entry, "account"));
  const char *type = "CUSTOM", *code = "", *name = sbx_json_get_string (entry, "type");
  const char *settled = sbx_json_get_string (entry, "settledAt");
  gint64 minor = cpt_json_get_int (entry, "minor", 0);

  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    if (sbx_json_is (entry, "type", types[i].stored))
      {
        type = types[i].type;
        code = types[i].code;
        name = types[i].names[in_spanish];
      }
  return sbx_json (
      "{'id':%j,'transactionDateTime':%j,'transactionType':%s,'transactionTypeName':%s,'transactionTypeCode':%s,"
      "'settled':%b,'settleDateTime':%s,'merchant':{'id':%s,'name':%s},'cardNumberLast4':%s,'transactionEntry':{"
      "'creditDebitType':%s,'currencyCodeAlpha3':%j,'currencyCodeNumeric':%j,'amount':%J,'account':{'id':%j,'accountType':%j,'name':%j}}}",
      sbx_json_get (entry, "id"), sbx_json_get (entry, "at"), type, name, code, settled != NULL, settled,
      sbx_json_get_string (entry, "merchant/id"), sbx_json_get_string (entry, "merchant/name"),
      sbx_json_get_string (entry, "last4"), minor < 0 ? "Dr" : "Cr",
      sbx_json_get (account, "currencyCodeAlpha3"), sbx_json_get (account, "currencyCodeNumeric"),
      sbx_ch_amount (ABS (minor), account), sbx_json_get (account, "id"),
      sbx_json_get (account, "accountType"), sbx_json_get (account, "name"));
}

static gboolean
refuse_parameter (SbxRequest *request, const char *key)
{
  g_autofree char *field = g_strconcat ("Query Parameter: ", key, NULL);

  return sbx_ch_fail (request, SOUP_STATUS_BAD_REQUEST, SBX_CH_INVALID, field, "Invalid query parameter");
}

static gboolean
read_query (SbxRequest *request, gint64 *page, gint64 *size)
{
  gboolean has_page = sbx_request_query (request, "page") != NULL,
           has_size = sbx_request_query (request, "pageSize") != NULL;

  if (!sbx_request_query_int (request, "page", 1, 99999, page) || (has_size && !has_page))
    return refuse_parameter (request, "page");
  if (!sbx_request_query_int (request, "pageSize", 1, 200, size) || (has_page && !has_size))
    return refuse_parameter (request, "pageSize");
  for (guint i = 0; i < G_N_ELEMENTS (day_filters); i++)
    {
      const char *day = sbx_request_query (request, day_filters[i].key);

      if (day != NULL && (strlen (day) != DAY_LENGTH || cpt_date_from_iso (day) == 0 ||
                          (i > 0 && sbx_request_query (request, day_filters[0].key) != NULL)))
        return refuse_parameter (request, day_filters[i].key);
    }
  return TRUE;
}

static gboolean
matches (SbxRequest *request, JsonNode *entry)
{
  for (guint i = 0; i < G_N_ELEMENTS (day_filters); i++)
    {
      const char *day = sbx_request_query (request, day_filters[i].key);
      int order = day != NULL ? strncmp (sbx_json_get_string (entry, "at"), day, DAY_LENGTH) : 0;

      if ((order < 0 && !day_filters[i].before) || (order > 0 && !day_filters[i].after))
        return FALSE;
    }
  return (request->params[1] == NULL || sbx_json_is (entry, "account", request->params[1])) &&
         sbx_ch_query_within (request, "merchantName", entry, "merchant/name");
}

void
sbx_ch_get_transactions (SbxRequest *request)
{
  g_autoptr (JsonNode) holder = sbx_ch_require_holder (request, "TRANSACTIONS");
  g_autoptr (JsonNode) found = cpt_json_new_array ();
  JsonNode *entries = sbx_json_get (holder, "entries");
  gboolean in_spanish = sbx_ch_wants_spanish (request);
  gint64 page = 1, size = G_MAXINT, rank = 0;

  if (holder == NULL || !read_query (request, &page, &size) ||
      (request->params[1] != NULL &&
       sbx_ch_require (request, sbx_json_get (holder, "accounts"), request->params[1]) == NULL))
    return;
  for (guint i = cpt_json_get_length (entries); i > 0; i--)
    if (matches (request, cpt_json_get_item (entries, i - 1)) && rank++ / size == page - 1)
      cpt_json_add (found, present (cpt_json_get_item (entries, i - 1), holder, in_spanish));
  sbx_reply_json (request, SOUP_STATUS_OK, found);
}
