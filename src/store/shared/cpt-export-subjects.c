#include "store/shared/cpt-export-subjects.h"

#include <glib/gi18n.h>

const CptChoice cpt_export_subjects[] = {
  [CPT_EXPORTED_LIST] = { "list", NULL, N_ ("Another list") },
  [CPT_EXPORTED_USERS] = { "users", NULL, N_ ("Users") },
  [CPT_EXPORTED_OPERATIONS] = { "user-operations", NULL, N_ ("A user’s operations") },
  [CPT_EXPORTED_TIMELINE] = { "timeline", NULL, N_ ("A customer’s timeline") },
  [CPT_EXPORTED_USER_STATEMENT] = { "user-statement", NULL, N_ ("A user’s statement") },
  [CPT_EXPORTED_STATEMENT_ARCHIVE] = { "statement-archive", NULL,
                                       N_ ("A month’s archive of users’ statements") },
  [CPT_EXPORTED_ACCOUNTS] = { "accounts", NULL, N_ ("Accounts") },
  [CPT_EXPORTED_PAYMENTS] = { "payments", NULL, N_ ("Payments") },
  [CPT_EXPORTED_CARDS] = { "cards", NULL, N_ ("Cards") },
  [CPT_EXPORTED_TRANSACTIONS] = { "transactions", NULL, N_ ("Transactions") },
  [CPT_EXPORTED_BANK_ACCOUNTS] = { "bank-accounts", NULL, N_ ("Bank accounts") },
  [CPT_EXPORTED_STATEMENTS] = { "statements", NULL, N_ ("List of statements") },
  [CPT_EXPORTED_MOVEMENTS] = { "movements", NULL, N_ ("Movements") },
  [CPT_EXPORTED_STATEMENT] = { "statement", NULL, N_ ("A statement’s movements") },
  [CPT_EXPORTED_STATEMENT_PDF] = { "statement-pdf", NULL, N_ ("A statement, as PDF") },
  [CPT_EXPORTED_STATEMENT_PRINT] = { "statement-print", NULL, N_ ("A statement, printed") },
  [CPT_EXPORTED_STATEMENT_ORIGINAL] = { "statement-original", NULL, N_ ("A statement’s original file") },
  [CPT_EXPORTED_RECONCILIATION] = { "reconciliation", NULL, N_ ("Reconciliation") },
  [CPT_EXPORTED_JOURNAL] = { "journal", NULL, N_ ("Journal") },
  [CPT_EXPORTED_SAFEGUARDING] = { "safeguarding", NULL, N_ ("Safeguarding checks") },
  [CPT_EXPORTED_VIEWS] = { "views", NULL, N_ ("Views") },
  [CPT_EXPORTED_CASES] = { "cases", NULL, N_ ("Cases") },
  [CPT_EXPORTED_CASE_FILE] = { "case-file", NULL, N_ ("File of a case") },
  [CPT_EXPORTED_CASE_REPORT] = { "case-report", NULL, N_ ("Report on cases") },
  [CPT_EXPORTED_LETTER] = { "letter", NULL, CPT_NC_ ("of a case", "Letter") },
  [CPT_EXPORTED_DOSSIER] = { "dossier", NULL, N_ ("Copy of a customer’s data") },
  { NULL },
};
