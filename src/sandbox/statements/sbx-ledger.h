/* The bank's books: one statement a week for each account, derived from the world and its payments. */

#pragma once

#include "sandbox/sbx-service.h"

G_BEGIN_DECLS

#define SBX_BRAND_LOGIN "brand"
#define SBX_LOGIN "agent"
#define SBX_CHILD_LOGIN "agence." SBX_LOGIN
#define SBX_BANK_NAME "BANQUE DU BAC A SABLE"

typedef enum
{
  SBX_STATEMENT_SUCCESS,
  SBX_STATEMENT_PENDING,
  SBX_STATEMENT_ERROR,
} SbxStatementState;

typedef struct
{
  guint owner; /* an index in the world */
  const char *siret, *company, *label, *login;
  gboolean is_test;
  const char *error; /* (nullable): why the bank gives no statement */
} SbxBankAccount;

typedef struct
{
  guint id;
  SbxStatementState state;
  const SbxBankAccount *account;
  const SbxPerson *owner;
  guint week; /* counted back from the last, 0 */
  CptDate start, end;
  gint64 received; /* as sbx_now() counts */
} SbxStatement;

typedef struct
{
  guint id;
  CptDate day;
  gint64 cents;
  const char *code; /* the interbank operation code */
  const char *label;
  const char *party, *remittance; /* (nullable) */
  char reference[36];
  gboolean is_deleted; /* by the time of the next statement */
  gboolean is_omitted; /* from the file, though the balances count it */
} SbxMovement;

/* Returns: (transfer full) (element-type SbxStatement) */
GArray *sbx_ledger_list (SbxSandbox *sandbox);
gboolean sbx_ledger_find (SbxSandbox *sandbox, gint64 id, SbxStatement *statement);

/* Makes the pending statement a success. */
void sbx_ledger_deliver (SbxSandbox *sandbox);

/* Both return (transfer full) (element-type SbxMovement). The deleted ones were in the statement before. */
GArray *sbx_statement_get_movements (SbxSandbox *sandbox, const SbxStatement *statement);
GArray *sbx_statement_get_deleted (SbxSandbox *sandbox, const SbxStatement *statement);

void sbx_statement_get_balances (SbxSandbox *sandbox, const SbxStatement *statement, gint64 *opening,
                                 gint64 *closing);

G_END_DECLS
