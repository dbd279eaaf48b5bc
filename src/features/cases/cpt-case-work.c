#include "features/cases/cpt-case-work.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "net/cpt-institution.h"
#include "record/cpt-draft.h"
#include "record/cpt-record-json.h"
#include "store/shared/cases/cpt-case-deadline.h"
#include "store/shared/cases/cpt-case-files.h"
#include "store/shared/cases/cpt-case-table.h"
#include "store/shared/cpt-journal-tables.h"
#include "store/shared/cpt-member-table.h"

/* One change, on its way into @self. */
typedef struct
{
  const CptCaseWork *work;
  const CptCaseChange *change;
  CptCase *self;
  char *value; /* (nullable): of its event */
} Step;

/* Returns: FALSE without an error when nothing changes. */
typedef gboolean (*Apply) (Step *step, GError **error);

CptCaseWork
cpt_case_work_make (CptProfile *profile)
{
  return (CptCaseWork){ NULL, cpt_record_copy (profile), g_ptr_array_new_with_free_func (g_object_unref) };
}

void
cpt_case_work_clear (CptCaseWork *self)
{
  g_object_unref (self->profile);
  g_ptr_array_unref (self->entries);
}

const CptCaseWork *
cpt_case_work_start (CptCaseWork *self, CptTxn *txn)
{
  self->txn = txn;
  g_ptr_array_set_size (self->entries, 0);
  return self;
}

static gboolean
refuse_field (GError **error, const char *field, const char *message)
{
  cpt_fail (error, CPT_ERROR_INVALID, "%s", message);
  cpt_error_set_detail (*error, CPT_DETAIL_FIELD, field);
  return FALSE;
}

gboolean
cpt_case_set_deadlines (gpointer self, CptProfile *profile, GError **error)
{
  g_auto (CptCalendar) calendar = { 0 };

  if (!cpt_record_has (self, "country"))
    cpt_record_set_text (self, "country", cpt_countries[cpt_institution_get_country (profile)].word);
  if (!cpt_institution_read_calendar (profile, cpt_case_get_country (self), &calendar, error))
    return FALSE;
  cpt_record_set_date (self, "due",
                       cpt_case_count_due (self, &calendar, cpt_record_get_boolean (self, "extended")));
  cpt_record_set_date (self, "acknowledge-by", cpt_case_count_acknowledgement (self, &calendar));
  return TRUE;
}

gboolean
cpt_case_check_action (gpointer self, CptCaseAction action, GError **error)
{
  /* What comes in after the answer still belongs to the record. */
  gboolean only_adds = action == CPT_CASE_NOTE || action == CPT_CASE_ATTACH || action == CPT_CASE_LETTER ||
                       action == CPT_CASE_COPY;

  if (cpt_case_is_closed (self))
    return only_adds || action == CPT_CASE_REOPEN ||
           cpt_fail (error, CPT_ERROR_INVALID, _ ("This case is closed. Reopen it first."));
  if (action == CPT_CASE_REOPEN)
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("This case is not closed."));
  if (action == CPT_CASE_EXTEND && !cpt_case_has_extension (self))
    return cpt_fail (error, CPT_ERROR_INVALID, _ ("The law gives no extension for this kind of case."));
  return action != CPT_CASE_EXTEND || !cpt_record_get_boolean (self, "extended") ||
         cpt_fail (error, CPT_ERROR_INVALID,
                   _ ("This deadline was already extended, and the law gives no more."));
}

/* Takes into @draft what a form may write of @wanted, and checks it. */
static gboolean
fill_draft (CptDraft *draft, gpointer wanted, GError **error)
{
  CPT_FOR_EACH_FIELD (field, cpt_draft_get_record (draft))
    if (field->flags & CPT_FIELD_WRITABLE)
      cpt_record_set_value (cpt_draft_get_record (draft), field->name,
                            cpt_record_get_value (wanted, field->name));
  return cpt_draft_check (draft, error);
}

