/* The lines around the rows of a table of money: its titles, its balances and its totals. */

#pragma once

#include "formats/cpt-table.h"

G_BEGIN_DECLS

/* For folded text. */
#define CPT_DATE_PATTERN                                                                                     \
  "(?<![\\d/.])(?:\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d?([-/.])\\d\\d?\\g-1(?:\\d{4}|\\d\\d)|\\d\\d?(?:er)?[ -](?:de )?[a-z]{3,10}\\.?[ -](?:de )?\\d{4}|[a-z]{3,9}\\.? \\d\\d?, \\d{4})(?!\\d)"
#define CPT_TIME_PATTERN "(?:t| a | )?\\d\\d?[:h]\\d\\d(?::\\d\\d)?"

typedef enum
{
  CPT_SUMMARY_NONE,
  CPT_SUMMARY_MAYBE, /* "Solde" or "Total" alone, which may also be a movement's label */
  CPT_SUMMARY_SURE,
} CptSummary;

/* Whether @label is that of a balance or a total. */
CptSummary cpt_judge_label (const char *label);

/* Returns: (transfer full): the cells of @row, folded and parted by ";". */
char *cpt_table_join_row (CptTable *table, guint row);

/* Returns: (transfer full): the dates in the folded @text, as they are written. */
GPtrArray *cpt_find_dates (const char *text);

/* Returns: (transfer full): the folded @text with a ";" for each date. */
char *cpt_remove_dates (const char *text);

/* Whether a balance of that name is the one at the start. */
gboolean cpt_tells_of_opening (const char *folded);

G_END_DECLS
