#include "services/users/cpt-users-descriptor.h"

#include <glib/gi18n.h>

#include "services/users/cpt-user-samples.h"
#include "services/users/cpt-users-data.h"
#include "services/users/cpt-users-service.h"
#include "services/users/cpt-users-sources.h"

static const CptField keys[] = {
  { .name = "token-url",
    .label = N_ ("Token server address"),
    .hint = N_ ("Leave empty to sign in with a fixed token"),
    .rule = cpt_profile_check_url },
  { .name = "client-id", .label = N_ ("Client id") },
  { .name = "agent-partner",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Agent partner (customers confirm changes)") },
  { NULL },
};

const CptSecretInfo cpt_users_token = { "users-token", CPT_SERVICE_USERS, N_ ("Access token") };
const CptSecretInfo cpt_users_client_secret = { "users-client-secret", CPT_SERVICE_USERS,
                                                N_ ("Client secret"), .url_key = "token-url" };

static const CptSecretInfo *const secrets[] = { &cpt_users_token, &cpt_users_client_secret, NULL };

static const CptAction actions[] = {
  { "user-create", N_ ("User creation") },
  { "user-update", N_ ("Change to a user") },
  { "user-block", N_ ("Blocking of a user") },
  { "user-unblock", N_ ("Unblocking of a user") },
  { "user-close", N_ ("Closure of a user") },
  { "user-terms", N_ ("Acceptance of the terms") },
  { NULL },
};

static const CptCommand commands[] = {
  { N_ ("New user"), 20, CPT_SERVICE_USERS, "users", "win.new" },
  { NULL },
};

const CptServiceDescriptor cpt_users_descriptor = {
  .info.name = "users",
  .info.title = N_ ("Users"),
  .info.url_hint = N_ ("The part before /v1.1/"),
  .info.keys = keys,
  .info.secrets = secrets,
  .get_client_type = cpt_users_service_get_type,
  .data = &cpt_users_data,
  .actions = actions,
  .get_record_type = cpt_users_get_record_type,
  .locate_target = cpt_locate_target_by_id,
  .search_sources = cpt_users_search_sources,
  .inbox_sources = cpt_users_inbox_sources,
  .commands = commands,
  .samples = &cpt_user_samples,
};
