#include "services/users/cpt-user-watch.h"

#include "core/cpt-error.h"
#include "desk/cpt-recovery.h"
#include "desk/cpt-team.h"
#include "record/cpt-record-json.h"
#include "services/cpt-services.h"
#include "store/local/cpt-documents.h"
#include "store/shared/cpt-user-event-table.h"

#define CALM_SECONDS 30
#define WAITING_SECONDS 4
#define MAX_OPEN_EVENTS 100

struct _CptUserWatch
{
  GObject parent_instance;
  CptDesk *desk;
  GListStore *events;
  gboolean is_loaded;
  GQueue seen_ids;      /* oldest first */
  GHashTable *archives; /* as in CptUserEventRows */
  GHashTable *answers;  /* authentication id to whether it succeeded */
  GError *queue_error;
  GError *listener_error;
  char *listener_url;
  guint timer_id;
  gboolean is_polling;
  gboolean has_polled;
};

static guint arrived_signal;

G_DEFINE_FINAL_TYPE (CptUserWatch, cpt_user_watch, G_TYPE_OBJECT)

static gboolean
is_stopped (CptUserWatch *self)
{
  return g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk));
}

static gboolean
timer_cb (gpointer user_data)
{
  CptUserWatch *self = user_data;

  self->timer_id = 0;
  cpt_user_watch_poll (self);
  return G_SOURCE_REMOVE;
}

static void
poll_in (CptUserWatch *self, guint seconds)
{
  g_clear_handle_id (&self->timer_id, g_source_remove);
  if (!is_stopped (self))
    self->timer_id = g_timeout_add_seconds (seconds, timer_cb, self);
}

static gpointer
store_event (CptTxn *txn, gpointer event, GError **error)
{
  g_autoptr (JsonNode) saved = cpt_record_save (event);

  /* The callback itself may describe the person. */
  cpt_json_remove (saved, "#source");
  if (cpt_user_event_table_add (txn, cpt_record_get_text (event, "id"),
                                cpt_record_get_text (event, "user-id"), saved, error) &&
      cpt_record_is (event, "kind", "statements"))
    cpt_user_event_table_add_archive (txn, cpt_record_get_date (event, "month"),
                                      cpt_record_get_text (event, "filename"), error);
  return NULL;
}

static gpointer
dismiss_event (CptTxn *txn, gpointer id, GError **error)
{
  cpt_user_event_table_dismiss (txn, id, error);
  return NULL;
}

static gpointer
load_events (CptTxn *txn, gpointer data, GError **error)
{
  return cpt_user_event_table_load (txn, error);
}

static const CptDbJob store_job = { CPT_DB_WRITE, store_event, g_object_unref };
static const CptDbJob dismiss_job = { CPT_DB_WRITE, dismiss_event, g_free };
static const CptDbJob load_job = { CPT_DB_READ, load_events, NULL,
                                   (GDestroyNotify) cpt_user_event_rows_free };

/* What cannot be written now is written once the team is back. */
static void
store (CptUserWatch *self, CptUserEvent *event)
{
  if (cpt_team_can_write (cpt_desk_get_team (self->desk)))
    cpt_db_run_unattended (cpt_desk_get_shared_db (self->desk), &store_job, cpt_record_copy (event));
}

void
cpt_user_watch_dismiss (CptUserWatch *self, CptUserEvent *event)
{
  guint position;

  if (cpt_team_can_write (cpt_desk_get_team (self->desk)))
    cpt_db_run_unattended (cpt_desk_get_shared_db (self->desk), &dismiss_job,
                           g_strdup (cpt_record_get_text (event, "id")));
  if (g_list_store_find (self->events, event, &position))
    g_list_store_remove (self->events, position);
}

/* Returns: whether @id is new. */
static gboolean
remember (CptUserWatch *self, const char *id)
{
  if (g_queue_find_custom (&self->seen_ids, id, (GCompareFunc) g_strcmp0) != NULL)
    return FALSE;
  g_queue_push_tail (&self->seen_ids, g_strdup (id));
  if (self->seen_ids.length > CPT_USER_EVENTS_REMEMBERED)
    g_free (g_queue_pop_head (&self->seen_ids));
  return TRUE;
}

