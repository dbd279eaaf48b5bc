/* The codes of bank statements, with their names. */

#pragma once

#include "record/cpt-field.h"

G_BEGIN_DECLS

/* These numbers may be stored. */
typedef enum
{
  CPT_FORMAT_CFONB120,
  CPT_FORMAT_NORMA43,
  CPT_FORMAT_CAMT053,
} CptStatementFormat;

extern const CptChoice cpt_operation_types[];
extern const CptChoice cpt_reject_reasons[];
extern const CptChoice cpt_detail_kinds[];

const char *cpt_statement_format_get_name (CptStatementFormat format);

/* Never NULL: a blank or unknown code is of the type "other". */
const CptChoice *cpt_operation_type_find (CptStatementFormat format, const char *code);

/* Returns: (nullable): NULL when @reject_code is empty. */
const CptChoice *cpt_reject_reason_find (const char *operation_code, const char *reject_code);

/* Never NULL: a blank or private qualifier is of the kind "other". */
const CptChoice *cpt_detail_kind_find (const char *qualifier);

G_END_DECLS
