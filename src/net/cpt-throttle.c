#include "net/cpt-throttle.h"

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-waiters.h"

#define PATIENCE_SECONDS 60

struct _CptThrottle
{
  GObject parent_instance;
  CptClient *client; /* its owner, which is kept while a batch is under way */
  guint n_batches;
  guint timer;     /* during a pause */
  gint64 length;   /* of that pause, in seconds */
  gint64 waited;   /* in the pauses before it, since the last progress */
  GError *failure; /* (nullable): why it gave up */
  GList *held;     /* a GTask for each read that waits */
};

G_DEFINE_FINAL_TYPE (CptThrottle, cpt_throttle, G_TYPE_OBJECT)

void
cpt_throttle_tell (CptThrottle *self, const char *notice)
{
  g_signal_emit_by_name (self, "changed", notice);
}

gboolean
cpt_throttle_is_paused (CptThrottle *self)
{
  return self->timer != 0;
}

gboolean
cpt_throttle_is_wary (CptThrottle *self)
{
  return self->waited > 0;
}

void
cpt_throttle_note_progress (CptThrottle *self)
{
  self->waited = 0;
}

gboolean
cpt_throttle_check (CptThrottle *self, GError **error)
{
  if (self->failure != NULL)
    g_propagate_error (error, g_error_copy (self->failure));
  return self->failure == NULL;
}

static void
end_pause (CptThrottle *self)
{
  g_autolist (GTask) held = g_steal_pointer (&self->held);

  g_clear_handle_id (&self->timer, g_source_remove);
  self->waited += self->length;
  self->length = 0;
  for (const GList *task = held; task != NULL; task = task->next)
    {
      GError *error = NULL;

      if (cpt_throttle_check (self, &error))
        g_task_return_boolean (task->data, TRUE);
      else
        g_task_return_error (task->data, error);
    }
  g_signal_emit_by_name (self, "changed", NULL);
}

static gboolean
pause_over_cb (gpointer self)
{
  end_pause (self);
  return G_SOURCE_REMOVE;
}

/* @asked: in seconds, or 0. */
static void
give_up (CptThrottle *self, gint64 asked)
{
  int seconds = MIN (asked, G_MAXINT / 2), minutes = (seconds + 59) / 60;
  g_autofree char *time = minutes > 2
                              ? g_strdup_printf (ngettext ("%d minute", "%d minutes", minutes), minutes)
                              : g_strdup_printf (ngettext ("%d second", "%d seconds", seconds), seconds);

  if (asked > PATIENCE_SECONDS)
    /* Translators: %s is a length of time, such as “5 minutes” */
    cpt_fail (&self->failure, CPT_ERROR_UNREACHABLE,
              _ ("The service is receiving too many calls, so Comptoir stopped. Try again in %s."), time);
  else
    cpt_fail (&self->failure, CPT_ERROR_UNREACHABLE,
              _ ("The service is still receiving too many calls, so Comptoir stopped. Try again later."));
  cpt_error_set_detail (self->failure, CPT_DETAIL_HTTP_STATUS, "429");
  end_pause (self);
}

void
cpt_throttle_pause (CptThrottle *self, const GError *error)
{
  const char *header = cpt_error_get_detail (error, CPT_DETAIL_RETRY_AFTER);
  gint64 asked = header != NULL ? g_ascii_strtoll (header, NULL, 10) : 0;
  gint64 left = PATIENCE_SECONDS - self->waited;
  gint64 seconds = asked > 0 ? asked : MIN (self->waited + 1, MAX (left, 1));
  gboolean is_news = seconds > self->length;

  if (self->n_batches == 0 || self->failure != NULL || seconds < self->length)
    return;
  if (seconds > left)
    {
      give_up (self, asked);
      return;
    }

  /* Calls that were under way together meet the same ban, which then runs from the last of them. */
  g_clear_handle_id (&self->timer, g_source_remove);
  self->timer = g_timeout_add (seconds * 1000, pause_over_cb, self);
  self->length = seconds;

  g_autofree char *notice = g_strdup_printf (
      ngettext ("The service is receiving too many calls. Waiting %u second before going on…",
                "The service is receiving too many calls. Waiting %u seconds before going on…", seconds),
      (guint) seconds);
  if (is_news)
    g_signal_emit_by_name (self, "changed", notice);
}

void
cpt_throttle_join (CptThrottle *self)
{
  g_object_ref (self->client);
  self->n_batches++;
}

void
cpt_throttle_leave (CptThrottle *self)
{
  if (--self->n_batches == 0)
    {
      if (cpt_throttle_is_paused (self))
        give_up (self, 0);
      g_clear_error (&self->failure);
      self->waited = 0;
    }
  g_object_unref (self->client);
}

/* During a batch, the reads of its client wait together, and for as long as the batch would. */
static gboolean
hold_read (gpointer owner, const GError *error, GCancellable *cancellable, GAsyncReadyCallback callback,
           gpointer user_data)
{
  CptThrottle *self = owner;

  if (self->n_batches == 0)
    return FALSE;

  /* A batch may leave on hearing of a failure, which this read must still get. */
  cpt_throttle_join (self);
  if (error != NULL)
    cpt_throttle_pause (self, error);

  gboolean is_held = self->failure != NULL || cpt_throttle_is_paused (self);
  if (self->failure != NULL)
    g_task_report_error (self, callback, user_data, hold_read, g_error_copy (self->failure));
  else if (is_held)
    cpt_waiters_add (&self->held, g_task_new (self, cancellable, callback, user_data));
  cpt_throttle_leave (self);
  return is_held;
}

CptThrottle *
cpt_throttle_get (gpointer client)
{
  CptThrottle *self = g_object_get_data (client, "cpt-throttle");

  if (self == NULL)
    {
      self = g_object_new (CPT_TYPE_THROTTLE, NULL);
      self->client = client;
      cpt_client_set_pacer (client, hold_read, self);
      g_object_set_data_full (client, "cpt-throttle", self, g_object_unref);
    }
  return self;
}

static void
cpt_throttle_class_init (CptThrottleClass *klass)
{
  g_signal_new ("changed", CPT_TYPE_THROTTLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
}

static void
cpt_throttle_init (CptThrottle *self)
{
}
