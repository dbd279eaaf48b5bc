#pragma once

#include "store/library/cpt-library-private.h"

G_BEGIN_DECLS

struct _CptLibraryReader
{
  CptTxn *txn;
  CptLineReader *lines;
  sqlite3_stmt *owner, *mark, *held;
  GHashTable *owners; /* by statement */
  GHashTable *days;   /* (nullable): for each account and currency that was searched by amount */
};

/* Returns: (transfer full) (nullable) */
CptLibraryMovement *cpt_library_reader_get (CptLibraryReader *self, gint64 id, GError **error);

G_END_DECLS
