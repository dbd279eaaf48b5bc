/* What a run writes in the shared store, before it sends and after. */

#include <glib/gi18n.h>

#include "features/freeze/cpt-freeze-private.h"
#include "store/shared/cases/cpt-case-query.h"

#define MOST_CASES 200
#define LONGEST_NOTE 3900
#define LONGEST_NAME 200

GPtrArray *
cpt_freeze_find_cases (CptTxn *txn, const char *user_id, GError **error)
{
  g_autoptr (CptCaseQuery) query = g_object_new (CPT_TYPE_CASE_QUERY, "user-id", user_id, NULL);
  g_autofree char *cursor = NULL;
  g_autoptr (GListModel) open = cpt_case_query_read (txn, query, MOST_CASES, &cursor, error);
  GPtrArray *cases = open != NULL ? cpt_record_list_to_array (open) : NULL;

  for (guint i = cases != NULL ? cases->len : 0; i > 0; i--)
    if (!cpt_freeze_is_part_of (cases->pdata[i - 1]))
      g_ptr_array_remove_index (cases, i - 1);
  return cases;
}

gboolean
cpt_freeze_is_part_of (gpointer a_case)
{
  return !cpt_case_is_closed (a_case) && cpt_record_has (a_case, "user-id") &&
         (cpt_case_get_kind (a_case) == CPT_CASE_FRAUD || cpt_case_get_kind (a_case) == CPT_CASE_DEATH);
}

static gboolean
mark (const CptCaseWork *work, CptFreeze *freeze, CptFreezeOrder *order, const char *step, GError **error)
{
  g_autofree char *action = g_strjoin ("-", cpt_record_get_text (freeze, "action"), step, NULL);
  g_autoptr (CptIntent) intent = cpt_intent_new (action, cpt_record_get_text (freeze, "id"));

  intent->customer = g_strdup (intent->target);
  intent->reason = g_strdup (cpt_record_get_text (order, "reason"));

  CptJournalEntry *entry = cpt_journal_record (work->txn, "desk", intent, error);
  if (entry != NULL)
    g_ptr_array_add (work->entries, entry);
  return entry != NULL;
}

/* One that is open already serves, so that trying again opens no other. */
static gboolean
open_case (const CptCaseWork *work, CptFreeze *review, CptFreezeOrder *order, GError **error)
{
  const char *kind = cpt_record_get_text (order, "case-kind"), *user_id = cpt_record_get_text (review, "id");
  g_autoptr (GPtrArray) cases = cpt_freeze_find_cases (work->txn, user_id, error);

  if (cases == NULL)
    return FALSE;
  for (guint i = 0; i < cases->len; i++)
    if (cpt_record_is (cases->pdata[i], "kind", kind))
      return TRUE;

  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE);
  g_autofree char *reason = cpt_record_format (order, "reason");
  g_autofree char *name = cpt_record_format (review, "name");
  g_autofree char *title = g_utf8_substring (reason, 0, MIN (g_utf8_strlen (reason, -1), LONGEST_NAME));
  g_autofree char *short_name = g_utf8_substring (name, 0, MIN (g_utf8_strlen (name, -1), LONGEST_NAME));
  g_object_set (cpt_draft_get_record (draft), "kind", kind, "user-id", user_id, "customer-name", short_name,
                "title", title, NULL);

  g_autoptr (CptFullCase) opened = cpt_case_open (work, cpt_draft_get_record (draft), error);
  return opened != NULL;
}

/* To try again, or to find nothing more to freeze, begins nothing. */
static gboolean
is_new_beginning (CptFreezeStanding *standing, CptFreeze *review, CptFreezeOrder *order)
{
  CptFreezePhase phase = cpt_freeze_standing_get_phase (standing);

  if (cpt_freeze_get_direction (review) == CPT_UNFREEZING)
    return phase == CPT_FREEZE_PARTIAL || phase == CPT_FREEZE_WHOLE;
  return phase == CPT_FREEZE_NONE || phase == CPT_FREEZE_LIFTING ||
         !cpt_record_field_equal (standing, order, "reason") ||
         (phase == CPT_FREEZE_WHOLE && !cpt_freeze_lacks_nothing (review));
}

