#include "app/statements/cpt-criteria.h"

#include "app/widgets/cpt-widgets.h"

#define PAUSE_MS 350

struct _CptCriteria
{
  AdwBin parent_instance;
  CptDraft *draft;
  CptRecord *query;
  guint pause_id;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptCriteria, cpt_criteria, ADW_TYPE_BIN)

/* A copy is checked, so that a half-typed date shows no error until its row is left. */
static gboolean
take_query (CptCriteria *self)
{
  g_autoptr (CptDraft) copy = cpt_draft_new (G_OBJECT_TYPE (self->query));
  g_autoptr (JsonNode) typed = cpt_draft_save (self->draft);

  g_clear_handle_id (&self->pause_id, g_source_remove);
  cpt_draft_restore (copy, typed);
  return cpt_draft_check (copy, NULL) && !cpt_record_equal (self->query, cpt_draft_get_record (copy)) &&
         g_set_object (&self->query, cpt_draft_get_record (copy));
}

static gboolean
paused_cb (gpointer user_data)
{
  CptCriteria *self = user_data;

  self->pause_id = 0;
  if (take_query (self))
    g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

static void
typed_cb (CptCriteria *self)
{
  g_clear_handle_id (&self->pause_id, g_source_remove);
  self->pause_id = g_timeout_add (PAUSE_MS, paused_cb, self);
}

void
cpt_criteria_start (CptCriteria *self, GType query_type)
{
  self->draft = cpt_draft_new (query_type);
  self->query = g_object_new (query_type, NULL);
  cpt_draft_views_show (self, self->draft);
  g_signal_connect_object (self->draft, "changed", G_CALLBACK (typed_cb), self, G_CONNECT_SWAPPED);
}

void
cpt_criteria_set (CptCriteria *self, const char *field, const char *text)
{
  cpt_draft_set_text (self->draft, field, text);
  take_query (self);
}

static gboolean
clear_row (GtkWidget *widget, gpointer draft)
{
  if (CPT_IS_DRAFT_VIEW (widget))
    cpt_draft_set_text (draft, cpt_draft_view_get_field (CPT_DRAFT_VIEW (widget)), "");
  return !CPT_IS_DRAFT_VIEW (widget);
}

void
cpt_criteria_clear (CptCriteria *self, gpointer part)
{
  cpt_widget_walk (part, clear_row, self->draft);
  take_query (self);
}

gboolean
cpt_criteria_is_empty (CptCriteria *self)
{
  return !cpt_draft_is_modified (self->draft);
}

gpointer
cpt_criteria_dup_query (CptCriteria *self)
{
  return cpt_record_copy (self->query);
}

static void
cpt_criteria_dispose (GObject *object)
{
  CptCriteria *self = CPT_CRITERIA (object);

  G_OBJECT_CLASS (cpt_criteria_parent_class)->dispose (object);
  g_clear_handle_id (&self->pause_id, g_source_remove);
  g_clear_object (&self->draft);
  g_clear_object (&self->query);
}

static void
cpt_criteria_class_init (CptCriteriaClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = cpt_criteria_dispose;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_CRITERIA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_criteria_init (CptCriteria *self)
{
}
