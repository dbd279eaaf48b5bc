#include "features/inbox/cpt-inbox.h"

#include "desk/cpt-team.h"
#include "features/approvals/cpt-approval-sources.h"
#include "features/inbox/cpt-inbox-sources.h"
#include "features/reconciliation/cpt-reconciliation-sources.h"
#include "services/cpt-services.h"

#define N_RESULTS 20
/* Where a service gives no total, counting costs a request for each page. */
#define N_COUNTED 500
/* A sync or a poll changes the desk's data many times a second. */
#define GATHERING_MS 400
/* The command line changes the same data, and sends no signal. */
#define TICK_SECONDS 60
#define REMOTE_LIFETIME (5 * G_TIME_SPAN_MINUTE)

struct _CptInbox
{
  GObject parent_instance;
  CptDesk *desk;
  GPtrArray *cards;
  GHashTable *stale; /* the cards whose data may have changed since their load began */
  gboolean is_shown;
  guint gathering_id, tick_id;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptInbox, cpt_inbox, G_TYPE_OBJECT)

static gboolean
is_urgent (CptResultGroup *card)
{
  return cpt_result_group_get_source (card)->is_urgent;
}

static gboolean
has_expired (CptResultGroup *card)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  GDateTime *time = cpt_result_group_get_time (card);

  return time == NULL || g_date_time_difference (now, time) >= REMOTE_LIFETIME;
}

static gboolean
is_due (CptInbox *self, CptResultGroup *card)
{
  return (self->is_shown || is_urgent (card)) && !cpt_result_group_is_loading (card) &&
         (g_hash_table_contains (self->stale, card) || has_expired (card));
}

static void
load (CptInbox *self, CptResultGroup *card)
{
  g_hash_table_remove (self->stale, card);
  cpt_result_group_load (card, NULL, CPT_ASKING_QUIETLY);
}

static void
load_due (CptInbox *self)
{
  for (guint i = 0; i < self->cards->len; i++)
    if (is_due (self, self->cards->pdata[i]))
      load (self, self->cards->pdata[i]);
}

static gboolean
gathered_cb (gpointer user_data)
{
  CptInbox *self = user_data;

  self->gathering_id = 0;
  load_due (self);
  return G_SOURCE_REMOVE;
}

static void
load_soon (CptInbox *self)
{
  if (self->gathering_id == 0 && self->tick_id != 0)
    self->gathering_id = g_timeout_add_full (G_PRIORITY_LOW, GATHERING_MS, gathered_cb, self, NULL);
}

static void
local_data_changed_cb (CptInbox *self)
{
  for (guint i = 0; i < self->cards->len; i++)
    if (!cpt_result_group_get_source (self->cards->pdata[i])->is_remote)
      g_hash_table_add (self->stale, self->cards->pdata[i]);
  load_soon (self);
}

static void
entry_changed_cb (CptInbox *self, CptJournalEntry *entry)
{
  for (guint i = 0; i < self->cards->len && cpt_record_is (entry, "outcome", "done"); i++)
    {
      CptServiceId service = cpt_result_group_get_source (self->cards->pdata[i])->service;

      if (service != CPT_N_SERVICES && cpt_record_is (entry, "service", cpt_service_get_name (service)))
        g_hash_table_add (self->stale, self->cards->pdata[i]);
    }
  local_data_changed_cb (self);
}

static void
card_changed_cb (CptInbox *self, CptResultGroup *card)
{
  if (g_hash_table_contains (self->stale, card))
    load_soon (self);
  if (is_urgent (card))
    g_signal_emit (self, changed_signal, 0);
}

static gboolean
tick_cb (gpointer self)
{
  local_data_changed_cb (self);
  return G_SOURCE_CONTINUE;
}

