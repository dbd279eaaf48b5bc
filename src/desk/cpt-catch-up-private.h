/* A run is a series of steps. Each is one transaction, of desk.db or of the server, and names the next. So it
 * can stop after any of them, and other processes can take theirs in between. */

#pragma once

#include "desk/cpt-catch-up.h"
#include "store/shared/cpt-lone-batch.h"

G_BEGIN_DECLS

typedef struct _CptCatchUpRun CptCatchUpRun;

typedef struct
{
  gboolean is_on_server;
  CptDbAccess access;
  /* On the database's thread. A step that leaves no next one ends the run. */
  void (*take) (CptCatchUpRun *run, CptTxn *txn, GError **error);
} CptCatchUpStep;

struct _CptCatchUpRun
{
  CptProfile *profile;
  gboolean may_write;
  const CptCatchUpStep *next; /* (nullable) */
  gboolean is_tidying;        /* no change could leave twice for want of the steps that remain */
  CptCatchUpNews news;
  GPtrArray *new_notices; /* of the present step: true only once it has committed */

  CptDeskStanding desk;
  CptTeamStanding team;
  JsonNode *erasures; /* (nullable) */

  CptLoneBatch batch;
  gboolean has_brought;
  char *stamp; /* (nullable): until the rows start coming */
  CptLoneKind kind;
  gint64 last; /* the row of that kind that came last */
};

/* cpt-catch-up.c: compares the two standings, and goes on to whatever is due. */
extern const CptCatchUpStep cpt_catch_up_start;

/* The first step of each part. All but the last go back to the start. */
extern const CptCatchUpStep cpt_catch_up_erasures;
extern const CptCatchUpStep cpt_catch_up_arrival;
extern const CptCatchUpStep cpt_catch_up_retention;
extern const CptCatchUpStep cpt_catch_up_case_retention;

G_END_DECLS
