/* The team's erasures are made in desk.db as a lone desk makes its own. */

#include "desk/cpt-catch-up-private.h"
#include "desk/cpt-erasure.h"
#include "store/local/cpt-mentions.h"
#include "store/shared/cpt-closure-tables.h"

/* Whether @erasure is of a customer, and may find more of them than the desk has erased. */
static gboolean
is_news (CptTxn *desk, JsonNode *erasure, GError **error)
{
  const char *user_id = cpt_json_get_string (erasure, "customer");

  return user_id != NULL &&
         (cpt_json_get (erasure, "digests") != NULL || cpt_json_get (erasure, "holder_id") != NULL ||
          !cpt_erased_customers_have (desk, user_id, error));
}

static gboolean
erase_customer (CptTxn *desk, const CptProfileClass *services, JsonNode *erasure, const CptMentions *mentions,
                GError **error)
{
  const char *user_id = cpt_json_get_string (erasure, "customer"),
             *digests = cpt_json_get_string (erasure, "digests");
  g_auto (GStrv) ibans = cpt_mentions_list (mentions, digests, CPT_MENTION_IBAN);
  g_auto (GStrv) contacts = cpt_mentions_list (mentions, digests, CPT_MENTION_CONTACT);

  return cpt_pending_closure_add (desk, user_id, CPT_CLOSURE_IBANS, (const char *const *) ibans, error) &&
         cpt_pending_closure_add (desk, user_id, CPT_CLOSURE_CONTACTS, (const char *const *) contacts,
                                  error) &&
         cpt_documents_erase_corrections (desk, (const char *const *) contacts, error) &&
         cpt_erasure_erase_searched_customer (desk, services, user_id,
                                              cpt_json_get_string (erasure, "holder_id"),
                                              cpt_mentions_may_have_id (mentions, user_id), error);
}

static gboolean
erase_customers (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  g_autoptr (CptMentions) mentions = cpt_mentions_new (run->team.team);
  g_autoptr (GPtrArray) due = g_ptr_array_new ();

  for (guint i = 0; *error == NULL && i < cpt_json_get_length (run->erasures); i++)
    {
      JsonNode *erasure = cpt_json_get_item (run->erasures, i);

      if (!is_news (desk, erasure, error))
        continue;
      g_ptr_array_add (due, erasure);
      cpt_mentions_seek (mentions, cpt_json_get_string (erasure, "customer"),
                         cpt_json_get_string (erasure, "digests"));
    }
  if (*error == NULL)
    cpt_mentions_search (mentions, desk, error);
  for (guint i = 0; *error == NULL && i < due->len; i++)
    erase_customer (desk, CPT_PROFILE_GET_CLASS (run->profile), due->pdata[i], mentions, error);
  return *error == NULL;
}

static gboolean
erase_followed (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  for (guint i = 0; *error == NULL && i < cpt_json_get_length (run->erasures); i++)
    {
      JsonNode *erasure = cpt_json_get_item (run->erasures, i);
      const char *id = cpt_json_get_string (erasure, "payment");

      if (id != NULL)
        cpt_erasure_enforce (desk, CPT_PROFILE_GET_CLASS (run->profile), id,
                             cpt_json_get_boolean (erasure, "keeps_own_side", FALSE), error);
    }
  return *error == NULL;
}

/* Customers first, while their payments still say whose they are. */
static void
erase (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  gint64 asked_after = run->desk.last_erasure;

  run->next = &cpt_catch_up_start;
  run->news.has_erased = TRUE;
  /* Another process may have been quicker, or have restored a backup. */
  if (cpt_desk_standing_read (&run->desk, desk, error) && run->desk.last_erasure == asked_after &&
      g_strcmp0 (run->desk.team, run->team.team) == 0 && erase_customers (run, desk, error) &&
      erase_followed (run, desk, error))
    cpt_desk_standing_note_erasures (desk, &run->desk, run->erasures, error);
}

static void
fetch (CptCatchUpRun *run, CptTxn *server, GError **error)
{
  static const CptCatchUpStep erasing = { FALSE, CPT_DB_WRITE, erase };

  g_clear_pointer (&run->erasures, json_node_unref);
  run->erasures = cpt_team_erasures_list (server, &run->desk, error);
  run->next = cpt_json_get_length (run->erasures) > 0 ? &erasing : &cpt_catch_up_start;
}

const CptCatchUpStep cpt_catch_up_erasures = { TRUE, CPT_DB_READ, fetch };
