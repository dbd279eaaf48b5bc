/* The two logins of each call: the brand's WS-Security token, then the user's password or SSO token. */

#include "sandbox/statements/sbx-statements-private.h"

#define MINUTE_MS G_GINT64_CONSTANT (60000)
#define FRESH_MINUTES 5
#define KEPT_NONCES 2000
#define LOCK_STEP_MS 10000
#define LONGEST_LOCK_MS (30 * MINUTE_MS)
#define NONCES "statements-nonces"

static gboolean
deny (SbxRequest *request, const char *code, const char *message)
{
  return sbx_soap_fault (request, SOUP_STATUS_INTERNAL_SERVER_ERROR, code, message);
}

/* Returns: (nullable): the text of an element, whether or not it has attributes. */
static const char *
get_text (JsonNode *parent, const char *name)
{
  return cpt_json_get_string (sbx_json_get (parent, name), NULL);
}

static char *
make_digest (const char *nonce, const char *created, const char *password)
{
  g_autoptr (GChecksum) sha1 = g_checksum_new (G_CHECKSUM_SHA1);
  guint8 digest[20];
  gsize size, digest_size = sizeof digest;
  g_autofree guchar *bytes = g_base64_decode (nonce, &size);

  g_checksum_update (sha1, bytes, size);
  g_checksum_update (sha1, (const guchar *) created, -1);
  g_checksum_update (sha1, (const guchar *) password, -1);
  g_checksum_get_digest (sha1, digest, &digest_size);
  return g_base64_encode (digest, digest_size);
}

static gboolean
check_brand (SbxRequest *request, JsonNode *token)
{
  const char *nonce = get_text (token, "Nonce"), *created = get_text (token, "Created");
  const char *type = sbx_json_get_string (token, "Password/@Type");
  g_autoptr (GDateTime) time = created != NULL ? g_date_time_new_from_iso8601 (created, NULL) : NULL;
  g_autofree char *digest = NULL;

  if (cpt_text_is_empty (nonce) || time == NULL || type == NULL ||
      !g_str_has_suffix (type, "#PasswordDigest"))
    return deny (request, "wsse:InvalidSecurity",
                 "A UsernameToken with a digest, a nonce and a time is required");
  digest = make_digest (nonce, created,
                        cpt_json_get_string (request->sandbox->secrets, "statements-brand-password"));
  if (g_strcmp0 (get_text (token, "Username"), SBX_BRAND_LOGIN) != 0 ||
      g_strcmp0 (get_text (token, "Password"), digest) != 0)
    return deny (request, "wsse:FailedAuthentication", "The security token could not be authenticated");
  if (ABS (g_date_time_to_unix (time) * 1000 - sbx_now ()) > FRESH_MINUTES * MINUTE_MS)
    return deny (request, "wsse:MessageExpired", "The message has expired");
  if (sbx_store_has (request->store, NONCES, nonce))
    return deny (request, "wsse:InvalidSecurity", "The nonce has already been used");
  sbx_store_put (request->store, NONCES, nonce, sbx_json_get (token, "Created"));
  sbx_store_trim (request->store, NONCES, KEPT_NONCES);
  return TRUE;
}

static gboolean
is_sso_token (SbxSandbox *sandbox, const char *login, const char *password)
{
  for (int minutes = -FRESH_MINUTES; minutes <= FRESH_MINUTES; minutes++)
    {
      gint64 moment = sbx_now () + minutes * MINUTE_MS;
      g_autofree char *stamp = sbx_format_time (moment, "%y%m%d%H%M");
      g_autofree char *plain =
          g_strconcat (cpt_json_get_string (sandbox->secrets, "statements-sso-key"), login, stamp, NULL);
      g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, plain, -1);
      g_autofree char *token = g_strdup_printf ("sso:%.6s:%s:%s", stamp, stamp + 6, hash);

      if (g_strcmp0 (token, password) == 0)
        return TRUE;
    }
  return FALSE;
}

/* Each failure lengthens the wait, during which even the right password is refused. */
static gboolean
check_user (SbxRequest *request, const char *login, const char *password)
{
  g_autoptr (JsonNode) lock = sbx_store_get (request->store, "statements", "lock");
  gint64 failures = cpt_json_get_int (lock, "failures", 0) + 1;
  g_autoptr (JsonNode) longer = sbx_json ("{'failures':%l,'until':%l}", failures,
                                          sbx_now () + MIN (failures * LOCK_STEP_MS, LONGEST_LOCK_MS));

  if (sbx_now () < cpt_json_get_int (lock, "until", 0))
    return deny (request, "soap:Client",
                 "Authentification refusée : le compte est bloqué pour quelque temps");
  if (g_strcmp0 (login, SBX_LOGIN) == 0 &&
      (g_strcmp0 (password, cpt_json_get_string (request->sandbox->secrets, "statements-password")) == 0 ||
       is_sso_token (request->sandbox, login, password)))
    {
      sbx_store_delete (request->store, "statements", "lock");
      return TRUE;
    }
  sbx_store_put (request->store, "statements", "lock", longer);
  return deny (request, "soap:Client",
               "Authentification refusée : login ou mot de passe de l'utilisateur incorrect");
}

gboolean
sbx_statements_authenticate (SbxRequest *request, JsonNode *header)
{
  if (!check_brand (request, sbx_json_get (header, "Security/UsernameToken")))
    return FALSE;
  if (g_strcmp0 (get_text (header, "serviceVersion"), "1.0") != 0)
    return sbx_soap_reject (request, "serviceVersion");
  return check_user (request, get_text (header, "context/user/login"),
                     get_text (header, "context/user/password"));
}

void
sbx_statements_unlock (SbxRequest *request)
{
  sbx_store_delete (request->store, "statements", "lock");
  sbx_reply_json (request, SOUP_STATUS_NO_CONTENT, NULL);
}
