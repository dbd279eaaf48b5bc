/* What looks like a reference, and is none. Each @text has @size bytes, with ASCII for every sign. Its @key
 * is its
 * @length letters and digits, in lower case. */

#pragma once

#include "core/cpt-date.h"

G_BEGIN_DECLS

/* @near: six bare digits read as a date only near that day. */
gboolean cpt_lookalike_is_date (const char *text, gsize size, const char *key, guint length, guint n_digits,
                                CptDate near);

gboolean cpt_lookalike_means_none (const char *key);

/* Whether the bank wrote an amount or a date: 12345 is not in "123,45", nor 50325 in "5/03/25". */
gboolean cpt_lookalike_is_figure (const char *text, gsize size, guint length);

G_END_DECLS
