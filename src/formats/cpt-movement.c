#include "formats/cpt-movement.h"

#include <glib/gi18n.h>
#include <string.h>

#include "record/cpt-record-private.h"

static const CptField detail_fields[] = {
  { .name = "qualifier", .label = N_ ("Qualifier") },
  { .name = "kind",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Detail"),
    .flags = CPT_FIELD_NAMED,
    .choices = cpt_detail_kinds },
  { .name = "text", .label = N_ ("Text"), .flags = CPT_FIELD_PERSONAL },
  { .name = "complement", .label = N_ ("Complement"), .flags = CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptMovementDetail, cpt_movement_detail, detail_fields)

static const CptField part_fields[] = {
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "counterparty", .label = N_ ("Counterparty"), .flags = CPT_FIELD_PERSONAL },
  { .name = "remittance",
    .label = CPT_NC_ ("movement detail", "Remittance text"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "reference", .label = N_ ("Reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
};

CPT_DEFINE_RECORD (CptMovementPart, cpt_movement_part, part_fields)

static const CptField fields[] = {
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "booking-date", .kind = CPT_FIELD_DATE, .label = N_ ("Booking date") },
  { .name = "value-date", .kind = CPT_FIELD_DATE, .label = N_ ("Value date") },
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL },
  { .name = "currency", .label = N_ ("Currency") },
  { .name = "amount",
    .kind = CPT_FIELD_MONEY,
    .label = N_ ("Amount"),
    .flags = CPT_FIELD_SIGNED,
    .currency_field = "currency" },
  { .name = "code", .label = N_ ("Operation code"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "type",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Operation"),
    .flags = CPT_FIELD_NAMED,
    .choices = cpt_operation_types },
  { .name = "bank-code", .label = N_ ("Bank’s own code"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "counterparty", .label = N_ ("Counterparty"), .flags = CPT_FIELD_PERSONAL },
  { .name = "remittance",
    .label = CPT_NC_ ("movement detail", "Remittance text"),
    .flags = CPT_FIELD_PERSONAL },
  { .name = "reference", .label = N_ ("Reference"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "entry-number", .label = N_ ("Entry number"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "reject-code", .label = N_ ("Reject code"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "reject-reason",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Reject reason"),
    .flags = CPT_FIELD_NAMED,
    .choices = cpt_reject_reasons },
  { .name = "unavailable", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Funds not yet available") },
  { .name = "exempt", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("Exempt from turnover commission") },
  { .name = "details",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Details"),
    .record_type = cpt_movement_detail_get_type },
  { .name = "parts",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Payments of the batch"),
    .record_type = cpt_movement_part_get_type },
};

G_DEFINE_TYPE (CptMovement, cpt_movement, CPT_TYPE_RECORD)

static void
cpt_movement_class_init (CptMovementClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_movement_init (CptMovement *self)
{
}

gboolean
cpt_movement_details_next (char **cursor, const char *parts[3])
{
  if (*cursor == NULL || **cursor == '\0')
    return FALSE;

  char *line = strsep (cursor, "\n");
  for (guint i = 0; i < 3; i++)
    parts[i] = line != NULL ? strsep (&line, "\t") : "";
  return TRUE;
}

static void
add_details (CptMovement *self, const char *details)
{
  g_autofree char *copy = g_strdup (details);
  const char *parts[3];

  for (char *cursor = copy; cpt_movement_details_next (&cursor, parts);)
    {
      g_autoptr (CptMovementDetail) detail = g_object_new (CPT_TYPE_MOVEMENT_DETAIL, NULL);

      cpt_record_set_text (detail, "qualifier", parts[0]);
      cpt_record_set_text (detail, "kind", cpt_detail_kind_find (parts[0])->word);
      cpt_record_set_text (detail, "text", parts[1]);
      cpt_record_set_text (detail, "complement", parts[2]);
      cpt_record_append (self, "details", detail);
    }
}

void
cpt_movement_parts_append (GString *parts, const CptPartData *part)
{
  g_string_append_printf (parts, "%s\t%s\t%s\t%s\t%s\n", part->amount, part->counterparty, part->remittance,
                          part->reference, part->account);
}

gboolean
cpt_movement_parts_next (char **cursor, CptPartData *part)
{
  const char **texts[] = { &part->amount, &part->counterparty, &part->remittance, &part->reference,
                           &part->account };

  if (*cursor == NULL || **cursor == '\0')
    return FALSE;

  char *line = strsep (cursor, "\n");
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    *texts[i] = line != NULL ? strsep (&line, "\t") : "";
  return TRUE;
}

static void
add_parts (CptMovement *self, const CptMovementData *movement)
{
  g_autofree char *copy = g_strdup (movement->parts);
  CptPartData data;

  for (char *cursor = copy; cpt_movement_parts_next (&cursor, &data);)
    {
      g_autoptr (CptMovementPart) part = g_object_new (CPT_TYPE_MOVEMENT_PART, NULL);
      CptMoney amount;

      cpt_record_set_text (part, "currency", movement->amount.currency);
      if (cpt_money_from_decimal (data.amount, movement->amount.currency, &amount, NULL))
        cpt_record_set_money (part, "amount", &amount);
      cpt_record_set_text (part, "counterparty", data.counterparty);
      cpt_record_set_text (part, "remittance", data.remittance);
      cpt_record_set_text (part, "reference", data.reference);
      cpt_record_set_text (part, "account", data.account);
      cpt_record_append (self, "parts", part);
    }
}

gpointer
cpt_movement_new (GType type, const CptMovementData *data)
{
  CptMovement *self = g_object_new (type, NULL);
  const CptChoice *reason = cpt_reject_reason_find (data->code, data->reject_code);

  cpt_record_begin_changes (CPT_RECORD (self));
  cpt_record_set_text (self, "account", data->account);
  cpt_record_set_date (self, "booking-date", data->booking_date);
  cpt_record_set_date (self, "value-date", data->value_date);
  cpt_record_set_text (self, "label", data->label);
  cpt_record_set_text (self, "currency", data->amount.currency);
  cpt_record_set_money (self, "amount", &data->amount);
  cpt_record_set_text (self, "code", data->code);
  cpt_record_set_text (self, "type", cpt_operation_type_find (data->format, data->code)->word);
  cpt_record_set_text (self, "bank-code", data->bank_code);
  cpt_record_set_text (self, "counterparty", data->counterparty);
  cpt_record_set_text (self, "remittance", data->remittance);
  cpt_record_set_text (self, "reference", data->reference);
  cpt_record_set_text (self, "entry-number", data->entry_number);
  cpt_record_set_text (self, "reject-code", data->reject_code);
  cpt_record_set_text (self, "reject-reason", reason != NULL ? reason->word : NULL);
  if (data->is_unavailable)
    cpt_record_set_boolean (self, "unavailable", TRUE);
  if (data->is_exempt)
    cpt_record_set_boolean (self, "exempt", TRUE);
  add_details (self, data->details);
  add_parts (self, data);
  cpt_record_end_changes (CPT_RECORD (self));
  return self;
}

/* @text: "1250.00 USD". @rate: (nullable). Returns: (nullable): NULL when @text is something else. */
static char *
describe_amount (const char *text, const char *rate)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 2);
  CptMoney money;

  if (g_strv_length (words) != 2 || strlen (words[1]) != 3 ||
      !cpt_money_from_decimal (words[0], words[1], &money, NULL))
    return NULL;

  g_autofree char *amount = cpt_format_money (&money);
  if (rate == NULL)
    return g_steal_pointer (&amount);

  const CptMoney sample = { 0, "EUR", 2 };
  g_autofree char *zero = cpt_format_typed_money (&sample);
  g_autofree char *local_rate = g_strdelimit (g_strdup (rate), ".", strchr (zero, ',') != NULL ? ',' : '.');
  return g_strdup_printf (_ ("%s at the rate of %s"), amount, local_rate);
}

char *
cpt_movement_detail_describe (CptMovementDetail *self)
{
  const char *text = cpt_record_get_text (self, "text");
  const char *complement = cpt_record_get_text (self, "complement");
  char *amount = NULL;

  if (cpt_record_is (self, "kind", "rcn") && cpt_record_is (self, "text", "NOTPROVIDED"))
    text = NULL;
  if (text != NULL && (cpt_record_is (self, "kind", "mmo") || cpt_record_is (self, "kind", "fee")))
    amount = describe_amount (text, complement);
  if (amount != NULL)
    return amount;
  if (text != NULL && complement != NULL)
    return g_strconcat (text, " · ", complement, NULL);
  return g_strdup (text != NULL ? text : complement != NULL ? complement : "");
}
