/* What an engine gives to cpt-sql.h. Its own connection starts with a CptTxn. */

#pragma once

#include "db/cpt-sql.h"

G_BEGIN_DECLS

typedef struct
{
  /* @commits: as cpt_sql_query_and_commit() asks. */
  JsonNode *(*query) (CptTxn *txn, const char *sql, const char *types, va_list args, gboolean commits,
                      GError **error);
  gboolean (*exec) (CptTxn *txn, const char *sql, GError **error);
  gboolean (*fail_damaged) (CptTxn *txn, GError **error);
  char *(*dup_folder) (CptTxn *txn);
  const char *(*get_agent) (CptTxn *txn);
  gboolean is_server;
} CptEngine;

struct _CptTxn
{
  const CptEngine *engine;
};

/* Returns: (transfer full): a list parameter, as json_each () reads it. */
char *cpt_sql_print_list (const char *const *texts);

G_END_DECLS
