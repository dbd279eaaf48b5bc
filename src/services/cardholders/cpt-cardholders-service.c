#include "services/cardholders/cpt-cardholders-descriptor.h"
#include "services/cardholders/cpt-cardholders-private.h"

struct _CptCardholdersService
{
  CptClient parent_instance;
};

G_DEFINE_FINAL_TYPE (CptCardholdersService, cpt_cardholders_service, CPT_TYPE_CLIENT)

CptHolderScope *
cpt_cardholders_make_scope (CptCardholdersService *self, const char *context_id, const char *holder_id)
{
  if (context_id == NULL)
    context_id = cpt_profile_get (cpt_client_get_profile (self), CPT_SERVICE_CARDHOLDERS, "user-context-id");
  return cpt_holder_scope_new (context_id != NULL ? context_id : holder_id, holder_id);
}

char *
cpt_cardholders_make_target (CptHolderScope *scope, const char *part)
{
  return g_strjoin ("/", cpt_record_get_text (scope, "holder-id"), part, NULL);
}

/* The service refuses the whole call over a malformed header, so only a language and a region are sent. */
static char *
make_accept_language (void)
{
  g_autofree char *locale = cpt_locale_get_language ();
  g_auto (GStrv) parts = g_strsplit (locale, "_", 3);

  if (g_regex_match_simple ("^[a-z]{2,3}_[A-Z]{2}(_|$)", locale, 0, 0))
    return g_strdup_printf ("%s-%s, %s;q=0.9", parts[0], parts[1], parts[0]);
  return g_strdup (g_regex_match_simple ("^[a-z]{2,3}(_|$)", locale, 0, 0) ? parts[0] : "en");
}

static gboolean
sign (CptClient *client, CptRequest *request, GError **error)
{
  g_autofree char *languages = make_accept_language ();

  cpt_request_set_header (request, "Accept-Language", languages);
  return TRUE;
}

static gboolean
judge (CptReply *reply, const CptRequest *request, GError **error)
{
  GError *failure = NULL;

  if (CPT_CLIENT_CLASS (cpt_cardholders_service_parent_class)->judge (reply, request, &failure))
    return TRUE;
  cpt_cardholders_explain (reply, request, failure);
  g_propagate_error (error, failure);
  return FALSE;
}

static CptRequest *
make_probe (CptClient *client)
{
  g_autoptr (CptHolderScope) scope =
      cpt_cardholders_make_scope (CPT_CARDHOLDERS_SERVICE (client), NULL, NULL);

  return cpt_cardholders_new_list_request (scope, cpt_record_has (scope, "context-id") ? CPT_NOUN_ASSOCIATIONS
                                                                                       : CPT_NOUN_ISSUERS);
}

static void
cpt_cardholders_service_class_init (CptCardholdersServiceClass *klass)
{
  CptClientClass *client_class = CPT_CLIENT_CLASS (klass);

  client_class->service = CPT_SERVICE_CARDHOLDERS;
  client_class->token = CPT_SECRET_CARDHOLDERS_TOKEN;
  client_class->sign = sign;
  client_class->judge = judge;
  client_class->make_probe = make_probe;
  client_class->make_read_back = cpt_cardholders_make_read_back;
  client_class->judge_read_back = cpt_cardholders_judge_read_back;
}

static void
cpt_cardholders_service_init (CptCardholdersService *self)
{
}
