/* A desk on the embedded sandbox, for the C tests of tasks. */

#pragma once

#include "core/cpt-wait.h"
#include "desk/cpt-desk.h"
#include "services/cpt-services.h"
#include "support/cpt-test.h"

/* @options: the sandbox's command line. Returns: (transfer full) */
static inline CptDesk *
cpt_test_open_desk (const char *options)
{
  g_auto (CptWait) wait = { 0 };
  g_autoptr (GError) error = NULL;

  g_setenv ("COMPTOIR_SANDBOX_OPTIONS", options, TRUE);
  cpt_sandbox_process_start_async (CPT_TYPE_SERVICES_PROFILE, NULL, cpt_wait_cb, &wait);

  g_autoptr (CptSandboxProcess) sandbox = cpt_sandbox_process_start_finish (cpt_wait (&wait), &error);

  g_assert_no_error (error);
  return cpt_desk_new_for_sandbox (sandbox);
}

/* @desk: (transfer full) */
static inline void
cpt_test_close_desk (CptDesk *desk)
{
  g_auto (CptWait) wait = { 0 };

  cpt_desk_close_async (desk, cpt_wait_cb, &wait);
  cpt_desk_close_finish (cpt_wait (&wait));
  g_object_unref (desk);
}
