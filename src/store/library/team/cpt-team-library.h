/* A desk's library in a team. A change is made on the server, with its journal entry, and reaches this desk's
 * library as it does every other's: by catching up. The calls run one at a time, in the order asked, and make
 * the library emit "changed". */

#pragma once

#include "store/library/cpt-library.h"

G_BEGIN_DECLS

/* The most that one import should have, as it holds the team's write turn. */
#define CPT_TEAM_LIBRARY_BATCH_FILES 200

#define CPT_TYPE_TEAM_LIBRARY (cpt_team_library_get_type ())
G_DECLARE_FINAL_TYPE (CptTeamLibrary, cpt_team_library, CPT, TEAM_LIBRARY, GObject)

CptTeamLibrary *cpt_team_library_new (CptLibrary *library, CptDb *server);

typedef enum
{
  CPT_TEAM_LIBRARY_CATCH_UP,
  CPT_TEAM_LIBRARY_IMPORT,
  CPT_TEAM_LIBRARY_CHOOSE,
  CPT_TEAM_LIBRARY_NAME,
} CptTeamLibraryVerb;

/* The members that a verb needs are those of its call in cpt-library.h. They are copied. */
typedef struct
{
  CptTeamLibraryVerb verb;
  const CptLibraryImport *imports;
  guint n_imports;
  CptLibraryChoice choice;
  gint64 id;            /* of what is chosen, or of the account that is named */
  const char *nickname; /* (nullable) */
} CptTeamLibraryCall;

/* Each verb catches up first. A change that the server has made ends well, whatever happens next. */
void cpt_team_library_run_async (CptTeamLibrary *self, const CptTeamLibraryCall *call,
                                 GCancellable *cancellable, GAsyncReadyCallback callback, gpointer user_data);

/* Returns: (transfer full) (nullable): for an import, a CptImportReport for each file; otherwise a
 * CptLibraryNotice for each file of a colleague that was met and could not be read. */
GListModel *cpt_team_library_run_finish (GAsyncResult *result, GError **error);

G_END_DECLS