void
cpt_inbox_set_shown (CptInbox *self, gboolean is_shown)
{
  self->is_shown = is_shown;
  if (!is_shown)
    return;
  /* The agent may have signed in elsewhere meanwhile. */
  for (guint i = 0; i < self->cards->len; i++)
    if (cpt_result_group_get_error (self->cards->pdata[i]) != NULL)
      g_hash_table_add (self->stale, self->cards->pdata[i]);
  load_due (self);
}

void
cpt_inbox_refresh (CptInbox *self)
{
  for (guint i = 0; i < self->cards->len; i++)
    {
      const CptResultSource *source = cpt_result_group_get_source (self->cards->pdata[i]);

      if (source->refresh != NULL)
        source->refresh (self->desk);
      load (self, self->cards->pdata[i]);
    }
}

GPtrArray *
cpt_inbox_get_cards (CptInbox *self)
{
  return self->cards;
}

gint64
cpt_inbox_count_urgent (CptInbox *self)
{
  gint64 total = 0;

  for (guint i = 0; i < self->cards->len; i++)
    {
      gint64 count =
          is_urgent (self->cards->pdata[i]) ? cpt_result_group_get_count (self->cards->pdata[i]) : 0;

      if (count < 0)
        return -1;
      total += count;
    }
  return total;
}

static void
stop (CptInbox *self)
{
  g_clear_handle_id (&self->gathering_id, g_source_remove);
  g_clear_handle_id (&self->tick_id, g_source_remove);
}

static void
follow (CptInbox *self, gpointer object, const char *signal, GCallback callback)
{
  g_signal_connect_object (object, signal, callback, self, G_CONNECT_SWAPPED);
}

static void
add_sources (CptInbox *self, const CptResultSource *sources)
{
  cpt_result_groups_add (self->cards, self->desk, sources, N_RESULTS, N_COUNTED);
}

static void
follow_card (CptInbox *self, CptResultGroup *card)
{
  const CptResultSource *source = cpt_result_group_get_source (card);

  follow (self, card, "changed", G_CALLBACK (card_changed_cb));
  if (source->watch != NULL)
    source->watch (self->desk, G_CALLBACK (local_data_changed_cb), self);
}

static gpointer
make_inbox (CptDesk *desk)
{
  CptInbox *self = g_object_new (CPT_TYPE_INBOX, NULL);

  self->desk = g_object_ref (desk);
  self->cards = g_ptr_array_new_with_free_func (g_object_unref);
  add_sources (self, cpt_desk_inbox_sources);
  if (cpt_desk_get_team (desk) != NULL)
    add_sources (self, cpt_approval_inbox_sources);
  add_sources (self, cpt_reconciliation_inbox_sources);
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    add_sources (self, cpt_service_get_descriptor (service)->inbox_sources);
  for (guint i = 0; i < self->cards->len; i++)
    follow_card (self, self->cards->pdata[i]);
  /* A card must not go on saying that all is clear once the team cannot be read. */
  if (cpt_desk_get_team (desk) != NULL)
    follow (self, cpt_desk_get_team (desk), "changed", G_CALLBACK (local_data_changed_cb));
  follow (self, desk, "closing", G_CALLBACK (stop));
  follow (self, cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb));
  follow (self, cpt_desk_get_library (desk), "changed", G_CALLBACK (local_data_changed_cb));
  cpt_desk_follow_news (desk, "decisions", G_CALLBACK (local_data_changed_cb), self);
  self->tick_id = g_timeout_add_seconds (TICK_SECONDS, tick_cb, self);
  load_soon (self);
  return self;
}

CptInbox *
cpt_inbox_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_inbox);
}

static void
cpt_inbox_finalize (GObject *object)
{
  CptInbox *self = CPT_INBOX (object);

  stop (self);
  g_hash_table_unref (self->stale);
  g_ptr_array_unref (self->cards);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_inbox_parent_class)->finalize (object);
}

static void
cpt_inbox_class_init (CptInboxClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_inbox_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_INBOX, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_inbox_init (CptInbox *self)
{
  self->stale = g_hash_table_new (NULL, NULL);
}
