#include "features/freeze/cpt-card-loss.h"

#include <glib/gi18n.h>

#include "features/freeze/cpt-freeze-private.h"
#include "record/cpt-rules.h"
#include "services/cpt-cause.h"
#include "services/cpt-services.h"

static const CptChoice causes[] = {
  { "lost", NULL, CPT_NC_ ("card", "Lost") },
  { "stolen", NULL, CPT_NC_ ("card", "Stolen") },
  { "fraud", NULL, CPT_NC_ ("card", "Suspected fraud") },
  { "other", NULL, CPT_NC_ ("card", "Another cause") },
  { NULL },
};

static const CptField fields[] = {
  { .name = "cause",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Cause"),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED,
    .choices = causes },
  { .name = "reason",
    .label = N_ ("Reason"),
    .hint = N_ (
        "It stays in the journal, even after a closure, so leave personal details out. Card numbers are masked."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_PERSONAL,
    .max_length = 450,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_FINAL_RECORD (CptCardBlocking, cpt_card_blocking, CptRecord, CPT_TYPE_RECORD)

static void
check_blocking (CptDraft *draft)
{
  if (cpt_record_is (cpt_draft_get_record (draft), "cause", "other"))
    cpt_draft_require (draft, "reason");
}

static void
cpt_card_blocking_class_init (CptCardBlockingClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
  CPT_RECORD_CLASS (klass)->check = check_blocking;
}

static gpointer
get_service (GTask *task)
{
  return cpt_desk_get_client (g_task_get_source_object (task), CPT_SERVICE_CARDHOLDERS);
}

static GTask *
begin (CptDesk *desk, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = g_task_new (desk, NULL, callback, user_data);

  g_task_set_source_tag (task, cpt_card_change_finish);
  cpt_desk_hold (desk);
  return task;
}

/* @task, @card, @error: (transfer full); one of the last two is NULL. */
static void
end (GTask *task, CptPrepaidCard *card, GError *error)
{
  cpt_desk_release (g_task_get_source_object (task));
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_pointer (task, card, g_object_unref);
  g_object_unref (task);
}

static void
sent_cb (GObject *service, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  CptPrepaidCard *card = cpt_cardholders_set_card_active_finish (result, &error);

  end (task, card, error);
}

void
cpt_card_block_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card, CptCardBlocking *blocking,
                      GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = begin (desk, callback, user_data);
  const char *words = cpt_record_get_text (blocking, "reason");
  g_autofree char *cause = cpt_record_format (blocking, "cause");
  /* The journal shows and searches the reason, so it starts with the cause. */
  g_autofree char *reason = words == NULL ? g_strdup (cause)
                            : cpt_record_is (blocking, "cause", "other")
                                ? g_strdup (words)
                                : g_strdup_printf (_ ("%s: %s"), cause, words);

  cpt_cardholders_block_card_async (get_service (task), scope, card, cpt_record_get_text (blocking, "cause"),
                                    reason, sent_cb, task);
}

/* The task's data is the card's line, with the reason as its note. */
static void
activate (GTask *task)
{
  CptHolding *card = g_task_get_task_data (task);

  cpt_cardholders_set_card_active_async (get_service (task), card->scope, card->record, TRUE,
                                         cpt_record_get_text (card, "note"), sent_cb, task);
}

static gpointer
find_blocking (CptTxn *txn, gpointer data, GError **error)
{
  static const char *const grave[] = { "lost", "stolen", "fraud", CPT_CAUSE_FREEZE, NULL };
  CptHolding *card = data;

  return cpt_card_find_blocking (txn, card->key, cpt_record_get_text (card, "id"), grave, error);
}

static const CptDbJob find_job = { CPT_DB_READ, find_blocking, g_object_unref, g_object_unref };

const char *
cpt_card_describe_blocking (CptJournalEntry *blocking)
{
  if (cpt_journal_entry_has_cause (blocking, CPT_CAUSE_FREEZE))
    return _ ("This card was blocked when its customer was frozen.");
  return cpt_journal_entry_has_cause (blocking, "fraud") ? _ ("This card was blocked for suspected fraud.")
                                                         : _ ("This card was declared lost or stolen.");
}

void
cpt_card_read_blocking_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &find_job, cpt_holding_new_card (scope, card), cancellable,
                    callback, user_data);
}

CptJournalEntry *
cpt_card_read_blocking_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&find_job, result, error);
}

static void
ask_first (CptJournalEntry *blocking, GError **error)
{
  g_autofree char *date = cpt_record_format (blocking, "created-at");
  g_autofree char *reason = cpt_record_format (blocking, "reason");
  /* Translators: a date and time, an agent's login, then the reason that they gave */
  g_autofree char *when =
      g_strdup_printf (_ ("Blocked on %s, by %s: %s"), date, cpt_record_get_text (blocking, "agent"), reason);

  cpt_fail (error, CPT_ERROR_UNCONFIRMED, "%s\n%s",
            cpt_journal_entry_has_cause (blocking, CPT_CAUSE_FREEZE) ||
                    cpt_journal_entry_has_cause (blocking, "fraud")
                ? cpt_card_describe_blocking (blocking)
                : _ ("This card was declared lost or stolen. Whoever has it could use it again."),
            when);
}

static void
found_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  GError *error = NULL;
  g_autoptr (CptJournalEntry) blocking = cpt_db_finish_job (&find_job, result, &error);

  if (blocking != NULL)
    ask_first (blocking, &error);
  else if (error != NULL)
    cpt_error_say_nothing_was_sent (error);
  if (error != NULL)
    end (task, NULL, error);
  else
    activate (task);
}

void
cpt_card_revive_async (CptDesk *desk, CptHolderScope *scope, CptPrepaidCard *card, const char *reason,
                       gboolean is_confirmed, GAsyncReadyCallback callback, gpointer user_data)
{
  GTask *task = begin (desk, callback, user_data);
  CptHolding *line = cpt_holding_new_card (scope, card);

  cpt_record_set_text (line, "note", reason);
  g_task_set_task_data (task, line, g_object_unref);
  if (is_confirmed)
    activate (task);
  else
    cpt_db_run_async (cpt_desk_get_shared_db (desk), &find_job, g_object_ref (line), NULL, found_cb, task);
}

CptPrepaidCard *
cpt_card_change_finish (GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_card_change_finish), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
