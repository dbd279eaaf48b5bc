/* Nothing marks a SEPA operation, and banks in mode 3 also send free text. Free text loses nothing, while a
 * wrong layout cuts words and makes up a counterparty: so a layout needs a sign that text does not give. */

#include <string.h>

#include "formats/cpt-norma43-private.h"

/* The ISO 20022 codes of the categories of purpose, and of the usual other purposes. */
#define CATEGORIES                                                                                            \
  "BONU CASH CBLK CCRD CORT DCRD DIVI DVPM EPAY FCOL FCIN GOVT HEDG ICCP IDCP INTC INTE LOAN MP2B MP2P OTHR " \
  "PENS RPRE RRCT RVPM SALA SECU SSBE SUPP SWEP TAXS TOPG TRAD TREA VATX WHLD ZABA"
#define PURPOSES                                                                                              \
  CATEGORIES                                                                                                  \
  " ACCT ADVA AGRT AIRB ALMY ANNI ANTS AREN BECH BENE BEXP BOCE BUSB CBFF CBTV CDBL CDCB CDCD CFEE "          \
  "CHAR CLPR CMDT COLL COMC COMM COMT COST CPYR CSDB CSLP CVCF DBTC DEPT DERI DMEQ DNTS EDUC ELEC ENRG ESTX " \
  "FEES FERB FREX GASB GDDS GDSV GIFT GOVI GSCB HLRP HLST HLTC HLTI HREC HSPC HSTX ICRF IHRP INPC INSM INSU " \
  "INTX INVS IVPT LBRI LICF LIFI LIMA LOAR LTCF MDCS MSVC NETT NOWS NWCH NWCM OFEE OTLC PADD PAYR PHON POPE " \
  "PPTI PRCP PRME PTSP RCKE RCPT REBT REFU RENT RINP RLWY ROYA SAVG SCVE STDY SUBS TBIL TELI TRFD TRPT UBIL " \
  "VIEW WEBI WTER"

static gboolean
next_text (CptFixedRecord *record)
{
  return cpt_fixed_record_next (record) && cpt_fixed_record_get_number (record, 1, 2) == CPT_NORMA43_TEXT;
}

static gboolean
is_empty (const CptFixedRecord *record, guint first, guint last)
{
  return cpt_fixed_record_is_blank (record, first, last, ' ');
}

static gboolean
has_text_at (const CptFixedRecord *record, guint column, const char *text)
{
  return memcmp (record->columns + column - 1, text, strlen (text)) == 0;
}

/* Whether a text starts at @column, after padding. */
static gboolean
has_field_at (const CptFixedRecord *record, guint column)
{
  return is_empty (record, column - 2, column - 1) && !is_empty (record, column, column);
}

static gboolean
has_code_or_none (const CptFixedRecord *record, guint column, const char *codes)
{
  for (gsize i = 0, length = strlen (codes); i < length; i += 5)
    if (memcmp (record->columns + column - 1, codes + i, 4) == 0)
      return TRUE;
  return is_empty (record, column, column + 3);
}

/* The scheme, then a record that starts with a creditor id: a country, check digits, a business code. */
static gboolean
is_direct_debit (CptFixedRecord *record)
{
  if (!(has_text_at (record, 5, "CORE") || has_text_at (record, 5, "B2B ")) || !next_text (record))
    return FALSE;
  return has_text_at (record, 3, "02") && g_ascii_isalpha (cpt_fixed_record_at (record, 5)) &&
         g_ascii_isalpha (cpt_fixed_record_at (record, 6)) &&
         cpt_fixed_record_get_number (record, 7, 8) >= 0 && memchr (record->columns + 8, ' ', 4) == NULL;
}

/* The third record has two codes, or room for them before its text. No record has the halves of free text. */
static gboolean
is_transfer (CptFixedRecord *record)
{
  gboolean has_sign = FALSE;

  do
    {
      gint64 sequence = cpt_fixed_record_get_number (record, 3, 4);

      if (sequence <= 2 && has_field_at (record, CPT_NORMA43_SECOND_HALF))
        return FALSE;
      if (sequence == 1)
        has_sign = has_field_at (record, 71);
      else if (sequence == 2)
        has_sign = has_sign || has_text_at (record, 5, "NOTPROVIDED") || has_field_at (record, 40);
      else if (sequence == 3)
        return has_code_or_none (record, 5, PURPOSES) && has_code_or_none (record, 9, CATEGORIES) &&
               (has_sign || !is_empty (record, 5, 13));
    }
  while (next_text (record));
  return FALSE;
}

CptNorma43Layout
cpt_norma43_find_layout (const CptFixedRecord *movement)
{
  gint64 code = cpt_fixed_record_get_number (movement, 23, 24);
  CptFixedRecord record;

  cpt_fixed_record_init (&record, movement->text, movement->next - movement->start);
  if (!next_text (&record) || !has_text_at (&record, 3, "01"))
    return CPT_NORMA43_FREE_TEXT;
  if (code == 3 || code == 14)
    return is_direct_debit (&record) ? CPT_NORMA43_SEPA_DEBIT : CPT_NORMA43_FREE_TEXT;
  return (code == 2 || code == 4 || code == 15) && is_transfer (&record) ? CPT_NORMA43_SEPA_TRANSFER
                                                                         : CPT_NORMA43_FREE_TEXT;
}
