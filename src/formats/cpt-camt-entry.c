/* The codes, texts and parts of a camt entry. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-camt-private.h"

#define NAME(party) party "/Nm|" party "/Pty/Nm|" party "/Agt/FinInstnId/Nm"
#define ACCOUNT(party) party "/Id/IBAN|" party "/Id/Othr/Id"
#define REASON "RtrInf/Rsn/Cd|RtrInf/RtrRsn/Cd"

typedef struct
{
  const char *details;
  CptCamtParty payer, beneficiary;
  CptCamtAmounts amounts;
  const char *free_text, *structured, *bank_text;
  const char *reference, *reject_code, *cheque;
  int sign; /* 0 when it is the entry's */
  gboolean is_return;
} Transaction;

struct _CptCamtEntry
{
  GStringChunk *strings;
  GArray *transactions;
  GString *batch_details;
  const char *batch_id;
  guint n_grouped;    /* the transactions of the groups that have ended */
  guint64 n_payments; /* in those groups, whether or not each has a transaction */
};

/* Paths in the RltdPties of a transaction. */
static const struct
{
  const char *qualifier, *text;
} party_details[] = {
  { "NPY", NAME ("Dbtr") },        { "CPY", ACCOUNT ("DbtrAcct") },
  { "NPO", NAME ("UltmtDbtr") },   { "NBE", NAME ("Cdtr") },
  { "CBE", ACCOUNT ("CdtrAcct") }, { "IBE", "Cdtr/Id/PrvtId/Othr/Id|Cdtr/Pty/Id/PrvtId/Othr/Id" },
  { "NBU", NAME ("UltmtCdtr") },
};

/* Paths in a transaction. */
static const struct
{
  const char *qualifier, *text, *complement;
} details[] = {
  { "LCC", "RmtInf/Ustrd" },
  { "RCN", "Refs/EndToEndId", "Purp/Cd" },
  { "REF", "Refs/PmtInfId", "Refs/InstrId" },
  { "RUM", "Refs/MndtId" },
  { "", "Refs/TxId", "Refs/AcctSvcrRef" },
  { "RET", REASON "|RtrInf/Rsn/Prtry", "RtrInf/AddtlInf" },
  { "LIB", "AddtlTxInf" },
};

CptCamtEntry *
cpt_camt_entry_new (void)
{
  CptCamtEntry *self = g_new0 (CptCamtEntry, 1);

  self->strings = g_string_chunk_new (1024);
  self->transactions = g_array_new (FALSE, FALSE, sizeof (Transaction));
  self->batch_details = g_string_new (NULL);
  self->batch_id = "";
  return self;
}

void
cpt_camt_entry_free (CptCamtEntry *self)
{
  g_string_chunk_free (self->strings);
  g_array_unref (self->transactions);
  g_string_free (self->batch_details, TRUE);
  g_free (self);
}

void
cpt_camt_entry_reset (CptCamtEntry *self)
{
  g_string_chunk_clear (self->strings);
  g_array_set_size (self->transactions, 0);
  g_string_truncate (self->batch_details, 0);
  self->batch_id = "";
  self->n_grouped = self->n_payments = 0;
}

static void
append_detail (GString *out, const char *qualifier, JsonNode *text, JsonNode *complement)
{
  if (text == NULL && complement == NULL)
    return;
  cpt_camt_append_text (g_string_append_c (g_string_append (out, qualifier), '\t'), text);
  cpt_camt_append_text (g_string_append_c (out, '\t'), complement);
  g_string_append_c (out, '\n');
}

static void
append_word (GString *out, JsonNode *element)
{
  if (!cpt_text_is_empty (cpt_json_get_string (cpt_json_get_item (element, 0), NULL)))
    cpt_camt_append_text (out->len > 0 ? g_string_append_c (out, ' ') : out, element);
}

