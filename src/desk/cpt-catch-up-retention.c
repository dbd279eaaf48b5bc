/* The policy's time of retention: on the server, then in the copy that the desk keeps of what it brought. */

#include "desk/cpt-catch-up-private.h"
#include "desk/cpt-retention.h"
#include "store/shared/cases/cpt-case-table.h"

static gboolean
has_expired (CptCatchUpRun *run, CptTxn *txn, GError **error)
{
  return cpt_retention_has_expired (txn, CPT_PROFILE_GET_CLASS (run->profile), run->team.retention_days,
                                    error);
}

/* The server takes a batch at a time, so it looks again. */
static void
expire (CptCatchUpRun *run, CptTxn *txn, GError **error)
{
  run->next = cpt_txn_is_on_server (txn) ? &cpt_catch_up_retention : NULL;
  cpt_retention_expire (txn, CPT_PROFILE_GET_CLASS (run->profile), run->team.retention_days, error);
}

static void
look_at_desk (CptCatchUpRun *run, CptTxn *desk, GError **error)
{
  static const CptCatchUpStep expiring = { FALSE, CPT_DB_WRITE, expire };

  if (has_expired (run, desk, error))
    run->next = &expiring;
}

static void
look_at_server (CptCatchUpRun *run, CptTxn *server, GError **error)
{
  static const CptCatchUpStep expiring = { TRUE, CPT_DB_WRITE, expire };
  static const CptCatchUpStep looking = { FALSE, CPT_DB_READ, look_at_desk };

  if (run->may_write && has_expired (run, server, error))
    run->next = &expiring;
  else if (run->team.has_rows)
    run->next = &looking;
}

const CptCatchUpStep cpt_catch_up_retention = { TRUE, CPT_DB_READ, look_at_server };

static void
expire_cases (CptCatchUpRun *run, CptTxn *server, GError **error)
{
  run->next = &cpt_catch_up_start;
  cpt_case_table_expire_on_server (server, error);
}

const CptCatchUpStep cpt_catch_up_case_retention = { TRUE, CPT_DB_WRITE, expire_cases };