const char *
cpt_user_watch_get_archive (CptUserWatch *self, CptDate month)
{
  return g_hash_table_lookup (
      self->archives, GUINT_TO_POINTER (cpt_date_make (cpt_date_year (month), cpt_date_month (month), 1)));
}

static void
keep (CptUserWatch *self, CptUserEvent *event)
{
  store (self, event);
  if (cpt_record_is (event, "kind", "statements"))
    g_hash_table_insert (self->archives, GUINT_TO_POINTER (cpt_record_get_date (event, "month")),
                         g_strdup (cpt_record_get_text (event, "filename")));
  g_list_store_insert (self->events, 0, event);

  g_autoptr (CptUserEvent) oldest = g_list_model_get_item (G_LIST_MODEL (self->events), MAX_OPEN_EVENTS);
  if (oldest != NULL)
    cpt_user_watch_dismiss (self, oldest);
}

static void
receive (CptUserWatch *self, GListModel *events, gboolean is_news)
{
  g_autoptr (GListStore) fresh = g_list_store_new (CPT_TYPE_USER_EVENT);

  /* A callback passes no guard, and may come from a stranger. The queue gives it again after the answer. */
  if (cpt_addresses_awaits_answer (cpt_desk_get_addresses (self->desk), CPT_SERVICE_USERS))
    return;
  for (guint i = 0; i < g_list_model_get_n_items (events); i++)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (events, i);

      if (cpt_record_has (event, "succeeded") && cpt_record_has (event, "authentication-id"))
        g_hash_table_insert (self->answers, g_strdup (cpt_record_get_text (event, "authentication-id")),
                             GINT_TO_POINTER (cpt_record_get_boolean (event, "succeeded")));
      if (!remember (self, cpt_record_get_text (event, "id")))
        continue;
      keep (self, event);
      g_list_store_append (fresh, event);
    }
  if (is_news && g_list_model_get_n_items (G_LIST_MODEL (fresh)) > 0)
    g_signal_emit (self, arrived_signal, 0, fresh);
}

/* An edit is done only once it is read back. No read shows the terms, so there the callback decides. */
static void
settle_by_answer (CptUserWatch *self, CptJournalEntry *entry)
{
  const char *reference = cpt_record_get_text (entry, "reference");
  gpointer succeeded;

  if (reference == NULL || !g_hash_table_lookup_extended (self->answers, reference, NULL, &succeeded) ||
      (succeeded && !cpt_record_is (entry, "action", "user-terms")))
    return;
  cpt_journal_settle_async (cpt_desk_get_journal (self->desk), cpt_record_get_text (entry, "id"),
                            &(CptEnding){ .outcome = succeeded ? CPT_OUTCOME_DONE : CPT_OUTCOME_REFUSED,
                                          .settled_by = CPT_SETTLER_CALLBACK },
                            NULL, NULL);
}

static void
waiting_cb (GObject *entries, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserWatch) self = user_data;
  guint n_waiting = cpt_team_can_write (cpt_desk_get_team (self->desk))
                        ? g_list_model_get_n_items (G_LIST_MODEL (entries))
                        : 0;
  gboolean has_own = FALSE;

  self->is_polling = FALSE;
  for (guint i = 0; !is_stopped (self) && i < n_waiting; i++)
    {
      g_autoptr (CptJournalEntry) entry = g_list_model_get_item (G_LIST_MODEL (entries), i);

      settle_by_answer (self, entry);
      /* Colleagues' entries are left to their own desks, and to recovery. */
      if (!cpt_desk_is_own_entry (self->desk, entry))
        continue;
      has_own = TRUE;
      cpt_recovery_check_async (self->desk, entry, TRUE, cpt_desk_get_cancellable (self->desk), NULL, NULL);
    }
  poll_in (self, has_own ? WAITING_SECONDS : CALM_SECONDS);
}

