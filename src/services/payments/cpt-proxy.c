#include "services/payments/cpt-proxy.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-phone.h"
#include "core/cpt-text.h"

#define DIGEST_SIZE 32

gboolean
cpt_proxy_is_plain (const char *text)
{
  return text != NULL &&
         (strchr (text, '@') != NULL || g_regex_match_simple ("^[-+0-9 ./()]{1,30}$", text, 0, 0));
}

static char *
parse_phone (const char *text, const char *country)
{
  g_autofree char *phone = cpt_text_parse_phone (text);

  if (phone == NULL)
    return NULL;
  if (*phone == '+')
    return cpt_phone_check (phone, country, NULL) ? g_steal_pointer (&phone) : NULL;
  if (country != NULL && !g_str_equal (country, "FR") && !g_str_equal (country, "ES"))
    return NULL;
  /* Overseas mobiles are dialled like the others, yet have prefixes of their own. */
  if (g_regex_match_simple ("^0(?!69[0-467]|639|709)[67][0-9]{8}$", phone, 0, 0))
    return g_strconcat ("+33", phone + 1, NULL);
  /* From France, nine digits may be a French mobile without its zero, unless they are grouped as in Spain. */
  if (g_regex_match_simple ("^[67][0-9]{8}$", phone, 0, 0) &&
      (g_strcmp0 (country, "ES") == 0 || g_regex_match_simple ("^[0-9]{3}[-. ]", text, 0, 0)))
    return g_strconcat ("+34", phone, NULL);
  return NULL;
}

char *
cpt_proxy_parse (const char *text, const char *country, GError **error)
{
  char *proxy = cpt_text_is_email (text) ? g_utf8_strdown (text, -1) : parse_phone (text, country);

  if (proxy == NULL && strchr (text, '@') != NULL)
    cpt_fail (error, CPT_ERROR_INVALID, _ ("Type an e-mail address, such as name@example.org."));
  else if (proxy == NULL)
    cpt_fail (error, CPT_ERROR_INVALID,
              _ ("Type the whole number with its country’s prefix, such as +33 6 12 34 56 78."));
  return proxy;
}

char *
cpt_proxy_hash (const char *proxy, const char *key)
{
  guint8 digest[DIGEST_SIZE];
  gsize size = sizeof digest;

  if (key != NULL)
    {
      g_autoptr (GHmac) hmac = g_hmac_new (G_CHECKSUM_SHA256, (const guchar *) key, strlen (key));

      g_hmac_update (hmac, (const guchar *) proxy, -1);
      g_hmac_get_digest (hmac, digest, &size);
    }
  else
    {
      g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

      g_checksum_update (checksum, (const guchar *) proxy, -1);
      g_checksum_get_digest (checksum, digest, &size);
    }
  return g_strdelimit (g_strdelimit (g_base64_encode (digest, size), "+", '-'), "/", '_');
}
