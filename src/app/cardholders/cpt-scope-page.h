/* A part of the section that shows what one scope gives. It loads when it comes into view. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "services/cardholders/cpt-cardholders-service.h"

G_BEGIN_DECLS

#define CPT_TYPE_SCOPE_PAGE (cpt_scope_page_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptScopePage, cpt_scope_page, CPT, SCOPE_PAGE, AdwBin)

struct _CptScopePageClass
{
  AdwBinClass parent_class;

  void (*load) (CptScopePage *self);
};

/* These take any page as @self, and return (transfer none). */
void cpt_scope_page_set_scope (gpointer self, CptDesk *desk, CptHolderScope *scope);
CptHolderScope *cpt_scope_page_get_scope (gpointer self);
CptDesk *cpt_scope_page_get_desk (gpointer self);
CptCardholdersService *cpt_scope_page_get_service (gpointer self);

/* Cancelled when the page loads again, or goes. */
GCancellable *cpt_scope_page_get_cancellable (gpointer self);
void cpt_scope_page_reload (gpointer self);

/* @filter: (nullable). Returns: (transfer full): not started. */
CptPagedList *cpt_scope_page_list (gpointer self, CptCardholdersNoun noun, CptCardholdersFilter *filter);

/* Reads one record. The callback's data is the page. */
void cpt_scope_page_get_async (gpointer self, CptCardholdersNoun noun, const char *id,
                               GAsyncReadyCallback callback);

/* Returns: (transfer full) (nullable) */
CptRecord *cpt_scope_page_get_finish (GAsyncResult *result, GError **error);

/* Loads a whole list. The callback's source is the CptPagedList, and its data the page. */
void cpt_scope_page_load_all_async (gpointer self, CptCardholdersNoun noun, GAsyncReadyCallback callback);
gboolean cpt_scope_page_load_all_finish (CptPagedList *list, GAsyncResult *result, GError **error);

/* Puts the picture at @url (nullable) in an AdwAvatar or a GtkImage, which keeps its placeholder till then.
 */
void cpt_scope_page_show_picture (gpointer self, const char *url, gpointer view);

G_END_DECLS
