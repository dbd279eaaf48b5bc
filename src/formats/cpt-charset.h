/* ICU's converters, for the files that do not state their encoding: CSV and bank statements. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* @charset: as ICU names it. A byte that means nothing there becomes U+FFFD or a control character.
 * Returns: (transfer full): UTF-8, followed by a NUL that its size does not count. */
GBytes *cpt_charset_convert (GBytes *bytes, const char *charset);

/* Fills @characters with those of the bytes from @first to 255 in the code page @charset. */
void cpt_charset_load_table (const char *charset, guint first, gunichar2 *characters);

/* Returns: (transfer full): @bytes without a byte order mark, and as UTF-8 if they were UTF-16. */
GBytes *cpt_charset_unwrap_unicode (GBytes *bytes);

/* Returns: (transfer none) (nullable): the first byte that is not UTF-8. The text ends at a NUL. */
const char *cpt_charset_find_invalid_utf8 (GBytes *bytes);

/* Returns: (transfer none) (nullable): the first Latin letter or sign that is written in UTF-8. In a code
 * page it would read "Ã©", so a file that has one is at least partly UTF-8. */
const char *cpt_charset_find_utf8_accent (GBytes *bytes);

/* For a CSV, or any text that a person saved. Fails, naming a line, when the accents could be misread.
 * Returns: (transfer full) (nullable) */
GBytes *cpt_csv_to_utf8 (GBytes *file, GError **error);

G_END_DECLS
