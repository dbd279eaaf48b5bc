/* Every movement that the library holds, inside a job of its store. It blocks. */

#pragma once

#include "db/cpt-db.h"
#include "formats/cpt-movement.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_NOT_DELETED,
  CPT_MAYBE_DELETED,
  CPT_DELETED,
} CptDeletion;

/* Its texts last only for the call that gets it. */
typedef struct
{
  gint64 id;
  const CptMovementData *data; /* without its account and its currency */
  CptDate day;                 /* these two are those of its key */
  guint rank;
  guint32 wording;      /* a hash of its texts */
  const char *wordings; /* those of the lines that it was merged from, in hexadecimal; else empty */
  CptDeletion deletion;
} CptHeldMovement;

typedef struct
{
  /* Comes before the movements of that account. @name: (nullable): its nickname, or else its holder. */
  void (*account) (gint64 id, const char *number, const char *currency, const char *name, gpointer user_data);
  void (*movement) (const CptHeldMovement *movement, gpointer user_data);
} CptLibraryVisitor;

/* Account by account, oldest day first. */
gboolean cpt_library_walk (CptTxn *txn, const CptLibraryVisitor *visitor, gpointer user_data, GError **error);

/* How many movements a walk would visit. */
gint64 cpt_library_count_movements (CptTxn *txn, GError **error);

G_END_DECLS
