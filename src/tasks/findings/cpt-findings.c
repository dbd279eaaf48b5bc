#include "tasks/findings/cpt-findings.h"

#include "core/cpt-error.h"
#include "store/library/cpt-library.h"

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

/* Counted: its owner holds it, and so does each call under way. */
struct _CptInquiry
{
  CptFindings *owner; /* NULL once it has ended or was replaced */
  CptClue *clue;
  GCancellable *cancellable;
  GDateTime *time;
  GPtrArray *parts;
  guint n_pending;
  GError *error;
};

/* One call. Its leads keep their place among the others, whichever answers first. */
typedef struct
{
  CptInquiry *inquiry;
  CptInquiryFinish finish;
  CptPagedList *list;
  GPtrArray *leads;
  gint64 count;
} Part;

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptFindings, cpt_findings, G_TYPE_OBJECT)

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

  g_ptr_array_unref (part->leads);
  g_free (part);
}

static void
inquiry_clear (gpointer data)
{
  CptInquiry *self = data;

  g_ptr_array_unref (self->parts);
  g_clear_object (&self->clue);
  g_object_unref (self->cancellable);
  g_date_time_unref (self->time);
  g_clear_error (&self->error);
}

static void
inquiry_unref (CptInquiry *self)
{
  g_rc_box_release_full (self, inquiry_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptInquiry, inquiry_unref)

static void
drop_inquiry (CptFindings *self)
{
  g_autoptr (CptInquiry) inquiry = g_steal_pointer (&self->inquiry);

  if (inquiry == NULL)
    return;
  inquiry->owner = NULL;
  g_cancellable_cancel (inquiry->cancellable);
  for (guint i = 0; i < inquiry->parts->len; i++)
    stop_list (inquiry->parts->pdata[i]);
}

gboolean
cpt_error_needs_sign_in (const GError *error)
{
  return g_error_matches (error, CPT_ERROR, CPT_ERROR_SIGN_IN) ||
         g_error_matches (error, CPT_ERROR, CPT_ERROR_EXPIRED);
}

static gboolean
has_same_location (gconstpointer a, gconstpointer b)
{
  return cpt_record_field_equal ((gpointer) a, (gpointer) b, "location");
}

static void
gather_leads (CptFindings *self)
{
  g_autoptr (GPtrArray) leads = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < self->inquiry->parts->len; i++)
    {
      const Part *part = self->inquiry->parts->pdata[i];

      for (guint j = 0; j < part->leads->len && leads->len < self->n_leads; j++)
        if (!self->topic->merges ||
            !g_ptr_array_find_with_equal_func (leads, part->leads->pdata[j], has_same_location, NULL))
          g_ptr_array_add (leads, g_object_ref (part->leads->pdata[j]));
    }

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
  CptInquiry *inquiry = self->inquiry;

  self->count = inquiry->error != NULL || self->topic->merges ? -1 : 0;
  for (guint i = 0; i < inquiry->parts->len && self->count >= 0; i++)
    {
      const Part *part = inquiry->parts->pdata[i];

      self->count = part->count >= 0 ? self->count + part->count : -1;
    }
  g_clear_error (&self->error);
  self->error = g_steal_pointer (&inquiry->error);
  self->is_signed_in = self->error == NULL;
  g_clear_pointer (&self->time, g_date_time_unref);
  self->time = g_date_time_ref (inquiry->time);
  drop_inquiry (self);
}

static void
publish (CptFindings *self)
{
  if (self->inquiry->n_pending > 0 && self->inquiry->clue == NULL)
    return;
  gather_leads (self);
  if (self->inquiry->n_pending == 0)
    end_load (self);
  g_signal_emit (self, changed_signal, 0);
}

/* @error: (nullable) */
static void
count_answer (CptInquiry *self, const GError *error)
{
  if (self->error == NULL && error != NULL)
    self->error = g_error_copy (error);
  self->n_pending--;
}

/* A handler may stop the load, so nothing touches the owner after this. */
static void
end_call (CptInquiry *self, const GError *error)
{
  count_answer (self, error);
  publish (self->owner);
}

static Part *
add_part (CptInquiry *self)
{
  Part *part = g_new0 (Part, 1);

  part->inquiry = self;
  part->leads = g_ptr_array_new_with_free_func (g_object_unref);
  g_ptr_array_add (self->parts, part);
  self->n_pending++;
  return part;
}

static void
collect (Part *part, GListModel *records)
{
  const CptFindings *owner = part->inquiry->owner;
  const CptTopic *topic = owner->topic;
  guint n_records = g_list_model_get_n_items (records);

  g_ptr_array_set_size (part->leads, 0);
  part->count = n_records;
  for (guint i = 0; i < n_records && (topic->keep != NULL || i < owner->n_leads); i++)
    {
      g_autoptr (GObject) record = g_list_model_get_item (records, i);

      if (topic->keep != NULL && !topic->keep (record, part->inquiry->clue))
        part->count--;
      else if (part->leads->len < owner->n_leads)
        {
          CptLead *lead = cpt_lead_new (record);

          if (topic->refine != NULL)
            topic->refine (lead, record);
          g_ptr_array_add (part->leads, lead);
        }
    }
}

