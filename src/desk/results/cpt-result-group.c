#include "desk/results/cpt-result-group.h"

struct _CptResultGroup
{
  GObject parent_instance;
  CptDesk *desk;
  const CptResultSource *topic;
  guint n_leads, n_counted;
  gboolean is_signed_in;
  CptResultLoad *inquiry; /* while loading */
  GPtrArray *leads;
  gint64 count;
  GError *error;
  GDateTime *time;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptResultGroup, cpt_result_group, G_TYPE_OBJECT)

static void
drop_inquiry (CptResultGroup *self)
{
  g_clear_pointer (&self->inquiry, cpt_result_load_stop);
}

static void
gather_leads (CptResultGroup *self)
{
  g_autoptr (GPtrArray) leads = cpt_result_load_dup_results (self->inquiry);
  gboolean is_same = leads->len == self->leads->len;

  for (guint i = 0; is_same && i < leads->len; i++)
    is_same = cpt_record_equal (leads->pdata[i], self->leads->pdata[i]);
  if (is_same)
    return;
  g_ptr_array_unref (self->leads);
  self->leads = g_steal_pointer (&leads);
}

static void
end_load (CptResultGroup *self)
{
  const GError *error = cpt_result_load_get_error (self->inquiry);

  self->count = cpt_result_load_count (self->inquiry);
  g_clear_error (&self->error);
  self->error = error != NULL ? g_error_copy (error) : NULL;
  self->is_signed_in = error == NULL;
  g_clear_pointer (&self->time, g_date_time_unref);
  self->time = g_date_time_ref (cpt_result_load_get_time (self->inquiry));
  drop_inquiry (self);
}

static void
publish (gpointer owner)
{
  CptResultGroup *self = owner;
  gboolean has_ended = cpt_result_load_has_ended (self->inquiry);

  if (!has_ended && cpt_result_load_get_search_text (self->inquiry) == NULL)
    return;
  gather_leads (self);
  if (has_ended)
    end_load (self);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_result_group_load (CptResultGroup *self, CptSearchText *clue, CptAsking asking)
{
  drop_inquiry (self);
  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;

  gboolean probes_first = self->topic->is_remote && (asking == CPT_ASKING_QUIETLY ||
                                                     (asking == CPT_ASKING_BRISKLY && !self->is_signed_in));
  self->inquiry =
      cpt_result_load_new (self->desk, self->topic, clue, self->n_leads, self->n_counted, publish, self);
  cpt_result_load_start (self->inquiry, probes_first);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_result_group_clear (CptResultGroup *self)
{
  drop_inquiry (self);
  g_ptr_array_unref (self->leads);
  self->leads = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
  g_clear_error (&self->error);
  g_clear_pointer (&self->time, g_date_time_unref);
}

const CptResultSource *
cpt_result_group_get_source (CptResultGroup *self)
{
  return self->topic;
}

gboolean
cpt_result_group_is_loading (CptResultGroup *self)
{
  return self->inquiry != NULL;
}

GPtrArray *
cpt_result_group_get_results (CptResultGroup *self)
{
  return self->leads;
}

gint64
cpt_result_group_get_count (CptResultGroup *self)
{
  return self->count;
}

const GError *
cpt_result_group_get_error (CptResultGroup *self)
{
  return self->error;
}

GDateTime *
cpt_result_group_get_time (CptResultGroup *self)
{
  return self->time;
}

GPtrArray *
cpt_result_group_new_for_sources (CptDesk *desk, const CptResultSource *topics, guint n_leads,
                                  guint n_counted)
{
  GPtrArray *all = g_ptr_array_new_with_free_func (g_object_unref);

  for (const CptResultSource *topic = topics; topic->name != NULL; topic++)
    {
      if (!cpt_desk_has_service (desk, topic->service))
        continue;

      CptResultGroup *self = g_object_new (CPT_TYPE_RESULT_GROUP, NULL);
      self->desk = g_object_ref (desk);
      self->topic = topic;
      self->n_leads = n_leads;
      self->n_counted = n_counted;
      g_signal_connect_object (desk, "closing", G_CALLBACK (drop_inquiry), self, G_CONNECT_SWAPPED);
      g_ptr_array_add (all, self);
    }
  return all;
}

static void
cpt_result_group_finalize (GObject *object)
{
  CptResultGroup *self = CPT_RESULT_GROUP (object);

  cpt_result_group_clear (self);
  g_ptr_array_unref (self->leads);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_result_group_parent_class)->finalize (object);
}

static void
cpt_result_group_class_init (CptResultGroupClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_result_group_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_RESULT_GROUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_result_group_init (CptResultGroup *self)
{
  self->leads = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
}
