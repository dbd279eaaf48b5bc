#include "features/search/cpt-known-people.h"

#include <glib/gi18n.h>

#include "core/cpt-near-name.h"
#include "core/cpt-text.h"
#include "desk/results/cpt-result-load.h"
#include "record/cpt-record-json.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/cpt-services.h"
#include "services/users/cpt-user-clues.h"
#include "services/users/cpt-users-sources.h"
#include "store/local/cpt-documents.h"
#include "store/shared/cpt-closure-tables.h"
#include "store/shared/cpt-customer-name-list.h"

/* Each search reads them all. */
#define MOST_PEOPLE 2000
#define HOLDERS "cardholders/"

/* A document has the "result" to show, a user's "clues", and a holder's "email", by which an erasure finds
 * one who is not linked. */
static JsonNode *
make_content (CptResult *result)
{
  JsonNode *content = cpt_json_new_object ();

  cpt_json_set (content, "result", cpt_record_save (result));
  cpt_json_set_string (content, "name", cpt_record_get_text (result, "title"));
  return content;
}

static gpointer
keep (CptTxn *txn, gpointer data, GError **error)
{
  const CptDocument *person = data;
  g_autoptr (JsonNode) known = cpt_documents_get (txn, CPT_COLLECTION_PEOPLE, person->key, error);

  /* A row of a list knows less than a page. */
  if (*error != NULL || (person->content != NULL && cpt_json_get (person->content, "email") == NULL &&
                         cpt_json_get (known, "email") != NULL))
    return NULL;
  if ((person->subject == NULL || !cpt_erased_customers_have (txn, person->subject, error)) &&
      *error == NULL &&
      cpt_documents_put (txn, CPT_COLLECTION_PEOPLE, person->key, person->subject, person->content, error) &&
      known == NULL)
    cpt_documents_trim (txn, CPT_COLLECTION_PEOPLE, MOST_PEOPLE, error);
  return NULL;
}

static const CptDbJob keep_job = { CPT_DB_WRITE, keep, (GDestroyNotify) cpt_document_free };

void
cpt_known_people_add_user (CptDesk *desk, gpointer user)
{
  g_autoptr (CptResult) result = cpt_result_new (user, cpt_result_describe_found_user);
  g_autofree char *clues = cpt_user_dup_clues (user);

  cpt_result_set_status (result, NULL, NULL);

  g_autoptr (JsonNode) content = make_content (result);
  cpt_json_set_string (content, "clues", clues);
  cpt_db_run_unattended (cpt_desk_get_db (desk), &keep_job,
                         cpt_document_new (cpt_record_get_text (result, "location"),
                                           cpt_record_get_text (user, "id"),
                                           cpt_user_is_closed (user) ? NULL : content));
}

typedef struct
{
  CptDesk *desk;
  CptDocument *person;
} Linking;

/* Without knowing whose it is, it could not be erased with them. */
static void
linked_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Linking *linking = user_data;
  g_autoptr (CptDesk) desk = linking->desk;
  g_autoptr (GError) error = NULL;

  linking->person->subject = cpt_cardholders_find_customer_finish (result, &error);
  if (error == NULL)
    cpt_db_run_unattended (cpt_desk_get_db (desk), &keep_job, linking->person);
  else
    cpt_document_free (linking->person);
  cpt_desk_release (desk);
}

void
cpt_known_people_add_holder (CptDesk *desk, gpointer holder, const char *context_id)
{
  const char *id_field = CPT_IS_CARDHOLDER (holder) ? "id" : "holder-id";
  const char *id = cpt_record_get_text (holder, id_field);

  if (id == NULL || !cpt_record_has (holder, "name"))
    return;

  g_autofree char *key = g_strconcat (HOLDERS, cpt_text_skip_zeros (id), NULL);
  g_autofree char *location = g_strjoin ("@", key, context_id, NULL);
  g_autoptr (CptResult) result = g_object_new (CPT_TYPE_RESULT, "location", location, NULL);

  cpt_result_set_title (result, holder, "name", id_field);
  cpt_result_set_subtitle (result, holder, id_field, CPT_IS_CARDHOLDER (holder) ? "email" : NULL, NULL);

  g_autoptr (JsonNode) content = make_content (result);
  if (CPT_IS_CARDHOLDER (holder) && cpt_record_has (holder, "email"))
    cpt_json_set_string (content, "email", cpt_record_get_text (holder, "email"));

  const Linking linking = { g_object_ref (desk), cpt_document_new (key, NULL, content) };
  cpt_desk_hold (desk);
  cpt_cardholders_find_customer_async (cpt_desk_get_client (desk, CPT_SERVICE_CARDHOLDERS), id,
                                       cpt_desk_get_cancellable (desk), linked_cb,
                                       g_memdup2 (&linking, sizeof linking));
}

