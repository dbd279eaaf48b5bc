#include "features/inbox/cpt-line-queue.h"

#include "features/inbox/cpt-inbox.h"

struct _CptLineQueue
{
  GObject parent_instance;
  CptInbox *inbox;
  GPtrArray *lines;
  guint position;
};

static guint moved_signal;

G_DEFINE_FINAL_TYPE (CptLineQueue, cpt_line_queue, G_TYPE_OBJECT)

static gpointer
make_queue (CptDesk *desk)
{
  CptLineQueue *self = g_object_new (CPT_TYPE_LINE_QUEUE, NULL);

  self->inbox = g_object_ref (cpt_inbox_get (desk));
  return self;
}

CptLineQueue *
cpt_line_queue_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_queue);
}

static gboolean
has_key (gconstpointer line, gconstpointer key)
{
  return g_str_equal (((const CptLine *) line)->key, key);
}

void
cpt_line_queue_start (CptLineQueue *self, CptLineView view, const char *key)
{
  g_ptr_array_unref (self->lines);
  self->lines = cpt_inbox_list (self->inbox, view);
  if (!g_ptr_array_find_with_equal_func (self->lines, key, has_key, &self->position))
    g_ptr_array_set_size (self->lines, 0);
  g_signal_emit (self, moved_signal, 0);
}

void
cpt_line_queue_end (CptLineQueue *self)
{
  if (self->lines->len == 0)
    return;
  g_ptr_array_set_size (self->lines, 0);
  g_signal_emit (self, moved_signal, 0);
}

guint
cpt_line_queue_get_length (CptLineQueue *self)
{
  return self->lines->len;
}

guint
cpt_line_queue_get_position (CptLineQueue *self)
{
  return self->position;
}

CptLine *
cpt_line_queue_get_line (CptLineQueue *self)
{
  return self->lines->pdata[self->position];
}

CptLine *
cpt_line_queue_get_live_line (CptLineQueue *self)
{
  return cpt_inbox_find (self->inbox, cpt_line_queue_get_line (self));
}

/* Returns: -1 when there is none. */
static int
find_neighbour (CptLineQueue *self, int step)
{
  for (int i = (int) self->position + step; i >= 0 && i < (int) self->lines->len; i += step)
    {
      const CptLine *then = self->lines->pdata[i], *now = cpt_inbox_find (self->inbox, then);

      if (now != NULL && now->state == then->state &&
          (now->owner == NULL || now->is_mine || g_strcmp0 (now->owner, then->owner) == 0))
        return i;
    }
  return -1;
}

gboolean
cpt_line_queue_can_move (CptLineQueue *self, int step)
{
  return find_neighbour (self, step) >= 0;
}

gboolean
cpt_line_queue_move (CptLineQueue *self, int step)
{
  int position = find_neighbour (self, step);

  if (position < 0)
    return FALSE;
  self->position = position;
  g_signal_emit (self, moved_signal, 0);
  return TRUE;
}

static void
cpt_line_queue_finalize (GObject *object)
{
  g_ptr_array_unref (CPT_LINE_QUEUE (object)->lines);
  g_object_unref (CPT_LINE_QUEUE (object)->inbox);
  G_OBJECT_CLASS (cpt_line_queue_parent_class)->finalize (object);
}

static void
cpt_line_queue_class_init (CptLineQueueClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_line_queue_finalize;
  moved_signal =
      g_signal_new ("moved", CPT_TYPE_LINE_QUEUE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_line_queue_init (CptLineQueue *self)
{
  self->lines = cpt_lines_new ();
}
