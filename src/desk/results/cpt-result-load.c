#include "desk/results/cpt-result-load.h"

#include "core/cpt-error.h"

/* Reference-counted: its owner holds it, and so does each call under way. */
struct _CptResultLoad
{
  CptDesk *desk;
  const CptResultSource *source;
  CptSearchText *search_text;
  guint n_results, n_counted;
  CptDate first_day;
  CptResultLoadNotify notify;
  gpointer owner; /* NULL once it is stopped */
  GCancellable *cancellable;
  GDateTime *time;
  GPtrArray *parts;
  guint n_pending;
  GError *error;
};

/* One call. Its results keep their place among the others, whichever answers first. */
typedef struct
{
  CptResultLoad *load;
  CptResultFinish finish;
  CptPagedList *list;
  GPtrArray *results;
  gint64 count;
} Part;

static void
stop_list (Part *part)
{
  if (part->list == NULL)
    return;
  g_signal_handlers_disconnect_by_data (part->list, part);
  cpt_paged_list_cancel (part->list);
  g_clear_object (&part->list);
}

static void
part_free (gpointer data)
{
  Part *part = data;

  g_ptr_array_unref (part->results);
  g_free (part);
}

static void
load_clear (gpointer data)
{
  CptResultLoad *self = data;

  g_ptr_array_unref (self->parts);
  g_clear_object (&self->search_text);
  g_object_unref (self->cancellable);
  g_date_time_unref (self->time);
  g_clear_error (&self->error);
}

static void
load_unref (CptResultLoad *self)
{
  g_rc_box_release_full (self, load_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptResultLoad, load_unref)

/* @error: (nullable) */
static void
count_answer (CptResultLoad *self, const GError *error)
{
  if (self->error == NULL && error != NULL)
    self->error = g_error_copy (error);
  self->n_pending--;
}

/* The owner may stop the load, so the caller holds it. */
static void
end_call (CptResultLoad *self, const GError *error)
{
  count_answer (self, error);
  self->notify (self->owner);
}

static Part *
add_part (CptResultLoad *self)
{
  Part *part = g_new0 (Part, 1);

  part->load = self;
  part->results = g_ptr_array_new_with_free_func (g_object_unref);
  g_ptr_array_add (self->parts, part);
  self->n_pending++;
  return part;
}

static CptResult *
make_result (const CptResultSource *source, gpointer record)
{
  CptResult *result = cpt_result_new (record, source->describe);
  g_autoptr (CptFact) fact = source->identify != NULL ? source->identify (record) : NULL;

  if (source->hides_status)
    cpt_result_set_status (result, NULL, NULL);
  if (fact != NULL)
    cpt_record_set_record (result, "fact", fact);
  return result;
}

static void
collect (Part *part, GListModel *records)
{
  const CptResultLoad *load = part->load;
  const CptResultSource *source = load->source;
  guint n_records = g_list_model_get_n_items (records);

  g_ptr_array_set_size (part->results, 0);
  part->count = n_records;
  for (guint i = 0; i < n_records && (source->keep != NULL || i < load->n_results); i++)
    {
      g_autoptr (GObject) record = g_list_model_get_item (records, i);

      if (source->keep != NULL && !source->keep (record, load->search_text))
        part->count--;
      else if (part->results->len < load->n_results)
        g_ptr_array_add (part->results, make_result (source, record));
    }
}

void
cpt_result_load_add (CptResultLoad *self, GListModel *records, const GError *error)
{
  collect (add_part (self), records);
  /* The call that is adding these notifies the owner when it ends. */
  count_answer (self, error);
}

gpointer
cpt_result_load_expect (CptResultLoad *self, CptResultFinish finish)
{
  Part *part = add_part (g_rc_box_acquire (self));

  part->finish = finish;
  return part;
}

void
cpt_result_load_answered_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  Part *part = user_data;
  g_autoptr (CptResultLoad) load = part->load;
  g_autoptr (GError) error = NULL;

  if (load->owner == NULL)
    return;

  g_autoptr (GObject) found = part->finish (result, load, &error);
  g_autoptr (GListStore) single = g_list_store_new (G_TYPE_OBJECT);

  if (CPT_IS_RECORD (found))
    g_list_store_append (single, found);
  collect (part, G_IS_LIST_MODEL (found) ? G_LIST_MODEL (found) : G_LIST_MODEL (single));
  end_call (load, g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ? NULL : error);
}

static void
page_arrived_cb (CptPagedList *list, Part *part)
{
  g_autoptr (CptResultLoad) load = g_rc_box_acquire (part->load);
  g_autoptr (GError) error =
      cpt_paged_list_get_error (list) != NULL ? g_error_copy (cpt_paged_list_get_error (list)) : NULL;
  gboolean is_complete = cpt_paged_list_is_complete (list);

  if (cpt_paged_list_is_loading (list))
    return;
  collect (part, G_LIST_MODEL (list));
  if (error == NULL && !is_complete && g_list_model_get_n_items (G_LIST_MODEL (list)) < load->n_counted)
    {
      cpt_paged_list_start (list);
      load->notify (load->owner);
      return;
    }
  if (!is_complete)
    part->count = load->source->keep == NULL ? cpt_paged_list_get_total (list) : -1;
  stop_list (part);
  end_call (load, error);
}

