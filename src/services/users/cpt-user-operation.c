#include "services/users/cpt-user-operation.h"

#include <glib/gi18n.h>

#include "record/cpt-record-json.h"

static const CptChoice types[] = {
  { "transfer-in", "506", N_ ("Transfer received") },
  { "transfer-out", "507", N_ ("Transfer sent") },
  { "transfer-in-refund", "512", N_ ("Return of a transfer received") },
  { "transfer-out-refund", "513", N_ ("Return of a transfer sent") },
  { "card-in", "504", N_ ("Card credit") },
  { "card-out", "505", N_ ("Card payment") },
  { "card-in-refund", "510", N_ ("Reversal of a card credit") },
  { "card-out-refund", "511", N_ ("Refund of a card payment") },
  { "withdrawal", "516", N_ ("Cash withdrawal") },
  { "withdrawal-refund", "517", N_ ("Refund of a cash withdrawal") },
  { NULL },
};

static const CptChoice statuses[] = {
  [CPT_OPERATION_PENDING] = { "pending", "0", CPT_NC_ ("user operation", "Pending"), CPT_TONE_PROGRESS },
  [CPT_OPERATION_DONE] = { "done", "1|Succeeded|Completed", CPT_NC_ ("user operation", "Done"),
                           CPT_TONE_SUCCESS },
  [CPT_OPERATION_REFUNDED] = { "refunded", "2", CPT_NC_ ("user operation", "Refunded"), CPT_TONE_NEUTRAL },
  [CPT_OPERATION_FAILED] = { "failed", "3", CPT_NC_ ("user operation", "Failed"), CPT_TONE_DANGER },
  [CPT_OPERATION_AWAITING_VALIDATION] = { "awaiting-validation", "4",
                                          CPT_NC_ ("user operation", "To be validated"), CPT_TONE_WARNING },
  [CPT_OPERATION_CANCELLED] = { "cancelled", "5|Canceled", CPT_NC_ ("user operation", "Cancelled"),
                                CPT_TONE_NEUTRAL },
  [CPT_OPERATION_AWAITING_REMITTANCE] = { "awaiting-remittance", "6",
                                          CPT_NC_ ("user operation", "To be remitted"), CPT_TONE_PROGRESS },
  [CPT_OPERATION_EXPIRED] = { "expired", "7", CPT_NC_ ("user operation", "Expired"), CPT_TONE_NEUTRAL },
  { NULL },
};

CptOperationStatus
cpt_user_operation_get_status (CptUserOperation *self)
{
  return cpt_record_get_choice (self, "status");
}

/* The status, when it is worth a look. */
static char *
compute_exception (CptRecord *self)
{
  return cpt_user_operation_get_status (CPT_USER_OPERATION (self)) == CPT_OPERATION_DONE
             ? NULL
             : g_strdup (cpt_record_get_text (self, "status"));
}

static const CptField fields[] = {
  { .name = "id", .path = "Id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "date", .path = "OperationDate", .kind = CPT_FIELD_DATE, .label = N_ ("Date") },
  { .name = "made-at", .path = "OperationDate", .kind = CPT_FIELD_INSTANT, .label = N_ ("Ordered on") },
  { .name = "executed-at", .path = "ExecutedDate", .kind = CPT_FIELD_INSTANT, .label = N_ ("Executed on") },
  { .name = "type",
    .path = "Type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Type"),
    .flags = CPT_FIELD_NAMED,
    .choices = types },
  { .name = "status",
    .path = "Status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = statuses },
  { .name = "exception",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = statuses,
    .compute = compute_exception },
  { .name = "amount",
    .path = "Amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_WIRE_CENTS | CPT_FIELD_SIGNED },
  { .name = "fee",
    .path = "Fee/AmountWithVAT",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Fee"),
    .flags = CPT_FIELD_WIRE_CENTS },
  { .name = "label", .path = "Motif|Message", .label = N_ ("Label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "message", .path = "Message", .label = N_ ("Message"), .flags = CPT_FIELD_PERSONAL },
  { .name = "reference", .path = "Reference", .label = N_ ("Reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "order-id", .path = "OrderId", .label = N_ ("Order id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "iban",
    .path = "AccountId/Iban",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "counterparty",
    .path = "BankAccount/DisplayName",
    .label = N_ ("Counterparty"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "counterparty-iban",
    .path = "BankAccount/Iban",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Counterparty’s IBAN"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "card", .path = "Card/AppCardId", .label = N_ ("Card"), .flags = CPT_FIELD_IDENTIFIER },
};

CPT_DEFINE_RECORD (CptUserOperation, cpt_user_operation, fields)

/* Returns: 1 for a credit, -1 for a debit, 0 when neither the direction nor the type tells. */
static int
find_sign (CptUserChannel channel, JsonNode *object)
{
  static const CptChoice directions[CPT_N_USER_CHANNELS][3] = {
    [CPT_USER_TRANSFERS] = { { "credit", "1|In" }, { "debit", "0|Out" } },
    [CPT_USER_CARD_OPERATIONS] = { { "credit", "1|In" }, { "debit", "2|Out" } },
  };
  static const CptChoice by_type[] = { { "credit", "504|506|511|513|517" },
                                       { "debit", "505|507|510|512|516" },
                                       { NULL } };
  g_autofree char *direction = cpt_json_dup_text (object, "Direction");
  g_autofree char *type = cpt_json_dup_text (object, "Type");
  const CptChoice *side = cpt_choice_find (directions[channel], direction);

  if (side == NULL)
    side = cpt_choice_find (by_type, type);
  return side == NULL ? 0 : g_str_equal (side->word, "credit") ? 1 : -1;
}

GListModel *
cpt_user_operations_from_json (CptUserChannel channel, JsonNode *array)
{
  g_autoptr (JsonNode) operations = cpt_json_copy (array);

  for (guint i = 0; i < cpt_json_get_length (operations); i++)
    {
      JsonNode *object = cpt_json_get_item (operations, i);
      int sign = find_sign (channel, object);
      gint64 cents = cpt_json_get_int (object, "Amount", 0);

      if (cents > 0 && sign != 0)
        cpt_json_set_int (object, "Amount", sign * cents);
      else if (cents > 0)
        {
          /* Shown as unreadable, rather than passed off as a credit. */
          g_autofree char *decimal = cpt_money_to_decimal (&(CptMoney){ cents, "EUR", 2 });
          g_autofree char *unsigned_amount = g_strconcat ("±", decimal, NULL);

          cpt_json_set_string (object, "Amount", unsigned_amount);
        }
    }
  return cpt_record_list_from_json (CPT_TYPE_USER_OPERATION, operations);
}
