#include "services/cardholders/cpt-transaction.h"

#include <glib/gi18n.h>

#include "record/cpt-record-private.h"
#include "services/cardholders/cpt-prepaid-card.h"

CPT_DEFINE_FINAL_RECORD (CptTransaction, cpt_transaction, CptRecord, CPT_TYPE_RECORD)

/* The service documents two tables of types, and may use either. */
static const CptChoice types[] = {
  { "authorization", "AUTHORIZATION", CPT_NC_ ("transaction type", "Authorization") },
  { "auth", "AUTH", CPT_NC_ ("transaction type", "Purchase") },
  { "repeat-auth", "REPEATAUTH", CPT_NC_ ("transaction type", "Repeat Purchase") },
  { "purchase", "PURCHASE", CPT_NC_ ("transaction type", "Purchase") },
  { "completion", "COMPLETION", CPT_NC_ ("transaction type", "Completion") },
  { "void", "VOID", CPT_NC_ ("transaction type", "Void") },
  { "refund", "REFUND", CPT_NC_ ("transaction type", "Refund") },
  { "reload", "RELOAD", CPT_NC_ ("transaction type", "Reload") },
  { "add-value", "ADDVALUE", CPT_NC_ ("transaction type", "Add Money") },
  { "otb", "OTB", CPT_NC_ ("transaction type", "Open To Buy") },
  { "open-to-buy-inquiry", "OPENTOBUYINQUIRY", CPT_NC_ ("transaction type", "Open To Buy Inquiry") },
  { "balance-inquiry", "BALANCEINQUIRY", CPT_NC_ ("transaction type", "Balance Inquiry") },
  { "plan-reset", "PLANRESET", CPT_NC_ ("transaction type", "Plan Reset") },
  { "initial-credit", "INITIALCREDIT", CPT_NC_ ("transaction type", "Initial Credit") },
  { "initial-debit", "INITIALDEBIT", CPT_NC_ ("transaction type", "Initial Debit") },
  { "custom", "CUSTOM", CPT_NC_ ("transaction type", "Other") },
  { NULL },
};

typedef enum
{
  DIRECTION_CREDIT,
  DIRECTION_DEBIT,
  DIRECTION_OTHER, /* a word that this release does not know */
  DIRECTION_UNSET,
} Direction;

static const CptChoice directions[] = {
  [DIRECTION_CREDIT] = { "credit", "Cr", N_ ("Credit") },
  [DIRECTION_DEBIT] = { "debit", "Dr", N_ ("Debit") },
  { NULL },
};

static const CptChoice statuses[] = {
  { "settled", NULL, CPT_NC_ ("transaction", "Settled"), CPT_TONE_SUCCESS },
  { "unsettled", NULL, CPT_NC_ ("transaction", "Not settled"), CPT_TONE_WARNING },
  { NULL },
};

static char *
compute_status (CptRecord *record)
{
  return cpt_record_has (record, "settled")
             ? g_strdup (cpt_record_get_boolean (record, "settled") ? "settled" : "unsettled")
             : NULL;
}

