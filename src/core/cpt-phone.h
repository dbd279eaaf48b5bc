/* The numbering plans of France, its overseas territories and Spain. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Refuses a number that cannot be dialled in one of those plans. Any other, and a text that is no number
 * to cpt_text_parse_phone(), passes. This is for what is typed: a stored number is still shown and searched
 * for.
 * @country: (nullable): where a number without a prefix is dialled from; NULL is France or Spain. */
gboolean cpt_phone_check (const char *text, const char *country, GError **error);

G_END_DECLS