/* Each block has the creditor's reference, else the numbers of the documents that are paid, else a text. */
static const char *
read_structured (CptCamtEntry *self, JsonNode *blocks, GString *lines)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < cpt_json_get_length (blocks); i++)
    {
      JsonNode *block = cpt_json_get_item (blocks, i), *documents = cpt_json_get (block, "RfrdDocInf");
      JsonNode *reference = cpt_camt_find (block, "CdtrRefInf/Ref|CdtrRefInf/CdtrRef");
      JsonNode *note = cpt_json_get (block, "AddtlRmtInf");
      gsize start = text->len;

      append_word (text, reference);
      append_detail (lines, "LCS", reference, note);
      for (guint j = 0; j < cpt_json_get_length (documents); j++)
        {
          JsonNode *number = cpt_camt_find (cpt_json_get_item (documents, j), "Nb|RfrdDocNb");

          append_detail (lines, "LCS", number, NULL);
          if (reference == NULL)
            append_word (text, number);
        }
      if (text->len == start)
        append_word (text, note);
    }
  return g_string_chunk_insert (self->strings, text->str);
}

/* Whether the entry or transaction undoes an earlier payment. */
static gboolean
is_return (JsonNode *element)
{
  static const char *const subfamilies[] = { "RRTN", "UPDD", "UPCQ", "UPCT", "PRDD", "RCDD",
                                             "RPCR", "ARET", "XRTN", "CQRV", NULL };

  return cpt_json_get (element, "RtrInf") != NULL || cpt_json_get_boolean (element, "RvslInd", FALSE) ||
         g_strv_contains (subfamilies, cpt_camt_get_text (element, "BkTxCd/Domn/Fmly/SubFmlyCd"));
}

static const char *
keep (CptCamtEntry *self, JsonNode *parent, const char *paths)
{
  return cpt_camt_keep_text (self->strings, cpt_camt_find (parent, paths));
}

void
cpt_camt_entry_add_transaction (CptCamtEntry *self, JsonNode *element)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  JsonNode *parties = cpt_json_get (element, "RltdPties");
  const char *side = cpt_camt_get_text (element, "CdtDbtInd");
  Transaction transaction = {
    .payer = { keep (self, parties, NAME ("Dbtr")), keep (self, parties, ACCOUNT ("DbtrAcct")) },
    .beneficiary = { keep (self, parties, NAME ("Cdtr")), keep (self, parties, ACCOUNT ("CdtrAcct")) },
    .free_text = keep (self, element, "RmtInf/Ustrd"),
    .bank_text = keep (self, element, "AddtlTxInf"),
    .reference = keep (self, element, "Refs/EndToEndId"),
    .reject_code = keep (self, element, REASON),
    .cheque = keep (self, element, "Refs/ChqNb"),
    .sign = g_str_equal (side, "CRDT") - g_str_equal (side, "DBIT"),
    .is_return = is_return (element),
  };

  for (guint i = 0; i < G_N_ELEMENTS (party_details); i++)
    append_detail (lines, party_details[i].qualifier, cpt_camt_find (parties, party_details[i].text), NULL);
  for (guint i = 0; i < G_N_ELEMENTS (details); i++)
    append_detail (lines, details[i].qualifier, cpt_camt_find (element, details[i].text),
                   cpt_camt_find (element, details[i].complement));
  transaction.structured = read_structured (self, cpt_json_get (element, "RmtInf/Strd"), lines);
  transaction.details = g_string_chunk_insert (self->strings, lines->str);
  cpt_camt_amounts_read (&transaction.amounts, element, self->strings);
  g_array_append_val (self->transactions, transaction);
}

