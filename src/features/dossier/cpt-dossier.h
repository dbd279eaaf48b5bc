/* A copy of all that the services and the desk hold on one person, for their right of access: a ZIP with a
 * PDF, the same as JSON, and their files. docs/data-access.md says what goes in, and what is kept out. */

#pragma once

#include "core/cpt-language.h"
#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* How a source fared. */
typedef enum
{
  CPT_DOSSIER_READ,
  CPT_DOSSIER_CUT_SHORT,
  CPT_DOSSIER_FAILED,
  CPT_DOSSIER_NOT_SET_UP,
  CPT_DOSSIER_NOT_LINKED, /* to a cardholder */
  CPT_DOSSIER_LEFT_OUT,   /* by the agent */
} CptDossierState;

/* A source's stable "id" and its "name", its "state", the "count" of its records and that in words as
 * "result", and a "message" that says what went wrong or what the reader should know. */
#define CPT_TYPE_DOSSIER_SOURCE (cpt_dossier_source_get_type ())
CPT_DECLARE_RECORD (CptDossierSource, cpt_dossier_source, DOSSIER_SOURCE)

/* Whether it keeps the copy from being complete. */
gboolean cpt_dossier_source_is_lacking (CptDossierSource *self);

typedef struct
{
  const char *user_id;
  const char *case_id;         /* (nullable): a case of theirs, whose history then tells of the copy */
  const CptLanguage *language; /* (nullable): NULL for the agent's */
  gboolean without_notes;
} CptDossierOptions;

/* One attempt at a copy.
 *
 * Signal "progress" (double, text): the part that is done, and what is being done. */
#define CPT_TYPE_DOSSIER (cpt_dossier_get_type ())
G_DECLARE_FINAL_TYPE (CptDossier, cpt_dossier, CPT, DOSSIER, GObject)

CptDossier *cpt_dossier_new (CptDesk *desk, const CptDossierOptions *options);

/* Call it once. It succeeds when @file was saved, complete or not; the caller then records the export. It
 * fails with CPT_ERROR_NOT_FOUND for an id that nobody knows. */
void cpt_dossier_save_async (CptDossier *self, GFile *file, GCancellable *cancellable,
                             GAsyncReadyCallback callback, gpointer user_data);
gboolean cpt_dossier_save_finish (GAsyncResult *result, GError **error);

/* The rest is for a copy that was saved. */

/* Returns: as the users service spells it. */
const char *cpt_dossier_get_user_id (CptDossier *self);

/* Returns: (transfer full): of CptDossierSource. */
GListModel *cpt_dossier_list_sources (CptDossier *self);

/* Fails, with the code of the first failure, when a source is lacking. */
gboolean cpt_dossier_check_complete (CptDossier *self, GError **error);

/* Whether another attempt could read more: not when all that is lacking is what a service does not offer. */
gboolean cpt_dossier_can_improve (CptDossier *self);

/* Returns: (transfer full): sentences on what the agent should know before sending it. */
GStrv cpt_dossier_dup_warnings (CptDossier *self);

G_END_DECLS
