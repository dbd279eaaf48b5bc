#include "store/shared/reconciliation/cpt-item-ref.h"

#include "core/cpt-iban.h"

#define ACCOUNT_KEY_LENGTH 20

static const char *const sources[] = {
  [CPT_SOURCE_MOVEMENT] = "movement",
  [CPT_SOURCE_BOOKS] = "books",
  [CPT_SOURCE_PAYMENT] = "payment",
  [CPT_SOURCE_FUNDING] = "funding",
};

char *
cpt_account_key_make (const char *number, const char *currency)
{
  g_autofree char *identity = cpt_iban_identify (number);
  g_autofree char *content = g_strjoin ("\n", identity, currency, NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, content, -1);

  return g_strndup (digest, ACCOUNT_KEY_LENGTH);
}

const char *
cpt_item_source_get_word (CptItemSource source)
{
  return sources[source];
}

CptItemRef
cpt_item_ref_read (JsonNode *row)
{
  const char *day = cpt_json_get_string (row, "day"), *amount = cpt_json_get_string (row, "amount"),
             *currency = cpt_json_get_string (row, "currency");
  CptItemRef self = { CPT_SOURCE_MOVEMENT, cpt_json_dup_text (row, "item"),
                      cpt_json_dup_text (row, "account_key"), day != NULL ? cpt_date_from_iso (day) : 0 };

  for (CptItemSource source = 0; source < G_N_ELEMENTS (sources); source++)
    if (g_strcmp0 (cpt_json_get_string (row, "source"), sources[source]) == 0)
      self.source = source;
  if (amount != NULL && currency != NULL)
    cpt_money_from_exact_decimal (amount, currency, &self.amount);
  return self;
}

void
cpt_item_ref_clear (CptItemRef *self)
{
  g_clear_pointer (&self->id, g_free);
  g_clear_pointer (&self->account_key, g_free);
}

GArray *
cpt_item_refs_new (void)
{
  GArray *refs = g_array_new (FALSE, FALSE, sizeof (CptItemRef));

  g_array_set_clear_func (refs, (GDestroyNotify) cpt_item_ref_clear);
  return refs;
}

CptItemColumns
cpt_item_ref_get_columns (const CptItemRef *self)
{
  gboolean has_amount = self->amount.currency[0] != '\0';

  /* The books of two accounts may use the same ids. */
  return (CptItemColumns){
    g_strjoin ("/", self->source == CPT_SOURCE_BOOKS ? self->account_key : sources[self->source], self->id,
               NULL),
    self->day != 0 ? cpt_date_to_iso (self->day) : NULL,
    has_amount ? cpt_money_to_decimal (&self->amount) : NULL, sources[self->source],
    has_amount ? self->amount.currency : NULL
  };
}

void
cpt_item_columns_clear (CptItemColumns *self)
{
  g_free (self->name);
  g_free (self->day);
  g_free (self->amount);
}