static void
peeked_cb (GObject *service, GAsyncResult *result, gpointer user_data)
{
  static const CptJournalFilter waiting = { .service = "users", .outcomes = 1 << CPT_OUTCOME_WAITING };
  g_autoptr (CptUserWatch) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GListModel) events = cpt_users_service_peek_events_finish (result, &error);

  if (is_stopped (self))
    return;
  if (events != NULL)
    receive (self, events, self->has_polled);
  self->has_polled = TRUE;
  g_clear_error (&self->queue_error);
  self->queue_error = g_steal_pointer (&error);

  g_autoptr (CptPagedList) entries = cpt_journal_list (cpt_desk_get_journal (self->desk), &waiting);
  cpt_paged_list_load_all_async (entries, NULL, waiting_cb, g_steal_pointer (&self));
}

void
cpt_user_watch_poll (CptUserWatch *self)
{
  if (self->is_polling || !self->is_loaded || is_stopped (self))
    return;
  self->is_polling = TRUE;
  cpt_users_service_peek_events_async (cpt_desk_get_client (self->desk, CPT_SERVICE_USERS),
                                       cpt_desk_get_cancellable (self->desk), peeked_cb, g_object_ref (self));
}

static void
pushed_cb (CptUserWatch *self, const char *id, JsonNode *payload)
{
  g_autoptr (CptUserEvent) event = cpt_user_event_new (id, payload);
  g_autoptr (GListStore) events = g_list_store_new (CPT_TYPE_USER_EVENT);

  if (event == NULL || is_stopped (self))
    return;
  g_list_store_append (events, event);
  receive (self, G_LIST_MODEL (events), TRUE);
  if (cpt_record_is (event, "kind", "authentication"))
    cpt_user_watch_poll (self);
}

static void
listener_cb (GObject *desk, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserWatch) self = user_data;
  CptListener *listener = cpt_desk_get_listener_finish (CPT_DESK (desk), result, &self->listener_error);

  if (listener == NULL)
    return;
  self->listener_url = cpt_listener_dup_url (listener, CPT_SERVICE_USERS);
  g_signal_connect_object (listener, "received::users", G_CALLBACK (pushed_cb), self, G_CONNECT_SWAPPED);
}

static void
take_rows (CptUserWatch *self, const CptUserEventRows *rows)
{
  for (char **id = rows->seen_ids; *id != NULL; id++)
    g_queue_push_tail (&self->seen_ids, g_strdup (*id));
  g_hash_table_unref (self->archives);
  self->archives = g_hash_table_ref (rows->archives);
  for (guint i = 0; i < rows->open->len; i++)
    {
      g_autoptr (CptUserEvent) event = cpt_record_restore (CPT_TYPE_USER_EVENT, rows->open->pdata[i]);

      if (cpt_record_has (event, "id"))
        g_list_store_append (self->events, event);
    }
}

/* Without what was stored, the queue still gives the latest events. */
static void
loaded_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserWatch) self = user_data;
  g_autoptr (CptUserEventRows) rows = cpt_db_finish_job (&load_job, result, NULL);

  if (is_stopped (self))
    return;
  if (rows != NULL)
    take_rows (self, rows);
  self->is_loaded = TRUE;
  cpt_desk_get_listener_async (self->desk, listener_cb, g_object_ref (self));
  cpt_user_watch_poll (self);
}

/* Takes out what a colleague has dismissed, and stores what the team lacks. */
static void
compare_with_team (CptUserWatch *self, const CptUserEventRows *rows, GHashTable *open_ids)
{
  for (guint i = g_list_model_get_n_items (G_LIST_MODEL (self->events)); i-- > 0;)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (G_LIST_MODEL (self->events), i);
      const char *id = cpt_record_get_text (event, "id");

      if (!g_strv_contains ((const char *const *) rows->seen_ids, id))
        store (self, event);
      else if (!g_hash_table_contains (open_ids, id))
        g_list_store_remove (self->events, i);
    }
}

