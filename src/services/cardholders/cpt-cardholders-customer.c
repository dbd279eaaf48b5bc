/* Names the customer of each change: the user whom an agent linked to its cardholder. */

#include <string.h>

#include "core/cpt-error.h"
#include "core/cpt-text.h"
#include "services/cardholders/cpt-cardholders-private.h"
#include "services/cpt-field-changes.h"
#include "store/shared/cpt-link-table.h"

static gpointer
find_linked_user (CptTxn *txn, gpointer holder_id, GError **error)
{
  g_autoptr (CptLinkRow) link =
      holder_id != NULL ? cpt_link_table_find_by_holder (txn, holder_id, error) : NULL;

  return link != NULL ? g_steal_pointer (&link->user_id) : NULL;
}

static const CptDbJob find_job = { CPT_DB_READ, find_linked_user, g_free, g_free };

void
cpt_cardholders_find_customer_async (CptCardholdersService *self, const char *holder_id,
                                     GCancellable *cancellable, GAsyncReadyCallback callback,
                                     gpointer user_data)
{
  cpt_db_run_async (cpt_journal_get_db (cpt_client_get_journal (self)), &find_job, g_strdup (holder_id),
                    cancellable, callback, user_data);
}

char *
cpt_cardholders_find_customer_finish (GAsyncResult *result, GError **error)
{
  return cpt_db_finish_job (&find_job, result, error);
}

typedef struct
{
  CptRequest *request;
  GAsyncReadyCallback callback;
  gpointer user_data;
} Change;

static void
change_free (gpointer data)
{
  cpt_request_unref (((Change *) data)->request);
  g_free (data);
}

static gboolean
is_of_saved_card (const CptIntent *intent)
{
  return g_str_has_prefix (intent->target, CPT_SAVED_CARD_TARGET);
}

/* A link that cannot be read stops nothing, but in a team, where the customer's total for the day depends on
 * it. One that is made later names the entries whose target starts with its holder, which a saved card's does
 * not. */
static void
found_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Change *change = g_task_get_task_data (task);
  CptIntent *intent = change->request->intent;
  g_autoptr (GError) error = NULL;

  intent->customer = cpt_cardholders_find_customer_finish (result, &error);
  if (error != NULL && cpt_db_is_on_server (CPT_DB (db)))
    {
      cpt_error_say_nothing_was_sent (error);
      g_task_report_error (g_task_get_source_object (task), change->callback, change->user_data,
                           g_task_get_source_tag (task), g_steal_pointer (&error));
      g_task_return_boolean (task, TRUE);
      return;
    }
  if (intent->customer == NULL && is_of_saved_card (intent))
    cpt_intent_drop_personal_values (intent, CPT_TYPE_SAVED_CARD);
  cpt_client_fetch_async (g_task_get_source_object (task), change->request, g_task_get_source_tag (task),
                          g_task_get_cancellable (task), change->callback, change->user_data);
  g_task_return_boolean (task, TRUE);
}

/* A saved card is the signed-on user's, whose id as a cardholder is the user context. */
static char *
dup_holder_id (const CptIntent *intent)
{
  return is_of_saved_card (intent) ? cpt_json_dup_text (intent->evidence, "context")
                                   : g_strndup (intent->target, strcspn (intent->target, "/"));
}

void
cpt_cardholders_send_change (gpointer self, CptRequest *request, gpointer tag, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data)
{
  if (request->intent->target == NULL)
    {
      cpt_client_fetch_async (self, request, tag, cancellable, callback, user_data);
      return;
    }

  GTask *task = g_task_new (self, cancellable, NULL, NULL);
  const Change change = { cpt_request_ref (request), callback, user_data };
  g_autofree char *holder_id = dup_holder_id (request->intent);

  g_task_set_source_tag (task, tag);
  g_task_set_task_data (task, g_memdup2 (&change, sizeof change), change_free);
  cpt_client_count_change (self, task);
  cpt_cardholders_find_customer_async (self, holder_id, NULL, found_cb, task);
}
