#include "services/accounts/cpt-accounts-descriptor.h"

#include <glib/gi18n.h>

#include "services/accounts/cpt-accounts-data.h"
#include "services/accounts/cpt-accounts-service.h"
#include "services/accounts/cpt-accounts-sources.h"

static const CptChoice dialects[] = { { "r17", "r17|v2", N_ ("R17 or version 2") },
                                      { "v4", NULL, N_ ("Version 4") },
                                      { NULL } };

static const CptField keys[] = {
  { .name = "dialect", .kind = CPT_FIELD_CHOICE, .label = N_ ("API version"), .choices = dialects },
  { .name = "hub",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Live updates (the service may allow one subscriber only)") },
  { .name = "hub-path", .label = N_ ("Path for live updates"), .hint = N_ ("/hub unless given") },
  { NULL },
};

const CptSecretInfo cpt_accounts_token = { "accounts-token", CPT_SERVICE_ACCOUNTS, N_ ("Access token") };

static const CptSecretInfo *const secrets[] = { &cpt_accounts_token, NULL };

static const CptAction actions[] = {
  { "account-create", N_ ("Creation of an account or billing setting") },
  { "account-update", N_ ("Change to an account or billing setting") },
  { "account-delete", N_ ("Deletion of an account or billing setting") },
  { NULL },
};

static const CptCommand commands[] = {
  { N_ ("New account"), 30, CPT_SERVICE_ACCOUNTS, "accounts", "win.new" },
  { NULL },
};

/* Each kind of account has its own ids. */
static char *
locate_target (CptJournalEntry *entry)
{
  const char *kind = cpt_json_get_string (cpt_journal_entry_get_evidence (entry), "kind");

  return kind != NULL ? g_strconcat (kind, "/", cpt_record_get_text (entry, "target"), NULL) : NULL;
}

const CptServiceDescriptor cpt_accounts_descriptor = {
  .info.name = "accounts",
  .info.title = N_ ("Accounts"),
  .info.url_hint = N_ ("The part before /billingAccount"),
  .info.keys = keys,
  .info.secrets = secrets,
  .info.callback_key = "hub",
  .info.callback_status = SOUP_STATUS_CREATED,
  .get_client_type = cpt_accounts_service_get_type,
  .data = &cpt_accounts_data,
  .actions = actions,
  .get_record_type = cpt_accounts_get_record_type,
  .locate_target = locate_target,
  .search_sources = cpt_accounts_search_sources,
  .commands = commands,
};
