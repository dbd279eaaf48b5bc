#include "formats/cpt-statement-codes.h"

#include <stdlib.h>
#include <string.h>

/* Sorted by word, but for the last. */
const CptChoice cpt_operation_types[] = {
  { "cfonb-01", NULL, CPT_NC_ ("operation", "Cheque paid") },
  { "cfonb-02", NULL, CPT_NC_ ("operation", "Cheque deposit") },
  { "cfonb-03", NULL, CPT_NC_ ("operation", "Unpaid cheque") },
  { "cfonb-04", NULL, CPT_NC_ ("operation", "Cash deposit") },
  { "cfonb-05", NULL, CPT_NC_ ("operation", "Transfer received") },
  { "cfonb-06", NULL, CPT_NC_ ("operation", "Transfer sent") },
  { "cfonb-07", NULL, CPT_NC_ ("operation", "Bill of exchange paid") },
  { "cfonb-08", NULL, CPT_NC_ ("operation", "Direct debit, TIP or e-payment paid") },
  { "cfonb-09", NULL, CPT_NC_ ("operation", "Direct debit, TIP or e-payment collected") },
  { "cfonb-10", NULL, CPT_NC_ ("operation", "Direct debit, TIP or e-payment unpaid") },
  { "cfonb-11", NULL, CPT_NC_ ("operation", "Card or cash machine") },
  { "cfonb-12", NULL, CPT_NC_ ("operation", "Transfer rejected or returned") },
  { "cfonb-13", NULL, CPT_NC_ ("operation", "Treasury transfer received") },
  { "cfonb-14", NULL, CPT_NC_ ("operation", "Treasury transfer sent") },
  { "cfonb-15", NULL, CPT_NC_ ("operation", "Deposit of cheques on this bank") },
  { "cfonb-16", NULL, CPT_NC_ ("operation", "Deposit of local cheques") },
  { "cfonb-17", NULL, CPT_NC_ ("operation", "Deposit of out-of-town cheques") },
  { "cfonb-18", NULL, CPT_NC_ ("operation", "Other transfer received") },
  { "cfonb-19", NULL, CPT_NC_ ("operation", "Forward-dated transfer sent (E-2)") },
  { "cfonb-20", NULL, CPT_NC_ ("operation", "Forward-dated transfer sent (E-3)") },
  { "cfonb-21", NULL, CPT_NC_ ("operation", "Other transfer sent") },
  { "cfonb-22", NULL, CPT_NC_ ("operation", "TIP paid") },
  { "cfonb-23", NULL, CPT_NC_ ("operation", "Direct debit paid") },
  { "cfonb-24", NULL, CPT_NC_ ("operation", "TIP collected") },
  { "cfonb-25", NULL, CPT_NC_ ("operation", "Direct debit collected") },
  { "cfonb-26", NULL, CPT_NC_ ("operation", "TIP rejected or unpaid") },
  { "cfonb-27", NULL, CPT_NC_ ("operation", "Direct debit rejected or unpaid") },
  { "cfonb-28", NULL, CPT_NC_ ("operation", "Card payment") },
  { "cfonb-29", NULL, CPT_NC_ ("operation", "Cash withdrawal") },
  { "cfonb-30", NULL, CPT_NC_ ("operation", "Card takings") },
  { "cfonb-31", NULL, CPT_NC_ ("operation", "Bills remitted for collection") },
  { "cfonb-32", NULL, CPT_NC_ ("operation", "Bills remitted for discount") },
  { "cfonb-33", NULL, CPT_NC_ ("operation", "Unpaid bill of exchange") },
  { "cfonb-34", NULL, CPT_NC_ ("operation", "Incident on a bill of exchange") },
  { "cfonb-35", NULL, CPT_NC_ ("operation", "LCR/BOR remitted for collection") },
  { "cfonb-36", NULL, CPT_NC_ ("operation", "Card refunds remitted") },
  { "cfonb-37", NULL, CPT_NC_ ("operation", "LCR/BOR remitted for discount") },
  { "cfonb-38", NULL, CPT_NC_ ("operation", "Card payment unpaid or rejected") },
  { "cfonb-39", NULL, CPT_NC_ ("operation", "Transfer received from outside") },
  { "cfonb-41", NULL, CPT_NC_ ("operation", "Foreign transfer") },
  { "cfonb-42", NULL, CPT_NC_ ("operation", "Currency purchase or sale") },
  { "cfonb-43", NULL, CPT_NC_ ("operation", "Other foreign operation") },
  { "cfonb-44", NULL, CPT_NC_ ("operation", "International transfer sent") },
  { "cfonb-45", NULL, CPT_NC_ ("operation", "International transfer received") },
  { "cfonb-46", NULL, CPT_NC_ ("operation", "Spot currency purchase") },
  { "cfonb-47", NULL, CPT_NC_ ("operation", "Spot currency sale") },
  { "cfonb-48", NULL, CPT_NC_ ("operation", "Forward purchase taken up") },
  { "cfonb-49", NULL, CPT_NC_ ("operation", "Forward sale delivered") },
  { "cfonb-51", NULL, CPT_NC_ ("operation", "Securities purchase or sale") },
  { "cfonb-52", NULL, CPT_NC_ ("operation", "Sundry securities operation") },
  { "cfonb-53", NULL, CPT_NC_ ("operation", "Securities bought on the French market") },
  { "cfonb-54", NULL, CPT_NC_ ("operation", "Securities sold on the French market") },
  { "cfonb-55", NULL, CPT_NC_ ("operation", "Settlement balance on the French market") },
  { "cfonb-56", NULL, CPT_NC_ ("operation", "Fund units bought") },
  { "cfonb-57", NULL, CPT_NC_ ("operation", "Fund units sold") },
  { "cfonb-58", NULL, CPT_NC_ ("operation", "Negotiable debt bought") },
  { "cfonb-59", NULL, CPT_NC_ ("operation", "Negotiable debt sold") },
  { "cfonb-61", NULL, CPT_NC_ ("operation", "Interest and bank charges") },
  { "cfonb-62", NULL, CPT_NC_ ("operation", "Fees and commissions") },
  { "cfonb-63", NULL, CPT_NC_ ("operation", "Financial income") },
  { "cfonb-64", NULL, CPT_NC_ ("operation", "Commission, tax included") },
  { "cfonb-65", NULL, CPT_NC_ ("operation", "Commission before tax") },
  { "cfonb-66", NULL, CPT_NC_ ("operation", "Tax-free commission") },
  { "cfonb-67", NULL, CPT_NC_ ("operation", "Taxes") },
  { "cfonb-68", NULL, CPT_NC_ ("operation", "Other foreign debit") },
  { "cfonb-69", NULL, CPT_NC_ ("operation", "Other foreign credit") },
  { "cfonb-70", NULL, CPT_NC_ ("operation", "Financial charges") },
  { "cfonb-71", NULL, CPT_NC_ ("operation", "Loan drawdown") },
  { "cfonb-72", NULL, CPT_NC_ ("operation", "Loan instalment") },
  { "cfonb-73", NULL, CPT_NC_ ("operation", "Issue of securities") },
  { "cfonb-74", NULL, CPT_NC_ ("operation", "Issue of debt securities") },
  { "cfonb-75", NULL, CPT_NC_ ("operation", "Repayment") },
  { "cfonb-76", NULL, CPT_NC_ ("operation", "Term deposit") },
  { "cfonb-77", NULL, CPT_NC_ ("operation", "Term deposit at maturity") },
  { "cfonb-80", NULL, CPT_NC_ ("operation", "Other debt securities bought") },
  { "cfonb-81", NULL, CPT_NC_ ("operation", "Other debt securities sold") },
  { "cfonb-82", NULL, CPT_NC_ ("operation", "Futures contracts") },
  { "cfonb-83", NULL, CPT_NC_ ("operation", "Options") },
  { "cfonb-84", NULL, CPT_NC_ ("operation", "Purchase on a foreign market") },
  { "cfonb-85", NULL, CPT_NC_ ("operation", "Sale on a foreign market") },
  { "cfonb-86", NULL, CPT_NC_ ("operation", "Securities operation") },
  { "cfonb-87", NULL, CPT_NC_ ("operation", "Income from securities") },
  { "cfonb-88", NULL, CPT_NC_ ("operation", "Commissions and custody fees") },
  { "cfonb-89", NULL, CPT_NC_ ("operation", "Foreign tax refund") },
  { "cfonb-90", NULL, CPT_NC_ ("operation", "Accepted invoice paid at term") },
  { "cfonb-91", NULL, CPT_NC_ ("operation", "Sundry operation") },
  { "cfonb-92", NULL, CPT_NC_ ("operation", "Pooling of receipts") },
  { "cfonb-93", NULL, CPT_NC_ ("operation", "Pooling of payments") },
  { "cfonb-94", NULL, CPT_NC_ ("operation", "Cash pooling credit") },
  { "cfonb-95", NULL, CPT_NC_ ("operation", "Cash pooling debit") },
  { "cfonb-96", NULL, CPT_NC_ ("operation", "E-payment paid") },
  { "cfonb-97", NULL, CPT_NC_ ("operation", "E-payment collected") },
  { "cfonb-98", NULL, CPT_NC_ ("operation", "E-payment rejected or unpaid") },
  { "cfonb-99", NULL, CPT_NC_ ("operation", "Cancellation or adjustment") },
  { "cfonb-a1", NULL, CPT_NC_ ("operation", "SEPA direct debit collected") },
  { "cfonb-a2", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit collected") },
  { "cfonb-a3", NULL, CPT_NC_ ("operation", "SEPA direct debit unpaid (debtor)") },
  { "cfonb-a4", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit unpaid (debtor)") },
  { "cfonb-a5", NULL, CPT_NC_ ("operation", "SEPA direct debit reversal sent") },
  { "cfonb-a6", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit reversal sent") },
  { "cfonb-b1", NULL, CPT_NC_ ("operation", "SEPA direct debit paid") },
  { "cfonb-b2", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit paid") },
  { "cfonb-b3", NULL, CPT_NC_ ("operation", "SEPA direct debit unpaid (creditor)") },
  { "cfonb-b4", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit unpaid (creditor)") },
  { "cfonb-b5", NULL, CPT_NC_ ("operation", "SEPA direct debit reversal received") },
  { "cfonb-b6", NULL, CPT_NC_ ("operation", "SEPA B2B direct debit reversal received") },
  { "cfonb-c1", NULL, CPT_NC_ ("operation", "Instant transfer sent") },
  { "cfonb-c2", NULL, CPT_NC_ ("operation", "Instant transfer received") },
  { "cfonb-c3", NULL, CPT_NC_ ("operation", "Instant transfer returned (payer)") },
  { "cfonb-c4", NULL, CPT_NC_ ("operation", "Instant transfer returned (beneficiary)") },
  { "cfonb-c5", NULL, CPT_NC_ ("operation", "Payer credited back") },
  { "norma43-01", NULL, CPT_NC_ ("operation", "Cheque or withdrawal") },
  { "norma43-02", NULL, CPT_NC_ ("operation", "Deposit") },
  { "norma43-03", NULL, CPT_NC_ ("operation", "Direct debit or bill paid") },
  { "norma43-04", NULL, CPT_NC_ ("operation", "Transfer") },
  { "norma43-05", NULL, CPT_NC_ ("operation", "Loan repayment") },
  { "norma43-06", NULL, CPT_NC_ ("operation", "Bills remitted") },
  { "norma43-07", NULL, CPT_NC_ ("operation", "Subscription") },
  { "norma43-08", NULL, CPT_NC_ ("operation", "Dividend or coupon") },
  { "norma43-09", NULL, CPT_NC_ ("operation", "Securities trade") },
  { "norma43-10", NULL, CPT_NC_ ("operation", "Fuel cheque") },
  { "norma43-11", NULL, CPT_NC_ ("operation", "Cash machine") },
  { "norma43-12", NULL, CPT_NC_ ("operation", "Card") },
  { "norma43-13", NULL, CPT_NC_ ("operation", "Foreign operation") },
  { "norma43-14", NULL, CPT_NC_ ("operation", "Return or unpaid item") },
  { "norma43-15", NULL, CPT_NC_ ("operation", "Payroll or social security") },
  { "norma43-16", NULL, CPT_NC_ ("operation", "Stamp duty or brokerage") },
  { "norma43-17", NULL, CPT_NC_ ("operation", "Interest, fees or taxes") },
  { "norma43-98", NULL, CPT_NC_ ("operation", "Correction") },
  { "norma43-99", NULL, CPT_NC_ ("operation", "Miscellaneous") },
  /* SWIFT's types do not say which way the money went, as CFONB's do. */
  { "swift-boe", NULL, CPT_NC_ ("operation", "Bill of exchange") },
  { "swift-chk", NULL, CPT_NC_ ("operation", "Cheque") },
  { "swift-cmi", NULL, CPT_NC_ ("operation", "Cash pooling") },
  { "swift-ddt", NULL, CPT_NC_ ("operation", "Direct debit") },
  { "swift-int", NULL, CPT_NC_ ("operation", "Interest") },
  { "swift-ldp", NULL, CPT_NC_ ("operation", "Loan or deposit") },
  { "swift-rti", NULL, CPT_NC_ ("operation", "Return or unpaid item") },
  { "swift-sto", NULL, CPT_NC_ ("operation", "Standing order") },
  { "swift-trf", NULL, CPT_NC_ ("operation", "Transfer") },
  { "other", NULL, CPT_NC_ ("operation", "Other operation") },
  { NULL },
};

/* The other spellings are the closest ISO 20022 reasons. Cheques reuse the numbers with other meanings. */
const CptChoice cpt_reject_reasons[] = {
  { "12", "AC01", CPT_NC_ ("reject reason", "Other party’s bank details unusable") },
  { "14", "AC04", CPT_NC_ ("reject reason", "Other party’s account closed or moved") },
  { "16", NULL, CPT_NC_ ("reject reason", "Unknown recipient") },
  { "18", "BE05", CPT_NC_ ("reject reason", "Unknown sender") },
  { "20", "AM04", CPT_NC_ ("reject reason", "Payer’s funds insufficient") },
  { "31", "MD01", CPT_NC_ ("reject reason", "No mandate") },
  { "32", NULL, CPT_NC_ ("reject reason", "Court order") },
  { "34", "AC06", CPT_NC_ ("reject reason", "Account blocked at the rejecting bank") },
  { "35", "MD07", CPT_NC_ ("reject reason", "Other party deceased") },
  { "52", "AG02", CPT_NC_ ("reject reason", "Wrong operation code") },
  { "54", "BE04", CPT_NC_ ("reject reason", "Creditor’s address invalid") },
  { "57", "FF01", CPT_NC_ ("reject reason", "Invalid format") },
  { "58", "MS02", CPT_NC_ ("reject reason", "Refused by the rejecting bank’s customer") },
  { "59", "MS03", CPT_NC_ ("reject reason", "No reason given") },
  { "60", "RC01", CPT_NC_ ("reject reason", "Wrong bank code") },
  { "61", "TM01", CPT_NC_ ("reject reason", "Past the cut-off time") },
  { "62", "RR01|RR02|RR03|RR04", CPT_NC_ ("reject reason", "Regulatory reason") },
  { "63", "SL01", CPT_NC_ ("reject reason", "Specific service of the bank") },
  { "64", "AM05", CPT_NC_ ("reject reason", "Duplicate") },
  { "65", "FOCR", CPT_NC_ ("reject reason", "Returned on request") },
  { "66", "MD02", CPT_NC_ ("reject reason", "Wrong mandate data") },
  { "71", NULL, CPT_NC_ ("reject reason", "Received in error or already paid") },
  { "75", NULL, CPT_NC_ ("reject reason", "Extension requested") },
  { "76", NULL, CPT_NC_ ("reject reason", "Late claim") },
  { "80", "MD06", CPT_NC_ ("reject reason", "Disputed by the debtor") },
  { "88", NULL, CPT_NC_ ("reject reason", "Bank outside the clearing system") },
  { "99", "AG01", CPT_NC_ ("reject reason", "Operation not allowed") },
  { "cheque-10", NULL, CPT_NC_ ("reject reason", "Cheque lost") },
  { "cheque-11", NULL, CPT_NC_ ("reject reason", "Cheque stolen") },
  { "cheque-12", NULL, CPT_NC_ ("reject reason", "Fraudulent use") },
  { "cheque-20", NULL, CPT_NC_ ("reject reason", "Cheque out of date") },
  { "cheque-31", NULL, CPT_NC_ ("reject reason", "Signature does not match") },
  { "cheque-60", NULL, CPT_NC_ ("reject reason", "Wholly unpaid") },
  { "cheque-61", NULL, CPT_NC_ ("reject reason", "Partly unpaid") },
  { "cheque-62", NULL, CPT_NC_ ("reject reason", "Drawer’s account closed") },
  { "other", NULL, CPT_NC_ ("reject reason", "Other reason") },
  { NULL },
};

/* Sorted by word, but for the last. */
const CptChoice cpt_detail_kinds[] = {
  { "cbe", NULL, CPT_NC_ ("movement detail", "Beneficiary’s account") },
  { "cpy", NULL, CPT_NC_ ("movement detail", "Payer’s account") },
  { "fee", NULL, CPT_NC_ ("movement detail", "Fee") },
  { "ibe", NULL, CPT_NC_ ("movement detail", "Beneficiary’s id") },
  { "ibu", NULL, CPT_NC_ ("movement detail", "Ultimate creditor’s id") },
  { "ics", NULL, CPT_NC_ ("movement detail", "Creditor id") },
  { "ipo", NULL, CPT_NC_ ("movement detail", "Ultimate debtor’s id") },
  { "ipy", NULL, CPT_NC_ ("movement detail", "Payer’s id") },
  { "lc2", NULL, CPT_NC_ ("movement detail", "Remittance text, continued") },
  { "lcc", NULL, CPT_NC_ ("movement detail", "Remittance text") },
  { "lcs", NULL, CPT_NC_ ("movement detail", "Creditor’s reference") },
  { "lib", NULL, CPT_NC_ ("movement detail", "Additional text") },
  { "lot", NULL, CPT_NC_ ("movement detail", "Payments announced") },
  { "mmo", NULL, CPT_NC_ ("movement detail", "Original amount") },
  { "nbe", NULL, CPT_NC_ ("movement detail", "Beneficiary") },
  { "nbu", NULL, CPT_NC_ ("movement detail", "Ultimate creditor") },
  { "nom", NULL, CPT_NC_ ("movement detail", "Name") },
  { "npo", NULL, CPT_NC_ ("movement detail", "Ultimate debtor") },
  { "npy", NULL, CPT_NC_ ("movement detail", "Payer") },
  { "pdo", NULL, CPT_NC_ ("movement detail", "Country") },
  { "rcn", NULL, CPT_NC_ ("movement detail", "End-to-end reference") },
  { "ref", NULL, CPT_NC_ ("movement detail", "Batch and instruction references") },
  { "ret", NULL, CPT_NC_ ("movement detail", "Return") },
  { "rib", NULL, CPT_NC_ ("movement detail", "Bank details") },
  { "rum", NULL, CPT_NC_ ("movement detail", "Mandate") },
  { "other", NULL, CPT_NC_ ("movement detail", "Other information") },
  { NULL },
};

static int
compare_word (const void *word, const void *choice)
{
  return g_ascii_strcasecmp (word, ((const CptChoice *) choice)->word);
}

const CptChoice *
cpt_operation_type_look_up (const char *list, const char *code)
{
  const gsize n_known = G_N_ELEMENTS (cpt_operation_types) - 2;
  char word[16];

  g_strlcpy (word, list, sizeof word);
  g_strlcat (word, code, sizeof word);

  const CptChoice *type = bsearch (word, cpt_operation_types, n_known, sizeof *type, compare_word);
  return type != NULL ? type : &cpt_operation_types[n_known];
}

const CptChoice *
cpt_reject_reason_find (const char *operation_code, const char *reject_code)
{
  if (*reject_code == '\0')
    return NULL;

  g_autofree char *word =
      g_strconcat (g_str_equal (operation_code, "03") ? "cheque-" : "", reject_code, NULL);
  const CptChoice *reason = cpt_choice_find (cpt_reject_reasons, word);
  return reason != NULL ? reason : &cpt_reject_reasons[G_N_ELEMENTS (cpt_reject_reasons) - 2];
}

const CptChoice *
cpt_detail_kind_find (const char *qualifier)
{
  const gsize n_known = G_N_ELEMENTS (cpt_detail_kinds) - 2;
  const CptChoice *kind = bsearch (qualifier, cpt_detail_kinds, n_known, sizeof *kind, compare_word);

  return kind != NULL ? kind : &cpt_detail_kinds[n_known];
}

const char *
cpt_statement_format_get_name (CptStatementFormat format)
{
  static const char *const names[] = {
    [CPT_FORMAT_CFONB120] = "CFONB 120", [CPT_FORMAT_NORMA43] = "Norma 43", [CPT_FORMAT_CAMT053] = "camt.053",
    [CPT_FORMAT_CAMT052] = "camt.052",   [CPT_FORMAT_CAMT054] = "camt.054", [CPT_FORMAT_MT940] = "MT940",
    [CPT_FORMAT_TABLE] = "CSV / XLSX",
  };

  return names[format];
}
