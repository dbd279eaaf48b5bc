/* What the server's errors mean to an agent. */

#include <glib/gi18n.h>

#include "core/cpt-error.h"
#include "core/cpt-locale.h"
#include "db/cpt-server-private.h"

#define NOT_SET_UP N_ ("The team’s database is not set up yet. Its owner must run “comptoir-cli team init”.")
#define CHANGED_ELSEWHERE                                                                                    \
  N_ ("This was changed elsewhere in the meantime, so nothing was saved. Look at it again.")
#define BUSY N_ ("The team’s server is busy. Try again in a moment.")

/* A code of two characters stands for its whole class. */
static const CptServerRefusal usual[] = {
  { "40", CPT_ERROR_CONFLICT, CHANGED_ELSEWHERE },
  { "42501", CPT_ERROR_FORBIDDEN, N_ ("The team’s server does not allow this login to do that.") },
  { "53100", CPT_ERROR_UNREACHABLE, N_ ("The disk of the team’s server is full. Tell its administrator.") },
  { "25006", CPT_ERROR_UNREACHABLE, N_ ("The team’s server is only a standby at the moment.") },
  { "53", CPT_ERROR_UNREACHABLE, BUSY },
  { "55P03", CPT_ERROR_UNREACHABLE, BUSY },
  { "57", CPT_ERROR_UNREACHABLE, BUSY },
  { NULL },
};

static const CptServerRefusal on_entering[] = {
  { "3F000", CPT_ERROR_NOT_SET_UP, NOT_SET_UP },
  { "42883", CPT_ERROR_NOT_SET_UP, NOT_SET_UP },
  { "42501", CPT_ERROR_FORBIDDEN, CPT_NOT_A_MEMBER },
  { NULL },
};

/* Returns: whether @refusals has the failure of @result. */
static gboolean
fail_as_listed (const PGresult *result, const CptServerRefusal *refusals, GError **error)
{
  const char *sqlstate = PQresultErrorField (result, PG_DIAG_SQLSTATE);

  for (; sqlstate != NULL && refusals->sqlstate != NULL; refusals++)
    if (g_str_has_prefix (sqlstate, refusals->sqlstate))
      return !cpt_fail (error, refusals->code, "%s", cpt_translate (refusals->message));
  return FALSE;
}

gboolean
cpt_postgres_fail (const PGresult *result, const CptServerRefusal *refusals, GError **error)
{
  const char *said = PQresultErrorField (result, PG_DIAG_MESSAGE_PRIMARY);

  if (!fail_as_listed (result, refusals, error) && !fail_as_listed (result, usual, error))
    cpt_fail (error, CPT_ERROR_STORAGE, _ ("The team’s database failed: %s"),
              said != NULL ? said : PQresultErrorMessage (result));
  return FALSE;
}

gboolean
cpt_postgres_fail_to_enter (const PGresult *result, const CptServerRefusal *refusals, GError **error)
{
  return !fail_as_listed (result, on_entering, error) && cpt_postgres_fail (result, refusals, error);
}

gboolean
cpt_postgres_fail_lost (gboolean may_have_committed, GError **error)
{
  return cpt_fail (
      error, CPT_ERROR_UNREACHABLE, "%s",
      may_have_committed
          ? _ ("The connection to the team’s server was lost while saving. Look whether it was saved before you try again.")
          : _ ("The connection to the team’s server was lost."));
}
