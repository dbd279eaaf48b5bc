/* The codes and texts of a camt.053 entry. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-statement-file-private.h"

#define PAYER "RltdPties/Dbtr/Nm|RltdPties/Dbtr/Pty/Nm"
#define BENEFICIARY "RltdPties/Cdtr/Nm|RltdPties/Cdtr/Pty/Nm"

/* Paths in a transaction, with "|" between the spellings of different versions. */
static const struct
{
  const char *qualifier, *text, *complement;
} details[] = {
  { "NPY", PAYER },
  { "CPY", "RltdPties/DbtrAcct/Id/IBAN|RltdPties/DbtrAcct/Id/Othr/Id" },
  { "NPO", "RltdPties/UltmtDbtr/Nm|RltdPties/UltmtDbtr/Pty/Nm" },
  { "NBE", BENEFICIARY },
  { "CBE", "RltdPties/CdtrAcct/Id/IBAN|RltdPties/CdtrAcct/Id/Othr/Id" },
  { "IBE", "RltdPties/Cdtr/Id/PrvtId/Othr/Id|RltdPties/Cdtr/Pty/Id/PrvtId/Othr/Id" },
  { "NBU", "RltdPties/UltmtCdtr/Nm|RltdPties/UltmtCdtr/Pty/Nm" },
  { "LCC", "RmtInf/Ustrd" },
  { "RCN", "Refs/EndToEndId", "Purp/Cd" },
  { "REF", "Refs/PmtInfId", "Refs/InstrId" },
  { "RUM", "Refs/MndtId" },
  { "", "Refs/TxId", "Refs/AcctSvcrRef" },
  { "RET", "RtrInf/Rsn/Cd|RtrInf/Rsn/Prtry", "RtrInf/AddtlInf" },
  { "LIB", "AddtlTxInf" },
};

/* Returns: (transfer none) (nullable): the element at the first of @paths (nullable) that exists. */
static JsonNode *
find (JsonNode *parent, const char *paths)
{
  JsonNode *found = NULL;

  for (gsize length; found == NULL && !cpt_text_is_empty (paths); paths += length + (paths[length] == '|'))
    {
      length = strcspn (paths, "|");

      g_autofree char *path = g_strndup (paths, length);
      found = cpt_json_get (parent, path);
    }
  return found;
}

/* Appends, on one line, the text of an element (nullable) that may repeat. */
static void
append_text (GString *out, JsonNode *element)
{
  gsize start = out->len;

  for (guint i = 0; i < cpt_json_get_length (element); i++)
    {
      const char *text = cpt_json_get_string (cpt_json_get_item (element, i), NULL);

      if (!cpt_text_is_empty (text))
        g_string_append (out->len > start ? g_string_append_c (out, ' ') : out, text);
    }
  g_strdelimit (out->str + start, "\t\n\r", ' ');
}

static void
append_detail (GString *out, const char *qualifier, JsonNode *text, JsonNode *complement)
{
  if (text == NULL && complement == NULL)
    return;
  append_text (g_string_append_c (g_string_append (out, qualifier), '\t'), text);
  append_text (g_string_append_c (out, '\t'), complement);
  g_string_append_c (out, '\n');
}

static void
append_original_amount (GString *out, JsonNode *parent, const char *currency)
{
  JsonNode *amount = cpt_json_get (parent, "AmtDtls/InstdAmt/Amt");

  if (cpt_json_get (amount, "@Ccy") == NULL ||
      g_strcmp0 (cpt_json_get_string (amount, "@Ccy"), currency) == 0)
    return;
  append_text (g_string_append (out, "MMO\t"), cpt_json_get (amount, "#text"));
  append_text (g_string_append_c (out, ' '), cpt_json_get (amount, "@Ccy"));
  append_text (g_string_append_c (out, '\t'),
               find (cpt_json_get (parent, "AmtDtls"),
                     "InstdAmt/CcyXchg/XchgRate|TxAmt/CcyXchg/XchgRate|CntrValAmt/CcyXchg/XchgRate"));
  g_string_append_c (out, '\n');
}

