/* Waits for an async call, in the command line and in tests; never in the window.
 *
 *   g_auto (CptWait) wait = { 0 };
 *   thing_async (self, NULL, cpt_wait_cb, &wait);
 *   value = thing_finish (self, cpt_wait (&wait), error);
 */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

typedef struct
{
  GAsyncResult *result;
  gboolean arrived;
} CptWait;

static inline void
cpt_wait_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  CptWait *wait = user_data;

  g_set_object (&wait->result, result);
  wait->arrived = TRUE;
}

/* Returns: (transfer none). @wait may then serve another call. */
static inline GAsyncResult *
cpt_wait (CptWait *wait)
{
  while (!wait->arrived)
    g_main_context_iteration (NULL, TRUE);
  wait->arrived = FALSE;
  return wait->result;
}

static inline void
cpt_wait_clear (CptWait *wait)
{
  g_clear_object (&wait->result);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CptWait, cpt_wait_clear)

G_END_DECLS
