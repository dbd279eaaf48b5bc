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
  CPT_FORMAT_CAMT052,
  CPT_FORMAT_CAMT054,
  CPT_FORMAT_MT940,
  CPT_FORMAT_TABLE, /* a bank's CSV or XLSX export */
  CPT_N_FORMATS
} CptStatementFormat;

extern const CptChoice cpt_operation_types[];
extern const CptChoice cpt_operation_families[];
extern const CptChoice cpt_reject_reasons[];
extern const CptChoice cpt_detail_kinds[];

const char *cpt_statement_format_get_name (CptStatementFormat format);

static inline gboolean
cpt_statement_format_is_camt (CptStatementFormat format)
{
  return format == CPT_FORMAT_CAMT053 || format == CPT_FORMAT_CAMT052 || format == CPT_FORMAT_CAMT054;
}

/* @list: "cfonb-", "norma43-" or "swift-". Never NULL: a blank or unknown code is of the type "other". */
const CptChoice *cpt_operation_type_look_up (const char *list, const char *code);

/* The same for a code as a file of @format has it. A table's is CFONB's. */
const CptChoice *cpt_operation_type_find (CptStatementFormat format, const char *code);

/* Makes the @code of a camt entry tell its type alone. Where the ISO code says nothing, it gains the bank's
 * own ("XTND-NTAV-NTAV+62"); a Spanish bank's is marked ("AEB-17"), since CFONB has the same numbers. */
void cpt_camt_code_complete (GString *code, const char *bank_code, const char *iban);

/* @type: a word of cpt_operation_types. Returns: a word of cpt_operation_families, which all formats share.
 */
const char *cpt_operation_type_get_family (const char *type);

/* Returns: (nullable): NULL when @reject_code is empty. */
const CptChoice *cpt_reject_reason_find (const char *operation_code, const char *reject_code);

/* Never NULL: a blank or private qualifier is of the kind "other". */
const CptChoice *cpt_detail_kind_find (const char *qualifier);

G_END_DECLS
