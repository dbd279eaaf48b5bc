/* Recognises a change whose reply was lost. A funding has no evidence, since another of the same amount
 * would look just the same. */

#include "services/cardholders/cpt-cardholders-private.h"

#include "record/cpt-record-json.h"
#include "record/cpt-record-likeness.h"

/* The journal outlives releases, so it names a noun by a word. */
static const char *const noun_words[] = {
  [CPT_NOUN_CARDS] = "cards",
  [CPT_NOUN_USER] = "user",
  [CPT_NOUN_OWN_PHOTOS] = "photos",
  [CPT_NOUN_ASSOCIATIONS] = "associations",
  [CPT_NOUN_SAVED_CARDS] = "saved-cards",
};

/* The public form has no secret field, so a card's id cannot be guessed back from the digest. */
static char *
digest_fields (gpointer record, const char *names)
{
  g_autoptr (JsonNode) values = cpt_record_to_public (record);
  g_autoptr (JsonNode) picked = cpt_json_new_array ();
  g_auto (GStrv) each = g_strsplit (names, " ", -1);

  for (char **name = each; *name != NULL; name++)
    {
      g_autofree char *text = cpt_json_dup_text (values, *name);

      cpt_json_add (picked, cpt_json_new_string (text));
    }

  g_autofree char *printed = cpt_json_print (picked);
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, printed, -1);
}

static void
claim_in_any_spelling (CptIntent *intent, CptHolderScope *scope, const char *digest)
{
  g_auto (GStrv) parts = g_strsplit (intent->target != NULL ? intent->target : "", "/", -1);
  g_autofree char *context = cpt_id_fold (cpt_record_get_text (scope, "context-id"));

  for (char **part = parts; *part != NULL; part++)
    {
      g_autofree char *typed = *part;

      *part = cpt_id_fold (typed);
    }

  g_autofree char *target = g_strjoinv ("/", parts);
  cpt_intent_claim (intent, "cardholders", intent->action, digest, target, context, NULL);
}

void
cpt_cardholders_expect (CptIntent *intent, CptHolderScope *scope, CptCardholdersNoun noun, gpointer wanted,
                        const char *names, gboolean present)
{
  g_autofree char *digest = digest_fields (wanted, names);

  intent->evidence = cpt_json_new_object ();
  cpt_json_set_string (intent->evidence, "context", cpt_record_get_text (scope, "context-id"));
  cpt_json_set_string (intent->evidence, "holder", cpt_record_get_text (scope, "holder-id"));
  cpt_json_set_string (intent->evidence, "noun", noun_words[noun]);
  cpt_json_set_string (intent->evidence, "fields", names);
  cpt_json_set_string (intent->evidence, "digest", digest);
  cpt_json_set (intent->evidence, "present", cpt_json_new_boolean (present));
  cpt_intent_claim (intent, "cardholders", intent->action, digest,
                    intent->target != NULL ? intent->target : "", cpt_record_get_text (scope, "context-id"),
                    NULL);
  claim_in_any_spelling (intent, scope, digest);
}

CptHolderScope *
cpt_cardholders_dup_entry_scope (CptJournalEntry *entry)
{
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);

  return cpt_holder_scope_new (cpt_json_get_string (evidence, "context"),
                               cpt_json_get_string (evidence, "holder"));
}

/* A renewed card may keep its number. */
char *
cpt_cardholders_dup_card_key (CptHolderScope *scope, CptPrepaidCard *card)
{
  g_autofree char *holder_id = cpt_id_fold (cpt_record_get_text (scope, "holder-id"));
  g_autofree char *digest = digest_fields (card, "name created-date expiry-date");

  return g_strjoin ("/", holder_id, digest, NULL);
}

char *
cpt_cardholders_dup_entry_card_key (CptJournalEntry *entry)
{
  return cpt_json_dup_text (cpt_journal_entry_get_evidence (entry), "card");
}

CptRequest *
cpt_cardholders_make_read_back (CptClient *client, CptJournalEntry *entry)
{
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);
  g_autoptr (CptHolderScope) scope = cpt_cardholders_dup_entry_scope (entry);

  for (CptCardholdersNoun noun = 0; noun < G_N_ELEMENTS (noun_words); noun++)
    if (noun_words[noun] != NULL && g_strcmp0 (noun_words[noun], cpt_json_get_string (evidence, "noun")) == 0)
      return noun == CPT_NOUN_USER ? cpt_cardholders_new_request ("GET", scope, noun, NULL)
                                   : cpt_cardholders_new_list_request (scope, noun);
  return NULL;
}

CptVerdict
cpt_cardholders_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result,
                                 CptEnding *ending)
{
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);
  GListModel *list = G_IS_LIST_MODEL (result) ? G_LIST_MODEL (result) : NULL;
  gboolean found = FALSE;

  if (result == NULL)
    return CPT_VERDICT_UNDECIDED;
  for (guint i = 0; i < (list != NULL ? g_list_model_get_n_items (list) : 1); i++)
    {
      g_autoptr (GObject) item = list != NULL ? g_list_model_get_item (list, i) : g_object_ref (result);
      g_autofree char *digest = digest_fields (item, cpt_json_get_string (evidence, "fields"));

      found |= g_strcmp0 (digest, cpt_json_get_string (evidence, "digest")) == 0;
    }
  return found == cpt_json_get_boolean (evidence, "present", TRUE) ? CPT_VERDICT_SEEN : CPT_VERDICT_NOT_SEEN;
}
