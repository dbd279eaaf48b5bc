/* What the C tests share. */

#pragma once

#include <gio/gio.h>

#include "core/cpt-error.h"
#include "core/cpt-json.h"

G_BEGIN_DECLS

/* g_test_init() with private XDG folders and untranslated messages. */
void cpt_test_init (int *argc, char ***argv);

/* Returns: (transfer full): the same numbers on each run, unless COMPTOIR_TEST_SEED names others. */
GRand *cpt_test_rand (void);

/* Returns: (transfer full): the path of a file under tests/. */
char *cpt_test_source_path (const char *relative);

/* Returns: (transfer full): a path in a folder that only this test case uses. */
char *cpt_test_scratch_path (const char *name);

/* Returns: (transfer full): @text parsed, with ' standing for ". */
JsonNode *cpt_test_json (const char *text);

/* @expected: as for cpt_test_json(). */
#define cpt_assert_json(node, expected) cpt_test_assert_json (node, expected, G_STRLOC)
void cpt_test_assert_json (JsonNode *node, const char *expected, const char *where);

/* Compares and frees a new string. */
#define cpt_assert_text(call, expected)                                                                      \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *text_ = (call);                                                                         \
    g_assert_cmpstr (text_, ==, (expected));                                                                 \
  }                                                                                                          \
  G_STMT_END

/* The only way for a time limit of the product to run out: see tests/preload/timers.c. */
void cpt_test_let_pass (guint seconds);

/* Runs the main loop until @condition holds. The test runner's time limit ends a wait in vain. */
#define cpt_test_wait_until(condition)                                                                       \
  while (!(condition))                                                                                       \
  g_main_context_iteration (NULL, TRUE)

/* Calls @finish with the arguments that follow, and gives its result. It must succeed. */
#define cpt_test_finish(finish, ...)                                                                         \
  G_GNUC_EXTENSION ({                                                                                        \
    g_autoptr (GError) finish_error = NULL;                                                                  \
    __auto_type finished = finish (__VA_ARGS__, &finish_error);                                              \
    g_assert_no_error (finish_error);                                                                        \
    finished;                                                                                                \
  })

/* The same, but it must fail with that CptErrorCode. Gives the error, (transfer full). */
#define cpt_test_finish_failing(expected, finish, ...)                                                       \
  G_GNUC_EXTENSION ({                                                                                        \
    GError *finish_error = NULL;                                                                             \
    g_assert_false (finish (__VA_ARGS__, &finish_error));                                                    \
    g_assert_error (finish_error, CPT_ERROR, (int) (expected));                                              \
    finish_error;                                                                                            \
  })

G_END_DECLS
