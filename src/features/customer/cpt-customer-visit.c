#include "features/customer/cpt-customer-visit.h"

#include "core/cpt-text.h"
#include "desk/cpt-team.h"
#include "store/shared/cpt-visit-table.h"

#define LEASE_SECONDS 30
/* Nothing is notified when a lease runs out, so the others are also read at this pace. */
#define RENEWAL_SECONDS 10

struct _CptCustomerVisit
{
  GObject parent_instance;
  CptDesk *desk;
  char *user_id; /* (nullable) */
  GStrv others;
  gboolean must_write;
  gboolean must_read;
  gboolean is_busy; /* one job at a time, however fast the agent goes down the list */
  gboolean has_written;
  guint timer; /* 0 once the desk is closing */
};

typedef struct
{
  char *process;
  char *user_id; /* (nullable) */
} Place;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptCustomerVisit, cpt_customer_visit, G_TYPE_OBJECT)

static void go_on (CptCustomerVisit *self);

static Place *
place_new (CptCustomerVisit *self)
{
  const Place place = { g_strdup (cpt_team_get_process (cpt_desk_get_team (self->desk))),
                        g_strdup (self->user_id) };

  return g_memdup2 (&place, sizeof place);
}

static void
place_free (gpointer data)
{
  g_free (((Place *) data)->process);
  g_free (((Place *) data)->user_id);
  g_free (data);
}

static gpointer
write_place (CptTxn *txn, gpointer data, GError **error)
{
  const Place *place = data;

  cpt_visit_table_set (txn, place->process, place->user_id, LEASE_SECONDS, error);
  return NULL;
}

static gpointer
read_others (CptTxn *txn, gpointer user_id, GError **error)
{
  return cpt_visit_table_list_others (txn, user_id, error);
}

static const CptDbJob writing = { CPT_DB_WRITE_CONCURRENT, write_place, place_free };
static const CptDbJob reading = { CPT_DB_READ, read_others, g_free, (GDestroyNotify) g_strfreev };

/* @others: (transfer full) (nullable) */
static void
set_others (CptCustomerVisit *self, GStrv others)
{
  g_auto (GStrv) earlier = self->others;

  self->others = others != NULL ? others : g_new0 (char *, 1);
  if (!g_strv_equal ((const char *const *) earlier, (const char *const *) self->others))
    g_signal_emit (self, changed_signal, 0);
}

/* After a failure, the next renewal tries again. */
static void
written_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCustomerVisit) self = user_data;

  self->is_busy = FALSE;
  go_on (self);
}

static void
read_cb (GObject *db, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptCustomerVisit) self = user_data;
  g_auto (GStrv) others = cpt_db_finish_job (&reading, result, NULL);

  /* Otherwise they may be those of the customer before. */
  if (!self->must_write)
    set_others (self, g_steal_pointer (&others));
  self->is_busy = FALSE;
  go_on (self);
}

static void
go_on (CptCustomerVisit *self)
{
  CptTeam *team = cpt_desk_get_team (self->desk);

  if (self->is_busy || self->timer == 0)
    return;
  if (cpt_team_get_state (team) != CPT_TEAM_ONLINE)
    {
      set_others (self, NULL);
      return;
    }

  gboolean writes =
      self->must_write && cpt_team_can_write (team) && (self->user_id != NULL || self->has_written);
  self->must_write = FALSE;
  self->is_busy = writes || (self->must_read && self->user_id != NULL);
  if (writes)
    {
      self->has_written = TRUE;
      cpt_db_run_async (cpt_team_get_db (team), &writing, place_new (self), NULL, written_cb,
                        g_object_ref (self));
    }
  else if (self->is_busy)
    {
      self->must_read = FALSE;
      cpt_db_run_async (cpt_team_get_db (team), &reading, g_strdup (self->user_id),
                        cpt_desk_get_cancellable (self->desk), read_cb, g_object_ref (self));
    }
}

static void
renew (CptCustomerVisit *self)
{
  self->must_write = self->must_read = TRUE;
  go_on (self);
}

static gboolean
timer_cb (gpointer self)
{
  if (CPT_CUSTOMER_VISIT (self)->user_id != NULL)
    renew (self);
  return G_SOURCE_CONTINUE;
}

static void
news_cb (CptCustomerVisit *self)
{
  self->must_read = TRUE;
  go_on (self);
}

void
cpt_customer_visit_move (CptCustomerVisit *self, const char *user_id)
{
  if (!cpt_text_replace (&self->user_id, user_id))
    return;
  set_others (self, NULL);
  renew (self);
}

const char *const *
cpt_customer_visit_get_others (CptCustomerVisit *self)
{
  return (const char *const *) self->others;
}

static void
closing_cb (CptCustomerVisit *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->user_id, g_free);
  if (self->has_written && cpt_team_can_write (cpt_desk_get_team (self->desk)))
    cpt_db_run_unattended (cpt_desk_get_shared_db (self->desk), &writing, place_new (self));
}

static gpointer
make_visit (CptDesk *desk)
{
  CptCustomerVisit *self = g_object_new (CPT_TYPE_CUSTOMER_VISIT, NULL);

  self->desk = g_object_ref (desk);
  self->timer = g_timeout_add_seconds (RENEWAL_SECONDS, timer_cb, self);
  g_signal_connect_object (desk, "closing", G_CALLBACK (closing_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (cpt_desk_get_team (desk), "changed", G_CALLBACK (renew), self, G_CONNECT_SWAPPED);
  cpt_desk_follow_news (desk, "presence", G_CALLBACK (news_cb), self);
  return self;
}

CptCustomerVisit *
cpt_customer_visit_get (CptDesk *desk)
{
  return cpt_desk_get_part (desk, make_visit);
}

static void
cpt_customer_visit_finalize (GObject *object)
{
  CptCustomerVisit *self = CPT_CUSTOMER_VISIT (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_strfreev (self->others);
  g_free (self->user_id);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_customer_visit_parent_class)->finalize (object);
}

static void
cpt_customer_visit_class_init (CptCustomerVisitClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_customer_visit_finalize;
  changed_signal = g_signal_new ("changed", CPT_TYPE_CUSTOMER_VISIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
cpt_customer_visit_init (CptCustomerVisit *self)
{
  self->others = g_new0 (char *, 1);
}