static gboolean
edit (Step *step, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new_for (step->self);
  g_autoptr (GString) names = g_string_new (NULL);

  if (!fill_draft (draft, step->change->record, error) || !cpt_draft_is_modified (draft))
    return FALSE;
  CPT_FOR_EACH_FIELD (field, step->self)
    if ((field->flags & CPT_FIELD_WRITABLE) && field->label != NULL &&
        cpt_draft_is_changed (draft, field->name))
      g_string_append_printf (names, "%s%s", names->len > 0 ? " " : "", field->name);
  step->value = names->len > 0 ? g_strdup (names->str) : NULL;

  gboolean is_other_kind = cpt_draft_is_changed (draft, "kind");
  gboolean is_acknowledged = !is_other_kind && !cpt_record_has (step->self, "acknowledge-by");
  cpt_record_update (step->self, cpt_draft_get_record (draft));
  if (is_other_kind)
    cpt_record_set_boolean (step->self, "extended", FALSE);
  if ((is_other_kind || cpt_draft_is_changed (draft, "received")) &&
      !cpt_case_set_deadlines (step->self, step->work->profile, error))
    return FALSE;
  if (is_acknowledged)
    cpt_record_set_date (step->self, "acknowledge-by", 0);
  return TRUE;
}

static gboolean
take (Step *step, GError **error)
{
  const char *agent = cpt_txn_get_agent (step->work->txn), *owner = cpt_record_get_text (step->self, "owner");

  if (owner != NULL)
    return !g_str_equal (owner, agent) &&
           cpt_fail (error, CPT_ERROR_CONFLICT, _ ("%s has already taken this case."), owner);
  cpt_record_set_text (step->self, "owner", agent);
  return TRUE;
}

/* Whoever it is handed to must see it, so it is no longer put off. */
static gboolean
assign (Step *step, GError **error)
{
  step->value = step->change->value != NULL ? cpt_text_clean (step->change->value) : NULL;
  if ((step->value != NULL && !cpt_member_table_check_owner (step->work->txn, step->value, error)) ||
      g_strcmp0 (step->value, cpt_record_get_text (step->self, "owner")) == 0)
    return FALSE;
  cpt_record_set_text (step->self, "owner", step->value);
  cpt_record_set_date (step->self, "put-off-until", 0);
  return TRUE;
}

static gboolean
put_off (Step *step, GError **error)
{
  CptDate day = step->change->day, next = cpt_case_find_next_day (step->self);

  if (day <= cpt_date_today ())
    return refuse_field (error, "day", _ ("Choose a day after today."));
  if (next != 0 && day > next)
    {
      g_autofree char *deadline = cpt_format_date (next);
      g_autofree char *message =
          g_strdup_printf (_ ("A case cannot be put off past its deadline, %s."), deadline);

      return refuse_field (error, "day", message);
    }
  step->value = cpt_date_to_iso (day);
  cpt_record_set_date (step->self, "put-off-until", day);
  return TRUE;
}

static gboolean
await_reply (Step *step, GError **error)
{
  gboolean was_open = cpt_record_is (step->self, "state", "open");

  cpt_record_set_text (step->self, "state", "waiting");
  return was_open;
}

static gboolean
resume (Step *step, GError **error)
{
  gboolean was_active = cpt_record_is (step->self, "state", "open") &&
                        cpt_record_get_date (step->self, "put-off-until") <= cpt_date_today ();

  g_object_set (step->self, "state", "open", "outcome", NULL, "closing-reason", NULL, NULL);
  cpt_record_set_date (step->self, "put-off-until", 0);
  cpt_record_set_date (step->self, "closed-on", 0);
  return !was_active;
}

static gboolean
extend (Step *step, GError **error)
{
  g_auto (CptCalendar) calendar = { 0 };

  if (!cpt_institution_read_calendar (step->work->profile, cpt_case_get_country (step->self), &calendar,
                                      error))
    return FALSE;

  CptDate due = cpt_case_count_due (step->self, &calendar, TRUE);
  if (due <= cpt_record_get_date (step->self, "due"))
    return cpt_fail (error, CPT_ERROR_INVALID,
                     _ ("With the closed days, the extension would end no later than the present deadline."));
  step->value = cpt_date_to_iso (due);
  cpt_record_set_date (step->self, "due", due);
  cpt_record_set_boolean (step->self, "extended", TRUE);
  return TRUE;
}

static gboolean
close_case (Step *step, GError **error)
{
  const CptChoice *outcome = cpt_choice_find (cpt_case_outcomes, step->change->value);
  g_autofree char *reason = cpt_text_clean (step->change->text);

  if (outcome == NULL)
    return refuse_field (error, "outcome", _ ("Choose the outcome."));
  step->value = g_strdup (outcome->word);
  g_object_set (step->self, "state", "closed", "outcome", outcome->word, "closing-reason", reason, NULL);
  cpt_record_set_date (step->self, "closed-on", cpt_date_today ());
  cpt_record_set_date (step->self, "put-off-until", 0);
  return TRUE;
}