void
cpt_inquiry_add (CptInquiry *self, GListModel *records, const GError *error)
{
  collect (add_part (self), records);
  /* The call that is adding these publishes them when it ends. */
  count_answer (self, error);
}

gpointer
cpt_inquiry_expect (CptInquiry *self, CptInquiryFinish finish)
{
  Part *part = add_part (g_rc_box_acquire (self));

  part->finish = finish;
  return part;
}

void
cpt_inquiry_answered_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  Part *part = user_data;
  g_autoptr (CptInquiry) inquiry = part->inquiry;
  g_autoptr (GError) error = NULL;

  if (inquiry->owner == NULL)
    return;

  g_autoptr (GObject) found = part->finish (result, inquiry, &error);
  g_autoptr (GListStore) single = g_list_store_new (G_TYPE_OBJECT);

  if (CPT_IS_RECORD (found))
    g_list_store_append (single, found);
  collect (part, G_IS_LIST_MODEL (found) ? G_LIST_MODEL (found) : G_LIST_MODEL (single));
  end_call (inquiry, g_error_matches (error, CPT_ERROR, CPT_ERROR_NOT_FOUND) ? NULL : error);
}

static void
page_arrived_cb (CptPagedList *list, Part *part)
{
  g_autoptr (CptInquiry) inquiry = g_rc_box_acquire (part->inquiry);
  g_autoptr (GError) error =
      cpt_paged_list_get_error (list) != NULL ? g_error_copy (cpt_paged_list_get_error (list)) : NULL;
  gboolean is_complete = cpt_paged_list_is_complete (list);

  if (cpt_paged_list_is_loading (list))
    return;
  collect (part, G_LIST_MODEL (list));
  if (error == NULL && !is_complete &&
      g_list_model_get_n_items (G_LIST_MODEL (list)) < inquiry->owner->n_counted)
    {
      cpt_paged_list_start (list);
      publish (inquiry->owner);
      return;
    }
  if (!is_complete)
    part->count = inquiry->owner->topic->keep == NULL ? cpt_paged_list_get_total (list) : -1;
  stop_list (part);
  end_call (inquiry, error);
}

void
cpt_inquiry_read (CptInquiry *self, CptPagedList *list)
{
  Part *part = add_part (self);

  part->list = list;
  g_signal_connect (list, "state-changed", G_CALLBACK (page_arrived_cb), part);
  cpt_paged_list_start (list);
}

CptDesk *
cpt_inquiry_get_desk (CptInquiry *self)
{
  return self->owner->desk;
}

CptClue *
cpt_inquiry_get_clue (CptInquiry *self)
{
  return self->clue;
}

GCancellable *
cpt_inquiry_get_cancellable (CptInquiry *self)
{
  return self->cancellable;
}

gpointer
cpt_inquiry_finish_library (GAsyncResult *result, CptInquiry *inquiry, GError **error)
{
  return cpt_library_finish (result, error);
}

static void
ask (CptInquiry *inquiry)
{
  inquiry->owner->topic->ask (inquiry, inquiry->owner->desk, inquiry->clue);
  end_call (inquiry, NULL);
}

/* Any other failure is left to the real calls, which are retried. */
static void
probed_cb (GObject *client, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (CptInquiry) inquiry = user_data;
  g_autoptr (GError) error = NULL;
  gpointer answer = cpt_client_fetch_finish (client, result, &error);

  g_clear_object (&answer);
  if (inquiry->owner != NULL && cpt_error_needs_sign_in (error))
    end_call (inquiry, error);
  else if (inquiry->owner != NULL)
    ask (inquiry);
}

void
cpt_inquiry_probe (CptInquiry *self, CptServiceId service, GAsyncReadyCallback callback, gpointer user_data)
{
  CptClient *client = cpt_desk_get_client (self->owner->desk, service);
  g_autoptr (CptRequest) request = CPT_CLIENT_GET_CLASS (client)->make_probe (client);

  request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_fetch_async (client, request, self->cancellable, callback, user_data);
}

void
cpt_findings_load (CptFindings *self, CptClue *clue, CptAsking asking)
{
  drop_inquiry (self);
  if (g_cancellable_is_cancelled (cpt_desk_get_cancellable (self->desk)))
    return;

  g_autoptr (CptInquiry) inquiry = g_rc_box_new (CptInquiry);
  /* Asking counts as a call, so that the load cannot end before each call is made. */
  *inquiry = (CptInquiry){ self,
                           clue != NULL ? g_object_ref (clue) : NULL,
                           g_cancellable_new (),
                           g_date_time_new_now_local (),
                           g_ptr_array_new_with_free_func (part_free),
                           1,
                           NULL };
  self->inquiry = g_rc_box_acquire (inquiry);
  if (self->topic->is_remote &&
      (asking == CPT_ASKING_QUIETLY || (asking == CPT_ASKING_BRISKLY && !self->is_signed_in)))
    cpt_inquiry_probe (inquiry, self->topic->service, probed_cb, g_rc_box_acquire (inquiry));
  else
    ask (inquiry);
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
      if (topic->service != CPT_N_SERVICES &&
          !cpt_profile_has_service (cpt_desk_get_profile (desk), topic->service))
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
