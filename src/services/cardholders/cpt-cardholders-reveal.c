/* Reads a card's full number, and journals that it is shown. */

#include "services/cardholders/cpt-cardholders-private.h"
#include "services/cpt-services.h"

typedef struct
{
  CptIntent *note;
  char *holder_id;
  CptCardNumber *number;
} Reveal;

static void
reveal_free (gpointer data)
{
  Reveal *reveal = data;

  cpt_intent_unref (reveal->note);
  g_clear_object (&reveal->number);
  g_free (reveal->holder_id);
  g_free (reveal);
}

static void
noted_cb (GObject *journal, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Reveal *reveal = g_task_get_task_data (task);
  GError *error = NULL;
  g_autoptr (CptJournalEntry) entry = cpt_journal_record_finish (CPT_JOURNAL (journal), result, &error);

  if (entry != NULL)
    g_task_return_pointer (task, g_steal_pointer (&reveal->number), g_object_unref);
  else
    g_task_return_error (task, error);
}

static void
customer_cb (GObject *db, GAsyncResult *result, gpointer task)
{
  const Reveal *reveal = g_task_get_task_data (task);

  reveal->note->customer = cpt_cardholders_find_customer_finish (result, NULL);
  cpt_journal_record_async (cpt_client_get_journal (g_task_get_source_object (task)),
                            cpt_service_get_name (CPT_SERVICE_CARDHOLDERS), reveal->note, noted_cb, task);
}

static void
number_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  Reveal *reveal = g_task_get_task_data (task);
  GError *error = NULL;

  reveal->number = cpt_client_fetch_finish (result, cpt_cardholders_reveal_async, &error);
  if (reveal->number == NULL)
    g_task_return_error (task, error);
  else
    cpt_cardholders_find_customer_async (CPT_CARDHOLDERS_SERVICE (self), reveal->holder_id, NULL, customer_cb,
                                         g_steal_pointer (&task));
}

void
cpt_cardholders_reveal_async (CptCardholdersService *self, CptHolderScope *scope, CptPrepaidCard *card,
                              GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (CptRequest) request = cpt_cardholders_new_holder_request ("GET", scope, "/cards/%s/cardnumber",
                                                                       cpt_record_get_text (card, "id"));
  g_autofree char *target = cpt_cardholders_make_target (scope, cpt_record_get_text (card, "name"));
  GTask *task = g_task_new (self, cancellable, callback, user_data);
  Reveal *reveal = g_new0 (Reveal, 1);

  reveal->note = cpt_intent_new ("card-reveal", target);
  reveal->holder_id = g_strdup (cpt_record_get_text (scope, "holder-id"));
  request->record_type = CPT_TYPE_CARD_NUMBER;
  request->context = cpt_record_copy (card);
  g_task_set_source_tag (task, cpt_cardholders_reveal_async);
  g_task_set_task_data (task, reveal, reveal_free);
  cpt_client_fetch_async (self, request, cpt_cardholders_reveal_async, cancellable, number_cb, task);
}

CptCardNumber *
cpt_cardholders_reveal_finish (CptCardholdersService *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_cardholders_reveal_async), NULL);
  return g_task_propagate_pointer (G_TASK (result), error);
}