static gboolean
add_note (Step *step, GError **error)
{
  return TRUE;
}

static gboolean
note_copy (Step *step, GError **error)
{
  step->value = g_strdup (step->change->value);
  return TRUE;
}

static gboolean
add_link (Step *step, GError **error)
{
  step->value = g_strdup (cpt_record_get_text (step->change->record, "label"));
  return cpt_case_table_add_link (step->work->txn, step->self, step->change->record, error);
}

static gboolean
remove_link (Step *step, GError **error)
{
  step->value = cpt_case_table_remove_link (step->work->txn, step->self, step->change->value, error);
  return step->value != NULL;
}

static gboolean
add_file (Step *step, GError **error)
{
  step->value = cpt_text_clean (step->change->value);
  if (step->change->acknowledges)
    cpt_record_set_date (step->self, "acknowledge-by", 0);
  return cpt_case_files_add (step->work->txn, step->self, step->change->action == CPT_CASE_LETTER,
                             step->value, step->change->content, error);
}

static gboolean
remove_file (Step *step, GError **error)
{
  step->value = cpt_case_files_remove (step->work->txn, step->self, step->change->value, error);
  return step->value != NULL;
}

static gboolean
tick (Step *step, GError **error)
{
  const CptChoice *steps = cpt_case_get_checklist (step->self);
  const CptChoice *ticked = cpt_choice_find (steps, step->change->value);
  gboolean is_done = step->change->action == CPT_CASE_CHECK;
  g_autoptr (GString) done = g_string_new (NULL);

  if (ticked == NULL)
    return cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("The checklist of this case has no such step."));
  if (cpt_case_is_checked (step->self, ticked->word) == is_done)
    return FALSE;
  for (const CptChoice *each = steps; each->word != NULL; each++)
    if (each == ticked ? is_done : cpt_case_is_checked (step->self, each->word))
      g_string_append_printf (done, "%s%s", done->len > 0 ? " " : "", each->word);
  step->value = g_strdup (ticked->word);
  cpt_record_set_text (step->self, "checked", done->str);
  return TRUE;
}

/* What bears on a deadline is in the journal too, whose chain nobody can rewrite. */
static const struct
{
  Apply apply;
  gboolean needs_text;
  const char *journal_action; /* (nullable) */
} actions[] = {
  [CPT_CASE_OPEN] = { .journal_action = "case-open" },
  [CPT_CASE_EDIT] = { edit, FALSE, "case-edit" },
  [CPT_CASE_TAKE] = { take },
  [CPT_CASE_ASSIGN] = { assign, FALSE, "case-assign" },
  [CPT_CASE_PUT_OFF] = { put_off },
  [CPT_CASE_WAIT] = { await_reply },
  [CPT_CASE_RESUME] = { resume },
  [CPT_CASE_EXTEND] = { extend, TRUE, "case-extend" },
  [CPT_CASE_CLOSE] = { close_case, TRUE, "case-close" },
  [CPT_CASE_REOPEN] = { resume, TRUE, "case-reopen" },
  [CPT_CASE_NOTE] = { add_note, TRUE },
  [CPT_CASE_ADD_LINK] = { add_link },
  [CPT_CASE_REMOVE_LINK] = { remove_link },
  [CPT_CASE_ATTACH] = { add_file },
  [CPT_CASE_DETACH] = { remove_file, FALSE, "case-detach" },
  [CPT_CASE_LETTER] = { add_file, FALSE, "case-letter" },
  [CPT_CASE_CHECK] = { tick },
  [CPT_CASE_UNCHECK] = { tick },
  [CPT_CASE_COPY] = { note_copy },
};

/* The agent's words stay on the case, which does not last for ever as the journal does.
 * @before: (nullable): for a new case. */
