/* Keeps a card's number and security code out of the process list, which every user of the computer can read.
 */

#pragma once

#include "cli/cpt-cli.h"

G_BEGIN_DECLS

/* Overwrites in @argv the digits of all that may be one, even in a command that is wrong.
 * Returns: (transfer full): the arguments as they were. */
GStrv cpt_cli_wipe_arguments (char **argv);

/* Reads a line of standard input for @field. A terminal is asked, and does not show what is typed.
 * Returns: (transfer full) (nullable) */
char *cpt_cli_read_secret (const CptField *field, GError **error);

G_END_DECLS
