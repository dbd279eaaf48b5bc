/* What a file is, by its content. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  CPT_FILE_EMPTY,
  CPT_FILE_BINARY,
  CPT_FILE_TEXT,
  CPT_FILE_CSV,
  CPT_FILE_CFONB120,
  CPT_FILE_NORMA43,
  CPT_FILE_CAMT053,
  CPT_FILE_ZIP,
  CPT_FILE_XLSX,
  CPT_FILE_OPEN_DOCUMENT,
  CPT_FILE_WORD,
  CPT_FILE_OLD_OFFICE,
  CPT_FILE_OTHER_ARCHIVE,
  CPT_FILE_PDF,
  CPT_FILE_IMAGE,
  CPT_FILE_OFX,
  CPT_FILE_QIF,
  CPT_FILE_MT940,
  CPT_FILE_CFONB160,
  CPT_FILE_CFONB240,
  CPT_FILE_CAMT052,
  CPT_FILE_CAMT054,
  CPT_FILE_PAIN,
  CPT_FILE_HTML,
  CPT_FILE_XML,
  CPT_FILE_JSON,
} CptFileKind;

/* Looks at the start of @bytes only. Every ZIP is CPT_FILE_ZIP. */
CptFileKind cpt_file_kind_detect (GBytes *bytes);

/* The same for a file that should be a table, whose title may start as another format does. */
CptFileKind cpt_file_kind_detect_table (GBytes *bytes);

/* Tells the documents that are ZIP archives apart. @members: from cpt_zip_unpack(). */
CptFileKind cpt_file_kind_detect_members (GPtrArray *members);

/* Returns: (transfer none): a translated sentence, "This seems to be a PDF document." */
const char *cpt_file_kind_describe (CptFileKind kind);

G_END_DECLS