static gboolean
record_entry (const CptCaseWork *work, CptCaseAction action, CptCase *before, CptCase *after, GError **error)
{
  static const char *const told[] = { "kind", "received", "due", "owner", "outcome" };
  g_autoptr (CptIntent) intent = NULL;

  if (actions[action].journal_action == NULL)
    return TRUE;
  intent = cpt_intent_new (actions[action].journal_action, cpt_record_get_text (after, "id"));
  intent->customer = g_strdup (cpt_record_get_text (after, "user-id"));

  g_autoptr (JsonNode) old = before != NULL ? cpt_record_to_public (before) : NULL;
  g_autoptr (JsonNode) new = cpt_record_to_public (after);
  for (guint i = 0; i < G_N_ELEMENTS (told); i++)
    if (g_strcmp0 (cpt_json_get_string (old, told[i]), cpt_json_get_string (new, told[i])) != 0)
      cpt_intent_add_change (intent, told[i], cpt_json_get_string (old, told[i]),
                             cpt_json_get_string (new, told[i]));

  CptJournalEntry *entry = cpt_journal_record (work->txn, "desk", intent, error);
  if (entry != NULL)
    g_ptr_array_add (work->entries, entry);
  return entry != NULL;
}

static gboolean
check_text (const CptCaseChange *change, const char *text, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE_EVENT);

  if (change->action == CPT_CASE_LETTER || (*text == '\0' && !actions[change->action].needs_text))
    return TRUE;
  cpt_draft_set_text (draft, "text", text);
  return cpt_draft_check (draft, error);
}

/* @found: (transfer full) (nullable) */
static gpointer
require (gpointer found, const char *reference, GError **error)
{
  if (found == NULL && *error == NULL)
    cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("There is no case %s."), reference);
  return found;
}

CptFullCase *
cpt_case_load (CptTxn *txn, const char *id, GError **error)
{
  g_autofree char *reference = cpt_case_parse_reference (id);

  return require (cpt_case_table_find_full (txn, reference, error), reference, error);
}

CptFullCase *
cpt_case_change (const CptCaseWork *work, const char *id, const CptCaseChange *change, GError **error)
{
  g_return_val_if_fail (change->action != CPT_CASE_OPEN, NULL);

  g_autofree char *reference = cpt_case_parse_reference (id);
  g_autofree char *text = cpt_text_clean (change->text);
  g_autoptr (CptCase) before = require (cpt_case_table_find (work->txn, reference, error), reference, error);

  if (before == NULL || !cpt_case_check_action (before, change->action, error) ||
      !check_text (change, text, error))
    return NULL;

  g_autoptr (CptCase) self = cpt_record_copy (before);
  Step step = { work, change, self };
  gboolean has_changed = actions[change->action].apply (&step, error);
  g_autofree char *value = step.value;
  if (change->version != 0)
    cpt_record_set_int (self, "version", change->version);
  if (has_changed && cpt_case_table_save (work->txn, self, error) &&
      cpt_case_table_add_event (work->txn, self, change->action, value, *text != '\0' ? text : NULL, error))
    record_entry (work, change->action, before, self, error);
  return *error == NULL ? cpt_case_load (work->txn, reference, error) : NULL;
}

static gboolean
add_links (CptTxn *txn, CptCase *self, gpointer wanted, GError **error)
{
  g_autoptr (GPtrArray) links =
      cpt_record_list_to_array (CPT_IS_FULL_CASE (wanted) ? cpt_record_get_list (wanted, "links") : NULL);

  for (guint i = 0; *error == NULL && i < links->len; i++)
    cpt_case_table_add_link (txn, self, links->pdata[i], error);
  return *error == NULL;
}

CptFullCase *
cpt_case_open (const CptCaseWork *work, gpointer wanted, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_CASE);
  CptCase *self = cpt_draft_get_record (draft);

  if (cpt_record_has (wanted, "uid"))
    cpt_record_set_text (self, "uid", cpt_record_get_text (wanted, "uid"));

  CptFullCase *earlier = cpt_case_table_find_full (work->txn, cpt_record_get_text (self, "uid"), error);
  if (earlier != NULL || *error != NULL)
    return earlier;
  if (!fill_draft (draft, wanted, error) || !cpt_case_set_deadlines (self, work->profile, error))
    return NULL;
  g_object_set (self, "state", "open", "owner", cpt_txn_get_agent (work->txn), NULL);
  if (!cpt_case_table_add (work->txn, self, error) || !add_links (work->txn, self, wanted, error) ||
      !cpt_case_table_add_event (work->txn, self, CPT_CASE_OPEN, NULL, NULL, error) ||
      !record_entry (work, CPT_CASE_OPEN, NULL, self, error))
    return NULL;
  return cpt_case_load (work->txn, cpt_record_get_text (self, "id"), error);
}
