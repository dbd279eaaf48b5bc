/* What the service's faults mean. They have no documented codes, so their words decide. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "net/cpt-secrets.h"
#include "services/statements/cpt-statements-descriptor.h"
#include "services/statements/cpt-statements-reply.h"

#define MAX_QUOTED 300

static gboolean
mentions (const char *key, const char *pattern)
{
  return g_regex_match_simple (pattern, key, 0, 0);
}

static gboolean
blames_brand (const char *key)
{
  static const char words[] = "failedauthentication|failedcheck|invalidsecurity|securitytoken|wsse|"
                              "wss4j|marqueblanche|whitelabel|brand";

  return mentions (key, words) && !mentions (key, "utilisateur|user(?!nametoken)");
}

/* The service has no documented code for a refused login, and each further try lengthens a lock-out. So
 * whatever sounds like one counts as one, unless it speaks of the customer's login at their bank. */
static gboolean
blames_login (const char *key)
{
  static const char words[] = "authenti|login|password|motdepasse|credential|identifiants|unauthori|"
                              "verrouill|bloque|locked|lockout|jeton|ssotoken|tentative|"
                              "auth(fail|err|denied|0)|accessdenied|accesrefuse";

  return mentions (key, words) && !mentions (key, "sitedelabanque|connexionbancaire|identifiantsbancaires");
}

gboolean
cpt_statements_explain_fault (const char *kind, const char *code, const char *text, GError **error)
{
  g_autofree char *all = g_strjoin (" ", kind, code != NULL ? code : "", text, NULL);
  g_autofree char *key = cpt_text_key (all);
  g_autofree char *clean = cpt_text_clean (text);
  g_autofree char *quote = g_utf8_substring (clean, 0, MIN (g_utf8_strlen (clean, -1), MAX_QUOTED));
  gboolean is_brand = blames_brand (key);

  if (mentions (key, "messageexpired|messagehasexpired"))
    cpt_fail (error, CPT_ERROR_REFUSED,
              _ ("The service finds the time of the call wrong. Check this computer’s clock."));
  else if (is_brand || blames_login (key))
    {
      cpt_fail (
          error, CPT_ERROR_SIGN_IN,
          is_brand
              ? _ ("The service refused the white-label login: “%s”. It was not tried again.")
              : _ ("The service refused the user’s login: “%s”. It was not tried again, since each failure lengthens a lock-out."),
          quote);
      cpt_error_set_detail (*error, CPT_DETAIL_SECRET,
                            is_brand ? CPT_SECRET_STATEMENTS_BRAND_PASSWORD->name : NULL);
    }
  else if (mentions (key, "technical|server"))
    cpt_fail (error, CPT_ERROR_REFUSED, _ ("The service had a technical problem: “%s”. Try again later."),
              quote);
  else
    cpt_fail (error,
              mentions (key, "notfound|introuvable|inexistant") ? CPT_ERROR_NOT_FOUND : CPT_ERROR_REFUSED,
              _ ("The service refused the request: “%s”"), quote);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_CODE, code);
  cpt_error_set_detail (*error, CPT_DETAIL_SERVICE_TEXT, text);
  return FALSE;
}
