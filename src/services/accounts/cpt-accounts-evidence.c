/* How a change whose reply was lost is recognised later. */

#include "services/accounts/cpt-accounts-private.h"

#include "record/cpt-record-json.h"

#define CENSUS_SIZE 1000

#define CPT_TYPE_ACCOUNT_CENSUS (cpt_account_census_get_type ())
CPT_DECLARE_RECORD (CptAccountCensus, cpt_account_census, ACCOUNT_CENSUS)

static const CptField census_fields[] = {
  { "rows", .kind = CPT_FIELD_LIST, .record_type = cpt_account_resource_get_type },
  { "is-whole", .kind = CPT_FIELD_BOOLEAN },
};

CPT_DEFINE_RECORD (CptAccountCensus, cpt_account_census, census_fields)

static gpointer
read_census (CptReply *reply, const CptRequest *request, GError **error)
{
  gint64 total;
  g_autoptr (GListModel) rows = cpt_accounts_read_rows (reply, request->record_type, &total, error);

  if (rows == NULL)
    return NULL;

  guint count = g_list_model_get_n_items (rows);
  return g_object_new (CPT_TYPE_ACCOUNT_CENSUS, "rows", rows, "is-whole", count == 0 || count == total, NULL);
}

CptRequest *
cpt_accounts_make_census (const CptAccountKind *kind, const char *owner_id)
{
  CptRequest *request = cpt_request_new ("GET", "/%s", kind->resource);

  cpt_request_add_query (request, "fields", owner_id != NULL ? "id,name,relatedParty" : "id,name");
  cpt_request_add_query (request, "relatedParty.id", owner_id);
  cpt_request_add_query_int (request, "offset", 0);
  cpt_request_add_query_int (request, "limit", CENSUS_SIZE);
  request->record_type = kind->get_type ();
  request->reader = read_census;
  return request;
}

static char *
digest_field (CptRecord *resource, const char *name)
{
  g_autoptr (JsonNode) all = cpt_record_to_public (resource);
  g_autofree char *currency_name = g_strconcat (name, "-currency", NULL);
  g_autoptr (GString) text = g_string_new (cpt_json_get_string (all, currency_name));

  cpt_json_append (text, json_object_get_member (json_node_get_object (all), name));
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, text->len);
}

static void
put_digest (JsonNode *evidence, const char *group, CptRecord *resource, const char *name)
{
  g_autofree char *path = g_strjoin ("/", group, name, NULL);
  g_autofree char *digest = digest_field (resource, name);

  cpt_json_set_string (evidence, path, digest);
}

static gboolean
has_digests (CptRecord *resource, JsonNode *digests)
{
  CPT_FOR_EACH_FIELD (field, resource)
    {
      const char *expected = cpt_json_get_string (digests, field->name);
      g_autofree char *digest = expected != NULL ? digest_field (resource, field->name) : NULL;

      if (g_strcmp0 (digest, expected) != 0)
        return FALSE;
    }
  return digests != NULL;
}

static gboolean
looks_created (CptRecord *row, JsonNode *evidence)
{
  const char *owner_id = cpt_json_get_string (evidence, "owner");

  return cpt_record_has (row, "id") && has_digests (row, cpt_json_get (evidence, "after")) &&
         (owner_id == NULL || cpt_account_has_party (CPT_ACCOUNT (row), owner_id));
}

JsonNode *
cpt_accounts_describe_kind (const CptAccountKind *kind)
{
  JsonNode *evidence = cpt_json_new_object ();

  cpt_json_set_string (evidence, "kind", kind->word);
  return evidence;
}

JsonNode *
cpt_accounts_describe_creation (CptRecord *resource, GObject *census)
{
  JsonNode *evidence = cpt_accounts_describe_kind (cpt_account_resource_get_kind (resource));

  put_digest (evidence, "after", resource, "name");
  if (CPT_IS_ACCOUNT (resource))
    cpt_json_set_string (evidence, "owner", cpt_record_get_text (resource, "owner-id"));
  if (census == NULL)
    return evidence;

  GListModel *rows = cpt_record_get_list (census, "rows");
  JsonNode *twins = cpt_json_new_array ();
  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptRecord) row = g_list_model_get_item (rows, i);

      if (cpt_record_field_equal (row, resource, "name") && looks_created (row, evidence))
        cpt_json_add (twins, cpt_json_new_string (cpt_record_get_text (row, "id")));
    }
  cpt_json_set (evidence, "twins", twins);
  return evidence;
}

JsonNode *
cpt_accounts_describe_update (CptRecord *resource, CptRecord *original)
{
  JsonNode *evidence = cpt_accounts_describe_kind (cpt_account_resource_get_kind (resource));

  CPT_FOR_EACH_FIELD (field, resource)
    if (!cpt_record_field_equal (resource, original, field->name))
      {
        put_digest (evidence, "before", original, field->name);
        put_digest (evidence, "after", resource, field->name);
      }
  return evidence;
}

CptRequest *
cpt_accounts_make_read_back (CptClient *self, CptJournalEntry *entry)
{
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);
  const CptAccountKind *kind = cpt_account_kind_find (cpt_json_get_string (evidence, "kind"));

  if (kind == NULL)
    return NULL;
  if (!cpt_record_is (entry, "action", "account-create"))
    return cpt_accounts_make_get (kind, cpt_record_get_text (entry, "target"));
  /* Without knowing what was there before, an older resource of that name would pass for the new one. */
  if (cpt_json_get (evidence, "twins") == NULL)
    return NULL;
  return cpt_accounts_make_census (kind, cpt_json_get_string (evidence, "owner"));
}

static gboolean
is_twin (CptRecord *row, JsonNode *twins)
{
  for (guint i = 0; i < cpt_json_get_length (twins); i++)
    if (cpt_record_is (row, "id", cpt_json_get_string (cpt_json_get_item (twins, i), NULL)))
      return TRUE;
  return FALSE;
}

static CptVerdict
judge_creation (JsonNode *evidence, GObject *census, CptEnding *ending)
{
  GListModel *rows = cpt_record_get_list (census, "rows");

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (CptRecord) row = g_list_model_get_item (rows, i);

      if (looks_created (row, evidence) && !is_twin (row, cpt_json_get (evidence, "twins")))
        {
          ending->target = cpt_record_get_text (row, "id");
          return CPT_VERDICT_SEEN;
        }
    }
  return cpt_record_get_boolean (census, "is-whole") ? CPT_VERDICT_NOT_SEEN : CPT_VERDICT_UNDECIDED;
}

CptVerdict
cpt_accounts_judge_read_back (CptClient *self, CptJournalEntry *entry, GObject *result, CptEnding *ending)
{
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);

  if (cpt_record_is (entry, "action", "account-delete"))
    return result == NULL ? CPT_VERDICT_SEEN : CPT_VERDICT_NOT_SEEN;
  if (result == NULL)
    return CPT_VERDICT_UNDECIDED;
  if (cpt_record_is (entry, "action", "account-create"))
    return judge_creation (evidence, result, ending);
  if (has_digests (CPT_RECORD (result), cpt_json_get (evidence, "after")))
    return CPT_VERDICT_SEEN;
  return has_digests (CPT_RECORD (result), cpt_json_get (evidence, "before")) ? CPT_VERDICT_NOT_SEEN
                                                                              : CPT_VERDICT_UNDECIDED;
}
