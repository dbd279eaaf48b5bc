#include "features/search/cpt-search.h"

#include <glib/gi18n.h>

#include "desk/results/cpt-result-sources.h"

#define PATIENCE_MS 2000

struct _CptSearch
{
  GObject parent_instance;
  GPtrArray *groups;
  CptSearchText *clue;
  gboolean is_starting;
  guint patience_id;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (CptSearch, cpt_search, G_TYPE_OBJECT)

static void
tell (CptSearch *self)
{
  if (!self->is_starting)
    g_signal_emit (self, changed_signal, 0);
}

static gboolean
patience_cb (gpointer user_data)
{
  CptSearch *self = user_data;

  self->patience_id = 0;
  tell (self);
  return G_SOURCE_REMOVE;
}

void
cpt_search_stop (CptSearch *self)
{
  g_clear_handle_id (&self->patience_id, g_source_remove);
  g_clear_object (&self->clue);
  for (guint i = 0; i < self->groups->len; i++)
    cpt_result_group_clear (self->groups->pdata[i]);
}

void
cpt_search_start (CptSearch *self, const char *text)
{
  cpt_search_stop (self);
  self->clue = cpt_search_text_new (text);
  self->patience_id = g_timeout_add (PATIENCE_MS, patience_cb, self);
  self->is_starting = TRUE;
  for (guint i = 0; i < self->groups->len; i++)
    {
      const CptResultSource *topic = cpt_result_group_get_source (self->groups->pdata[i]);

      if (topic->applies == NULL || topic->applies (self->clue))
        cpt_result_group_load (self->groups->pdata[i], self->clue, CPT_ASKING_BRISKLY);
    }
  self->is_starting = FALSE;
  tell (self);
}

CptSearchText *
cpt_search_get_search_text (CptSearch *self)
{
  return self->clue;
}

GPtrArray *
cpt_search_get_groups (CptSearch *self)
{
  return self->groups;
}

CptResult *
cpt_search_get_best (CptSearch *self)
{
  for (guint i = 0; i < self->groups->len; i++)
    {
      const GPtrArray *leads = cpt_result_group_get_results (self->groups->pdata[i]);

      if (leads->len > 0)
        return leads->pdata[0];
      if (self->patience_id != 0 && cpt_result_group_is_loading (self->groups->pdata[i]))
        break;
    }
  return NULL;
}

CptResult *
cpt_search_dup_rest (CptSearch *self, CptResultGroup *group)
{
  const CptResultSource *topic = cpt_result_group_get_source (group);

  if (topic->locate_all == NULL || cpt_result_group_get_results (group)->len < CPT_SEARCH_N_RESULTS)
    return NULL;

  g_autofree char *location = topic->locate_all (self->clue);
  return g_object_new (CPT_TYPE_RESULT, "title", _ ("Show all"), "location", location, NULL);
}

gboolean
cpt_search_is_loading (CptSearch *self)
{
  for (guint i = 0; i < self->groups->len; i++)
    if (cpt_result_group_is_loading (self->groups->pdata[i]))
      return TRUE;
  return FALSE;
}

CptSearch *
cpt_search_new (CptDesk *desk)
{
  CptSearch *self = g_object_new (CPT_TYPE_SEARCH, NULL);

  self->groups =
      cpt_result_group_new_for_sources (desk, cpt_search_sources, CPT_SEARCH_N_RESULTS, CPT_SEARCH_N_RESULTS);
  for (guint i = 0; i < self->groups->len; i++)
    g_signal_connect_object (self->groups->pdata[i], "changed", G_CALLBACK (tell), self, G_CONNECT_SWAPPED);
  return self;
}

static void
cpt_search_finalize (GObject *object)
{
  cpt_search_stop (CPT_SEARCH (object));
  g_ptr_array_unref (CPT_SEARCH (object)->groups);
  G_OBJECT_CLASS (cpt_search_parent_class)->finalize (object);
}

static void
cpt_search_class_init (CptSearchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_search_finalize;
  changed_signal =
      g_signal_new ("changed", CPT_TYPE_SEARCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
cpt_search_init (CptSearch *self)
{
}
