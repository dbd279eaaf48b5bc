#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Unless it says otherwise, a function takes NULL as the empty text.
 * Each `char *` result is (transfer full). */

static inline gboolean
cpt_text_is_empty (const char *text)
{
  return text == NULL || *text == '\0';
}

/* Replaces *@slot by a copy of @text, where NULL stays NULL. Returns whether it changed. */
gboolean cpt_text_replace (char **slot, const char *text);

/* Typed or pasted text as it was meant: composed accents, plain spaces, no invisible marks, trimmed. */
char *cpt_text_clean (const char *text);

/* cpt_text_clean() without any space, nor any of the ASCII characters in @also (nullable). */
char *cpt_text_compact (const char *text, const char *also);

/* For comparing: lower case, no accents (œ is oe), single spaces. Other scripts are kept. */
char *cpt_text_fold (const char *text);

/* cpt_text_fold() with letters and digits only. */
char *cpt_text_key (const char *text);

/* Whether each word of @query occurs in @text, whatever the accents, case and spacing. */
gboolean cpt_text_matches (const char *text, const char *query);

/* The same for whole words: "frais" is not in "fraises". Punctuation parts words as a space does. */
gboolean cpt_text_has_whole_words (const char *text, const char *query);

/* Compiles @pattern into the static *@slot on first use, from any thread. Its "$" is the very end.
 * Returns: (transfer none) */
GRegex *cpt_regex_keep (GRegex **slot, const char *pattern);

/* Whether @text is one or more ASCII digits. */
gboolean cpt_text_is_digits (const char *text);

/* A number as a service reads it. Returns: (nullable): @text (nullable) past its leading zeros. */
const char *cpt_text_skip_zeros (const char *text);

gboolean cpt_text_is_email (const char *text);

/* Returns: (nullable): "0612345678" or "+34612345678"; NULL when @text is no phone number. */
char *cpt_text_parse_phone (const char *text);

/* Returns: (transfer full): a French or Spanish number in the groups that it is read out in; any other as it
 * is. @text: (not nullable) */
char *cpt_text_group_phone (const char *text);

/* The Luhn check of card numbers and SIRETs. */
gboolean cpt_text_passes_luhn (const char *digits);

/* The length of the line end that starts the @size bytes of @text, or 0: LF, CR, CR LF, or the CR CR LF of a
 * file converted twice. Nothing is read past a NUL. */
static inline gsize
cpt_text_measure_line_end (const char *text, gsize size)
{
  gsize n_returns = 0;

  while (n_returns < MIN (size, 2) && text[n_returns] == '\r')
    n_returns++;
  return n_returns < size && text[n_returns] == '\n' ? n_returns + 1 : MIN (n_returns, 1);
}

guint cpt_text_count_line_ends (const char *text, gsize size);

G_END_DECLS
