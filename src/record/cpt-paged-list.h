/* A GListModel that asks for a page at a time and keeps one page ahead of what is looked at.
 * A new query is a new list: cancel the older one, or drop it.
 *
 * Signal "state-changed": loading began or ended, or the error or total changed. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_PAGE (cpt_page_get_type ())
G_DECLARE_FINAL_TYPE (CptPage, cpt_page, CPT, PAGE, GObject)

/* @items: the records. @next: (nullable): the cursor of the following page; NULL after the last.
 * @total: as the service gave it, or -1. */
CptPage *cpt_page_new (GListModel *items, const char *next, gint64 total);

/* What a page's cursor rests on, which decides what a page that comes twice means. */
typedef enum
{
  CPT_SEQUEL_GUESSED,  /* the service ignores paging, and the list is whole unless its total says otherwise */
  CPT_SEQUEL_PROMISED, /* by a link or a full page, so the pages go round in a loop */
  CPT_SEQUEL_OVERLAPPING, /* nothing: the list joins several searches */
} CptPageSequel;

/* A new page's is CPT_SEQUEL_GUESSED. Returns: @self */
CptPage *cpt_page_with_sequel (CptPage *self, CptPageSequel sequel);

/* Gets the page at @cursor (NULL for the first) and completes @callback with a GTask whose pointer is
 * a CptPage, or an error. cpt_client_fetch_async() does so. */
typedef void (*CptPageFetcher) (gpointer source, gpointer query, const char *cursor,
                                GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* For what a service may fail to filter. */
typedef gboolean (*CptPageFilter) (CptRecord *record, gpointer query);

#define CPT_TYPE_PAGED_LIST (cpt_paged_list_get_type ())
G_DECLARE_FINAL_TYPE (CptPagedList, cpt_paged_list, CPT, PAGED_LIST, GObject)

/* @source, and @query (nullable), are objects that the list keeps. Nothing loads until it is started. */
CptPagedList *cpt_paged_list_new (GType item_type, CptPageFetcher fetch, gpointer source, gpointer query);

/* Drops rows whose field @name (static) repeats an earlier row's. */
void cpt_paged_list_set_key (CptPagedList *self, const char *name);

void cpt_paged_list_set_filter (CptPagedList *self, CptPageFilter filter);

/* Loads the first page, or tries again after an error. */
void cpt_paged_list_start (CptPagedList *self);

/* Reads the loaded rows again behind the scenes, then updates them as cpt_rows_update() does. A failure
 * leaves them as they were and becomes the list's error. */
void cpt_paged_list_refresh (CptPagedList *self);

/* Stops loading for good; a reply on its way is dropped. */
void cpt_paged_list_cancel (CptPagedList *self);

/* Starts the list and loads every page. */
void cpt_paged_list_load_all_async (CptPagedList *self, GCancellable *cancellable,
                                    GAsyncReadyCallback callback, gpointer user_data);
/* The same, but it stops at the page that brings the rows read to @n_rows. */
void cpt_paged_list_load_some_async (CptPagedList *self, guint n_rows, GCancellable *cancellable,
                                     GAsyncReadyCallback callback, gpointer user_data);

/* Also ends cpt_paged_list_load_some_async(). */
gboolean cpt_paged_list_load_all_finish (CptPagedList *self, GAsyncResult *result, GError **error);

gboolean cpt_paged_list_is_loading (CptPagedList *self);
gboolean cpt_paged_list_is_complete (CptPagedList *self);

/* Returns: (nullable): why the latest page or refresh failed. */
const GError *cpt_paged_list_get_error (CptPagedList *self);

/* Returns: -1 unless the service gave it or the list is complete. */
gint64 cpt_paged_list_get_total (CptPagedList *self);

/* Returns: (transfer none) (nullable): the loaded row with that key. */
gpointer cpt_paged_list_lookup (CptPagedList *self, const char *key);

/* Returns: (transfer none): as it was given to cpt_paged_list_new(). */
gpointer cpt_paged_list_get_source (CptPagedList *self);

/* Returns: (transfer full): the same query, with nothing loaded. */
CptPagedList *cpt_paged_list_copy_query (CptPagedList *self);

/* Takes the loaded rows out, to go through a long list in little memory. Only for a list that nothing shows.
 * Returns: (transfer full) (element-type CptRecord) */
GPtrArray *cpt_paged_list_take_rows (CptPagedList *self);

G_END_DECLS
