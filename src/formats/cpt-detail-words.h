/* A movement's detail as an agent reads it: "Beneficiary", where the bank's file says NBE. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Every text is (nullable), and both return (transfer full). A qualifier of the bank's own is kept in its
 * name. */
char *cpt_movement_detail_name (const char *qualifier);

/* Empty when it says nothing. */
char *cpt_movement_detail_describe (const char *qualifier, const char *text, const char *complement);

G_END_DECLS
