/* Listing and searching. Names and e-mails match in part, whatever the accents; the rest match whole. */

#include "sandbox/users/sbx-users-private.h"

#define DEFAULT_PAGE_SIZE 50
#define MAX_PAGE_SIZE 1000

/* What filters look at, so that an invented user is only built when it is on the page. */
typedef struct
{
  gint64 id, type, status, kyc, debt;
  const char *app_id, *first_name, *last_name, *email, *phone, *iban;
} Facts;

typedef struct
{
  Facts wanted; /* NULL and -1 match anything */
  const char *ids, *types;
  gboolean in_debt;
  gint64 page, size, after;
  gint64 to_skip;
  JsonNode *found;
  gboolean has_more;
} Search;

static Facts
facts_of_person (const SbxPerson *person)
{
  Facts facts = { SBX_FIRST_INVENTED_ID + person->index,
                  person->company != NULL ? 2 : 1,
                  person->status,
                  person->kyc,
                  person->debt,
                  person->user_id };

  if (person->status == SBX_STATUS_CLOSED)
    return facts;
  facts.first_name = person->first_name;
  facts.last_name = person->last_name;
  facts.email = person->email;
  facts.phone = person->phone;
  facts.iban = person->iban;
  return facts;
}

static Facts
facts_of_user (JsonNode *user)
{
  JsonNode *accounts = cpt_json_get (user, "SubAccounts");

  return (Facts){
    cpt_json_get_int (user, "Id", 0),
    cpt_json_get_int (user, "Type", 0),
    cpt_json_get_int (user, "Status", 0),
    cpt_json_get_int (user, "KycStatus", 0),
    cpt_json_get_int (user, "DebtBalance", 0),
    cpt_json_get_string (user, "AppUserId"),
    cpt_json_get_string (user, "Profile/FirstName"),
    cpt_json_get_string (user, "Profile/LastName"),
    cpt_json_get_string (user, "Profile/Email"),
    cpt_json_get_string (user, "Profile/PhoneNumber"),
    cpt_json_get_length (accounts) > 0 ? cpt_json_get_string (cpt_json_get_item (accounts, 0), "Iban") : NULL,
  };
}

static gboolean
contains (const char *text, const char *wanted)
{
  return cpt_text_is_empty (wanted) || cpt_text_matches (text, wanted);
}

static gboolean
equals (const char *text, const char *wanted)
{
  g_autofree char *a = NULL;
  g_autofree char *b = NULL;

  if (cpt_text_is_empty (wanted))
    return TRUE;
  a = sbx_user_contact_key (text);
  b = sbx_user_contact_key (wanted);
  return g_str_equal (a, b);
}

static gboolean
is_listed (gint64 number, const char *list)
{
  g_auto (GStrv) items = NULL;

  if (cpt_text_is_empty (list))
    return TRUE;
  items = g_strsplit (list, ",", -1);
  for (char **item = items; *item != NULL; item++)
    if (g_ascii_strtoll (*item, NULL, 10) == number)
      return TRUE;
  return FALSE;
}

static gboolean
passes_filters (const Search *self, const Facts *facts)
{
  const Facts *wanted = &self->wanted;

  return (wanted->kyc < 0 || wanted->kyc == facts->kyc) &&
         (wanted->status < 0 || wanted->status == facts->status) && (!self->in_debt || facts->debt != 0) &&
         is_listed (facts->id, self->ids) && is_listed (facts->type, self->types) &&
         equals (facts->app_id, wanted->app_id) && equals (facts->phone, wanted->phone) &&
         equals (facts->iban, wanted->iban) && contains (facts->last_name, wanted->last_name) &&
         contains (facts->first_name, wanted->first_name) && contains (facts->email, wanted->email);
}

/* Counts the user with these @facts, and returns whether they belong on the page. */
static gboolean
consider (Search *self, Facts facts)
{
  if (facts.id <= self->after || !passes_filters (self, &facts))
    return FALSE;
  if (self->to_skip > 0)
    {
      self->to_skip--;
      return FALSE;
    }
  self->has_more = cpt_json_get_length (self->found) == self->size;
  return !self->has_more;
}

