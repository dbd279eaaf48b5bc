#include "features/inbox/cpt-inbox.h"

#include "desk/cpt-team.h"
#include "features/approvals/cpt-approval-sources.h"
#include "features/inbox/cpt-inbox-sources.h"
#include "features/reconciliation/cpt-reconciliation-sources.h"
#include "features/reconciliation/safeguarding/cpt-safeguarding-sources.h"
#include "services/cpt-services.h"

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
  CptMarks *marks;   /* (nullable): the latest that could be read */
  GError *error;
  gboolean is_reading_marks, has_stale_marks;
  guint n_showing;
  guint gathering_id, tick_id;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptInbox, cpt_inbox, G_TYPE_OBJECT)

static void read_marks (CptInbox *self);

static gboolean
is_running (CptInbox *self)
{
  return self->tick_id != 0;
}

static gboolean
has_expired (CptResultGroup *group)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  GDateTime *time = cpt_result_group_get_time (group);

  return time == NULL || g_date_time_difference (now, time) >= REMOTE_LIFETIME;
}

/* A fact that the agent's own change takes away must be seen to go, or its line would stay done on its
 * return.
 */
static gboolean
awaits_change (CptInboxCard *card)
{
  const CptResultSource *source = cpt_inbox_card_get_source (card);
  g_autoptr (GPtrArray) done = cpt_inbox_card_list (card, CPT_LINES_DONE);

  return source->is_remote && source->can_return && done->len > 0;
}

static gboolean
is_due (CptInbox *self, CptInboxCard *card)
{
  CptResultGroup *group = cpt_inbox_card_get_group (card);
  gboolean is_stale = g_hash_table_contains (self->stale, card);

  if (cpt_result_group_is_loading (group))
    return FALSE;
  if (self->n_showing > 0 || cpt_inbox_card_get_source (card)->is_urgent)
    return is_stale || has_expired (group);
  return is_stale && awaits_change (card);
}

static void
load (CptInbox *self, CptInboxCard *card)
{
  g_hash_table_remove (self->stale, card);
  cpt_inbox_card_load (card, CPT_ASKING_QUIETLY);
}

static void
load_due (CptInbox *self)
{
  if (self->has_stale_marks)
    read_marks (self);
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
  if (self->gathering_id == 0 && is_running (self))
    self->gathering_id = g_timeout_add_full (G_PRIORITY_LOW, GATHERING_MS, gathered_cb, self, NULL);
}

static void
compare_with_marks (CptInbox *self, CptInboxCard *card)
{
  if (is_running (self) && cpt_inbox_card_note_sightings (card))
    read_marks (self);
  if (cpt_inbox_card_is_outdated (card))
    g_hash_table_add (self->stale, card);
  if (g_hash_table_contains (self->stale, card))
    load_soon (self);
}

