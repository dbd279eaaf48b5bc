#include "net/cpt-soap.h"

#include <errno.h>
#include <sys/random.h>

#include "core/cpt-xml.h"

#define WSS "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss"
#define NONCE_SIZE 16
#define SHA1_SIZE 20

char *
cpt_soap_make_digest (const guchar *nonce, gsize nonce_size, const char *created, const char *password)
{
  g_autoptr (GChecksum) sha1 = g_checksum_new (G_CHECKSUM_SHA1);
  guint8 digest[SHA1_SIZE];
  gsize size = sizeof digest;

  g_checksum_update (sha1, nonce, nonce_size);
  g_checksum_update (sha1, (const guchar *) created, -1);
  g_checksum_update (sha1, (const guchar *) password, -1);
  g_checksum_get_digest (sha1, digest, &size);
  return g_base64_encode (digest, size);
}

gboolean
cpt_soap_append_security (GString *header, const char *login, const char *password, GError **error)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *created = g_date_time_format (now, "%Y-%m-%dT%H:%M:%SZ");
  guchar nonce[NONCE_SIZE];

  if (getentropy (nonce, sizeof nonce) != 0)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED, g_strerror (errno));
      return FALSE;
    }

  g_autofree char *digest = cpt_soap_make_digest (nonce, sizeof nonce, created, password);
  g_autofree char *encoded = g_base64_encode (nonce, sizeof nonce);
  g_string_append (header,
                   "<wsse:Security s:mustUnderstand=\"1\" xmlns:wsse=\"" WSS "-wssecurity-secext-1.0.xsd\""
                   " xmlns:wsu=\"" WSS "-wssecurity-utility-1.0.xsd\"><wsse:UsernameToken>");
  cpt_xml_append_element (header, "wsse:Username", login);
  g_string_append_printf (
      header,
      "<wsse:Password Type=\"" WSS "-username-token-profile-1.0#PasswordDigest\">%s</wsse:Password>"
      "<wsse:Nonce>%s</wsse:Nonce><wsu:Created>%s</wsu:Created></wsse:UsernameToken></wsse:Security>",
      digest, encoded, created);
  return TRUE;
}

void
cpt_soap_set_envelope (CptRequest *request, const char *namespace_uri, const char *header, const char *body)
{
  GString *envelope = g_string_new (NULL);

  g_string_printf (envelope,
                   "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
                   "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\" xmlns:w=\"%s\">"
                   "<s:Header>%s</s:Header><s:Body>%s</s:Body></s:Envelope>",
                   namespace_uri, header, body);
  cpt_request_set_body (request, "text/xml; charset=utf-8", g_string_free_to_bytes (envelope));
  cpt_request_set_header (request, "SOAPAction", "\"\"");
  cpt_request_set_header (request, "Accept", "text/xml, multipart/related");
}
