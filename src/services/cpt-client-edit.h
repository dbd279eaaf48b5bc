/* The course of every edit:  read the record again → look for conflicts → send → see what took. */

#pragma once

#include "net/cpt-client.h"
#include "record/cpt-edit.h"

G_BEGIN_DECLS

typedef struct
{
  CptEdit *edit;
  CptRequest *reread; /* (nullable): gives the record; NULL when the draft's original was read a moment ago */
  /* Optional: refuses an edit of @present. */
  gboolean (*check) (gpointer present, GError **error);
  /* Returns: (transfer full): the change, whose reader ends with cpt_edit_read_reply(), and whose
   * intent had cpt_intent_add_edit(). */
  CptRequest *(*make_request) (gpointer client, CptEdit *edit, gpointer data);
  gpointer data; /* (nullable): a GObject, which is kept */
  /* Optional: sends the change in place of cpt_client_fetch_async(), and ends as it does. */
  void (*send) (gpointer client, CptRequest *request, gpointer tag, GCancellable *cancellable,
                GAsyncReadyCallback callback, gpointer user_data);
} CptEditPlan;

/* Ends as cpt_client_fetch_async() does with @tag. When the record already is as wanted, it is the result,
 * and nothing is sent or journalled. */
void cpt_client_send_edit (gpointer client, const CptEditPlan *plan, gpointer tag, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data);

/* @record: (transfer full) (nullable): what the reply holds.
 * Returns: (transfer full) (nullable): @record, unless @request is an edit of which nothing took. */
gpointer cpt_edit_read_reply (const CptRequest *request, gpointer record, GError **error);

G_END_DECLS