static void
append_transaction (GString *out, JsonNode *transaction, const char *currency)
{
  JsonNode *structured = cpt_json_get (transaction, "RmtInf/Strd");

  for (guint i = 0; i < G_N_ELEMENTS (details); i++)
    append_detail (out, details[i].qualifier, find (transaction, details[i].text),
                   find (transaction, details[i].complement));
  for (guint i = 0; i < cpt_json_get_length (structured); i++)
    append_detail (out, "LCS", find (cpt_json_get_item (structured, i), "CdtrRefInf/Ref|RfrdDocInf/Nb"),
                   cpt_json_get (cpt_json_get_item (structured, i), "AddtlRmtInf"));
  append_original_amount (out, transaction, currency);
}

/* "PMNT-RCDT-ESCT"; else the bank's own code. */
static void
append_code (GString *out, JsonNode *code)
{
  append_text (out, find (code, "Domn/Cd|Prtry/Cd"));
  if (cpt_json_get (code, "Domn/Fmly") == NULL)
    return;
  append_text (g_string_append_c (out, '-'), cpt_json_get (code, "Domn/Fmly/Cd"));
  append_text (g_string_append_c (out, '-'), cpt_json_get (code, "Domn/Fmly/SubFmlyCd"));
}

/* What one transaction says of its entry. That of a batch would speak for one payment among many. */
static void
describe_single (JsonNode *transaction, gboolean is_credit, GString **texts)
{
  append_text (texts[CPT_TEXT_COUNTERPARTY],
               find (transaction, is_credit ? PAYER "|" BENEFICIARY : BENEFICIARY "|" PAYER));
  append_text (texts[CPT_TEXT_REMITTANCE], cpt_json_get (transaction, "RmtInf/Ustrd"));
  append_text (texts[CPT_TEXT_REJECT_CODE], cpt_json_get (transaction, "RtrInf/Rsn/Cd"));
  append_text (texts[CPT_TEXT_ENTRY_NUMBER], cpt_json_get (transaction, "Refs/ChqNb"));
}

void
cpt_camt_describe_entry (JsonNode *entry, gboolean is_credit, CptMovementBuffer *buffer)
{
  const char *currency = cpt_json_get_string (entry, "Amt/@Ccy");
  JsonNode *groups = cpt_json_get (entry, "NtryDtls"), *first = NULL;
  GString **texts = buffer->texts;

  for (guint i = 0; i < cpt_json_get_length (groups); i++)
    {
      JsonNode *transactions = cpt_json_get (cpt_json_get_item (groups, i), "TxDtls");

      append_detail (texts[CPT_TEXT_DETAILS], "REF",
                     find (cpt_json_get_item (groups, i), "Btch/PmtInfId|Btch/MsgId"), NULL);
      for (guint j = 0; j < cpt_json_get_length (transactions); j++)
        {
          if (buffer->data.n_details++ == 0)
            first = cpt_json_get_item (transactions, j);
          append_transaction (texts[CPT_TEXT_DETAILS], cpt_json_get_item (transactions, j), currency);
        }
    }
  append_original_amount (texts[CPT_TEXT_DETAILS], entry, currency);
  if (buffer->data.n_details == 1)
    describe_single (first, is_credit, texts);

  append_code (texts[CPT_TEXT_CODE], cpt_json_get (entry, "BkTxCd"));
  append_text (texts[CPT_TEXT_BANK_CODE], cpt_json_get (entry, "BkTxCd/Prtry/Cd"));
  append_text (texts[CPT_TEXT_REFERENCE], find (entry, "AcctSvcrRef|NtryRef"));
  append_text (texts[CPT_TEXT_LABEL], cpt_json_get (entry, "AddtlNtryInf"));
  if (texts[CPT_TEXT_LABEL]->len == 0)
    append_text (texts[CPT_TEXT_LABEL], find (first, "RmtInf/Ustrd|AddtlTxInf"));
  if (texts[CPT_TEXT_LABEL]->len == 0)
    g_string_assign (texts[CPT_TEXT_LABEL], texts[CPT_TEXT_COUNTERPARTY]->str);
}
