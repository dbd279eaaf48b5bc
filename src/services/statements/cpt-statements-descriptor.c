#include "services/statements/cpt-statements-descriptor.h"

#include <glib/gi18n.h>

#include "services/statements/cpt-statement-samples.h"
#include "services/statements/cpt-statements-data.h"
#include "services/statements/cpt-statements-service.h"
#include "services/statements/cpt-statements-sources.h"

static const CptField keys[] = {
  { .name = "brand-login", .label = N_ ("White-label login") },
  { .name = "login", .label = N_ ("User login") },
  { .name = "sso", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Sign in with the site’s shared SSO key") },
  { .name = "sso-zone", .label = N_ ("Time zone of SSO tokens"), .hint = N_ ("Europe/Paris unless given") },
  { NULL },
};

const CptSecretInfo cpt_statements_brand_password = { "statements-brand-password", CPT_SERVICE_STATEMENTS,
                                                      N_ ("White-label password") };
const CptSecretInfo cpt_statements_password = { "statements-password", CPT_SERVICE_STATEMENTS,
                                                N_ ("User password") };
const CptSecretInfo cpt_statements_sso_key = {
  "statements-sso-key", CPT_SERVICE_STATEMENTS, N_ ("Shared SSO key"),
  N_ ("This key signs in as any of your users. The provider forbids giving it to a third party, or putting it in a program that end customers receive.")
};

static const CptSecretInfo *const secrets[] = { &cpt_statements_brand_password, &cpt_statements_password,
                                                &cpt_statements_sso_key, NULL };

static const CptCommand commands[] = {
  { N_ ("Open a statement file"), 40, CPT_N_SERVICES, NULL, "win.open-file" },
  { NULL },
};

const CptServiceDescriptor cpt_statements_descriptor = {
  .info.name = "statements",
  .info.title = N_ ("Statements"),
  .info.keys = keys,
  .info.n_rare_keys = 1,
  .info.secrets = secrets,
  .get_client_type = cpt_statements_service_get_type,
  .data = &cpt_statements_data,
  .search_sources = cpt_statements_search_sources,
  .inbox_sources = cpt_statements_inbox_sources,
  .commands = commands,
  .samples = &cpt_statement_samples,
};
