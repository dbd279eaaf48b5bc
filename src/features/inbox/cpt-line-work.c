#include "features/inbox/cpt-line-work.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "features/inbox/cpt-sightings.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/cpt-member-table.h"

void
cpt_line_step_free (CptLineStep *self)
{
  cpt_line_unref (self->line);
  g_clear_object (&self->before);
  g_object_unref (self->after);
  g_free (self);
}

/* @before: (nullable). @after: (transfer full) (nullable). Returns: (transfer full) (nullable) */
static CptLineStep *
make_step (CptLine *line, gpointer before, gpointer after)
{
  if (after == NULL)
    return NULL;

  const CptLineStep step = { cpt_line_ref (line), before != NULL ? g_object_ref (before) : NULL, after };
  return g_memdup2 (&step, sizeof step);
}

/* An agent may finish or hand over a colleague's line, but only knowing that it is theirs.
 * @record: a mark or a case. */
static gboolean
check_owner (CptTxn *txn, const CptLine *line, CptLineAction action, gpointer record, GError **error)
{
  const char *owner = cpt_record_get_text (record, "owner");

  if (owner == NULL || g_str_equal (owner, cpt_txn_get_agent (txn)) || action == CPT_LINE_MAKE_CASE ||
      (action != CPT_LINE_TAKE && g_strcmp0 (owner, line->owner) == 0))
    return TRUE;
  return cpt_fail (error, CPT_ERROR_CONFLICT, _ ("%s has already taken this line."), owner);
}

static gboolean
fail_changed (GError **error)
{
  return cpt_fail (error, CPT_ERROR_CONFLICT, _ ("This line has changed since, so it stays as it is."));
}

static gboolean
step_case (const CptCaseWork *work, gpointer *self, const CptCaseChange *change, GError **error)
{
  g_autoptr (CptFullCase) before = *self;

  *self = cpt_case_change (work, cpt_record_get_text (before, "id"), change, error);
  return *self != NULL;
}

/* Gives @from the owner, the day and the state of @to. Returns: (transfer full) (nullable) */
static gpointer
restore_case (const CptCaseWork *work, gpointer from, gpointer to, GError **error)
{
  gpointer self = g_object_ref (from);
  CptDate day = cpt_record_get_date (to, "put-off-until");
  const CptCaseChange reopening = { CPT_CASE_REOPEN, .text = _ ("Its closing was undone.") };
  const CptCaseChange handing = { CPT_CASE_ASSIGN, .value = cpt_record_get_text (to, "owner") };
  const CptCaseChange timing = { day > cpt_date_today () ? CPT_CASE_PUT_OFF : CPT_CASE_RESUME, .day = day };

  if ((!cpt_case_is_closed (self) || step_case (work, &self, &reopening, error)) &&
      step_case (work, &self, &handing, error) &&
      (cpt_record_field_equal (self, to, "put-off-until") || step_case (work, &self, &timing, error)) &&
      cpt_record_is (to, "state", "waiting"))
    step_case (work, &self, &(CptCaseChange){ CPT_CASE_WAIT }, error);
  return self;
}

static gpointer
apply_to_case (const CptCaseWork *work, CptFullCase *before, const CptLineChange *change, GError **error)
{
  static const CptCaseAction actions[] = { [CPT_LINE_TAKE] = CPT_CASE_TAKE,
                                           [CPT_LINE_HAND_OVER] = CPT_CASE_ASSIGN,
                                           [CPT_LINE_POSTPONE] = CPT_CASE_PUT_OFF,
                                           [CPT_LINE_FINISH] = CPT_CASE_CLOSE };

  if (change->action == CPT_LINE_FINISH && cpt_choice_find (cpt_case_outcomes, change->value) == NULL)
    {
      cpt_fail (error, CPT_ERROR_INVALID,
                _ ("A case is closed with an outcome of its own. Select it apart from the other lines."));
      return NULL;
    }
  if (change->action != CPT_LINE_BRING_BACK)
    return cpt_case_change (work, cpt_record_get_text (before, "id"),
                            &(CptCaseChange){ actions[change->action], .value = change->value,
                                              .text = change->text, .day = change->day },
                            error);

  g_autoptr (CptFullCase) wanted = cpt_record_copy (before);
  cpt_record_set_date (wanted, "put-off-until", 0);
  return restore_case (work, before, wanted, error);
}