void
cpt_camt_entry_end_group (CptCamtEntry *self, JsonNode *group)
{
  JsonNode *batch = cpt_json_get (group, "Btch"), *id = cpt_camt_find (batch, "PmtInfId|MsgId");
  gint64 announced = cpt_json_get_int (batch, "NbOfTxs", 0);
  gint64 listed = self->transactions->len - self->n_grouped;

  /* The books may know the batch by either. */
  append_detail (self->batch_details, "REF", id,
                 cpt_json_get (batch, "PmtInfId") != NULL ? cpt_json_get (batch, "MsgId") : NULL);
  if (*self->batch_id == '\0')
    self->batch_id = cpt_camt_keep_text (self->strings, id);
  self->n_payments += CLAMP (announced, listed, G_MAXUINT32);
  self->n_grouped = self->transactions->len;
}

static Transaction *
get_transaction (CptCamtEntry *self, guint index)
{
  return &g_array_index (self->transactions, Transaction, index);
}

static gboolean
is_credit (const Transaction *transaction, const CptMoney *total)
{
  return transaction->sign != 0 ? transaction->sign > 0 : total->minor >= 0;
}

static const CptCamtParty *
get_counterparty (const Transaction *transaction, gboolean is_received, gboolean is_returned,
                  const CptCamtHolder *holder)
{
  return cpt_camt_choose_counterparty (holder, is_received ? &transaction->payer : &transaction->beneficiary,
                                       is_received ? &transaction->beneficiary : &transaction->payer,
                                       is_returned || transaction->is_return);
}

static const char *
either (const char *text, const char *fallback)
{
  return *text != '\0' ? text : fallback;
}

static void
describe_single (const Transaction *transaction, const CptMoney *amount, gboolean is_returned,
                 const CptCamtHolder *holder, GString **texts)
{
  const char *name = get_counterparty (transaction, amount->minor >= 0, is_returned, holder)->name;

  g_string_assign (texts[CPT_TEXT_COUNTERPARTY], name);
  g_string_assign (texts[CPT_TEXT_REMITTANCE], either (transaction->free_text, transaction->structured));
  g_string_assign (texts[CPT_TEXT_REJECT_CODE], transaction->reject_code);
  g_string_assign (texts[CPT_TEXT_ENTRY_NUMBER], transaction->cheque);
  if (texts[CPT_TEXT_LABEL]->len == 0)
    g_string_assign (texts[CPT_TEXT_LABEL], either (either (transaction->free_text, transaction->bank_text),
                                                    either (name, transaction->structured)));
  g_string_append (texts[CPT_TEXT_DETAILS], transaction->details);
  cpt_camt_amounts_describe (&transaction->amounts, amount, texts[CPT_TEXT_DETAILS], 0);
}

/* Some banks give each payment the amount of the whole batch. */
static gboolean
repeats_total (CptCamtEntry *self, const CptMoney *total)
{
  CptMoney amount;

  for (guint i = 0; i < self->transactions->len; i++)
    if (!cpt_camt_amounts_find (&get_transaction (self, i)->amounts, total, FALSE, &amount) ||
        (is_credit (get_transaction (self, i), total) ? amount.minor : -amount.minor) != total->minor)
      return FALSE;
  return total->minor != 0;
}

