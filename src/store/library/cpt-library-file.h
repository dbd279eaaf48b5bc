/* The library's files, and what adding one did. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* One file that the library keeps, with what it covers and its "standing". */
#define CPT_TYPE_LIBRARY_FILE (cpt_library_file_get_type ())
CPT_DECLARE_RECORD (CptLibraryFile, cpt_library_file, LIBRARY_FILE)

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

G_END_DECLS