static void
run (Search *self, SbxSandbox *sandbox)
{
  g_autoptr (JsonNode) stored = sbx_store_list (sandbox->store, "users");
  g_autoptr (GHashTable) changed = g_hash_table_new (g_str_hash, g_str_equal);

  SBX_FOR_EACH (user, stored)
    g_hash_table_insert (changed, (char *) cpt_json_get_string (user, "AppUserId"), user);
  for (guint i = MAX (self->after + 1 - SBX_FIRST_INVENTED_ID, 0);
       !self->has_more && i < sbx_world_size (sandbox->world); i++)
    {
      const SbxPerson *person = sbx_world_get (sandbox->world, i);
      JsonNode *user = g_hash_table_lookup (changed, person->user_id);

      if (consider (self, user != NULL ? facts_of_user (user) : facts_of_person (person)))
        cpt_json_add (self->found, user != NULL ? json_node_ref (user) : sbx_user_invent (sandbox, person));
    }
  for (guint i = 0; !self->has_more && i < cpt_json_get_length (stored); i++)
    {
      JsonNode *user = cpt_json_get_item (stored, i);

      if (cpt_json_get_int (user, "Id", 0) >= SBX_FIRST_CREATED_ID && consider (self, facts_of_user (user)))
        cpt_json_add (self->found, json_node_ref (user));
    }
}

static gboolean
read_search (Search *self, SbxRequest *request)
{
  const char *debt = sbx_request_query (request, "hasDebtBalance");

  self->wanted.app_id = sbx_request_query (request, "AppUserId");
  self->wanted.first_name = sbx_request_query (request, "FirstName");
  self->wanted.last_name = sbx_request_query (request, "LastName");
  self->wanted.email = sbx_request_query (request, "Email");
  self->wanted.phone = sbx_request_query (request, "PhoneNumber");
  self->wanted.iban = sbx_request_query (request, "iban");
  self->ids = sbx_request_query (request, "smoneyid");
  self->types = sbx_request_query (request, "Types");
  self->in_debt = debt != NULL && g_ascii_strcasecmp (debt, "true") == 0;
  return sbx_request_query_int (request, "kycStatus", 0, SBX_N_KYC_STATUSES - 1, &self->wanted.kyc) &&
         sbx_request_query_int (request, "status", 0, SBX_STATUS_BLOCKED, &self->wanted.status) &&
         sbx_request_query_int (request, "page", 1, G_MAXINT, &self->page) &&
         sbx_request_query_int (request, "perPage", 1, MAX_PAGE_SIZE, &self->size) &&
         sbx_request_query_int (request, "pageindex", 0, G_MAXINT, &self->after);
}

/* Like the service's, these links do not repeat the filters, and both say "next". */
static JsonNode *
make_link (const char *relation, gint64 page, gint64 size, gint64 after)
{
  return sbx_json ("{'url':%S,'relation':%s}",
                   g_strdup_printf ("?page=%u&perpage=%u&pageindex=%u&direction=next", (guint) page,
                                    (guint) size, (guint) after),
                   relation);
}

void
sbx_users_list (SbxRequest *request)
{
  g_autoptr (JsonNode) reply = sbx_json ("{'value':[],'links':[]}");
  JsonNode *links = cpt_json_get (reply, "links");
  Search search = { .wanted = { .status = -1, .kyc = -1 },
                    .page = 1,
                    .size = DEFAULT_PAGE_SIZE,
                    .found = cpt_json_get (reply, "value") };

  if (!read_search (&search, request))
    {
      sbx_users_fail (request, SBX_USERS_BAD_VALUE);
      return;
    }
  search.to_skip = search.after > 0 ? 0 : (search.page - 1) * search.size;
  run (&search, request->sandbox);
  if (search.page > 1)
    cpt_json_add (links, make_link ("prev", search.page - 1, search.size, 0));
  if (search.has_more)
    cpt_json_add (links,
                  make_link ("next", search.page + 1, search.size,
                             cpt_json_get_int (cpt_json_get_item (search.found, search.size - 1), "Id", 0)));
  if (cpt_json_get_length (links) == 0)
    cpt_json_set_string (reply, "links", NULL);
  sbx_users_reply (request, SOUP_STATUS_OK, reply);
}
