#include <glib/gi18n.h>

#include "features/freeze/cpt-holding-private.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholders-service.h"
#include "services/payments/cpt-payment.h"

static const CptChoice kinds[] = {
  [CPT_HOLDING_USER] = { "user", NULL, CPT_NC_ ("holding", "User") },
  [CPT_HOLDING_ACCOUNT] = { "account", NULL, CPT_NC_ ("holding", "Account") },
  [CPT_HOLDING_CARD] = { "card", NULL, CPT_NC_ ("holding", "Card") },
  [CPT_HOLDING_PAYMENT] = { "payment", NULL, CPT_NC_ ("holding", "Payment") },
  [CPT_HOLDING_CASE] = { "case", NULL, CPT_NC_ ("holding", "Case") },
  [CPT_HOLDING_JOURNAL] = { "journal", NULL, N_ ("Journal") },
  { NULL },
};

static const CptChoice results[] = {
  [CPT_HOLDING_TO_BLOCK] = { "to-block", NULL, CPT_NC_ ("holding", "To block"), CPT_TONE_PROGRESS },
  [CPT_HOLDING_TO_REJECT] = { "to-reject", NULL, CPT_NC_ ("holding", "To reject"), CPT_TONE_WARNING },
  [CPT_HOLDING_TO_RESTORE] = { "to-restore", NULL, CPT_NC_ ("holding", "To restore"), CPT_TONE_PROGRESS },
  [CPT_HOLDING_BLOCKED] = { "blocked", NULL, CPT_NC_ ("holding", "Block made"), CPT_TONE_SUCCESS },
  [CPT_HOLDING_REJECTED] = { "rejected", NULL, CPT_NC_ ("holding", "Rejection made"), CPT_TONE_SUCCESS },
  [CPT_HOLDING_RESTORED] = { "restored", NULL, CPT_NC_ ("holding", "Restored"), CPT_TONE_SUCCESS },
  [CPT_HOLDING_ALREADY] = { "already", NULL, CPT_NC_ ("holding", "Already so"), CPT_TONE_NEUTRAL },
  [CPT_HOLDING_LEFT] = { "left", NULL, CPT_NC_ ("holding", "Left as it is"), CPT_TONE_NEUTRAL },
  [CPT_HOLDING_REFUSED] = { "refused", NULL, CPT_NC_ ("holding", "Refused"), CPT_TONE_DANGER },
  [CPT_HOLDING_NOT_SENT] = { "not-sent", NULL, CPT_NC_ ("holding", "Not sent"), CPT_TONE_DANGER },
  [CPT_HOLDING_HELD] = { "held", NULL, CPT_NC_ ("holding", "Held"), CPT_TONE_WARNING },
  [CPT_HOLDING_UNKNOWN] = { "unknown", NULL, CPT_NC_ ("holding", "Outcome unknown"), CPT_TONE_DANGER },
  [CPT_HOLDING_UNREAD] = { "unread", NULL, CPT_NC_ ("holding", "Could not be read"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField fields[] = {
  { .name = "kind", .kind = CPT_FIELD_CHOICE, .label = N_ ("Kind"), .choices = kinds },
  { .name = "id", .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .label = N_ ("Name"), .flags = CPT_FIELD_PERSONAL },
  { .name = "state" },
  { .name = "detail", .label = N_ ("Details") },
  { .name = "result", .kind = CPT_FIELD_CHOICE, .label = N_ ("Outcome"), .choices = results },
  { .name = "note" },
  { .name = "entry", .label = N_ ("Journal entry") },
};

G_DEFINE_FINAL_TYPE (CptHolding, cpt_holding, CPT_TYPE_RECORD)

CptHoldingKind
cpt_holding_get_kind (CptHolding *self)
{
  return cpt_record_get_choice (self, "kind");
}

CptHoldingResult
cpt_holding_get_result (CptHolding *self)
{
  return cpt_record_get_choice (self, "result");
}

void
cpt_holding_set_result (CptHolding *self, CptHoldingResult result, const char *note)
{
  g_object_set (self, "result", results[result].word, "note", note, NULL);
}

void
cpt_holding_fail (CptHolding *self, CptHoldingResult result, const GError *error)
{
  self->failure = error->domain == CPT_ERROR ? error->code : CPT_ERROR_REFUSED;
  cpt_holding_set_result (self, result, error->message);
  cpt_record_set_text (self, "entry", cpt_error_get_detail (error, CPT_DETAIL_JOURNAL_ENTRY));
}

static void
append_field (GString *text, const char *separator, gpointer record, const char *name)
{
  g_autofree char *value = cpt_record_format (record, name);

  if (*value != '\0')
    g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", value);
}

void
cpt_holding_update (CptHolding *self, gpointer record)
{
  CptHoldingKind kind = cpt_holding_get_kind (self);
  gboolean has_own_kinds = kind == CPT_HOLDING_ACCOUNT || kind == CPT_HOLDING_CASE;
  const char *state = kind == CPT_HOLDING_ACCOUNT ? "state"
                      : kind == CPT_HOLDING_CASE  ? "standing"
                                                  : "status";
  g_autoptr (GString) detail = g_string_new (NULL);

  g_set_object (&self->record, record);
  append_field (detail, " · ", has_own_kinds ? record : self, "kind");
  if (has_own_kinds || kind == CPT_HOLDING_USER)
    append_field (detail, " · ", self, "id");
  append_field (detail, " · ", record, state);
  g_object_set (self, "state", cpt_record_get_text (record, state), "detail", detail->str, NULL);
}

CptHolding *
cpt_holding_new_bare (CptHoldingKind kind, const char *id, const char *name)
{
  return g_object_new (CPT_TYPE_HOLDING, "kind", kinds[kind].word, "id", id, "name", name, NULL);
}

CptHolding *
cpt_holding_new_gap (CptHoldingKind kind, const char *name, const GError *error)
{
  CptHolding *self = cpt_holding_new_bare (kind, NULL, name);

  cpt_holding_fail (self, CPT_HOLDING_UNREAD, error);
  return self;
}

CptHolding *
cpt_holding_new (gpointer record)
{
  CptHoldingKind kind = CPT_IS_USER (record)      ? CPT_HOLDING_USER
                        : CPT_IS_ACCOUNT (record) ? CPT_HOLDING_ACCOUNT
                        : CPT_IS_PAYMENT (record) ? CPT_HOLDING_PAYMENT
                                                  : CPT_HOLDING_CASE;
  const char *id = cpt_record_get_text (record, "id");
  g_autoptr (GString) name = g_string_new (NULL);

  append_field (name, "", record,
                kind == CPT_HOLDING_PAYMENT ? "amount"
                : kind == CPT_HOLDING_CASE  ? "title"
                                            : "name");
  if (kind == CPT_HOLDING_PAYMENT)
    append_field (name, " · ", record, "parties");

  CptHolding *self = cpt_holding_new_bare (kind, id, name->len > 0 ? name->str : id);
  self->key =
      kind == CPT_HOLDING_USER
          ? g_strdup (CPT_USER_KEY)
          : g_strjoin ("/",
                       kind == CPT_HOLDING_ACCOUNT ? cpt_record_get_text (record, "kind") : kinds[kind].word,
                       id, NULL);
  cpt_holding_update (self, record);
  return self;
}

CptHolding *
cpt_holding_new_card (CptHolderScope *scope, gpointer card)
{
  const char *name = cpt_record_get_text (card, "name");
  /* As the journal names it: its own id can be its number. */
  g_autofree char *id = g_strjoin ("/", cpt_record_get_text (scope, "holder-id"), name, NULL);
  CptHolding *self = cpt_holding_new_bare (CPT_HOLDING_CARD, id, name != NULL ? name : id);

  self->key = cpt_cardholders_dup_card_key (scope, card);
  self->scope = g_object_ref (scope);
  cpt_holding_update (self, card);
  return self;
}

char *
cpt_holding_describe (CptHolding *self)
{
  g_autofree char *result = cpt_record_format (self, "result");
  g_autoptr (GString) text = g_string_new (cpt_record_get_text (self, "name"));

  if (cpt_record_has (self, "detail"))
    g_string_append_printf (text, " (%s)", cpt_record_get_text (self, "detail"));
  append_field (text, " — ", self, "note");
  return *result != '\0' ? g_strdup_printf (_ ("%s: %s"), result, text->str) : g_strdup (text->str);
}

static void
cpt_holding_finalize (GObject *object)
{
  CptHolding *self = CPT_HOLDING (object);

  g_free (self->key);
  g_clear_object (&self->record);
  g_clear_object (&self->scope);
  g_free (self->former_state);
  G_OBJECT_CLASS (cpt_holding_parent_class)->finalize (object);
}

static void
cpt_holding_class_init (CptHoldingClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = cpt_holding_finalize;
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), fields, G_N_ELEMENTS (fields));
}

static void
cpt_holding_init (CptHolding *self)
{
}
