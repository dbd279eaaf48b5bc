/* Finds out in which role the signed-on user acts for a holder. */

#include "services/cardholders/cpt-cardholders-private.h"

typedef struct
{
  CptHolderScope *scope;
  gboolean with_features;
} Resolution;

static void
resolution_free (gpointer data)
{
  g_object_unref (((Resolution *) data)->scope);
  g_free (data);
}

static void
read_for_scope (GTask *task, CptCardholdersNoun noun, GAsyncReadyCallback callback)
{
  const Resolution *resolution = g_task_get_task_data (task);
  g_autoptr (CptRequest) request = cpt_cardholders_new_list_request (resolution->scope, noun);

  /* The service enforces its features anyway, so they are not worth a second try. */
  if (noun == CPT_NOUN_FEATURES)
    request->flags |= CPT_REQUEST_BACKGROUND;
  cpt_client_fetch_async (g_task_get_source_object (task), request, cpt_cardholders_resolve_async,
                          g_task_get_cancellable (task), callback, g_object_ref (task));
}

static void
features_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Resolution *resolution = g_task_get_task_data (task);
  g_autoptr (GListModel) features = cpt_client_fetch_finish (result, cpt_cardholders_resolve_async, NULL);

  if (features != NULL)
    cpt_record_set_list (resolution->scope, "features", features);
  g_task_return_boolean (task, TRUE);
}

static void
associations_cb (GObject *self, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GTask) task = user_data;
  const Resolution *resolution = g_task_get_task_data (task);
  CptHolderScope *scope = resolution->scope;
  g_autoptr (GListModel) associations = cpt_client_fetch_finish (result, cpt_cardholders_resolve_async, NULL);
  g_autoptr (CptAssociation) association =
      associations != NULL ? cpt_association_pick (associations, cpt_record_get_text (scope, "holder-id"))
                           : NULL;

  cpt_record_set_record (scope, "association", association);
  /* Only an account holder may read the features. */
  if (resolution->with_features && !cpt_holder_scope_is_benefactor (scope) &&
      cpt_holder_scope_get_barrier (scope) == NULL)
    read_for_scope (task, CPT_NOUN_FEATURES, features_cb);
  else
    g_task_return_boolean (task, TRUE);
}

void
cpt_cardholders_resolve_async (CptCardholdersService *self, CptHolderScope *scope, gboolean with_features,
                               GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);
  Resolution *resolution = g_new (Resolution, 1);

  *resolution = (Resolution){ g_object_ref (scope), with_features };
  g_task_set_source_tag (task, cpt_cardholders_resolve_async);
  g_task_set_task_data (task, resolution, resolution_free);
  read_for_scope (task, CPT_NOUN_ASSOCIATIONS, associations_cb);
}

gboolean
cpt_cardholders_resolve_finish (CptCardholdersService *self, GAsyncResult *result)
{
  g_return_val_if_fail (g_async_result_is_tagged (result, cpt_cardholders_resolve_async), FALSE);
  return g_task_propagate_boolean (G_TASK (result), NULL);
}
