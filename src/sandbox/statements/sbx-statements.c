/* The one SOAP route, and the two operations on a single statement. */

#include "core/cpt-limits.h"
#include "core/cpt-xml.h"
#include "sandbox/sbx-zip.h"
#include "sandbox/statements/sbx-statements-private.h"

/* The bank deletes on the first day of the period. */
#define DELETION_LEAD_MS (G_GINT64_CONSTANT (6) * 24 * 3600 * 1000)

/* Ids grow with the dates, and a statement's deletions share one time, so these four give one order. */
static const char *const deletion_orders[] = { "TRANSACTION_ID", "ORDER_DATE", "VALUE_DATE", "DELETION_DATE",
                                               NULL };

static gboolean
find_statement (SbxRequest *request, JsonNode *criteria, SbxStatement *statement)
{
  gint64 id;

  if (!cpt_json_read_int (sbx_json_get (criteria, "statementId"), NULL, &id))
    return sbx_soap_reject (request, "statementId");
  if (!sbx_ledger_find (request->sandbox, id, statement))
    return sbx_soap_fail (request, "STATEMENT_NOT_FOUND", "Aucun relevé ne porte cet identifiant");
  return statement->state == SBX_STATEMENT_SUCCESS ||
         sbx_soap_fail (request, "STATEMENT_NOT_AVAILABLE", "La banque n'a pas fourni ce relevé");
}

/* @name, @content: (transfer full) */
static void
add_file (SbxSoap *soap, char *name, GBytes *content, const char *format, guint count, gboolean zips)
{
  if (zips)
    {
      SbxZip *zip = sbx_zip_new ();

      sbx_zip_add (zip, name, content);
      g_bytes_unref (content);
      content = sbx_zip_finish (zip);
    }
  g_string_append (soap->xml, "<file>");
  sbx_soap_attach (soap, "data", content);
  sbx_soap_take (soap, "filename", g_strconcat (name, zips ? ".zip" : "", NULL));
  sbx_soap_add (soap, "zip", zips ? "true" : "false");
  sbx_soap_add (soap, "format", format);
  sbx_soap_add_int (soap, "nbTransactions", count);
  g_string_append (soap->xml, "</file>");
  g_bytes_unref (content);
  g_free (name);
}

static void
send_statement (SbxRequest *request, JsonNode *criteria)
{
  g_autoptr (GArray) movements = NULL;
  g_autoptr (GArray) deleted = NULL;
  g_auto (SbxSoap) soap = { NULL };
  SbxStatement statement = { 0 };
  gboolean zips;

  if (!cpt_json_read_boolean (sbx_json_get (criteria, "zip"), NULL, &zips))
    {
      sbx_soap_reject (request, "zip");
      return;
    }
  if (!find_statement (request, criteria, &statement))
    return;
  movements = sbx_statement_get_movements (request->sandbox, &statement);
  deleted = sbx_statement_get_deleted (request->sandbox, &statement);
  sbx_soap_init (&soap, request);
  sbx_soap_add_int (&soap, "statementId", statement.id);
  sbx_soap_take (&soap, "receptionDate", sbx_format_time (statement.received, SBX_SOAP_TIME));
  g_string_append (soap.xml, "<files>");
  add_file (&soap, sbx_statement_name_file (&statement, "Releve", "cfonb"),
            sbx_statement_write_cfonb (request->sandbox, &statement, movements), "CFONB120", movements->len,
            zips);
  if (deleted->len > 0)
    add_file (&soap, sbx_statement_name_file (&statement, "Transactions_supprimees", "csv"),
              sbx_statement_write_csv (&statement, deleted), "CSV", deleted->len, zips);
  g_string_append (soap.xml, "</files>");
  sbx_soap_succeed (&soap, "successfullResponse", "GetBankStatementResponse");
}

static void
add_deletion (SbxSoap *soap, const SbxStatement *statement, const SbxMovement *movement)
{
  g_string_append (soap->xml, "<transaction>");
  sbx_soap_add_int (soap, "transactionId", movement->id);
  sbx_soap_take (soap, "orderDate", cpt_date_to_iso (movement->day));
  sbx_soap_take (soap, "valueDate", cpt_date_to_iso (movement->day));
  sbx_soap_take (soap, "deletionDate",
                 sbx_format_time (statement->received - DELETION_LEAD_MS, SBX_SOAP_TIME));
  sbx_soap_add (soap, "transactionType", sbx_movement_get_type_name (movement));
  sbx_soap_add (soap, "transactionLabel", movement->label);
  sbx_soap_take (soap, "amount", sbx_format_amount (movement->cents, "EUR"));
  sbx_soap_add (soap, "currency", "EUR");
  g_string_append (soap->xml, "</transaction>");
}

