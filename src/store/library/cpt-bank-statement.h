/* The records of the statements service. */

#pragma once

#include "record/cpt-record.h"
#include "store/library/cpt-attachment.h"

G_BEGIN_DECLS

/* A statement that the service holds, or is still trying to get from the bank. */
#define CPT_TYPE_BANK_STATEMENT (cpt_bank_statement_get_type ())
CPT_DECLARE_RECORD (CptBankStatement, cpt_bank_statement, BANK_STATEMENT)

/* The criteria and order of a search. A field's path is its element in the request. */
#define CPT_TYPE_BANK_STATEMENT_QUERY (cpt_bank_statement_query_get_type ())
CPT_DECLARE_RECORD (CptBankStatementQuery, cpt_bank_statement_query, BANK_STATEMENT_QUERY)

/* Both days of reception are included. Returns: (transfer full) */
CptBankStatementQuery *cpt_bank_statement_query_new (CptDate from, CptDate to);

#define CPT_TYPE_DELETED_TRANSACTION (cpt_deleted_transaction_get_type ())
CPT_DECLARE_RECORD (CptDeletedTransaction, cpt_deleted_transaction, DELETED_TRANSACTION)

G_END_DECLS
