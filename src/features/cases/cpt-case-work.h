/* The rules of opening and changing a case, within a job of the shared store. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "net/cpt-profile.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

typedef struct
{
  CptTxn *txn;
  CptProfile *profile; /* a copy of the desk's, for this thread */
  GPtrArray *entries;  /* gets the journal entries, for cpt_cases_announce() after the commit */
} CptCaseWork;

/* On the main thread, for a job that is still to run. @profile is copied. */
CptCaseWork cpt_case_work_make (CptProfile *profile);
void cpt_case_work_clear (CptCaseWork *self);

/* At the start of each job. Returns: @self */
const CptCaseWork *cpt_case_work_start (CptCaseWork *self, CptTxn *txn);

/* Each member is for the actions that it names, and otherwise NULL or 0. */
typedef struct
{
  CptCaseAction action;
  /* The version that the agent saw, so that a colleague's change since is CPT_ERROR_CONFLICT; 0 for any. */
  gint64 version;
  /* ASSIGN: a login, or NULL for nobody. CLOSE: an outcome. CHECK, UNCHECK: a step. REMOVE_LINK: a location.
   * ATTACH, LETTER: the file's name. DETACH: its id. COPY: as its event has it. */
  const char *value;
  /* The note; the reason, which EXTEND, CLOSE and REOPEN need; or the LETTER's text. */
  const char *text;
  CptDate day;           /* PUT_OFF */
  gpointer record;       /* EDIT: the CptCase as it should be. ADD_LINK: a CptCaseLink */
  GBytes *content;       /* ATTACH, LETTER */
  gboolean acknowledges; /* LETTER: it tells the customer that their complaint was received */
} CptCaseChange;

/* Opens @wanted, a CptCase with the fields that a form may write, or a CptFullCase with "links" too. Whoever
 * opens it owns it. The same "uid" gives the same case. Returns: (transfer full) (nullable) */
CptFullCase *cpt_case_open (const CptCaseWork *work, gpointer wanted, GError **error);

/* @id: its reference, however it is spaced. Returns: (transfer full) (nullable): as it now stands. */
CptFullCase *cpt_case_change (const CptCaseWork *work, const char *id, const CptCaseChange *change,
                              GError **error);

/* Fails with CPT_ERROR_NOT_FOUND. @id: as above. Returns: (transfer full) (nullable) */
CptFullCase *cpt_case_load (CptTxn *txn, const char *id, GError **error);

/* These two need no job. Each @self is a CptCase. */

/* Whether the state of @self allows @action at all. Fails with CPT_ERROR_INVALID and the reason. */
gboolean cpt_case_check_action (gpointer self, CptCaseAction action, GError **error);

/* Gives @self its deadlines, by its kind and its day of receipt; and the institution's country if it has
 * none. A form shows them before the case is opened. */
gboolean cpt_case_set_deadlines (gpointer self, CptProfile *profile, GError **error);

G_END_DECLS
