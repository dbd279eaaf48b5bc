#include "features/letters/cpt-letter-issue.h"

#include "core/cpt-card-mask.h"
#include "core/cpt-task.h"
#include "core/cpt-text.h"
#include "features/cases/cpt-cases.h"
#include "features/letters/cpt-letter-paper.h"
#include "features/letters/cpt-letter-rules.h"
#include "record/cpt-draft.h"

typedef struct
{
  CptLetterFacts *facts;
  CptLetter *letter;
  GBytes *pdf;
  GPtrArray *entries;
} Issue;

static void
issue_free (gpointer data)
{
  Issue *issue = data;

  g_object_unref (issue->facts);
  g_object_unref (issue->letter);
  g_clear_pointer (&issue->pdf, g_bytes_unref);
  g_ptr_array_unref (issue->entries);
  g_free (issue);
}

/* The desk stores no card number, and the copy must be what the customer gets. */
static gboolean
check_fields (CptLetter *letter, GError **error)
{
  g_autoptr (CptDraft) draft = cpt_draft_new (CPT_TYPE_LETTER);

  CPT_FOR_EACH_FIELD (field, letter)
    if (field->flags & CPT_FIELD_WRITABLE)
      {
        g_autofree char *masked = cpt_card_mask_text (cpt_record_get_text (letter, field->name));

        cpt_record_set_text (letter, field->name, masked);
        cpt_record_set_text (cpt_draft_get_record (draft), field->name, masked);
      }
  return cpt_draft_check (draft, error);
}

/* As RFC 6068 has it. */
static void
set_plain_forms (CptLetter *letter, CptProfile *profile)
{
  g_autofree char *sender = cpt_letter_dup_sender (profile);
  g_autofree char *email = cpt_record_format (letter, "email");
  g_autoptr (GString) body = g_string_new (cpt_record_get_text (letter, "text"));
  g_autoptr (GString) link = g_string_new ("mailto:");

  if (*sender != '\0')
    g_string_append_printf (body, "\n%s", sender);

  g_autofree char *message = g_strjoin ("\n\n", cpt_record_get_text (letter, "subject"), body->str, NULL);
  g_string_replace (body, "\n", "\r\n", 0);
  g_string_append_uri_escaped (link, email, "@", FALSE);
  g_string_append_uri_escaped (g_string_append (link, "?subject="), cpt_record_get_text (letter, "subject"),
                               NULL, FALSE);
  g_string_append_uri_escaped (g_string_append (link, "&body="), body->str, NULL, FALSE);
  g_object_set (letter, "message", message, "mailto", link->str, NULL);
}

static void
draw (GTask *drawing, gpointer source, gpointer data, GCancellable *cancellable)
{
  Issue *issue = data;
  GError *error = NULL;

  if (cpt_letter_check_words (issue->letter, issue->facts, issue->facts->file, &error) &&
      check_fields (issue->letter, &error))
    {
      set_plain_forms (issue->letter, issue->facts->profile);
      issue->pdf = cpt_letter_draw (issue->letter, issue->facts->profile, &error);
    }
  cpt_task_end (g_object_ref (drawing), error);
}

/* Returns: (transfer full): as the case's history has it. */
static char *
dup_copy (CptLetter *letter)
{
  g_autofree char *today = cpt_letter_format_date (cpt_date_today (), cpt_letter_get_language (letter));
  g_autofree char *whole =
      g_strjoin ("\n\n", cpt_record_get_text (letter, "recipient"), today,
                 cpt_record_get_text (letter, "subject"), cpt_record_get_text (letter, "text"), NULL);

  return cpt_text_clean (whole);
}

static gboolean
has_copy (CptFullCase *file, const char *copy)
{
  g_autoptr (GPtrArray) history = cpt_record_list_to_array (cpt_record_get_list (file, "history"));

  for (guint i = 0; i < history->len; i++)
    if (cpt_record_get_choice (history->pdata[i], "action") == CPT_CASE_LETTER &&
        cpt_record_is (history->pdata[i], "text", copy))
      return TRUE;
  return FALSE;
}

static gpointer
keep (CptTxn *txn, gpointer data, GError **error)
{
  Issue *issue = data;
  const char *id = cpt_record_get_text (issue->facts->file, "id");
  g_autoptr (CptFullCase) file = cpt_case_load (txn, id, error);
  g_autofree char *copy = dup_copy (issue->letter);
  g_autofree char *name = cpt_letter_dup_file_name (issue->letter, issue->facts);
  const CptCaseChange change = { CPT_CASE_LETTER, .value = name, .text = copy, .content = issue->pdf,
                                 .acknowledges = !cpt_letter_is_about_payment (issue->letter) };

  g_ptr_array_set_size (issue->entries, 0);
  if (file == NULL || !cpt_letter_check_words (issue->letter, issue->facts, file, error))
    return NULL;
  if (has_copy (file, copy))
    return g_steal_pointer (&file);
  return cpt_case_change (&(CptCaseWork){ txn, issue->facts->profile, issue->entries }, id, &change, error);
}

static const CptDbJob keep_job = { CPT_DB_WRITE, keep, NULL, g_object_unref };

/* @task, @error: (transfer full) */
static void
end (GTask *task, GError *error)
{
  cpt_desk_release (g_task_get_source_object (task));
  cpt_task_end (task, error);
}

static void
kept_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  Issue *issue = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptFullCase) file = cpt_db_finish_job (&keep_job, result, &error);

  if (file != NULL)
    {
      cpt_record_set_text (issue->letter, "case", cpt_record_get_text (file, "id"));
      cpt_cases_announce (g_task_get_source_object (task), issue->entries);
    }
  end (task, error);
}

static void
drawn_cb (GObject *source, GAsyncResult *result, gpointer task)
{
  Issue *issue = g_task_get_task_data (task);
  GError *error = NULL;

  if (g_task_propagate_boolean (G_TASK (result), &error) && issue->facts->file != NULL)
    cpt_db_run_async (cpt_desk_get_shared_db (g_task_get_source_object (task)), &keep_job, issue, NULL,
                      kept_cb, task);
  else
    end (task, error);
}

void
cpt_letter_issue_async (CptDesk *desk, CptLetterFacts *facts, CptLetter *letter, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);
  g_autoptr (GTask) drawing = g_task_new (NULL, NULL, drawn_cb, task);
  Issue *issue = g_new (Issue, 1);

  *issue = (Issue){ g_object_ref (facts), cpt_record_copy (letter), NULL,
                    g_ptr_array_new_with_free_func (g_object_unref) };
  g_task_set_source_tag (task, cpt_letter_issue_async);
  g_task_set_task_data (task, issue, issue_free);
  g_task_set_task_data (drawing, issue, NULL);
  cpt_desk_hold (desk);
  g_task_run_in_thread (drawing, draw);
}

CptLetter *
cpt_letter_issue_finish (GAsyncResult *result, GBytes **pdf, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_letter_issue_async), NULL);

  Issue *issue = g_task_get_task_data (G_TASK (result));
  if (!g_task_propagate_boolean (G_TASK (result), error))
    return NULL;
  *pdf = g_bytes_ref (issue->pdf);
  return g_object_ref (issue->letter);
}
