/* The amounts of a camt entry or transaction beside the booked one: as instructed, converted, and charged.
 * They only inform, so one that cannot be read is kept as text. */

#include <string.h>

#include "formats/cpt-camt-private.h"

static gboolean
parse (const char *value, const char *currency, CptMoney *money)
{
  return *value != '-' && strlen (currency) == 3 && cpt_money_from_decimal (value, currency, money, NULL);
}

static void
append_amount (GString *out, const char *value, const char *currency)
{
  CptMoney money;
  g_autofree char *decimal = parse (value, currency, &money) ? cpt_money_to_decimal (&money) : NULL;

  g_string_append_printf (out, "%s %s", decimal != NULL ? decimal : value, currency);
}

/* @charge: (nullable): the record that says how @amount is charged. */
static void
add_charge (CptCamtAmounts *self, JsonNode *amount, JsonNode *charge, GStringChunk *strings, GString *out)
{
  const char *value = cpt_camt_keep_text (strings, amount);
  const char *currency = cpt_camt_keep_text (strings, cpt_json_get (amount, "@Ccy"));
  CptMoney money;
  gboolean is_read = parse (value, currency, &money);
  gboolean is_refund = is_read && g_str_equal (cpt_camt_get_text (charge, "CdtDbtInd"), "CRDT");

  if (*value == '\0' || (is_read && money.minor == 0))
    return;
  append_amount (g_string_append (out, is_refund ? "FEE\t-" : "FEE\t"), value, currency);
  g_string_append (out, "\t\n");
  if (!is_read || !cpt_json_get_boolean (charge, "ChrgInclInd", FALSE))
    return;

  money.minor *= is_refund ? 1 : -1;
  if (*self->included_charges.currency == '\0')
    self->included_charges = money;
  else if (!cpt_money_add (&self->included_charges, &money, NULL))
    self->included_charges = cpt_money_make (0, "XXX"); /* to which nothing more can be added */
}

/* Up to version 03 Chrgs repeats; since, it holds a Rcrd for each charge. */
static void
read_charges (CptCamtAmounts *self, JsonNode *charges, GStringChunk *strings)
{
  g_autoptr (GString) out = g_string_new (NULL);

  for (guint i = 0; i < cpt_json_get_length (charges); i++)
    {
      JsonNode *group = cpt_json_get_item (charges, i);
      JsonNode *records = cpt_json_get (group, "Rcrd") != NULL ? cpt_json_get (group, "Rcrd") : group;

      for (guint j = 0; j < cpt_json_get_length (records); j++)
        {
          JsonNode *record = cpt_json_get_item (records, j);

          add_charge (self, cpt_json_get (record, "Amt"), record, strings, out);
          add_charge (self, cpt_json_get (record, "Tax/Amt"), record, strings, out);
        }
    }
  if (out->len == 0)
    add_charge (self, cpt_json_get (cpt_json_get_item (charges, 0), "TtlChrgsAndTaxAmt"), NULL, strings, out);
  self->charges = g_string_chunk_insert (strings, out->str);
}

void
cpt_camt_amounts_read (CptCamtAmounts *self, JsonNode *parent, GStringChunk *strings)
{
  JsonNode *details = cpt_json_get (parent, "AmtDtls"), *charges = cpt_json_get (parent, "Chrgs");
  JsonNode *const places[CPT_CAMT_N_AMOUNTS] = { parent, cpt_json_get (details, "TxAmt"),
                                                 cpt_json_get (details, "CntrValAmt"),
                                                 cpt_json_get (details, "InstdAmt") };

  *self = (CptCamtAmounts){ .charges = "" };
  for (guint i = 0; i < CPT_CAMT_N_AMOUNTS; i++)
    {
      JsonNode *amount = cpt_json_get (places[i], "Amt");

      self->stated[i].value = cpt_camt_keep_text (strings, amount);
      self->stated[i].currency = cpt_camt_keep_text (strings, cpt_json_get (amount, "@Ccy"));
      self->stated[i].rate = cpt_camt_keep_text (strings, cpt_json_get (places[i], "CcyXchg/XchgRate"));
    }
  if (cpt_json_get_length (charges) > 0)
    read_charges (self, charges, strings);
}

static gboolean
is_shown (const char *value, const char *currency, const CptMoney *shown)
{
  CptMoney money;

  return g_str_equal (currency, shown->currency) && parse (value, currency, &money) &&
         money.minor == ABS (shown->minor);
}

gboolean
cpt_camt_amounts_find (const CptCamtAmounts *self, const CptMoney *total, gboolean skips_total,
                       CptMoney *amount)
{
  for (guint i = 0; i < CPT_CAMT_N_AMOUNTS; i++)
    if (g_str_equal (self->stated[i].currency, total->currency) &&
        !(skips_total && is_shown (self->stated[i].value, total->currency, total)))
      return parse (self->stated[i].value, total->currency, amount);
  return FALSE;
}

/* Banks give one amount under several names. */
static void
append_original (GString *details, gsize start, const char *value, const char *currency, const char *rate)
{
  g_autoptr (GString) line = g_string_new ("MMO\t");

  append_amount (line, value, currency);
  g_string_append_printf (line, *rate != '\0' ? "\t%s\n" : "\t%s", rate);
  if (strstr (details->str + start, line->str) == NULL)
    g_string_append_printf (details, *rate != '\0' ? "%s" : "%s\n", line->str);
}

/* A rate is shown beside the foreign amount, whichever amount the bank gave it with. */
static const char *
find_rate (const CptCamtAmounts *self, guint index)
{
  const char *rate = self->stated[index].rate;

  for (guint i = CPT_CAMT_N_AMOUNTS; *rate == '\0' && i-- > 0;)
    rate = self->stated[i].rate;
  return rate;
}

void
cpt_camt_amounts_describe (const CptCamtAmounts *self, const CptMoney *shown, GString *details, gsize start)
{
  const char *shown_rate = "";
  gboolean has_net = FALSE;
  CptMoney net = *shown;

  for (guint i = CPT_CAMT_N_AMOUNTS; i-- > 0;)
    if (*self->stated[i].value != '\0' && !g_str_equal (self->stated[i].currency, shown->currency))
      append_original (details, start, self->stated[i].value, self->stated[i].currency,
                       shown_rate = find_rate (self, i));
  for (guint i = CPT_CAMT_N_AMOUNTS; i-- > 0;)
    if (*self->stated[i].value != '\0' && g_str_equal (self->stated[i].currency, shown->currency))
      {
        const char *rate = g_str_equal (self->stated[i].rate, shown_rate) ? "" : self->stated[i].rate;
        gboolean differs = !is_shown (self->stated[i].value, shown->currency, shown);

        if (differs || *rate != '\0')
          append_original (details, start, self->stated[i].value, shown->currency, rate);
        has_net = has_net || differs;
      }

  net.minor = -net.minor;
  if (!has_net && shown->minor != 0 && self->included_charges.minor != 0 &&
      cpt_money_add (&net, &self->included_charges, NULL) && net.minor != 0 &&
      (net.minor < 0) != (shown->minor < 0))
    {
      g_autofree char *decimal = cpt_money_to_decimal (&net);

      append_original (details, start, decimal + (net.minor < 0), net.currency, "");
    }
  g_string_append (details, self->charges);
}