void
cpt_result_load_read (CptResultLoad *self, CptPagedList *list)
{
  Part *part = add_part (self);

  part->list = list;
  g_signal_connect (list, "state-changed", G_CALLBACK (page_arrived_cb), part);
  cpt_paged_list_start (list);
}

CptDesk *
cpt_result_load_get_desk (CptResultLoad *self)
{
  return self->desk;
}

CptSearchText *
cpt_result_load_get_search_text (CptResultLoad *self)
{
  return self->search_text;
}

void
cpt_result_load_set_first_day (CptResultLoad *self, CptDate day)
{
  self->first_day = day;
}

CptDate
cpt_result_load_get_first_day (CptResultLoad *self)
{
  return self->first_day;
}

GCancellable *
cpt_result_load_get_cancellable (CptResultLoad *self)
{
  return self->cancellable;
}

gpointer
cpt_result_load_take_guess (gpointer record, GError **error)
{
  if (g_error_matches (*error, CPT_ERROR, CPT_ERROR_REFUSED))
    g_clear_error (error);
  return record;
}

static void
ask (CptResultLoad *load)
{
  load->source->ask (load, load->desk, load->search_text);
  end_call (load, NULL);
}

/* Any other failure is left to the real calls, which are retried. */
static void
probed_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptResultLoad) load = user_data;
  g_autoptr (GError) error = NULL;

  cpt_client_probe_finish (result, &error);
  if (load->owner != NULL && cpt_error_needs_sign_in (error))
    end_call (load, error);
  else if (load->owner != NULL)
    ask (load);
}

void
cpt_result_load_probe (CptResultLoad *self, CptServiceId service, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  cpt_client_probe_async (cpt_desk_get_client (self->desk, service), CPT_REQUEST_BACKGROUND,
                          self->cancellable, callback, user_data);
}

CptResultLoad *
cpt_result_load_new (CptDesk *desk, const CptResultSource *source, CptSearchText *search_text,
                     guint n_results, guint n_counted, CptResultLoadNotify notify, gpointer owner)
{
  CptResultLoad *self = g_rc_box_new0 (CptResultLoad);

  self->desk = desk;
  self->source = source;
  g_set_object (&self->search_text, search_text);
  self->n_results = n_results;
  self->n_counted = n_counted;
  self->notify = notify;
  self->owner = owner;
  self->cancellable = g_cancellable_new ();
  self->time = g_date_time_new_now_local ();
  self->parts = g_ptr_array_new_with_free_func (part_free);
  /* Asking counts as a call, so that it cannot end before each call is made. */
  self->n_pending = 1;
  return self;
}

void
cpt_result_load_start (CptResultLoad *self, gboolean probes_first)
{
  g_autoptr (CptResultLoad) held = g_rc_box_acquire (self);

  if (probes_first)
    cpt_result_load_probe (self, self->source->service, probed_cb, g_steal_pointer (&held));
  else
    ask (held);
}

void
cpt_result_load_stop (CptResultLoad *self)
{
  self->owner = NULL;
  g_cancellable_cancel (self->cancellable);
  for (guint i = 0; i < self->parts->len; i++)
    stop_list (self->parts->pdata[i]);
  load_unref (self);
}

gboolean
cpt_result_load_has_ended (CptResultLoad *self)
{
  return self->n_pending == 0;
}

static gboolean
has_same_location (gconstpointer a, gconstpointer b)
{
  return cpt_record_field_equal ((gpointer) a, (gpointer) b, "location");
}

GPtrArray *
cpt_result_load_dup_results (CptResultLoad *self)
{
  GPtrArray *results = g_ptr_array_new_with_free_func (g_object_unref);
  guint most = self->search_text != NULL ? self->n_results : G_MAXUINT;

  for (guint i = 0; i < self->parts->len; i++)
    {
      const Part *part = self->parts->pdata[i];

      for (guint j = 0; j < part->results->len && results->len < most; j++)
        if (!self->source->merges ||
            !g_ptr_array_find_with_equal_func (results, part->results->pdata[j], has_same_location, NULL))
          g_ptr_array_add (results, g_object_ref (part->results->pdata[j]));
    }
  return results;
}

gint64
cpt_result_load_count (CptResultLoad *self)
{
  gint64 total = 0;

  if (self->error != NULL || self->source->merges)
    return -1;
  for (guint i = 0; i < self->parts->len; i++)
    {
      const Part *part = self->parts->pdata[i];

      if (part->count < 0)
        return -1;
      total += part->count;
    }
  return total;
}

const GError *
cpt_result_load_get_error (CptResultLoad *self)
{
  return self->error;
}

GDateTime *
cpt_result_load_get_time (CptResultLoad *self)
{
  return self->time;
}