static void
marks_read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptInbox) self = user_data;
  g_autoptr (GError) error = NULL;
  g_autoptr (CptMarks) marks = cpt_marks_read_finish (result, &error);

  self->is_reading_marks = FALSE;
  if (!is_running (self))
    return;
  if (marks != NULL)
    g_set_object (&self->marks, marks);
  g_clear_error (&self->error);
  self->error = g_steal_pointer (&error);
  for (guint i = 0; i < self->cards->len; i++)
    {
      cpt_inbox_card_set_marks (self->cards->pdata[i], self->marks, marks != NULL);
      compare_with_marks (self, self->cards->pdata[i]);
    }
  if (self->has_stale_marks)
    read_marks (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
read_marks (CptInbox *self)
{
  self->has_stale_marks = self->is_reading_marks;
  if (self->is_reading_marks || !is_running (self))
    return;
  self->is_reading_marks = TRUE;
  cpt_marks_read_async (self->desk, cpt_desk_get_cancellable (self->desk), marks_read_cb,
                        g_object_ref (self));
}

static void
local_data_changed_cb (CptInbox *self)
{
  self->has_stale_marks = TRUE;
  for (guint i = 0; i < self->cards->len; i++)
    if (!cpt_inbox_card_get_source (self->cards->pdata[i])->is_remote)
      g_hash_table_add (self->stale, self->cards->pdata[i]);
  load_soon (self);
}

static void
entry_changed_cb (CptInbox *self, CptJournalEntry *entry)
{
  for (guint i = 0; i < self->cards->len && cpt_record_is (entry, "outcome", "done"); i++)
    {
      CptServiceId service = cpt_inbox_card_get_source (self->cards->pdata[i])->service;

      if (service != CPT_N_SERVICES && cpt_record_is (entry, "service", cpt_service_get_name (service)))
        g_hash_table_add (self->stale, self->cards->pdata[i]);
    }
  local_data_changed_cb (self);
}

static void
group_changed_cb (CptInbox *self, CptResultGroup *group)
{
  for (guint i = 0; i < self->cards->len && !cpt_result_group_is_loading (group); i++)
    if (cpt_inbox_card_get_group (self->cards->pdata[i]) == group)
      {
        cpt_inbox_card_take_results (self->cards->pdata[i]);
        compare_with_marks (self, self->cards->pdata[i]);
      }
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
  self->n_showing = is_shown ? self->n_showing + 1 : self->n_showing - 1;
  if (!is_shown)
    return;
  /* The agent may have signed in elsewhere meanwhile. */
  self->has_stale_marks |= self->error != NULL;
  for (guint i = 0; i < self->cards->len; i++)
    if (cpt_result_group_get_error (cpt_inbox_card_get_group (self->cards->pdata[i])) != NULL)
      g_hash_table_add (self->stale, self->cards->pdata[i]);
  load_due (self);
}

void
cpt_inbox_refresh (CptInbox *self)
{
  read_marks (self);
  for (guint i = 0; i < self->cards->len; i++)
    {
      const CptResultSource *source = cpt_inbox_card_get_source (self->cards->pdata[i]);

      if (source->refresh != NULL)
        source->refresh (self->desk);
      load (self, self->cards->pdata[i]);
    }
}

void
cpt_inbox_catch_up (CptInbox *self)
{
  read_marks (self);
  for (guint i = 0; i < self->cards->len; i++)
    if (cpt_result_source_has_cases (cpt_inbox_card_get_source (self->cards->pdata[i])))
      load (self, self->cards->pdata[i]);
}

GPtrArray *
cpt_inbox_get_cards (CptInbox *self)
{
  return self->cards;
}

GPtrArray *
cpt_inbox_list (CptInbox *self, CptLineView view)
{
  GPtrArray *lines = cpt_lines_new ();

  for (guint i = 0; i < self->cards->len; i++)
    g_ptr_array_extend_and_steal (lines, cpt_inbox_card_list (self->cards->pdata[i], view));
  return lines;
}

CptLine *
cpt_inbox_find (CptInbox *self, const CptLine *line)
{
  for (guint i = 0; i < self->cards->len; i++)
    if (cpt_inbox_card_get_source (self->cards->pdata[i]) == line->source)
      return cpt_inbox_card_find (self->cards->pdata[i], line->key);
  return NULL;
}

const GError *
cpt_inbox_get_error (CptInbox *self)
{
  return self->error;
}

gint64
cpt_inbox_count_urgent (CptInbox *self)
{
  gint64 total = 0;

  for (guint i = 0; i < self->cards->len; i++)
    {
      CptInboxCard *card = self->cards->pdata[i];

      if (!cpt_inbox_card_get_source (card)->is_urgent)
        continue;

      g_autoptr (GPtrArray) lines = cpt_inbox_card_list (card, CPT_LINES_ALL);
      gint64 count = cpt_inbox_card_count (card, CPT_LINES_ALL);
      if (count < 0 && !cpt_inbox_card_has_more (card))
        return -1;
      total += MAX (count, lines->len);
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
add_cards (CptInbox *self)
{
  g_autoptr (GPtrArray) groups = g_ptr_array_new_with_free_func (g_object_unref);

  /* A card sets the reach of each of its loads. */
  cpt_result_groups_add (groups, self->desk, cpt_desk_inbox_sources, 0, 0);
  if (cpt_desk_get_team (self->desk) != NULL)
    cpt_result_groups_add (groups, self->desk, cpt_approval_inbox_sources, 0, 0);
  cpt_result_groups_add (groups, self->desk, cpt_reconciliation_inbox_sources, 0, 0);
  cpt_result_groups_add (groups, self->desk, cpt_safeguarding_inbox_sources, 0, 0);
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    cpt_result_groups_add (groups, self->desk, cpt_service_get_descriptor (service)->inbox_sources, 0, 0);
  for (guint i = 0; i < groups->len; i++)
    {
      const CptResultSource *source = cpt_result_group_get_source (groups->pdata[i]);

      g_ptr_array_add (self->cards, cpt_inbox_card_new (self->desk, groups->pdata[i]));
      follow (self, groups->pdata[i], "changed", G_CALLBACK (group_changed_cb));
      if (source->watch != NULL)
        source->watch (self->desk, G_CALLBACK (local_data_changed_cb), self);
    }
}

static gpointer
make_inbox (CptDesk *desk)
{
  CptInbox *self = g_object_new (CPT_TYPE_INBOX, NULL);

  self->desk = g_object_ref (desk);
  self->cards = g_ptr_array_new_with_free_func ((GDestroyNotify) cpt_inbox_card_free);
  add_cards (self);
  /* A card must not go on saying that all is clear once the team cannot be read. */
  if (cpt_desk_get_team (desk) != NULL)
    follow (self, cpt_desk_get_team (desk), "changed", G_CALLBACK (local_data_changed_cb));
  follow (self, desk, "closing", G_CALLBACK (stop));
  follow (self, cpt_desk_get_journal (desk), "changed", G_CALLBACK (entry_changed_cb));
  follow (self, cpt_desk_get_library (desk), "changed", G_CALLBACK (local_data_changed_cb));
  cpt_desk_follow_news (desk, "books", G_CALLBACK (local_data_changed_cb), self);
  cpt_desk_follow_news (desk, "decisions", G_CALLBACK (local_data_changed_cb), self);
  cpt_desk_follow_news (desk, "marks", G_CALLBACK (read_marks), self);
  self->tick_id = g_timeout_add_seconds (TICK_SECONDS, tick_cb, self);
  read_marks (self);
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
  g_clear_object (&self->marks);
  g_clear_error (&self->error);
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
