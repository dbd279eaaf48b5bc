/* The library's files, and what adding one did. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* One file that the library keeps, with what it covers and its "standing". */
#define CPT_TYPE_LIBRARY_FILE (cpt_library_file_get_type ())
CPT_DECLARE_RECORD (CptLibraryFile, cpt_library_file, LIBRARY_FILE)

/* Whether each of @words is in its name, account or format. */
gboolean cpt_library_file_matches (CptLibraryFile *self, const char *words);

/* The choices of a report's "outcome". */
typedef enum
{
  CPT_IMPORT_ADDED,
  CPT_IMPORT_KNOWN,    /* it adds no movement */
  CPT_IMPORT_CONFLICT, /* it is kept, and contradicts another */
  CPT_IMPORT_QUESTION, /* it can be added with more hints */
  CPT_IMPORT_SKIPPED,  /* it is in a folder, and is no statement */
  CPT_IMPORT_FAILED,
} CptImportOutcome;

/* What importing one file did. For the last three outcomes it has only "file", "uri" and "message". */
#define CPT_TYPE_IMPORT_REPORT (cpt_import_report_get_type ())
CPT_DECLARE_RECORD (CptImportReport, cpt_import_report, IMPORT_REPORT)

/* Returns: (transfer full) */
CptImportReport *cpt_import_report_new (const char *file, CptImportOutcome outcome);

/* Returns: (transfer full): one sentence. */
char *cpt_import_report_describe (CptImportReport *self);

/* Returns: the "id" of the first conflict that it tells of; 0 for none. */
gint64 cpt_import_report_get_conflict_id (CptImportReport *self);

/* Puts first those that leave the agent something to do or to read. */
int cpt_import_report_compare (CptImportReport *a, CptImportReport *b);

/* Returns: (transfer full): how many of @reports had each outcome. */
char *cpt_import_reports_count (GListModel *reports);

G_END_DECLS
