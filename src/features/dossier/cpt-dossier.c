#include "features/dossier/cpt-dossier-private.h"

#include "core/cpt-error.h"
#include "core/cpt-task.h"
#include "desk/cpt-retention.h"
#include "desk/cpt-team.h"
#include "features/cases/cpt-cases.h"
#include "net/cpt-institution.h"

static guint progress_signal;

G_DEFINE_FINAL_TYPE (CptDossier, cpt_dossier, G_TYPE_OBJECT)

GCancellable *
cpt_dossier_get_cancellable (CptDossier *self)
{
  return g_task_get_cancellable (self->task);
}

gpointer
cpt_dossier_get_record (CptDossier *self, CptDossierPart part)
{
  const GPtrArray *records = self->findings[part].records;

  return records->len > 0 ? records->pdata[0] : NULL;
}

void
cpt_dossier_add (CptDossier *self, gpointer found)
{
  GPtrArray *records = self->findings[self->part].records;

  if (G_IS_LIST_MODEL (found))
    {
      g_ptr_array_extend_and_steal (records, cpt_record_list_to_array (found));
      g_object_unref (found);
    }
  else if (found != NULL)
    g_ptr_array_add (records, found);
}

/* @error: (transfer full) (nullable) */
static void
end (CptDossier *self, GError *error)
{
  cpt_task_end (g_steal_pointer (&self->task), error);
}

static void
noted_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = user_data;
  g_autoptr (CptFullCase) noted = cpt_cases_change_finish (result, &self->case_error);

  end (self, NULL);
}

static void
written_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptDossier *self = CPT_DOSSIER (source);
  GError *error = NULL;
  const CptCaseChange change = { CPT_CASE_COPY, .value = cpt_dossier_check_complete (self, NULL)
                                                             ? "complete"
                                                             : "incomplete" };

  if (g_task_propagate_boolean (G_TASK (result), &error) && self->case_id != NULL &&
      cpt_team_check_right (cpt_desk_get_team (self->desk), CPT_TEAM_RIGHT_CHANGE, &self->case_error))
    cpt_cases_change_async (self->desk, self->case_id, &change, noted_cb, self);
  else
    end (self, error);
  cpt_desk_release (self->desk);
}

static void
write_in_thread (GTask *task, gpointer self, gpointer data, GCancellable *cancellable)
{
  GError *error = NULL;

  if (cpt_dossier_write (self, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

/* Looking for an id, or trying a change on it, leaves a trace even when it is nobody's. */
static gboolean
check_known (CptDossier *self, GError **error)
{
  gboolean may_be_known = self->is_erased || !cpt_dossier_check_complete (self, NULL);

  for (CptDossierPart part = 0; part < CPT_PART_JOURNAL; part++)
    may_be_known |= self->findings[part].records->len > 0;
  for (guint i = 0; i < self->findings[CPT_PART_JOURNAL].records->len; i++)
    may_be_known |= cpt_journal_entry_get_outcome (self->findings[CPT_PART_JOURNAL].records->pdata[i]) ==
                    CPT_OUTCOME_DONE;
  return may_be_known || cpt_fail (error, CPT_ERROR_NOT_FOUND,
                                   _ ("Neither the services nor this desk know a customer with the id %s."),
                                   self->person->id);
}

static gboolean
check_case (CptDossier *self, GError **error)
{
  const CptFindings *cases = &self->findings[CPT_PART_CASES];
  gboolean is_theirs = self->case_id == NULL || cases->error != NULL;

  for (guint i = 0; !is_theirs && i < cases->records->len; i++)
    is_theirs = cpt_record_is (cases->records->pdata[i], "id", self->case_id);
  return is_theirs ||
         cpt_fail (error, CPT_ERROR_NOT_FOUND, _ ("This customer has no case %s."), self->case_id);
}

static void
start_writing (CptDossier *self)
{
  GError *error = NULL;

  if (!check_known (self, &error) || !check_case (self, &error))
    {
      end (self, error);
      return;
    }

  const GPtrArray *payments = self->findings[CPT_PART_PAYMENTS].records;
  for (guint i = 0; i < payments->len; i++)
    cpt_person_add_payment (self->person, payments->pdata[i]);

  g_autoptr (GTask) task = g_task_new (self, NULL, written_cb, NULL);
  g_signal_emit (self, progress_signal, 0, (double) CPT_N_PARTS / (CPT_N_PARTS + 1), _ ("Writing the file…"));
  cpt_desk_hold (self->desk);
  g_task_run_in_thread (task, write_in_thread);
}

/* Returns: whether the current part has its state without being read. */
static gboolean
skip_part (CptDossier *self)
{
  const CptDossierPartInfo *info = &cpt_dossier_parts[self->part];
  const CptFindings *needed = info->after < CPT_N_PARTS ? &self->findings[info->after] : NULL;
  CptFindings *findings = &self->findings[self->part];

  if (!cpt_desk_has_service (self->desk, info->service))
    findings->state = CPT_DOSSIER_NOT_SET_UP;
  else if (needed != NULL && needed->error != NULL)
    {
      findings->state = CPT_DOSSIER_FAILED;
      findings->error = g_error_copy (needed->error);
    }
  else if (info->service == CPT_SERVICE_CARDHOLDERS && cpt_dossier_get_record (self, CPT_PART_LINK) == NULL)
    findings->state = CPT_DOSSIER_NOT_LINKED;
  return findings->state != CPT_DOSSIER_READ;
}

static void
go_on (CptDossier *self)
{
  GError *error = NULL;

  while (self->part < CPT_N_PARTS && skip_part (self))
    self->part++;
  if (g_cancellable_set_error_if_cancelled (cpt_dossier_get_cancellable (self), &error) ||
      g_cancellable_set_error_if_cancelled (cpt_desk_get_cancellable (self->desk), &error))
    end (self, error);
  else if (self->part == CPT_N_PARTS)
    start_writing (self);
  else
    {
      g_signal_emit (self, progress_signal, 0, (double) self->part / (CPT_N_PARTS + 1),
                     cpt_translate (cpt_dossier_parts[self->part].label));
      cpt_dossier_parts[self->part].read (self);
    }
}

void
cpt_dossier_end_part (CptDossier *self, GError *error)
{
  CptFindings *findings = &self->findings[self->part++];

  /* A reader that went on after a failure has kept it there. */
  if (findings->error == NULL)
    findings->error = g_steal_pointer (&error);
  g_clear_error (&error);
  if (findings->error != NULL)
    findings->state = findings->records->len > 0 ? CPT_DOSSIER_CUT_SHORT : CPT_DOSSIER_FAILED;
  if (cpt_error_is_cancelled (findings->error))
    end (self, g_error_copy (findings->error));
  else
    go_on (self);
}

static void
listed_cb (GObject *list, GAsyncResult *result, gpointer self)
{
  GError *error = NULL;

  cpt_paged_list_load_all_finish (CPT_PAGED_LIST (list), result, &error);
  cpt_dossier_add (self, list);
  cpt_dossier_end_part (self, error);
}

void
cpt_dossier_read_list (CptDossier *self, CptPagedList *list)
{
  cpt_paged_list_load_all_async (list, cpt_dossier_get_cancellable (self), listed_cb, self);
}

void
cpt_dossier_save_async (CptDossier *self, GFile *file, GCancellable *cancellable,
                        GAsyncReadyCallback callback, gpointer user_data)
{
  g_return_if_fail (self->file == NULL);

  self->file = g_object_ref (file);
  self->made_at = g_date_time_new_now_local ();
  self->task = g_task_new (self, cancellable, callback, user_data);
  g_task_set_source_tag (self->task, cpt_dossier_save_async);
  /* A file that was saved must be told of, even if the agent cancelled an instant later. */
  g_task_set_check_cancellable (self->task, FALSE);
  if (*self->person->id == '\0')
    end (self, g_error_new_literal (CPT_ERROR, CPT_ERROR_INVALID, _ ("Give the customer’s user id.")));
  else
    go_on (self);
}

gboolean
cpt_dossier_save_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_dossier_save_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), error);
}

