#include "store/library/cpt-bank-statement.h"

#include <glib/gi18n.h>

#include "record/cpt-rules.h"
#include "store/library/cpt-library-records.h"

static const CptChoice states[] = {
  { "success", "SUCCESS", CPT_NC_ ("statement", "Received"), CPT_TONE_SUCCESS },
  { "pending", "PENDING", CPT_NC_ ("statement", "Pending"), CPT_TONE_PROGRESS },
  { "error", "ERROR", CPT_NC_ ("statement", "Failed"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField statement_fields[] = {
  { .name = "id",
    .path = "statementId|idStatement",
    .label = N_ ("Statement number"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "received-at", .path = "receptionDate", .kind = CPT_FIELD_INSTANT, .label = N_ ("Received on") },
  { .name = "state", .path = "state", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = states },
  { .name = "attempts", .path = "nbAttempts", .kind = CPT_FIELD_INTEGER, .label = N_ ("Attempts") },
  { .name = "error-message", .path = "errorMessage", .label = N_ ("Bank’s message") },
  { .name = "account-id",
    .path = "account/accountId",
    .label = N_ ("Account id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "user-name", .path = "account/userName", .label = N_ ("User login") },
  { .name = "siret",
    .path = "account/companySiret",
    .label = N_ ("SIRET"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "company", .path = "account/companyName", .label = N_ ("Company"), .flags = CPT_FIELD_PERSONAL },
  { .name = "bank", .path = "account/bankName", .label = N_ ("Bank") },
  { .name = "account-name",
    .path = "account/accountLabel",
    .label = N_ ("Account name"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "account-type", .path = "account/accountType", .label = N_ ("Account type") },
  { .name = "account",
    .path = "account/accountNumber",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "bic", .path = "account/accountBic", .label = N_ ("BIC"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "currency", .path = "account/accountCurrency|account/currency", .label = N_ ("Currency") },
  { .name = "test", .path = "account/test", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Test account") },
  { .name = "period-from", .path = "periodStartDate", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "period-to", .path = "periodEndDate", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
  { .name = "transactions", .path = "nbTransactions", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "deleted-transactions",
    .path = "nbTransactionsDeleted",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Deleted movements") },
};

CPT_DEFINE_RECORD (CptBankStatement, cpt_bank_statement, statement_fields)

static const CptChoice account_kinds[] = {
  { "real", "false", N_ ("Real accounts") },
  { "test", "true", N_ ("Test accounts") },
  { NULL },
};

static const CptChoice sorts[] = {
  { "received-at", "RECEPTION_DATE", N_ ("Received on") },
  { "siret", "NUM_SIRET", N_ ("SIRET") },
  { "account", "NUM_ACCOUNT", N_ ("Account") },
  { NULL },
};

#define CRITERION(key, element) .name = (key), .path = (element), .flags = CPT_FIELD_WRITABLE

/* In the order in which the service wants them. */
static const CptField query_fields[] = {
  { CRITERION ("user-name", "userName"), .label = N_ ("User login") },
  { .name = "from",
    .path = "receptionStartDate",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Received from"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED },
  { .name = "to",
    .path = "receptionEndDate",
    .kind = CPT_FIELD_DATE,
    .label = N_ ("Received until"),
    .flags = CPT_FIELD_WRITABLE | CPT_FIELD_REQUIRED,
    .rule = cpt_rule_last_day },
  { CRITERION ("siret", "companySiret"), .label = N_ ("SIRET or SIREN") },
  { CRITERION ("company", "companyName"), .label = N_ ("Company name starts with") },
  { CRITERION ("period-from", "periodStartDate"), .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { CRITERION ("period-to", "periodEndDate"), .kind = CPT_FIELD_DATE, .label = N_ ("Period until"),
    .rule = cpt_rule_last_day },
  { CRITERION ("account", "accountNumber"), .label = N_ ("IBAN or RIB, whole or in part") },
  { CRITERION ("state", "state"), .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = states },
  { CRITERION ("children", "children"), .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("Include secondary accounts") },
  { CRITERION ("accounts", "test"), .kind = CPT_FIELD_CHOICE, .label = N_ ("Kind of account"),
    .choices = account_kinds },
  { CRITERION ("sort", NULL), .kind = CPT_FIELD_CHOICE, .label = N_ ("Sort by"), .choices = sorts },
  { CRITERION ("descending", NULL), .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Descending") },
};

CPT_DEFINE_RECORD (CptBankStatementQuery, cpt_bank_statement_query, query_fields)

CptBankStatementQuery *
cpt_bank_statement_query_new (CptDate from, CptDate to)
{
  CptBankStatementQuery *self = g_object_new (CPT_TYPE_BANK_STATEMENT_QUERY, NULL);

  cpt_record_set_date (self, "from", from);
  cpt_record_set_date (self, "to", to);
  return self;
}

static char *
compute_title (CptRecord *record)
{
  return g_strdup (cpt_record_get_text (record, cpt_record_has (record, "label") ? "label" : "type-name"));
}

static const CptField deleted_fields[] = {
  { .name = "title", .flags = CPT_FIELD_PERSONAL, .compute = compute_title },
  { .name = "deletion-name", .compute = cpt_compute_deletion_name },
  { .name = "id", .path = "transactionId", .label = N_ ("Transaction id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "booking-date", .path = "orderDate", .kind = CPT_FIELD_DATE, .label = N_ ("Booking date") },
  { .name = "value-date", .path = "valueDate", .kind = CPT_FIELD_DATE, .label = N_ ("Value date") },
  { .name = "deleted-at", .path = "deletionDate", .kind = CPT_FIELD_INSTANT, .label = N_ ("Deleted on") },
  { .name = "type-name", .path = "transactionType", .label = N_ ("Operation") },
  { .name = "label",
    .path = "transactionLabel",
    .label = CPT_NC_ ("movement", "Label"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .path = "currency", .label = N_ ("Currency") },
  { .name = "amount",
    .path = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
};

CPT_DEFINE_RECORD (CptDeletedTransaction, cpt_deleted_transaction, deleted_fields)
