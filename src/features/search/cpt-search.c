#include "features/search/cpt-search.h"

#include <glib/gi18n.h>

#include "features/search/cpt-case-search.h"
#include "features/search/cpt-company-search.h"
#include "features/search/cpt-known-people.h"
#include "features/search/cpt-search-sources.h"
#include "features/search/cpt-search-states.h"
#include "services/cpt-services.h"

#define PATIENCE_MS 2000

struct _CptSearch
{
  GObject parent_instance;
  GPtrArray *groups;
  CptSearchText *search_text;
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
  g_clear_object (&self->search_text);
  for (guint i = 0; i < self->groups->len; i++)
    cpt_result_group_clear (self->groups->pdata[i]);
}

void
cpt_search_start (CptSearch *self, const char *text)
{
  cpt_search_stop (self);
  self->search_text = cpt_search_text_new (text);
  self->patience_id = g_timeout_add (PATIENCE_MS, patience_cb, self);
  self->is_starting = TRUE;
  for (guint i = 0; i < self->groups->len; i++)
    {
      const CptResultSource *source = cpt_result_group_get_source (self->groups->pdata[i]);

      if (source->applies == NULL || source->applies (self->search_text))
        cpt_result_group_load (self->groups->pdata[i], self->search_text, CPT_ASKING_BRISKLY);
    }
  self->is_starting = FALSE;
  tell (self);
}

CptSearchText *
cpt_search_get_search_text (CptSearch *self)
{
  return self->search_text;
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
      const GPtrArray *results = cpt_result_group_get_results (self->groups->pdata[i]);

      if (results->len > 0)
        return results->pdata[0];
      if (self->patience_id != 0 && cpt_result_group_is_loading (self->groups->pdata[i]))
        break;
    }
  return NULL;
}

CptResult *
cpt_search_dup_rest (CptSearch *self, CptResultGroup *group)
{
  const CptResultSource *source = cpt_result_group_get_source (group);

  if (source->locate_all == NULL || cpt_result_group_get_results (group)->len < CPT_SEARCH_N_RESULTS)
    return NULL;

  g_autofree char *location = source->locate_all (self->search_text);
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

static void
add_sources (CptSearch *self, CptDesk *desk, const CptResultSource *sources)
{
  cpt_result_groups_add (self->groups, desk, sources, CPT_SEARCH_N_RESULTS, CPT_SEARCH_N_RESULTS);
}

CptSearch *
cpt_search_new (CptDesk *desk)
{
  CptSearch *self = g_object_new (CPT_TYPE_SEARCH, NULL);

  self->groups = g_ptr_array_new_with_free_func (g_object_unref);
  add_sources (self, desk, cpt_desk_search_sources);
  add_sources (self, desk, cpt_case_search_sources);
  add_sources (self, desk, cpt_company_search_sources);
  add_sources (self, desk, cpt_known_people_sources);
  for (CptServiceId service = 0; service < CPT_N_SERVICES; service++)
    add_sources (self, desk, cpt_service_get_descriptor (service)->search_sources);
  for (guint i = 0; i < self->groups->len; i++)
    {
      if (g_str_equal (cpt_result_group_get_source (self->groups->pdata[i])->name, "movements"))
        cpt_search_follow_states (self->groups->pdata[i], desk);
      g_signal_connect_object (self->groups->pdata[i], "changed", G_CALLBACK (tell), self, G_CONNECT_SWAPPED);
    }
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
