#include "desk/results/cpt-result-group.h"

struct _CptFindings
{
  GObject parent_instance;
  CptDesk *desk;
  const CptTopic *topic;
  guint n_leads, n_counted;
  gboolean is_signed_in;
  CptInquiry *inquiry; /* while loading */
  GPtrArray *leads;
  gint64 count;
  GError *error;
  GDateTime *time;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptFindings, cpt_findings, G_TYPE_OBJECT)

static void
drop_inquiry (CptFindings *self)
{
  g_clear_pointer (&self->inquiry, cpt_inquiry_stop);
}

static void
gather_leads (CptFindings *self)
{
  g_autoptr (GPtrArray) leads = cpt_inquiry_dup_leads (self->inquiry);
  gboolean is_same = leads->len == self->leads->len;

  for (guint i = 0; is_same && i < leads->len; i++)
    is_same = cpt_record_equal (leads->pdata[i], self->leads->pdata[i]);
  if (is_same)
    return;
  g_ptr_array_unref (self->leads);
  self->leads = g_steal_pointer (&leads);
}

static void
end_load (CptFindings *self)
{
  const GError *error = cpt_inquiry_get_error (self->inquiry);

  self->count = cpt_inquiry_count (self->inquiry);
  g_clear_error (&self->error);
  self->error = error != NULL ? g_error_copy (error) : NULL;
  self->is_signed_in = error == NULL;
  g_clear_pointer (&self->time, g_date_time_unref);
  self->time = g_date_time_ref (cpt_inquiry_get_time (self->inquiry));
  drop_inquiry (self);
}

static void
publish (gpointer owner)
{
  CptFindings *self = owner;
  gboolean has_ended = cpt_inquiry_has_ended (self->inquiry);

  if (!has_ended && cpt_inquiry_get_clue (self->inquiry) == NULL)
    return;
  gather_leads (self);
  if (has_ended)
    end_load (self);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_findings_load (CptFindings *self, CptClue *clue, CptAsking asking)
{
  drop_inquiry (self);
  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;

  gboolean probes_first = self->topic->is_remote && (asking == CPT_ASKING_QUIETLY ||
                                                     (asking == CPT_ASKING_BRISKLY && !self->is_signed_in));
  self->inquiry =
      cpt_inquiry_new (self->desk, self->topic, clue, self->n_leads, self->n_counted, publish, self);
  cpt_inquiry_start (self->inquiry, probes_first);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_findings_clear (CptFindings *self)
{
  drop_inquiry (self);
  g_ptr_array_unref (self->leads);
  self->leads = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
  g_clear_error (&self->error);
  g_clear_pointer (&self->time, g_date_time_unref);
}

const CptTopic *
cpt_findings_get_topic (CptFindings *self)
{
  return self->topic;
}

gboolean
cpt_findings_is_loading (CptFindings *self)
{
  return self->inquiry != NULL;
}

GPtrArray *
cpt_findings_get_leads (CptFindings *self)
{
  return self->leads;
}

gint64
cpt_findings_get_count (CptFindings *self)
{
  return self->count;
}

const GError *
cpt_findings_get_error (CptFindings *self)
{
  return self->error;
}

GDateTime *
cpt_findings_get_time (CptFindings *self)
{
  return self->time;
}

GPtrArray *
cpt_findings_new_for_topics (CptDesk *desk, const CptTopic *topics, guint n_leads, guint n_counted)
{
  GPtrArray *all = g_ptr_array_new_with_free_func (g_object_unref);

  for (const CptTopic *topic = topics; topic->name != NULL; topic++)
    {
      if (!cpt_desk_has_service (desk, topic->service))
        continue;

      CptFindings *self = g_object_new (CPT_TYPE_FINDINGS, NULL);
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
cpt_findings_finalize (GObject *object)
{
  CptFindings *self = CPT_FINDINGS (object);

  cpt_findings_clear (self);
  g_ptr_array_unref (self->leads);
  g_object_unref (self->desk);
  G_OBJECT_CLASS (cpt_findings_parent_class)->finalize (object);
}

static void
cpt_findings_class_init (CptFindingsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_findings_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_FINDINGS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_findings_init (CptFindings *self)
{
  self->leads = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
}