static void
reloaded_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptUserWatch) self = user_data;
  g_autoptr (CptUserEventRows) rows = cpt_db_finish_job (&load_job, result, NULL);
  g_autoptr (GHashTable) open_ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GListStore) fresh = g_list_store_new (CPT_TYPE_USER_EVENT);
  GHashTableIter iter;
  gpointer month, filename;

  if (rows == NULL || is_stopped (self))
    return;
  for (g_hash_table_iter_init (&iter, rows->archives); g_hash_table_iter_next (&iter, &month, &filename);)
    g_hash_table_insert (self->archives, month, g_strdup (filename));
  for (guint i = rows->open->len; i-- > 0;)
    {
      g_autoptr (CptUserEvent) event = cpt_record_restore (CPT_TYPE_USER_EVENT, rows->open->pdata[i]);
      const char *id = cpt_record_get_text (event, "id");

      if (id == NULL || !g_hash_table_add (open_ids, g_strdup (id)) || !remember (self, id))
        continue;
      g_list_store_insert (self->events, 0, event);
      g_list_store_append (fresh, event);
    }
  compare_with_team (self, rows, open_ids);
  /* One that a colleague dismissed before this desk saw it is still in the service's queue. */
  for (guint n_seen = g_strv_length (rows->seen_ids), i = n_seen - MIN (n_seen, MAX_OPEN_EVENTS); i < n_seen;
       i++)
    remember (self, rows->seen_ids[i]);
  if (self->has_polled && g_list_model_get_n_items (G_LIST_MODEL (fresh)) > 0)
    g_signal_emit (self, arrived_signal, 0, fresh);
}

static void
reload (CptUserWatch *self)
{
  cpt_db_run_async (cpt_desk_get_shared_db (self->desk), &load_job, NULL,
                    cpt_desk_get_cancellable (self->desk), reloaded_cb, g_object_ref (self));
}

static void
journal_changed_cb (CptUserWatch *self, CptJournalEntry *entry)
{
  if (cpt_record_is (entry, "service", "users") && cpt_record_is (entry, "outcome", "waiting") &&
      cpt_desk_is_own_entry (self->desk, entry))
    poll_in (self, WAITING_SECONDS);
  if (!cpt_record_is (entry, "action", "user-close") || !cpt_record_is (entry, "outcome", "done"))
    return;
  for (guint i = g_list_model_get_n_items (G_LIST_MODEL (self->events)); i-- > 0;)
    {
      g_autoptr (CptUserEvent) event = g_list_model_get_item (G_LIST_MODEL (self->events), i);

      if (cpt_record_is (event, "user-id", cpt_record_get_text (entry, "target")))
        g_list_store_remove (self->events, i);
    }
}

static gpointer
make_watch (CptDesk *desk)
{
  CptUserWatch *self = g_object_new (CPT_TYPE_USER_WATCH, NULL);

  self->desk = g_object_ref (desk);
  if (!cpt_desk_has_service (desk, CPT_SERVICE_USERS))
    return self;
  g_signal_connect_object (cpt_desk_get_journal (desk), "changed", G_CALLBACK (journal_changed_cb), self,
                           G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "callbacks", G_CALLBACK (reload), self);
  cpt_db_run_async (cpt_desk_get_shared_db (desk), &load_job, NULL, cpt_desk_get_cancellable (desk),
                    loaded_cb, g_object_ref (self));
  return self;
}

CptUserWatch *
cpt_user_watch_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_watch);
}

GListModel *
cpt_user_watch_get_events (CptUserWatch *self)
{
  return G_LIST_MODEL (self->events);
}

const GError *
cpt_user_watch_get_error (CptUserWatch *self)
{
  return self->listener_error != NULL ? self->listener_error : self->queue_error;
}

const char *
cpt_user_watch_get_listener_url (CptUserWatch *self)
{
  return self->listener_url;
}

static void
cpt_user_watch_finalize (GObject *object)
{
  CptUserWatch *self = CPT_USER_WATCH (object);

  g_clear_handle_id (&self->timer_id, g_source_remove);
  g_queue_clear_full (&self->seen_ids, g_free);
  g_hash_table_unref (self->archives);
  g_clear_error (&self->queue_error);
  g_clear_error (&self->listener_error);
  g_free (self->listener_url);
  g_hash_table_unref (self->answers);
  g_object_unref (self->events);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_user_watch_parent_class)->finalize (object);
}

static void
cpt_user_watch_class_init (CptUserWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_user_watch_finalize;
  arrived_signal = g_signal_new ("arrived", CPT_TYPE_USER_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_LIST_MODEL);
}

static void
cpt_user_watch_init (CptUserWatch *self)
{
  self->events = g_list_store_new (CPT_TYPE_USER_EVENT);
  self->archives = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->answers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}
