/* The token server. A token is "SERIAL.EXPIRY.SIGNATURE", good only for the process that signed it. */

#include "sandbox/users/sbx-users-private.h"

static char *
make_token (SbxSandbox *sandbox, gint64 serial, gint64 expiry)
{
  g_autofree char *claims = g_strdup_printf ("%" G_GINT64_FORMAT ".%" G_GINT64_FORMAT, serial, expiry);
  g_autofree char *signature = g_compute_hmac_for_string (G_CHECKSUM_SHA256, (const guchar *) sandbox->secret,
                                                          strlen (sandbox->secret), claims, -1);

  return g_strjoin (".", claims, signature, NULL);
}

static SbxUsersCode
check_token (SbxSandbox *sandbox, const char *token)
{
  g_autoptr (JsonNode) revoked = sbx_store_get (sandbox->store, "users-tokens", "revoked-up-to");
  g_autofree char *expected = NULL;
  gint64 serial, expiry;
  char *rest;

  if (token == NULL)
    return SBX_USERS_TOKEN_INVALID;
  if (g_str_equal (token, cpt_json_get_string (sandbox->secrets, "users-token")))
    return SBX_USERS_OK;
  serial = g_ascii_strtoll (token, &rest, 10);
  expiry = g_ascii_strtoll (rest + (*rest == '.'), NULL, 10);
  expected = make_token (sandbox, serial, expiry);
  if (!g_str_equal (token, expected))
    return SBX_USERS_TOKEN_INVALID;
  return expiry <= sbx_now () || serial <= cpt_json_get_int (revoked, NULL, 0) ? SBX_USERS_TOKEN_EXPIRED
                                                                               : SBX_USERS_OK;
}

gboolean
sbx_users_authorize (SbxRequest *request)
{
  SbxUsersCode code;

  if (g_str_equal (request->path + strlen (request->service->base), SBX_USERS_TOKEN_PATH))
    return TRUE;
  code = check_token (request->sandbox, sbx_request_bearer (request));
  if (code != SBX_USERS_OK)
    sbx_users_fail (request, code);
  return code == SBX_USERS_OK;
}

static gboolean
decodes_to (char *encoded, const char *expected)
{
  g_autofree char *decoded = g_uri_unescape_string (g_strdelimit (encoded, "+", ' '), NULL);

  return g_strcmp0 (decoded, expected) == 0;
}

/* Within Basic, the id and the secret are each form-encoded (RFC 6749, 2.3.1). */
static gboolean
is_client (SbxRequest *request)
{
  const char *header = sbx_request_header (request, "Authorization");
  gsize size;

  if (header == NULL || !g_str_has_prefix (header, "Basic "))
    return FALSE;

  g_autofree guchar *bytes = g_base64_decode (header + strlen ("Basic "), &size);
  g_autofree char *pair = g_strndup ((const char *) bytes, size);
  g_auto (GStrv) parts = g_strsplit (pair, ":", 2);

  return g_strv_length (parts) == 2 && decodes_to (parts[0], SBX_USERS_CLIENT) &&
         decodes_to (parts[1], cpt_json_get_string (request->sandbox->secrets, "users-client-secret"));
}

/* Returns: (nullable): the OAuth error. */
static const char *
check_grant (SbxRequest *request)
{
  g_autofree char *body =
      g_strndup (g_bytes_get_data (request->body, NULL), g_bytes_get_size (request->body));
  g_autoptr (GHashTable) form = soup_form_decode (body != NULL ? body : "");

  if (!is_client (request))
    return "invalid_client";
  if (!sbx_request_has_type (request, SOUP_FORM_MIME_TYPE_URLENCODED))
    return "invalid_request";
  if (g_strcmp0 (g_hash_table_lookup (form, "grant_type"), "client_credentials") != 0)
    return "unsupported_grant_type";
  return g_strcmp0 (g_hash_table_lookup (form, "scope"), "partner") != 0 ? "invalid_scope" : NULL;
}

void
sbx_users_issue_token (SbxRequest *request)
{
  gint64 lifetime = CLAMP (cpt_json_get_int (request->sandbox->settings, "token-lifetime", 0), 0, G_MAXINT);
  const char *error = check_grant (request);
  g_autoptr (JsonNode) reply = NULL;

  if (error != NULL)
    reply = sbx_json ("{'error':%s}", error);
  else
    reply = sbx_json ("{'access_token':%S,'expires_in':%l,'token_type':'Bearer','scope':'partner'}",
                      make_token (request->sandbox, sbx_store_next (request->store, "users-tokens"),
                                  sbx_now () + lifetime * 1000),
                      lifetime);
  sbx_reply_json (request, error != NULL ? SOUP_STATUS_BAD_REQUEST : SOUP_STATUS_OK, reply);
}

void
sbx_users_expire_tokens (SbxRequest *request)
{
  g_autoptr (JsonNode) serial = cpt_json_new_int (sbx_store_next (request->store, "users-tokens"));

  sbx_store_put (request->store, "users-tokens", "revoked-up-to", serial);
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}
