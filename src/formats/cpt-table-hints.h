/* What an agent can say of how a table is to be read, and the questions that ask for it. Below, @hints is a
 * record with such fields. */

#pragma once

#include "formats/cpt-column-matcher.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_HINT_NO_COLUMN "none"

#define CPT_HINT_COLUMN(role, title)                                                                         \
  {                                                                                                          \
    .name = role "-column", .path = role "-column", .label = title, .flags = CPT_FIELD_WRITABLE              \
  }
#define CPT_HINT_CHOICE(word, title, table)                                                                  \
  {                                                                                                          \
    .name = word, .path = word, .kind = CPT_FIELD_CHOICE, .label = title, .flags = CPT_FIELD_WRITABLE,       \
    .choices = table                                                                                         \
  }

/* Of the fields "date-order" and "decimal-mark". */
extern const CptChoice cpt_hint_date_orders[];
extern const CptChoice cpt_hint_decimal_marks[];

void cpt_hint_check_currency (CptDraft *draft, const CptField *field);

/* Fails with CPT_ERROR_AMBIGUOUS: a question on one line, and on the next how @hint answers it. */
gboolean cpt_hints_ask (gpointer hints, const char *hint, GError **error, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Types @value (nullable) into a draft of hints. */
void cpt_hints_answer (CptDraft *draft, const char *field, const char *value);

/* Fails with CPT_ERROR_UNREADABLE, naming the line of @row. @hint: (nullable): the one that could mend it. */
gboolean cpt_table_fail (CptTable *table, guint row, const char *hint, GError **error, const char *format,
                         ...) G_GNUC_PRINTF (5, 6);

/* Gives @match the column that @hint names, if it is set. */
gboolean cpt_hints_choose_column (gpointer hints, const char *hint, CptTable *table, guint header,
                                  CptColumnMatch *match, GError **error);

/* Asks when @match has a rival, and then leaves it with no column. */
gboolean cpt_hints_check_rival (gpointer hints, const char *hint, CptTable *table, guint header,
                                CptColumnMatch *match, GError **error);

G_END_DECLS