static CptLineStep *
change_case (const CptCaseWork *work, CptLine *line, const CptLineChange *change, GError **error)
{
  g_autoptr (CptFullCase) before = cpt_case_load (work->txn, cpt_record_get_text (line->fact, "key"), error);

  if (before == NULL || !cpt_case_check_action (before, CPT_CASE_TAKE, error) ||
      !check_owner (work->txn, line, change->action, before, error))
    return NULL;

  g_autoptr (CptFullCase) after = apply_to_case (work, before, change, error);
  return after != NULL && !cpt_record_field_equal (before, after, "version")
             ? make_step (line, before, g_steal_pointer (&after))
             : NULL;
}

static void
reopen (CptMark *mark)
{
  g_object_set (mark, "outcome", NULL, "note", NULL, "done-by", NULL, "done-at", NULL, NULL);
  cpt_record_set_date (mark, "put-off-until", 0);
}

/* @stored: (nullable). Returns: (transfer full): what of it holds for @line. */
static CptMark *
start_mark (const CptLine *line, CptMark *stored)
{
  CptMark *mark = stored != NULL ? cpt_record_copy (stored) : g_object_new (CPT_TYPE_MARK, NULL);

  if (!cpt_line_has_fact_of (line, stored))
    reopen (mark);
  g_object_set (mark, "key", line->key, "card", line->source->name, "service",
                cpt_result_source_get_service_name (line->source), "fact",
                cpt_record_get_text (line->fact, "digest"), "user-id",
                cpt_record_get_text (line->fact, "user-id"), NULL);
  cpt_record_set_date (mark, "fact-day", cpt_line_get_fact_day (line));
  return mark;
}

/* Nobody else would see the line. */
static gboolean
check_supervisor (CptTxn *txn, const char *login, GError **error)
{
  g_autoptr (GListModel) listed = cpt_member_table_list (txn, error);
  g_autoptr (GPtrArray) members = cpt_record_list_to_array (listed);

  for (guint i = 0; i < members->len; i++)
    if (cpt_record_is (members->pdata[i], "login", login) &&
        cpt_member_get_role (members->pdata[i]) == CPT_ROLE_SUPERVISOR)
      return TRUE;
  return listed != NULL && cpt_fail (error, CPT_ERROR_INVALID,
                                     _ ("%s is not a supervisor, and cannot decide a request."), login);
}

/* Whoever it is handed to must see it, so it is no longer put off. */
static gboolean
hand_over (CptTxn *txn, const CptLine *line, CptMark *mark, const char *typed, GError **error)
{
  g_autofree char *login = typed != NULL ? cpt_text_clean (typed) : NULL;

  if (login != NULL && (!cpt_member_table_check_owner (txn, login, error) ||
                        (line->source->is_for_supervisors && !check_supervisor (txn, login, error))))
    return FALSE;
  if (g_strcmp0 (login, cpt_record_get_text (mark, "owner")) != 0)
    reopen (mark);
  cpt_record_set_text (mark, "owner", login);
  return TRUE;
}

static gboolean
apply_to_mark (CptTxn *txn, const CptLine *line, CptMark *mark, const CptLineChange *change, GError **error)
{
  const CptChoice *outcome = cpt_choice_find (cpt_mark_outcomes, change->value);
  g_autofree char *note = cpt_text_clean (change->text);

  switch (change->action)
    {
    case CPT_LINE_TAKE:
      cpt_record_set_text (mark, "owner", cpt_txn_get_agent (txn));
      return TRUE;
    case CPT_LINE_HAND_OVER:
      return hand_over (txn, line, mark, change->value, error);
    case CPT_LINE_POSTPONE:
      cpt_record_set_date (mark, "put-off-until", change->day);
      return change->day > cpt_date_today () ||
             cpt_fail (error, CPT_ERROR_INVALID, _ ("Choose a day after today."));
    case CPT_LINE_BRING_BACK:
      reopen (mark);
      return TRUE;
    default:
      if (change->action == CPT_LINE_FINISH && outcome == NULL)
        return cpt_fail (error, CPT_ERROR_INVALID, _ ("Choose the outcome."));
      reopen (mark);
      g_object_set (mark, "outcome", outcome != NULL ? outcome->word : "case", "note", note, NULL);
      return TRUE;
    }
}