static void
describe_batch (CptCamtEntry *self, const CptMoney *total, gboolean is_returned, const CptCamtHolder *holder,
                GString **texts)
{
  gboolean skips_total = repeats_total (self, total);

  /* A label is the same in every language, and this word is near enough in all three. */
  if (texts[CPT_TEXT_LABEL]->len == 0)
    g_string_printf (texts[CPT_TEXT_LABEL], "LOT × %" G_GUINT64_FORMAT "%s%s", self->n_payments,
                     *self->batch_id != '\0' ? " · " : "", self->batch_id);
  if (self->n_payments > self->transactions->len)
    g_string_append_printf (texts[CPT_TEXT_DETAILS], "LOT\t%" G_GUINT64_FORMAT "\t\n", self->n_payments);

  for (guint i = 0; i < self->transactions->len; i++)
    {
      Transaction *each = get_transaction (self, i);
      const CptCamtParty *party = get_counterparty (each, is_credit (each, total), is_returned, holder);
      CptMoney amount = cpt_money_make (0, total->currency);
      gboolean has_amount = cpt_camt_amounts_find (&each->amounts, total, skips_total, &amount);

      amount.minor *= is_credit (each, total) ? 1 : -1;

      g_autofree char *decimal = has_amount ? cpt_money_to_decimal (&amount) : NULL;
      const CptPartData part = { has_amount ? decimal : "", party->name,
                                 either (each->free_text, each->structured),
                                 g_str_equal (each->reference, "NOTPROVIDED") ? "" : each->reference,
                                 party->account };

      /* A lone transaction that tells nothing of a payment stands for the batch itself. */
      if (self->transactions->len > 1 || has_amount || *part.counterparty != '\0' || *part.remittance != '\0')
        cpt_movement_parts_append (texts[CPT_TEXT_PARTS], &part);
      g_string_append (texts[CPT_TEXT_DETAILS], each->details);
      /* Charges are included in the entry, which does not tell whether this amount holds them. */
      each->amounts.included_charges.minor = 0;
      cpt_camt_amounts_describe (&each->amounts, &amount, texts[CPT_TEXT_DETAILS],
                                 texts[CPT_TEXT_DETAILS]->len);
    }
}

/* The charges of an entry and of its only transaction are the same ones, or else may overlap. */
static void
settle_charges (CptCamtAmounts *of_entry, CptCamtAmounts *of_transaction)
{
  if (g_str_equal (of_entry->charges, of_transaction->charges))
    of_entry->charges = "";
  else if (*of_entry->charges != '\0' && *of_transaction->charges != '\0')
    of_entry->included_charges.minor = of_transaction->included_charges.minor = 0;
}

/* "PMNT-RCDT-ESCT"; else the bank's own code. */
static void
append_code (GString *out, JsonNode *code)
{
  cpt_camt_append_text (out, cpt_camt_find (code, "Domn/Cd|Prtry/Cd"));
  if (cpt_json_get (code, "Domn/Fmly") == NULL)
    return;
  cpt_camt_append_text (g_string_append_c (out, '-'), cpt_json_get (code, "Domn/Fmly/Cd"));
  cpt_camt_append_text (g_string_append_c (out, '-'), cpt_json_get (code, "Domn/Fmly/SubFmlyCd"));
}

void
cpt_camt_entry_describe (CptCamtEntry *self, JsonNode *element, const CptMoney *amount,
                         const CptCamtHolder *holder, CptMovementBuffer *buffer)
{
  GString **texts = buffer->texts;
  CptCamtAmounts amounts;

  cpt_camt_amounts_read (&amounts, element, self->strings);
  cpt_camt_entry_end_group (self, element);
  buffer->data.n_details = self->transactions->len;
  append_code (texts[CPT_TEXT_CODE], cpt_json_get (element, "BkTxCd"));
  cpt_camt_append_text (texts[CPT_TEXT_BANK_CODE], cpt_json_get (element, "BkTxCd/Prtry/Cd"));
  cpt_camt_append_text (texts[CPT_TEXT_REFERENCE], cpt_camt_find (element, "AcctSvcrRef|NtryRef"));
  cpt_camt_append_text (texts[CPT_TEXT_LABEL], cpt_json_get (element, "AddtlNtryInf"));
  g_string_append (texts[CPT_TEXT_DETAILS], self->batch_details->str);
  if (self->n_payments > 1)
    describe_batch (self, amount, is_return (element), holder, texts);
  else if (self->transactions->len == 1)
    {
      settle_charges (&amounts, &get_transaction (self, 0)->amounts);
      describe_single (get_transaction (self, 0), amount, is_return (element), holder, texts);
    }
  if (texts[CPT_TEXT_LABEL]->len == 0)
    g_string_assign (texts[CPT_TEXT_LABEL], self->batch_id);
  cpt_camt_amounts_describe (&amounts, amount, texts[CPT_TEXT_DETAILS],
                             self->n_payments > 1 ? texts[CPT_TEXT_DETAILS]->len : 0);
}