/* The users service itself gives the customers whose name is spelt right. */
static GListStore *
find_seen (CptTxn *txn, const char *typed, CptNameLikeness wanted, GError **error)
{
  g_autoptr (GPtrArray) people = cpt_documents_list (txn, CPT_COLLECTION_PEOPLE, error);
  g_autofree char *name = cpt_clues_dup_name (typed);
  GListStore *results = people != NULL ? g_list_store_new (CPT_TYPE_RESULT) : NULL;

  for (guint i = 0; people != NULL && i < people->len; i++)
    {
      const CptDocument *person = people->pdata[i];
      const char *clues = cpt_json_get_string (person->content, "clues");

      if ((wanted == CPT_NAME_MATCHES && !g_str_has_prefix (person->key, HOLDERS)) ||
          cpt_name_compare (cpt_json_get_string (person->content, "name"), name) != wanted ||
          !cpt_clues_fit (clues != NULL ? clues : "", typed))
        continue;

      g_autoptr (CptResult) result =
          cpt_record_restore (CPT_TYPE_RESULT, cpt_json_get (person->content, "result"));
      g_list_store_append (results, result);
    }
  return results;
}

static gpointer
find_holders (CptTxn *txn, gpointer typed, GError **error)
{
  return find_seen (txn, typed, CPT_NAME_MATCHES, error);
}

static gpointer
find_near_seen (CptTxn *txn, gpointer typed, GError **error)
{
  return find_seen (txn, typed, CPT_NAME_NEAR, error);
}

static gpointer
find_near_named (CptTxn *txn, gpointer typed, GError **error)
{
  g_autoptr (JsonNode) rows = cpt_customer_name_list (txn, MOST_PEOPLE, error);
  GListStore *results = rows != NULL ? g_list_store_new (CPT_TYPE_RESULT) : NULL;

  for (guint i = 0; i < cpt_json_get_length (rows); i++)
    {
      const char *id = cpt_json_get_string (cpt_json_get_item (rows, i), "id");
      const char *name = cpt_json_get_string (cpt_json_get_item (rows, i), "name");

      if (cpt_name_compare (name, typed) != CPT_NAME_NEAR)
        continue;

      g_autoptr (CptResult) result = g_object_new (CPT_TYPE_RESULT, "title", name, "personal-title", TRUE,
                                                   "subtitle", id, "is-record", TRUE, "subject", id, NULL);
      cpt_result_set_location (result, "users/", id);
      g_list_store_append (results, result);
    }
  return results;
}

static const CptDbJob holders_job = { CPT_DB_READ, find_holders, g_free, g_object_unref };
static const CptDbJob seen_job = { CPT_DB_READ, find_near_seen, g_free, g_object_unref };
static const CptDbJob named_job = { CPT_DB_READ, find_near_named, g_free, g_object_unref };

static gpointer
finish_holders (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_db_finish_job (&holders_job, answer, error);
}

static gpointer
finish_seen (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_db_finish_job (&seen_job, answer, error);
}

/* The payments and the cases already say when the team's server is away. */
static gpointer
finish_named (GAsyncResult *answer, CptResultLoad *load, GError **error)
{
  return cpt_db_finish_job (&named_job, answer, NULL);
}

static void
run (CptResultLoad *load, CptDb *db, const CptDbJob *job, CptResultFinish finish)
{
  cpt_db_run_async (db, job, g_strdup (cpt_record_get_text (cpt_result_load_get_search_text (load), "words")),
                    cpt_result_load_get_cancellable (load), cpt_result_load_answered_cb,
                    cpt_result_load_expect (load, finish));
}

static void
ask_holders (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  run (load, cpt_desk_get_db (desk), &holders_job, finish_holders);
}

static void
ask_near (CptResultLoad *load, CptDesk *desk, CptSearchText *search_text)
{
  run (load, cpt_desk_get_db (desk), &seen_job, finish_seen);
  if (cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    run (load, cpt_desk_get_shared_db (desk), &named_job, finish_named);
}

static gboolean
may_be_name (CptSearchText *search_text)
{
  const char *words = cpt_record_get_text (search_text, "words");
  g_autofree char *name = words != NULL ? cpt_clues_dup_name (words) : NULL;

  return !cpt_text_is_empty (name);
}

/* What is only near comes after all that is exact. */
const CptResultSource cpt_known_people_sources[] = {
  { "known-holders", N_ ("Cardholders"), "cardholders", CPT_SERVICE_CARDHOLDERS, .rank = 42, .merges = TRUE,
    .ask = ask_holders, .applies = may_be_name },
  { "near-names", N_ ("Similar names"), "users", CPT_N_SERVICES, .rank = 120, .merges = TRUE, .ask = ask_near,
    .applies = may_be_name },
  { NULL },
};
