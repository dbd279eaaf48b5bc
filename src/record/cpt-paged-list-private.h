#pragma once

#include "record/cpt-paged-list.h"

G_BEGIN_DECLS

/* How far a list has read. */
typedef struct
{
  GHashTable *by_key;     /* every key seen; the row is NULL when it was filtered out */
  GHashTable *cursors;    /* those already followed */
  GHashTable *first_keys; /* of the pages so far */
  char *cursor;
  gint64 total;
  guint last_page_start;
  guint empty_pages;
  gboolean has_filtered;
  gboolean complete;
} CptPaging;

struct _CptPagedList
{
  GObject parent_instance;
  GType item_type;
  CptPageFetcher fetch;
  GObject *source;
  GObject *query;
  const char *key;
  CptPageFilter filter;

  GPtrArray *items;
  CptPaging paging;
  gboolean loading;
  GError *error;
  GCancellable *cancellable;
  guint prefetch_id;
  GList *waiting; /* the GTasks of load_all */

  CptPagedList *fresh; /* (nullable): the refresh under way */
  gboolean is_stale;   /* a refresh is owed */
};

/* Answers those who wait, loads on if @wants_more or they do, and emits "state-changed". */
void cpt_paged_list_go_on (CptPagedList *self, gboolean wants_more);

/* Takes the refresh under way, if any, a step further. */
void cpt_paged_list_follow_refresh (CptPagedList *self);
void cpt_paged_list_drop_refresh (CptPagedList *self);

G_END_DECLS
