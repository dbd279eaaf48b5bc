/* Replies as an XFire server with MTOM writes them: multipart even without a file, and faults plain. */

#include "core/cpt-xml.h"
#include "sandbox/statements/sbx-statements-private.h"

#define MAX_PAGE_SIZE 50
#define BOUNDARY "----=_Part_7_20731554.1700000000000"
#define ROOT_ID "<soap.xml@xfire.codehaus.org>"
#define ENVELOPE_START                                                                                       \
  "<soap:Envelope xmlns:soap=\"http://schemas.xmlsoap.org/soap/envelope/\""                                  \
  " xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"><soap:Body>"
#define ENVELOPE_END "</soap:Body></soap:Envelope>"

void
sbx_soap_init (SbxSoap *self, SbxRequest *request)
{
  *self = (SbxSoap){ request, g_string_new (NULL), g_string_new (NULL) };
}

void
sbx_soap_clear (SbxSoap *self)
{
  if (self->request == NULL)
    return;
  g_string_free (self->xml, TRUE);
  g_string_free (self->attachments, TRUE);
}

void
sbx_soap_add (SbxSoap *self, const char *name, const char *text)
{
  if (text != NULL)
    cpt_xml_append_element (self->xml, name, text);
  else
    g_string_append_printf (self->xml, "<%s xsi:nil=\"true\"/>", name);
}

void
sbx_soap_take (SbxSoap *self, const char *name, char *text)
{
  sbx_soap_add (self, name, text);
  g_free (text);
}

void
sbx_soap_add_int (SbxSoap *self, const char *name, gint64 value)
{
  sbx_soap_take (self, name, g_strdup_printf ("%" G_GINT64_FORMAT, value));
}

static gboolean
uses_mtom (SbxSoap *self)
{
  return cpt_json_get_boolean (self->request->sandbox->settings, "mtom", TRUE);
}

void
sbx_soap_attach (SbxSoap *self, const char *name, GBytes *content)
{
  g_autofree char *id =
      g_strdup_printf ("%" G_GINT64_FORMAT "%u@" SBX_SOAP_NAMESPACE, sbx_now (), (guint) self->xml->len);
  gsize size;
  const char *data = g_bytes_get_data (content, &size);

  if (!uses_mtom (self))
    {
      sbx_soap_take (self, name, g_base64_encode ((const guchar *) data, size));
      return;
    }
  g_string_append_printf (
      self->xml,
      "<%s><xop:Include xmlns:xop=\"http://www.w3.org/2004/08/xop/include\" href=\"cid:%s\"/></%s>", name, id,
      name);
  g_string_append_printf (self->attachments,
                          "\r\n--" BOUNDARY "\r\nContent-Type: application/octet-stream\r\n"
                          "Content-Transfer-Encoding: binary\r\nContent-ID: <%s>\r\n\r\n",
                          id);
  g_string_append_len (self->attachments, data, size);
}

static void
respond (SbxSoap *self, const char *outcome, const char *element, const char *type)
{
  GString *out = g_string_new (NULL);

  g_string_printf (out,
                   ENVELOPE_START
                   "<wsResponse xmlns=\"" SBX_SOAP_NAMESPACE "\"><responseType>%s</responseType>"
                   "<response><%s xsi:type=\"%s\">%s</%s></response></wsResponse>" ENVELOPE_END,
                   outcome, element, type, self->xml->str, element);
  if (!uses_mtom (self))
    {
      sbx_reply_bytes (self->request, SOUP_STATUS_OK, "text/xml; charset=UTF-8",
                       g_string_free_to_bytes (out));
      return;
    }
  g_string_prepend (out, "\r\n--" BOUNDARY
                         "\r\nContent-Type: application/xop+xml; charset=UTF-8; type=\"text/xml\"\r\n"
                         "Content-Transfer-Encoding: 8bit\r\nContent-ID: " ROOT_ID "\r\n\r\n");
  g_string_append_len (out, self->attachments->str, self->attachments->len);
  g_string_append (out, "\r\n--" BOUNDARY "--\r\n");
  sbx_reply_bytes (self->request, SOUP_STATUS_OK,
                   "multipart/related; type=\"application/xop+xml\"; start=\"" ROOT_ID "\";"
                   " start-info=\"text/xml\"; boundary=\"" BOUNDARY "\"",
                   g_string_free_to_bytes (out));
}

void
sbx_soap_succeed (SbxSoap *self, const char *element, const char *type)
{
  respond (self, "SUCCESS", element, type);
}

gboolean
sbx_soap_fail (SbxRequest *request, const char *code, const char *message)
{
  g_auto (SbxSoap) soap = { NULL };

  sbx_soap_init (&soap, request);
  cpt_xml_append_element (soap.xml, "code", code);
  sbx_soap_add (&soap, "message", message);
  respond (&soap, "ERROR", "errorResponse",
           code != NULL ? "BusinessErrorResponse" : "TechnicalErrorResponse");
  return FALSE;
}

gboolean
sbx_soap_fault (SbxRequest *request, guint status, const char *code, const char *message)
{
  GString *out = g_string_new (
      ENVELOPE_START "<soap:Fault xmlns:wsse=\""
                     "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd\">");

  cpt_xml_append_element (out, "faultcode", code);
  cpt_xml_append_element (out, "faultstring", message);
  g_string_append (out, "</soap:Fault>" ENVELOPE_END);
  sbx_reply_bytes (request, status, "text/xml; charset=UTF-8", g_string_free_to_bytes (out));
  return FALSE;
}

gboolean
sbx_soap_reject (SbxRequest *request, const char *element)
{
  g_autofree char *message = g_strconcat ("Missing or unreadable: ", element, NULL);

  return sbx_soap_fault (request, SOUP_STATUS_INTERNAL_SERVER_ERROR, "soap:Client", message);
}

gboolean
sbx_soap_read_page (SbxRequest *request, JsonNode *pagination, const char *const *orders, SbxPage *page)
{
  const char *direction = sbx_json_get_string (pagination, "sortOrder");

  if (!cpt_json_read_int (sbx_json_get (pagination, "resultsByPage"), NULL, &page->size))
    return sbx_soap_reject (request, "resultsByPage");
  if (!cpt_json_read_int (sbx_json_get (pagination, "pageNum"), NULL, &page->number))
    return sbx_soap_reject (request, "pageNum");
  if (g_strcmp0 (direction, "ASC") != 0 && g_strcmp0 (direction, "DESC") != 0)
    return sbx_soap_reject (request, "sortOrder");
  if (page->size < 1 || page->size > MAX_PAGE_SIZE || page->number < 1 || page->number > G_MAXINT)
    return sbx_soap_fail (request, "INVALID_PAGINATION",
                          "Une page est numérotée à partir de 1 et compte de 1 à 50 résultats");
  page->direction = g_strcmp0 (direction, "ASC") == 0 ? 1 : -1;
  for (page->order = 0; orders[page->order] != NULL; page->order++)
    if (g_strcmp0 (orders[page->order], sbx_json_get_string (pagination, "orderBy")) == 0)
      return TRUE;
  return sbx_soap_reject (request, "orderBy");
}

void
sbx_soap_paginate (SbxSoap *self, const SbxPage *page, GArray *list)
{
  sbx_soap_add_int (self, "totalResult", list->len);
  g_array_remove_range (list, 0, MIN (list->len, (page->number - 1) * page->size));
  g_array_set_size (list, MIN (list->len, page->size));
  sbx_soap_add_int (self, "returnedResults", list->len);
  sbx_soap_add_int (self, "pageIndex", page->number);
}
