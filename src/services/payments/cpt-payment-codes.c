#include "services/payments/cpt-payment-codes.h"

#include "core/cpt-language.h"

const CptChoice cpt_payment_statuses[] = {
  [CPT_PAYMENT_INITIAL] = { "initial", "Initial", CPT_NC_ ("payment", "To approve"), CPT_TONE_WARNING },
  [CPT_PAYMENT_APPROVED] = { "approved", "Approved", CPT_NC_ ("payment", "Approved"), CPT_TONE_PROGRESS },
  [CPT_PAYMENT_ACCEPTED] = { "accepted", "Accepted", CPT_NC_ ("payment", "Accepted"), CPT_TONE_PROGRESS },
  [CPT_PAYMENT_SETTLED] = { "settled", "Settled", CPT_NC_ ("payment", "Settled"), CPT_TONE_SUCCESS },
  [CPT_PAYMENT_FAILED] = { "failed", "Failed", CPT_NC_ ("payment", "Failed"), CPT_TONE_DANGER },
  [CPT_PAYMENT_REJECTED] = { "rejected", "Rejected", CPT_NC_ ("payment", "Rejected"), CPT_TONE_NEUTRAL },
  [CPT_PAYMENT_CANCELED] = { "canceled", "Canceled|Cancelled", CPT_NC_ ("payment", "Cancelled"),
                             CPT_TONE_NEUTRAL },
  [CPT_PAYMENT_EXPIRED] = { "expired", "Expired", CPT_NC_ ("payment", "Expired"), CPT_TONE_NEUTRAL },
  [CPT_PAYMENT_NOT_FOUND] = { "unknown", "Unknown", CPT_NC_ ("payment", "Not found"), CPT_TONE_WARNING },
  { NULL },
};

const CptChoice cpt_payment_directions[] = {
  [CPT_PAYMENT_SENT] = { "sent", "Payer", CPT_NC_ ("payment", "Sent") },
  [CPT_PAYMENT_RECEIVED] = { "received", "Payee", CPT_NC_ ("payment", "Received") },
  { NULL },
};

const CptChoice cpt_payment_creditor_types[] = {
  { "proxy-hash", "ProxyHash", N_ ("Phone or e-mail") },
  { "share-id", "ShareId", N_ ("Share code") },
  { NULL },
};

const CptChoice cpt_payment_origins[] = {
  { "request", "P2PRequest", N_ ("Request to this customer") },
  { "open-request", "P2POpenRequest", N_ ("Request open to anyone") },
  { NULL },
};

const CptChoice cpt_payment_rejections[] = {
  { "unspecified", "Unspecified", N_ ("No reason was given") },
  { NULL },
};

typedef enum
{
  TRY_LATER,
  ASK_CREDITOR,
  ASK_PAYER,
  CHECK_EARLIER,
  ASK_SUPPORT
} Advice;

static const char *const advices[] = {
  [TRY_LATER] = N_ ("The cause is temporary: a new payment may succeed later."),
  [ASK_CREDITOR] = N_ ("Ask the creditor for another account, or to contact their bank."),
  [ASK_PAYER] = N_ ("Check the amount and the account with the customer before making a new payment."),
  [CHECK_EARLIER] = N_ ("Look for the earlier payment before making a new one."),
  [ASK_SUPPORT] = N_ ("Give the code and the payment id to the bank’s support."),
};

typedef struct
{
  const char *code;
  const char *name;
  Advice advice;
} Failure;

static const Failure failures[] = {
  { "AB05", N_ ("The creditor’s bank did not answer in time."), TRY_LATER },
  { "AB06", N_ ("The clearing system or an intermediary did not answer in time."), TRY_LATER },
  { "AB07", N_ ("A bank on the way is offline."), TRY_LATER },
  { "AB08", N_ ("The creditor’s bank is offline."), TRY_LATER },
  { "AB09", N_ ("An error occurred at the creditor’s bank."), TRY_LATER },
  { "AB10", N_ ("An error occurred at the clearing system or an intermediary."), TRY_LATER },
  { "AC01", N_ ("The creditor’s account number is wrong."), ASK_CREDITOR },
  { "AC04", N_ ("The creditor’s account is closed."), ASK_CREDITOR },
  { "AC06", N_ ("The creditor’s account is blocked."), ASK_CREDITOR },
  { "AG01", N_ ("The creditor’s account does not accept transfers."), ASK_CREDITOR },
  { "AG02", N_ ("The operation code is wrong."), ASK_SUPPORT },
  { "AG09", N_ ("The original payment never arrived."), ASK_SUPPORT },
  { "AG10", N_ ("A bank on the way is suspended."), TRY_LATER },
  { "AG11", N_ ("The creditor’s bank is suspended."), ASK_CREDITOR },
  { "AM02", N_ ("The amount is above the maximum for an instant transfer."), ASK_PAYER },
  { "AM04", N_ ("The payer’s funds are insufficient."), ASK_PAYER },
  { "AM05", N_ ("The payment duplicates another."), CHECK_EARLIER },
  { "AM09", N_ ("The amount is not the expected one."), ASK_PAYER },
  { "AM23", N_ ("The amount is above the limit for settlement between the banks."), ASK_PAYER },
  { "BE04", N_ ("The creditor’s address is missing."), ASK_CREDITOR },
  { "CNOR", N_ ("The creditor’s bank is not registered for instant transfers."), ASK_CREDITOR },
  { "DNOR", N_ ("The payer’s bank is not registered for instant transfers."), ASK_SUPPORT },
  { "DT01", N_ ("The transfer’s date is wrong."), ASK_SUPPORT },
  { "DUPL", N_ ("The payment duplicates another."), CHECK_EARLIER },
  { "ED05", N_ ("The settlement between the banks failed."), TRY_LATER },
  { "FF01", N_ ("The transfer’s message is badly formed."), ASK_SUPPORT },
  { "MD07", N_ ("The creditor has died."), ASK_SUPPORT },
  { "MS02", N_ ("The creditor refused the payment."), ASK_CREDITOR },
  { "MS03", N_ ("The bank that refused the transfer gave no reason."), ASK_SUPPORT },
  { "RC01", N_ ("The BIC of the payer’s or the creditor’s bank is wrong."), ASK_SUPPORT },
  { "RR01", N_ ("The payer’s account or identification is missing."), ASK_SUPPORT },
  { "RR02", N_ ("The payer’s name or address is missing."), ASK_SUPPORT },
  { "RR03", N_ ("The creditor’s name or address is missing."), ASK_CREDITOR },
  { "RR04", N_ ("The payment was stopped for a regulatory reason."), ASK_SUPPORT },
  { "TM01", N_ ("The transfer came after the time limit."), TRY_LATER },
};

static const Failure *
find_failure (const char *code)
{
  for (guint i = 0; code != NULL && i < G_N_ELEMENTS (failures); i++)
    if (g_ascii_strcasecmp (failures[i].code, code) == 0)
      return &failures[i];
  return NULL;
}

const char *
cpt_payment_failure_get_name (const char *code)
{
  const Failure *failure = find_failure (code);

  return failure != NULL ? _ (failure->name) : NULL;
}

gboolean
cpt_payment_failure_is_duplicate (const char *code)
{
  const Failure *failure = find_failure (code);

  return failure != NULL && failure->advice == CHECK_EARLIER;
}

const char *
cpt_payment_failure_get_advice (const char *code)
{
  const Failure *failure = find_failure (code);

  return _ (advices[failure != NULL ? failure->advice : ASK_SUPPORT]);
}
