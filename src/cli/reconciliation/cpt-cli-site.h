/* What the verbs about the site's own settings share. */

#pragma once

#include "cli/reconciliation/cpt-cli-board.h"
#include "features/reconciliation/cpt-site-change.h"

G_BEGIN_DECLS

/* Makes the change, and prints the record. */
gboolean cpt_cli_change_site (CptCli *cli, CptSiteChange change, gpointer record, GError **error);

/* The one that --account and --currency name. @board: (nullable), after a failure. Returns: CPT_NO_ACCOUNT
 * with @error. */
guint32 cpt_cli_find_site_account (CptCli *cli, CptBoard *board, GError **error);

G_END_DECLS
