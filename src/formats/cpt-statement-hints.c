#include "formats/cpt-statement-hints.h"

#include <glib/gi18n.h>

static const CptField fields[] = {
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptStatementHints, cpt_statement_hints, fields)