static int
compare_ids (gconstpointer a, gconstpointer b, gpointer page)
{
  return ((SbxPage *) page)->direction *
         ((int) ((const SbxMovement *) a)->id - (int) ((const SbxMovement *) b)->id);
}

static void
list_deletions (SbxRequest *request, JsonNode *body)
{
  g_autoptr (GArray) deleted = NULL;
  g_auto (SbxSoap) soap = { NULL };
  SbxStatement statement = { 0 };
  SbxPage page;

  if (!sbx_soap_read_page (request, sbx_json_get (body, "getTransactionsDeletedPagination"), deletion_orders,
                           &page) ||
      !find_statement (request, sbx_json_get (body, "getTransactionsDeletedCriteria"), &statement))
    return;
  deleted = sbx_statement_get_deleted (request->sandbox, &statement);
  g_array_sort_with_data (deleted, compare_ids, &page);
  sbx_soap_init (&soap, request);
  sbx_soap_paginate (&soap, &page, deleted);
  g_string_append (soap.xml, "<transactions>");
  for (guint i = 0; i < deleted->len; i++)
    add_deletion (&soap, &statement, &g_array_index (deleted, SbxMovement, i));
  g_string_append (soap.xml, "</transactions>");
  sbx_soap_succeed (&soap, "successfulResponse", "GetBankTransactionsDeletedResponse");
}

static void
dispatch (SbxRequest *request, JsonNode *body)
{
  if (sbx_json_get (body, "statementSearchCriteria") != NULL)
    sbx_statements_search (request, body);
  else if (sbx_json_get (body, "getStatementCriteria") != NULL)
    send_statement (request, sbx_json_get (body, "getStatementCriteria"));
  else if (sbx_json_get (body, "getTransactionsDeletedCriteria") != NULL)
    list_deletions (request, body);
  else
    sbx_soap_reject (request, "Body");
}

static void
call (SbxRequest *request)
{
  gsize size;
  const char *data = g_bytes_get_data (request->body, &size);
  gboolean is_ours = size > 0 && memmem (data, size, SBX_SOAP_NAMESPACE, strlen (SBX_SOAP_NAMESPACE)) != NULL;
  g_autoptr (JsonNode) document = is_ours ? cpt_xml_parse (data, size, CPT_MAX_REPLY_SIZE, NULL) : NULL;

  if (!sbx_request_has_type (request, "text/xml"))
    sbx_soap_reject (request, "Content-Type");
  else if (sbx_request_header (request, "SOAPAction") == NULL)
    sbx_soap_reject (request, "SOAPAction");
  else if (sbx_json_get (document, "Envelope") == NULL)
    sbx_soap_reject (request, "Envelope");
  else if (sbx_statements_authenticate (request, sbx_json_get (document, "Envelope/Header")))
    dispatch (request, sbx_json_get (document, "Envelope/Body"));
}

/* The credentials are in the envelope. */
static gboolean
admit (SbxRequest *request)
{
  return TRUE;
}

static void
refuse (SbxRequest *request, guint status, const char *message)
{
  if (status == SOUP_STATUS_OK)
    sbx_soap_fail (request, NULL, "Le service est momentanément indisponible");
  else
    sbx_soap_fault (request, status, SOUP_STATUS_IS_SERVER_ERROR (status) ? "soap:Server" : "soap:Client",
                    message);
}

static void
expire (SbxRequest *request)
{
  sbx_soap_fault (request, SOUP_STATUS_INTERNAL_SERVER_ERROR, "wsse:MessageExpired",
                  "The message has expired");
}

static void
deliver (SbxRequest *request)
{
  sbx_ledger_deliver (request->sandbox);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}

static const SbxRoute routes[] = {
  { "POST", "", call },
  { NULL },
};

static const SbxRoute controls[] = {
  { "POST", "/deliver", deliver },
  { "POST", "/unlock", sbx_statements_unlock },
  { NULL },
};

static const char *const secrets[] = { "statements-brand-password", "statements-password",
                                       "statements-sso-key", NULL };

const SbxService sbx_statements_service = {
  .name = "statements",
  .base = "/ws/bankStatement",
  .profile = "brand-login=" SBX_BRAND_LOGIN "\nlogin=" SBX_LOGIN "\n",
  .secrets = secrets,
  .routes = routes,
  .controls = controls,
  .authorize = admit,
  .refuse = refuse,
  .expire = expire,
};