/* @before, @after: (nullable) */
static gboolean
record_entry (const CptCaseWork *work, const CptLine *line, CptMark *before, CptMark *after, GError **error)
{
  const char *old = cpt_line_has_fact_of (line, before) ? cpt_record_get_text (before, "outcome") : NULL;
  const char *new = cpt_line_has_fact_of (line, after) ? cpt_record_get_text (after, "outcome") : NULL;
  const char *record = cpt_record_get_text (line->fact, "record");

  if (g_strcmp0 (old, new) == 0)
    return TRUE;

  g_autoptr (CptIntent) intent = cpt_intent_new (new != NULL ? "line-done" : "line-reopen",
                                                 record != NULL ? record : line->source->location);
  intent->customer = g_strdup (cpt_record_get_text (line->fact, "user-id"));
  intent->reason = new != NULL ? g_strdup (cpt_record_get_text (after, "note")) : NULL;
  cpt_intent_add_change (intent, "outcome", old, new);

  CptJournalEntry *entry = cpt_journal_record (work->txn, "desk", intent, error);
  if (entry != NULL)
    g_ptr_array_add (work->entries, entry);
  return entry != NULL;
}

static CptLineStep *
change_mark (const CptCaseWork *work, CptLine *line, const CptLineChange *change, GError **error)
{
  g_autoptr (CptMark) stored = cpt_mark_table_find (work->txn, line->key, error);
  g_autoptr (CptMark) start = start_mark (line, stored);
  g_autoptr (CptMark) mark = cpt_record_copy (start);

  if (*error == NULL && cpt_record_has (mark, "outcome") && change->action != CPT_LINE_BRING_BACK)
    cpt_fail (error, CPT_ERROR_CONFLICT, _ ("%s has already marked this line done."),
              cpt_record_get_text (mark, "done-by"));
  if (*error != NULL || !check_owner (work->txn, line, change->action, mark, error) ||
      !apply_to_mark (work->txn, line, mark, change, error) || cpt_record_equal (start, mark))
    return NULL;

  g_autoptr (CptMark) after = cpt_mark_table_put (work->txn, mark, error);
  return after != NULL && record_entry (work, line, stored, after, error)
             ? make_step (line, stored, g_steal_pointer (&after))
             : NULL;
}

CptLineStep *
cpt_line_change (const CptCaseWork *work, CptLine *line, const CptLineChange *change, GError **error)
{
  if (!cpt_line_check_action (line, change->action, error))
    return NULL;
  return (cpt_line_is_case (line) ? change_case : change_mark) (work, line, change, error);
}

static gboolean
undo_case (const CptCaseWork *work, const CptLineStep *step, GError **error)
{
  g_autoptr (CptFullCase) now = cpt_case_load (work->txn, cpt_record_get_text (step->after, "id"), error);

  if (now == NULL || (!cpt_record_field_equal (now, step->after, "version") && !fail_changed (error)))
    return FALSE;

  g_autoptr (CptFullCase) restored = restore_case (work, now, step->before, error);
  return restored != NULL;
}

gboolean
cpt_line_step_undo (const CptCaseWork *work, const CptLineStep *step, GError **error)
{
  if (cpt_line_is_case (step->line))
    return undo_case (work, step, error);

  g_autoptr (CptMark) now = cpt_mark_table_find (work->txn, step->line->key, error);
  if (*error != NULL)
    return FALSE;
  if (now == NULL || !cpt_record_field_equal (now, step->after, "stamp"))
    return fail_changed (error);

  g_autoptr (CptMark) restored =
      step->before != NULL ? cpt_mark_table_put (work->txn, step->before, error) : NULL;
  if (step->before == NULL)
    cpt_mark_table_delete (work->txn, step->line->key, error);
  return *error == NULL && record_entry (work, step->line, now, restored, error);
}
