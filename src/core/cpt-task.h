#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

/* Ends a task that only succeeds or fails. @task, @error: (transfer full); @error is (nullable). */
static inline void
cpt_task_end (GTask *task, GError *error)
{
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
  g_object_unref (task);
}

G_END_DECLS