CptFreezeStanding *
cpt_freeze_mark_beginning (const CptCaseWork *work, CptFreeze *review, CptFreezeOrder *order, GError **error)
{
  const char *user_id = cpt_record_get_text (review, "id");
  g_autoptr (CptFreezeStanding) standing = cpt_freeze_standing_load (work->txn, user_id, error);

  if (standing == NULL)
    return NULL;
  /* What a colleague has just blocked is not in this review, and completing would forget it. */
  if (cpt_freeze_get_direction (review) == CPT_UNFREEZING &&
      !cpt_record_equal (standing, cpt_record_get_record (review, "standing")))
    {
      cpt_fail (error, CPT_ERROR_CONFLICT, _ ("Someone else is freezing or unfreezing this customer."));
      return NULL;
    }
  if ((is_new_beginning (standing, review, order) && !mark (work, review, order, "begin", error)) ||
      (cpt_record_has (order, "case-kind") && !open_case (work, review, order, error)))
    return NULL;
  return cpt_freeze_standing_load (work->txn, user_id, error);
}

static char *
write_note (CptFreeze *result, CptFreezeOrder *order)
{
  g_autoptr (GPtrArray) items = cpt_freeze_dup_items (result);
  g_autoptr (GString) note = g_string_new (cpt_freeze_summarize (result));

  g_string_append_c (note, '\n');
  g_string_append_printf (note, _ ("%s: %s"), _ ("Reason"), cpt_record_get_text (order, "reason"));
  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *line = cpt_holding_describe (items->pdata[i]);

      g_string_append_printf (note, "\n%s", line);
    }

  g_autofree char *start = g_utf8_substring (note->str, 0, MIN (g_utf8_strlen (note->str, -1), LONGEST_NOTE));
  return g_strconcat (start, g_str_equal (start, note->str) ? NULL : "…", NULL);
}

static gboolean
tell_cases (const CptCaseWork *work, CptFreeze *result, CptFreezeOrder *order, GError **error)
{
  g_autoptr (GPtrArray) cases = cpt_freeze_find_cases (work->txn, cpt_record_get_text (result, "id"), error);
  g_autofree char *note = write_note (result, order);
  const CptCaseChange changes[] = { { CPT_CASE_NOTE, .text = note }, { CPT_CASE_CHECK, .value = "freeze" } };
  guint n_changes =
      cpt_freeze_get_direction (result) == CPT_FREEZING && cpt_record_get_boolean (result, "complete") ? 2
                                                                                                       : 1;

  for (guint i = 0; cases != NULL && i < cases->len; i++)
    {
      const char *id = cpt_record_get_text (cases->pdata[i], "id");

      if (!cpt_record_has (result, "case") ||
          cpt_record_is (cases->pdata[i], "kind", cpt_record_get_text (order, "case-kind")))
        cpt_record_set_text (result, "case", id);
      for (guint j = 0; *error == NULL && j < n_changes; j++)
        {
          G_GNUC_UNUSED g_autoptr (CptFullCase) changed = cpt_case_change (work, id, &changes[j], error);
        }
    }
  return *error == NULL;
}

CptFreezeStanding *
cpt_freeze_mark_end (const CptCaseWork *work, CptFreeze *result, CptFreezeOrder *order, GError **error)
{
  const char *user_id = cpt_record_get_text (result, "id");
  g_autoptr (CptFreezeStanding) standing = cpt_freeze_standing_load (work->txn, user_id, error);

  if (standing == NULL)
    return NULL;

  gboolean freezes = cpt_freeze_get_direction (result) == CPT_FREEZING;
  CptFreezePhase phase = cpt_freeze_standing_get_phase (standing);
  gboolean is_under_way = phase == (freezes ? CPT_FREEZE_PARTIAL : CPT_FREEZE_LIFTING);
  if (!is_under_way && phase != (freezes ? CPT_FREEZE_WHOLE : CPT_FREEZE_NONE))
    {
      cpt_fail (error, CPT_ERROR_CONFLICT, _ ("Someone else is freezing or unfreezing this customer."));
      return NULL;
    }
  cpt_record_set_boolean (result, "complete", cpt_freeze_lacks_nothing (result));
  if ((is_under_way && cpt_freeze_lacks_nothing (result) && !mark (work, result, order, "complete", error)) ||
      !tell_cases (work, result, order, error))
    return NULL;
  return cpt_freeze_standing_load (work->txn, user_id, error);
}
