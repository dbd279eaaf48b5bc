/* How a change whose reply was lost is recognised in the user that is read back. The journal holds a digest
 * of each value, under "loose" when the service may respell it and under "exact" when the spelling is
 * the change. */

#include <string.h>

#include "core/cpt-text.h"
#include "services/users/cpt-users-private.h"

#define NATIONAL_DIGITS 9

static const char *const identity[] = { "first-name", "last-name", "birth-date", "email",
                                        "phone",      "alias",     NULL };

/* Returns: (transfer full) */
static char *
make_digest (CptUser *user, const char *name, gboolean is_exact)
{
  CptFieldKind kind = cpt_record_get_field (user, name)->kind;
  g_autofree char *value = kind == CPT_FIELD_DATE ? g_strdup_printf ("%u", cpt_record_get_date (user, name))
                                                  : cpt_text_clean (cpt_record_get_text (user, name));
  g_autofree char *key = kind == CPT_FIELD_EMAIL ? cpt_text_fold (value) : cpt_text_key (value);
  const char *loose =
      kind == CPT_FIELD_PHONE && strlen (key) > NATIONAL_DIGITS ? key + strlen (key) - NATIONAL_DIGITS : key;
  g_autofree char *salted =
      g_strjoin ("\n", cpt_record_get_text (user, "id"), name, is_exact ? value : loose, NULL);

  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, salted, -1);
}

static void
add_evidence (JsonNode *evidence, CptUser *user, CptUser *original, const char *name)
{
  g_autofree char *loose = make_digest (user, name, FALSE);
  g_autofree char *exact = make_digest (user, name, TRUE);
  g_autofree char *before = original != NULL ? make_digest (original, name, FALSE) : NULL;
  gboolean is_respelling = g_strcmp0 (loose, before) == 0;
  g_autofree char *path = g_strconcat (name, is_respelling ? "/exact" : "/loose", NULL);

  cpt_json_set_string (evidence, path, is_respelling ? exact : loose);
}

void
cpt_users_describe (CptIntent *intent, CptUser *user, CptUser *original)
{
  intent->evidence = cpt_json_new_object ();
  CPT_FOR_EACH_FIELD (field, user)
    if (original == NULL
            ? g_strv_contains (identity, field->name)
            : (field->flags & CPT_FIELD_UPDATE) && !cpt_record_field_equal (user, original, field->name))
      add_evidence (intent->evidence, user, original, field->name);
}

/* A field that the evidence leaves out agrees with anything. */
static gboolean
agrees (JsonNode *evidence, CptUser *user, const char *name)
{
  JsonNode *digests = cpt_json_get (evidence, name);
  gboolean is_exact = cpt_json_get (digests, "exact") != NULL;
  g_autofree char *digest = make_digest (user, name, is_exact);

  return digests == NULL ||
         g_strcmp0 (digest, cpt_json_get_string (digests, is_exact ? "exact" : "loose")) == 0;
}

/* The id may be someone else's. A user who matches only in part may be ours, edited since, so the agent
 * decides. */
static CptVerdict
judge_creation (JsonNode *evidence, CptUser *user)
{
  gboolean all_agree = TRUE;

  if (!cpt_record_has (user, "last-name"))
    return CPT_VERDICT_UNDECIDED;
  for (const char *const *name = identity; *name != NULL; name++)
    all_agree &= !cpt_record_has (user, *name) || agrees (evidence, user, *name);
  if (all_agree)
    return CPT_VERDICT_SEEN;
  if (agrees (evidence, user, "email") ||
      (agrees (evidence, user, "last-name") && agrees (evidence, user, "birth-date")))
    return CPT_VERDICT_UNDECIDED;
  return CPT_VERDICT_IMPOSSIBLE;
}

static CptVerdict
judge_edit (JsonNode *evidence, CptUser *user)
{
  CptVerdict verdict = CPT_VERDICT_SEEN;

  CPT_FOR_EACH_FIELD (field, user)
    {
      if (!(field->flags & CPT_FIELD_UPDATE) || agrees (evidence, user, field->name))
        continue;
      if (cpt_record_has (user, field->name))
        return CPT_VERDICT_NOT_SEEN;
      /* Some replies leave a field out, whatever it holds. */
      verdict = CPT_VERDICT_UNDECIDED;
    }
  return verdict;
}

static CptVerdict
judge_terms (CptJournalEntry *entry, GListModel *events)
{
  for (guint i = 0; events != NULL && i < g_list_model_get_n_items (events); i++)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (events, i);

      if (cpt_record_has (event, "succeeded") &&
          cpt_record_is (event, "authentication-id", cpt_record_get_text (entry, "reference")))
        return cpt_record_get_boolean (event, "succeeded") ? CPT_VERDICT_SEEN : CPT_VERDICT_IMPOSSIBLE;
    }
  return CPT_VERDICT_NOT_SEEN;
}

gboolean
cpt_users_shows_action (CptUser *user, const char *action)
{
  if (g_str_equal (action, "user-close"))
    return cpt_user_is_closed (user);
  if (g_str_equal (action, "user-block"))
    return cpt_user_get_status (user) == CPT_USER_STATUS_BLOCKED;
  return cpt_user_get_status (user) == CPT_USER_STATUS_ACTIVE ||
         cpt_user_get_status (user) == CPT_USER_STATUS_WAITING_KYC;
}

CptRequest *
cpt_users_make_read_back (CptClient *client, CptJournalEntry *entry)
{
  if (!cpt_record_is (entry, "action", "user-terms"))
    return cpt_users_make_get (cpt_record_get_text (entry, "target"));
  if (!cpt_record_has (entry, "reference"))
    return NULL;

  /* No read gives the terms, but the customer's answer is in the queue of callbacks. */
  return cpt_users_make_peek (CPT_USERS_SERVICE (client));
}

CptVerdict
cpt_users_judge_read_back (CptClient *client, CptJournalEntry *entry, GObject *result, CptEnding *ending)
{
  const char *action = cpt_record_get_text (entry, "action");
  JsonNode *evidence = cpt_journal_entry_get_evidence (entry);

  if (g_str_equal (action, "user-terms"))
    return judge_terms (entry, G_LIST_MODEL (result));
  /* A user who is not found may have been closed, or may never have existed. */
  if (result == NULL)
    return g_str_equal (action, "user-close") ? CPT_VERDICT_UNDECIDED : CPT_VERDICT_NOT_SEEN;
  if (g_ascii_strcasecmp (cpt_record_get_text (result, "id"), cpt_record_get_text (entry, "target")) != 0)
    return CPT_VERDICT_UNDECIDED;
  if (g_str_equal (action, "user-create") || g_str_equal (action, "user-update"))
    return evidence == NULL ? CPT_VERDICT_UNDECIDED
                            : (g_str_equal (action, "user-create") ? judge_creation : judge_edit) (
                                  evidence, CPT_USER (result));
  return cpt_users_shows_action (CPT_USER (result), action) ? CPT_VERDICT_SEEN : CPT_VERDICT_NOT_SEEN;
}
