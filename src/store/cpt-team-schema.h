/* The shared store on PostgreSQL. */

#pragma once

#include "db/cpt-db.h"

G_BEGIN_DECLS

/* Fills in the version and the refusals. */
void cpt_team_schema_describe (CptServerOptions *options);

/* For a job with CPT_DB_SET_UP: creates the schema or migrates it, and gives the members their rights. A
 * newer one is left alone. @environment: the profile's, which a new schema keeps. */
gboolean cpt_team_schema_set_up (CptTxn *txn, const char *environment, GError **error);

G_END_DECLS