const char *
cpt_dossier_get_user_id (CptDossier *self)
{
  return self->person->id;
}

CptDossier *
cpt_dossier_new (CptDesk *desk, const CptDossierOptions *options)
{
  CptDossier *self = g_object_new (CPT_TYPE_DOSSIER, NULL);
  gboolean is_alone = cpt_desk_get_team (desk) == NULL;

  self->desk = g_object_ref (desk);
  self->profile = cpt_record_copy (cpt_desk_get_profile (desk));
  self->person = cpt_person_new (options->user_id);
  self->case_id = options->case_id != NULL ? cpt_case_parse_reference (options->case_id) : NULL;
  self->language = options->language != NULL ? *options->language : CPT_N_LANGUAGES;
  self->without_notes = options->without_notes;
  self->country = cpt_institution_get_country (self->profile);
  self->note_days = is_alone ? (gint64) cpt_retention_read_days () : -1;
  self->case_years = is_alone ? (gint64) cpt_institution_get_case_years (self->profile) : -1;
  return self;
}

static void
cpt_dossier_finalize (GObject *object)
{
  CptDossier *self = CPT_DOSSIER (object);

  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    {
      g_ptr_array_unref (self->findings[part].records);
      g_clear_error (&self->findings[part].error);
    }
  g_object_unref (self->desk);
  g_object_unref (self->profile);
  g_free (self->case_id);
  g_clear_object (&self->file);
  g_clear_pointer (&self->made_at, g_date_time_unref);
  g_hash_table_unref (self->operations);
  g_clear_object (&self->scope);
  cpt_person_free (self->person);
  g_hash_table_unref (self->enclosures);
  g_clear_error (&self->case_error);
  G_OBJECT_CLASS (cpt_dossier_parent_class)->finalize (object);
}

static void
cpt_dossier_class_init (CptDossierClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_dossier_finalize;
  progress_signal = g_signal_new ("progress", CPT_TYPE_DOSSIER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, G_TYPE_DOUBLE, G_TYPE_STRING);
}

static void
cpt_dossier_init (CptDossier *self)
{
  for (CptDossierPart part = 0; part < CPT_N_PARTS; part++)
    self->findings[part].records = g_ptr_array_new_with_free_func (g_object_unref);
  self->operations = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->enclosures =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) cpt_enclosure_free);
}
