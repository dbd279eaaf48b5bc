/* Puts an async call through trials against the sandbox: cancelled before it starts, while each of its
 * requests is stalled, and after more and more turns of the main loop. A call that takes no cancellable has
 * its desk closed instead.
 *
 * Each time, the callback runs once, with a cancellation or a success; no change is sent twice; the journal
 * agrees with what the sandbox received; and the desk, its parts and every task are freed. */

#pragma once

#include "core/cpt-wait.h"
#include "desk/cpt-desk.h"
#include "support/cpt-test.h"

G_BEGIN_DECLS

#define CUSTOMER "hdur00112"
#define FAILED_PAYMENT "5a4db0c5-0000-4000-8000-000000000011"
#define SETTLED_PAYMENT "5a4db0c5-0000-4000-8000-000000000001"

typedef enum
{
  PLAIN = 0,
  CHANGES = 1 << 0, /* it succeeds exactly when its one change was sent */
  CHANGES_MANY = 1 << 1,
  FAILS = 1 << 2,      /* for want of a keyring */
  NEVER_ENDS = 1 << 3, /* unless it is cancelled */
  CORRECTED = 1 << 4,  /* the sandbox refuses its first content type */
} CptTrialFlags;

typedef struct
{
  CptDesk *desk; /* new for each trial, on the same folder and sandbox */
  guint round;   /* to make each trial's change a different one */
  CptWait wait;
} CptTrial;

/* Adds a row to the table. The body prepares what it needs, then makes the call with one of the two endings.
 */
#define CALL(function, flags)                                                                                \
  static void start_##function (CptTrial *t);                                                                \
  __attribute__ ((constructor)) static void add_##function (void)                                            \
  {                                                                                                          \
    cpt_trial_add (#function, flags, start_##function);                                                      \
  }                                                                                                          \
  static void start_##function (CptTrial *t)

#define CANCELLABLE cpt_trial_arm (t, TRUE), cpt_trial_done_cb, t
#define UNCANCELLABLE cpt_trial_done_cb, (cpt_trial_arm (t, FALSE), t)
/* The ending of a call that prepares for the one on trial. Follow it with cpt_trial_take(). */
#define FIRST cpt_wait_cb, &t->wait

void cpt_trial_add (const char *name, CptTrialFlags flags, void (*start) (CptTrial *t));
GCancellable *cpt_trial_arm (CptTrial *t, gboolean is_cancellable);
void cpt_trial_done_cb (GObject *source, GAsyncResult *result, gpointer t);

/* What these return lasts until the trial ends. */

/* @object: (transfer full) */
gpointer cpt_trial_keep (CptTrial *t, gpointer object);
/* The object that a call with FIRST gives. */
gpointer cpt_trial_take (CptTrial *t);
/* @list: (transfer full). Returns: its first row. */
gpointer cpt_trial_first (CptTrial *t, CptPagedList *list);
/* A draft of @type, from pairs of a field and a text, in which "#" stands for the round. */
CptDraft *cpt_trial_draft (CptTrial *t, GType type, ...) G_GNUC_NULL_TERMINATED;
/* @content: (nullable): NULL for a file that is not there. */
GFile *cpt_trial_file (CptTrial *t, const char *name, const char *content);

CptDraft *cpt_trial_draft_user (CptTrial *t);
gpointer cpt_trial_make_order (CptTrial *t);
gpointer cpt_trial_make_answer (CptTrial *t);
/* A CFONB 120 statement. */
GFile *cpt_trial_get_statement (CptTrial *t);

G_END_DECLS
