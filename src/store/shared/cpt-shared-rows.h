/* What the tables of this folder do with a statement's rows, which are (transfer full) (nullable). */

#pragma once

#include "db/cpt-sql.h"

G_BEGIN_DECLS

/* Returns: TRUE also when the statement failed. */
gboolean cpt_sql_rows_take_any (JsonNode *rows);

/* Returns: (transfer full) (nullable): the texts of @column; NULL when the statement failed. */
GStrv cpt_sql_rows_take_column (JsonNode *rows, const char *column);

/* For a write that returns its row only if that still had the version read. Fails with CPT_ERROR_CONFLICT. */
gboolean cpt_sql_rows_check_written (JsonNode *rows, GError **error);

/* The argument of utc_now () for that many days ago. */
static inline gint64
cpt_days_ago (guint days)
{
  return -(gint64) days * (G_TIME_SPAN_DAY / G_TIME_SPAN_SECOND);
}

G_END_DECLS
