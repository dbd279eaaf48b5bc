/* What the verbs about a customer add to the journal: why they changed something, and that they looked. */

#pragma once

#include "cli/cpt-cli.h"
#include "store/shared/cpt-journal-views.h"

G_BEGIN_DECLS

/* Takes --reason. Without it or --yes, someone at a terminal is asked, and must answer.
 * @reason: (out) (transfer full) (nullable) */
gboolean cpt_cli_read_change_reason (CptCli *cli, char **reason, GError **error);

/* Records that the customer was opened. A failure is only a warning. */
void cpt_cli_log_customer_view (CptCli *cli, const char *user_id);
void cpt_cli_say_view_not_logged (const GError *error);

G_END_DECLS
