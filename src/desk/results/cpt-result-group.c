#include "desk/results/cpt-result-group.h"

struct _CptResultGroup
{
  GObject parent_instance;
  CptDesk *desk;
  const CptResultSource *source;
  guint n_results, n_counted;
  CptDate first_day;
  gboolean is_signed_in;
  CptResultLoad *load; /* while loading */
  GPtrArray *results;
  gint64 count;
  GError *error;
  GDateTime *time;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptResultGroup, cpt_result_group, G_TYPE_OBJECT)

static void
drop_load (CptResultGroup *self)
{
  g_clear_pointer (&self->load, cpt_result_load_stop);
}

static void
gather_results (CptResultGroup *self)
{
  g_autoptr (GPtrArray) results = cpt_result_load_dup_results (self->load);
  gboolean is_same = results->len == self->results->len;

  for (guint i = 0; is_same && i < results->len; i++)
    is_same = cpt_record_equal (results->pdata[i], self->results->pdata[i]);
  if (is_same)
    return;
  g_ptr_array_unref (self->results);
  self->results = g_steal_pointer (&results);
}

static void
end_load (CptResultGroup *self)
{
  const GError *error = cpt_result_load_get_error (self->load);

  self->count = cpt_result_load_count (self->load);
  g_clear_error (&self->error);
  self->error = error != NULL ? g_error_copy (error) : NULL;
  self->is_signed_in = error == NULL;
  g_clear_pointer (&self->time, g_date_time_unref);
  self->time = g_date_time_ref (cpt_result_load_get_time (self->load));
  drop_load (self);
}

static void
publish (gpointer owner)
{
  CptResultGroup *self = owner;
  gboolean has_ended = cpt_result_load_has_ended (self->load);

  if (!has_ended && cpt_result_load_get_search_text (self->load) == NULL)
    return;
  gather_results (self);
  if (has_ended)
    end_load (self);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_result_group_set_reach (CptResultGroup *self, guint n_rows, CptDate first_day)
{
  self->n_results = self->n_counted = n_rows;
  self->first_day = first_day;
}

void
cpt_result_group_load (CptResultGroup *self, CptSearchText *search_text, CptAsking asking)
{
  drop_load (self);
  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;

  gboolean probes_first = self->source->is_remote && (asking == CPT_ASKING_QUIETLY ||
                                                      (asking == CPT_ASKING_BRISKLY && !self->is_signed_in));
  self->load = cpt_result_load_new (self->desk, self->source, search_text, self->n_results, self->n_counted,
                                    publish, self);
  cpt_result_load_set_first_day (self->load, self->first_day);
  cpt_result_load_start (self->load, probes_first);
  g_signal_emit (self, changed_signal, 0);
}

void
cpt_result_group_clear (CptResultGroup *self)
{
  drop_load (self);
  g_ptr_array_unref (self->results);
  self->results = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
  g_clear_error (&self->error);
  g_clear_pointer (&self->time, g_date_time_unref);
}

const CptResultSource *
cpt_result_group_get_source (CptResultGroup *self)
{
  return self->source;
}

gboolean
cpt_result_group_is_loading (CptResultGroup *self)
{
  return self->load != NULL;
}

GPtrArray *
cpt_result_group_get_results (CptResultGroup *self)
{
  return self->results;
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

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  const CptResultGroup *const *first = a, *const *second = b;

  return (int) (*first)->source->rank - (int) (*second)->source->rank;
}

void
cpt_result_groups_add (GPtrArray *groups, CptDesk *desk, const CptResultSource *sources, guint n_results,
                       guint n_counted)
{
  for (const CptResultSource *source = sources; source != NULL && source->name != NULL; source++)
    {
      if (!cpt_desk_has_service (desk, source->service))
        continue;

      CptResultGroup *self = g_object_new (CPT_TYPE_RESULT_GROUP, NULL);
      self->desk = g_object_ref (desk);
      self->source = source;
      self->n_results = n_results;
      self->n_counted = n_counted;
      g_signal_connect_object (desk, "closing", G_CALLBACK (drop_load), self, G_CONNECT_SWAPPED);
      g_ptr_array_add (groups, self);
    }
  g_ptr_array_sort (groups, compare_ranks);
}

static void
cpt_result_group_finalize (GObject *object)
{
  CptResultGroup *self = CPT_RESULT_GROUP (object);

  cpt_result_group_clear (self);
  g_ptr_array_unref (self->results);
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
  self->results = g_ptr_array_new_with_free_func (g_object_unref);
  self->count = -1;
}
