#include "formats/cpt-movement.h"

#include <string.h>

#include "core/cpt-language.h"
#include "record/cpt-record-private.h"

#define AMOUNT_FIELDS                                                                                        \
  { .name = "currency", .label = N_ ("Currency") },                                                          \
  {                                                                                                          \
    .name = "amount", .kind = CPT_FIELD_MONEY, .label = N_ ("Amount"), .flags = CPT_FIELD_SIGNED,            \
    .currency_field = "currency"                                                                             \
  }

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
  AMOUNT_FIELDS,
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

/* A list has no room for the payments of a batch, so its label says how many there are. */
static char *
compute_label_name (CptRecord *record)
{
  const char *label = cpt_record_get_text (record, "label");
  guint n_parts = cpt_record_get_int (record, "part-count");
  /* That is how the camt reader labels a batch that the bank did not. */
  gboolean is_counted = label != NULL && g_str_has_prefix (label, "LOT × ");

  if (n_parts == 0 || is_counted)
    return g_strdup (label);

  g_autofree char *count = cpt_format_count (n_parts);
  g_autofree char *payments = g_strdup_printf (ngettext ("%s payment", "%s payments", n_parts), count);
  return g_strjoin (" · ", payments, label, NULL);
}

static const CptField fields[] = {
  { .name = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "booking-date", .kind = CPT_FIELD_DATE, .label = N_ ("Booking date") },
  { .name = "value-date", .kind = CPT_FIELD_DATE, .label = N_ ("Value date") },
  { .name = "label", .label = CPT_NC_ ("movement", "Label"), .flags = CPT_FIELD_PERSONAL },
  AMOUNT_FIELDS,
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
  { .name = "part-count", .kind = CPT_FIELD_INTEGER },
  { .name = "label-name",
    .label = CPT_NC_ ("movement", "Label"),
    .flags = CPT_FIELD_PERSONAL,
    .compute = compute_label_name },
};

/* Both are NULL unless the lists were left as text. */
typedef struct
{
  char *details;
  char *parts;
} CptMovementPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (CptMovement, cpt_movement, CPT_TYPE_RECORD)

static void
cpt_movement_finalize (GObject *object)
{
  CptMovementPrivate *priv = cpt_movement_get_instance_private (CPT_MOVEMENT (object));

  g_free (priv->details);
  g_free (priv->parts);
  G_OBJECT_CLASS (cpt_movement_parent_class)->finalize (object);
}

static void
cpt_movement_class_init (CptMovementClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_movement_finalize;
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

/* Returns: (transfer full): records of the first @limit lines of @details. */
static GPtrArray *
make_details (const char *details, guint limit)
{
  GPtrArray *records = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree char *copy = g_strdup (details);
  const char *parts[3];

  for (char *cursor = copy; records->len < limit && cpt_movement_details_next (&cursor, parts);)
    {
      CptMovementDetail *detail = g_object_new (CPT_TYPE_MOVEMENT_DETAIL, NULL);

      cpt_record_set_text (detail, "qualifier", parts[0]);
      cpt_record_set_text (detail, "kind", cpt_detail_kind_find (parts[0])->word);
      cpt_record_set_text (detail, "text", parts[1]);
      cpt_record_set_text (detail, "complement", parts[2]);
      g_ptr_array_add (records, detail);
    }
  return records;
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

guint
cpt_movement_parts_count (const char *parts)
{
  guint count = 0;

  for (; parts != NULL && (parts = strchr (parts, '\n')) != NULL; parts++)
    count++;
  return count;
}

char *
cpt_format_batch (guint n_parts)
{
  g_autofree char *count = cpt_format_count (n_parts);

  return g_strdup_printf (ngettext ("Batch of %s payment", "Batch of %s payments", n_parts), count);
}

CptMovementPart *
cpt_movement_part_new (const CptPartData *data, const char *currency)
{
  CptMovementPart *part = g_object_new (CPT_TYPE_MOVEMENT_PART, NULL);
  CptMoney amount;

  cpt_record_set_text (part, "currency", currency);
  if (cpt_money_from_decimal (data->amount, currency, &amount, NULL))
    cpt_record_set_money (part, "amount", &amount);
  cpt_record_set_text (part, "counterparty", data->counterparty);
  cpt_record_set_text (part, "remittance", data->remittance);
  cpt_record_set_text (part, "reference", data->reference);
  cpt_record_set_text (part, "account", data->account);
  return part;
}

static void
add_lists (CptMovement *self, const CptMovementData *movement)
{
  g_autoptr (GPtrArray) details = make_details (movement->details, G_MAXUINT);
  g_autofree char *copy = g_strdup (movement->parts);
  CptPartData data;

  for (guint i = 0; i < details->len; i++)
    cpt_record_append (self, "details", details->pdata[i]);
  for (char *cursor = copy; cpt_movement_parts_next (&cursor, &data);)
    {
      g_autoptr (CptMovementPart) part = cpt_movement_part_new (&data, movement->amount.currency);

      cpt_record_append (self, "parts", part);
    }
}

static CptMovement *
make_movement (GType type, const CptMovementData *data, gboolean is_row)
{
  CptMovement *self = g_object_new (type, NULL);
  CptMovementPrivate *priv = cpt_movement_get_instance_private (self);
  guint n_parts = cpt_movement_parts_count (data->parts);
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
  if (n_parts > 0)
    cpt_record_set_int (self, "part-count", n_parts);
  if (n_parts > 0 && is_row)
    *priv = (CptMovementPrivate){ g_strdup (data->details), g_strdup (data->parts) };
  else
    add_lists (self, data);
  cpt_record_end_changes (CPT_RECORD (self));
  return self;
}

gpointer
cpt_movement_new (GType type, const CptMovementData *data)
{
  return make_movement (type, data, FALSE);
}

gpointer
cpt_movement_new_row (GType type, const CptMovementData *data)
{
  return make_movement (type, data, TRUE);
}

GPtrArray *
cpt_movement_dup_details (CptMovement *self, guint limit)
{
  const CptMovementPrivate *priv = cpt_movement_get_instance_private (self);
  GPtrArray *details = make_details (priv->details, limit);
  GListModel *list = cpt_record_get_list (self, "details");

  for (guint i = 0; i < MIN (g_list_model_get_n_items (list), limit); i++)
    g_ptr_array_add (details, g_list_model_get_item (list, i));
  return details;
}

static const char *
get_or_empty (CptMovementPart *part, const char *field)
{
  const char *text = cpt_record_get_text (part, field);

  return text != NULL ? text : "";
}

char *
cpt_movement_dup_parts (CptMovement *self)
{
  const CptMovementPrivate *priv = cpt_movement_get_instance_private (self);
  GString *parts = g_string_new (priv->parts);
  GListModel *list = cpt_record_get_list (self, "parts");

  for (guint i = 0; i < g_list_model_get_n_items (list); i++)
    {
      g_autoptr (CptMovementPart) part = g_list_model_get_item (list, i);
      const CptMoney *money = cpt_record_get_money (part, "amount");
      g_autofree char *amount = money != NULL ? cpt_money_to_decimal (money) : g_strdup ("");
      const CptPartData data = { amount, get_or_empty (part, "counterparty"),
                                 get_or_empty (part, "remittance"), get_or_empty (part, "reference"),
                                 get_or_empty (part, "account") };

      cpt_movement_parts_append (parts, &data);
    }
  return g_string_free (parts, FALSE);
}