static const CptField fields[] = {
  { .name = "id", .path = "id", .label = N_ ("Transaction"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "date", .path = "transactionDateTime", .kind = CPT_FIELD_INSTANT, .label = N_ ("Date") },
  { .name = "type", .path = "transactionType", .kind = CPT_FIELD_CHOICE, .choices = types },
  { .name = "type-name", .path = "transactionTypeName", .label = N_ ("Type") },
  { .name = "type-code", .path = "transactionTypeCode" },
  { .name = "settled", .path = "settled", .kind = CPT_FIELD_BOOLEAN },
  { .name = "settled-at",
    .path = "settleDateTime",
    .kind = CPT_FIELD_INSTANT,
    .label = CPT_NC_ ("transaction", "Settled on") },
  { .name = "status",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = statuses,
    .compute = compute_status },
  { .name = "merchant-id", .path = "merchant/id" },
  { .name = "merchant", .path = "merchant/name", .label = N_ ("Merchant") },
  { .name = "last4", .path = "cardNumberLast4" },
  { .name = "card", .label = N_ ("Card"), .compute = cpt_card_compute_masked },
  { .name = "direction",
    .path = "transactionEntry/creditDebitType",
    .kind = CPT_FIELD_CHOICE,
    .choices = directions },
  { .name = "currency", .path = "transactionEntry/currencyCodeAlpha3", .label = N_ ("Currency") },
  { .name = "amount",
    .path = "transactionEntry/amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "account-id",
    .path = "transactionEntry/account/id",
    .label = N_ ("Account number"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "account", .path = "transactionEntry/account/name", .label = N_ ("Account") },
  { .name = "account-type",
    .path = "transactionEntry/account/accountType",
    .kind = CPT_FIELD_CHOICE,
    .choices = cpt_prepaid_account_types },
  /* A transaction that touches two accounts is listed twice under one id. */
  { .name = "entry-key" },
};

static void
reshape (JsonNode *object)
{
  static const char *const instants[] = { "transactionDateTime", "settleDateTime" };

  cpt_prepaid_complete_currency (cpt_json_get (object, "transactionEntry"));
  /* This service's times are UTC even when they do not say so. */
  for (guint i = 0; i < G_N_ELEMENTS (instants); i++)
    {
      const char *text = cpt_json_get_string (object, instants[i]);
      g_autofree char *zoned = g_strconcat (text != NULL ? text : "", "Z", NULL);

      if (g_regex_match_simple ("T[0-9:.]+Z$", zoned, 0, 0))
        cpt_json_set_string (object, instants[i], zoned);
    }
}

/* Without a direction the sign is unknown, and so is the amount. */
static void
sign_amount (CptRecord *self)
{
  CptMoney amount = *cpt_record_get_money (self, "amount");
  g_autofree char *as_it_came = cpt_money_to_decimal (&amount);
  Direction direction = cpt_record_get_choice (self, "direction");

  if (direction != DIRECTION_CREDIT && direction != DIRECTION_DEBIT && amount.minor != 0)
    {
      cpt_record_set_unreadable (self, cpt_record_get_field (self, "amount"), as_it_came);
      return;
    }
  amount.minor = direction == DIRECTION_DEBIT ? -ABS (amount.minor) : ABS (amount.minor);
  cpt_record_set_money (self, "amount", &amount);
}

/* Returns: (nullable): NULL without an id, when a repeat cannot be told from a twin. */
static char *
make_entry_key (CptRecord *self, JsonNode *object)
{
  g_autofree char *account = cpt_record_format (self, "account-id");
  g_autofree char *direction = cpt_record_format (self, "direction");
  g_autofree char *amount = cpt_json_dup_text (object, "transactionEntry/amount");

  return cpt_record_has (self, "id")
             ? g_strjoin ("/", cpt_record_get_text (self, "id"), account, direction, amount, NULL)
             : NULL;
}

static void
loaded (CptRecord *self, JsonNode *object)
{
  gboolean is_standard = cpt_choice_find (types, cpt_record_get_text (self, "type")) != NULL &&
                         !cpt_record_is (self, "type", "custom");
  g_autofree char *name = cpt_record_format (self, "type");
  g_autofree char *key = make_entry_key (self, object);

  if (is_standard || !cpt_record_has (self, "type-name"))
    cpt_record_set_text (self, "type-name", name);
  if (cpt_record_has (self, "amount"))
    sign_amount (self);
  cpt_record_set_text (self, "entry-key", key);
}

static void
cpt_transaction_class_init (CptTransactionClass *klass)
{
  CPT_RECORD_CLASS (klass)->format_money = cpt_prepaid_format_field;
  CPT_RECORD_CLASS (klass)->reshape = reshape;
  CPT_RECORD_CLASS (klass)->loaded = loaded;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static const CptField total_fields[] = {
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "account-type", .kind = CPT_FIELD_CHOICE, .choices = cpt_prepaid_account_types },
  { .name = "credits", .kind = CPT_FIELD_MONEY, .label = N_ ("Credits"), .flags = CPT_FIELD_SIGNED },
  { .name = "debits", .kind = CPT_FIELD_MONEY, .label = N_ ("Debits"), .flags = CPT_FIELD_SIGNED },
  { .name = "net", .kind = CPT_FIELD_MONEY, .label = N_ ("Net"), .flags = CPT_FIELD_SIGNED },
};

CPT_DEFINE_FINAL_RECORD (CptTransactionTotal, cpt_transaction_total, CptRecord, CPT_TYPE_RECORD)

static void
cpt_transaction_total_class_init (CptTransactionTotalClass *klass)
{
  CPT_RECORD_CLASS (klass)->format_money = cpt_prepaid_format_field;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), total_fields, G_N_ELEMENTS (total_fields));
}

/* Returns: (transfer full) */
static CptTransactionTotal *
ensure_total (GListStore *totals, const char *currency, const char *account_type)
{
  CptMoney zero = cpt_money_make (0, currency);
  CptTransactionTotal *total;

  for (guint i = 0; (total = g_list_model_get_item (G_LIST_MODEL (totals), i)) != NULL; i++)
    {
      if (cpt_record_is (total, "currency", currency) &&
          g_strcmp0 (cpt_record_get_text (total, "account-type"), account_type) == 0)
        return total;
      g_object_unref (total);
    }
  total = g_object_new (CPT_TYPE_TRANSACTION_TOTAL, "currency", currency, "account-type", account_type,
                        "credits", &zero, "debits", &zero, "net", &zero, NULL);
  g_list_store_append (totals, total);
  return total;
}

gboolean
cpt_transaction_add_to_totals (CptTransaction *transaction, GListStore *totals)
{
  const CptMoney *amount = cpt_record_get_money (transaction, "amount");

  if (amount == NULL)
    return FALSE;

  const char *side = amount->minor < 0 ? "debits" : "credits";
  g_autoptr (CptTransactionTotal) total = ensure_total (
      totals, amount->currency,
      g_str_equal (amount->currency, "XXX") ? cpt_record_get_text (transaction, "account-type") : NULL);
  CptMoney sum = *cpt_record_get_money (total, side), net = *cpt_record_get_money (total, "net");
  if (!cpt_money_add (&sum, amount, NULL) || !cpt_money_add (&net, amount, NULL))
    return FALSE;
  cpt_record_set_money (total, side, &sum);
  cpt_record_set_money (total, "net", &net);
  return TRUE;
}
