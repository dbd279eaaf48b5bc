/* The closest operation type to a code of ISO 20022, of SWIFT or of German banks. The matches are ours. */

#include <string.h>

#include "formats/cpt-statement-codes.h"

#define NORMA43_PREFIX "AEB-"

/* @type: a CFONB code, or the three letters of a SWIFT type. */
typedef struct
{
  const char *codes, *type;
} Match;

/* Parts of "PMNT-RCDT-ESCT". The first found wins, so what happened comes before the means of payment. */
static const Match iso_codes[] = {
  { "-UPDD", "27" },      { "-UPCQ", "03" },      { "-UPCT", "38" },      { "-UDFT", "33" },
  { "-RRTN", "12" },      { "-ARET", "12" },      { "-PRDD", "RTI" },     { "-RCDD", "RTI" },
  { "-RPCR", "RTI" },     { "-CQRV", "RTI" },     { "-CHRG", "62" },      { "-FEES", "62" },
  { "-COMM", "62" },      { "-COME", "65" },      { "-COMI", "64" },      { "-COMT", "66" },
  { "-INTR", "INT" },     { "-TAXE", "67" },      { "-CWDL", "29" },      { "-XBCW", "29" },
  { "-BCWD", "29" },      { "-CDPT", "04" },      { "-BCDP", "04" },      { "-CHKD", "02" },
  { "-ADJT", "99" },      { "-CAJT", "99" },      { "-DAJT", "99" },      { "-RCDT-XBCT", "45" },
  { "-ICDT-XBCT", "44" }, { "-RDDT-ESDD", "B1" }, { "-RDDT-BBDD", "B2" }, { "-IDDT-ESDD", "A1" },
  { "-IDDT-BBDD", "A2" }, { "-RCDT", "05" },      { "-ICDT", "06" },      { "-RRCT", "C2" },
  { "-IRCT", "C1" },      { "-RDDT", "23" },      { "-IDDT", "25" },      { "-RCHQ", "02" },
  { "-ICHQ", "01" },      { "-CCRD", "28" },      { "-MCRD", "30" },      { "-RCCN", "13" },
  { "-ICCN", "14" },      { "-DRFT", "BOE" },     { "-ACCB", "CMI" },     { "-CAPL", "CMI" },
  { "-DDWN", "71" },      { "-DVCA", "87" },      { "-FTDP", "76" },      { "LDAS-", "LDP" },
  { "FORX-", "42" },      { "SECU-", "86" },      { "DERV-", "86" },
};

/* The transaction types of MT940, without their first letter, that are not operation types themselves. */
static const Match swift_types[] = {
  { "CHG COM BNK", "62" },
  { "BRF", "88" },
  { "TAX", "67" },
  { "ODC", "70" },
  { "CLR", "02" },
  { "ECK TCK", "CHK" },
  { "CMN CMP CMS CMT CMZ", "CMI" },
  { "SAL", "TRF" },
  { "FEX", "42" },
  { "DIV CPN", "87" },
  { "SEC", "86" },
  { "VDA", "99" },
};

/* The business transaction codes (GVC) of German banks. */
static const Match german_codes[] = {
  { "051 052 053 152 153 154 155 156 166 167 169 194", "05" },
  { "008 020 116 117 119 177 191", "06" },
  { "105 195", "B1" },
  { "104 197", "B2" },
  { "171 192", "A1" },
  { "174 196", "A2" },
  { "004 005", "23" },
  { "071", "25" },
  { "009 108 109 181 184", "27" },
  { "118 188", "C1" },
  { "157 161 162 163 164 165 168 189", "C2" },
  { "059 159 160", "12" },
  { "006 106 107 190", "28" },
  { "198", "30" },
  { "110 182", "38" },
  { "001 002 101 102 103 185", "01" },
  { "070 170", "02" },
  { "111 183", "03" },
  { "082", "04" },
  { "083", "29" },
  { "072 073", "BOE" },
  { "201", "44" },
  { "202 211", "45" },
  { "206", "41" },
  { "302 330", "87" },
  { "303", "86" },
  { "320 321", "88" },
  { "401 402 411 412 413 414", "42" },
  { "601 602 603 607", "72" },
  { "604 812 814 815 817", "INT" },
  { "805", "61" },
  { "804 806 807 808 809 810 811", "62" },
  { "837", "67" },
  { "820", "TRF" },
  { "833 834", "CMI" },
  { "193 199 899", "99" },
};

static const CptChoice *
look_up (const char *type)
{
  return cpt_operation_type_look_up (strlen (type) == 3 ? "swift-" : "cfonb-", type);
}

/* @code: three characters or more. Returns: (nullable) */
static const char *
find_match (const Match *matches, gsize n_matches, const char *code)
{
  for (gsize i = 0; i < n_matches; i++)
    for (const char *p = matches[i].codes;; p += 4)
      {
        if (memcmp (p, code, 3) == 0)
          return matches[i].type;
        if (p[3] == '\0')
          break;
      }
  return NULL;
}

/* "NTRF", or "NTRF+166" with a business code, which is the finer of the two except for fees and interest. */
static const CptChoice *
find_swift_type (const char *code)
{
  const char *plus = strchr (code, '+'), *german = NULL;
  char own[4] = "";

  if (strcspn (code, "+") == 4)
    memcpy (own, code + 1, 3);
  if (plus != NULL && strspn (plus + 1, G_CSET_DIGITS) == 3 && !g_str_equal (own, "CHG") &&
      !g_str_equal (own, "COM") && !g_str_equal (own, "INT"))
    german = find_match (german_codes, G_N_ELEMENTS (german_codes), plus + 1);

  const char *type = german != NULL ? german : find_match (swift_types, G_N_ELEMENTS (swift_types), own);
  return look_up (type != NULL ? type : own);
}

/* Banks give the code of their older format: "62", "B1/0123", "NTRF+166+9310". */
static const CptChoice *
find_proprietary_type (const char *code)
{
  gboolean is_spanish = g_str_has_prefix (code, NORMA43_PREFIX);
  gsize length = strspn (code, G_CSET_A_2_Z G_CSET_DIGITS);
  char number[3];

  if (!is_spanish && length != 2)
    return length == 4 && (*code == 'N' || *code == 'F') ? find_swift_type (code) : look_up ("");
  g_strlcpy (number, code + (is_spanish ? strlen (NORMA43_PREFIX) : 0), sizeof number);
  return cpt_operation_type_look_up (is_spanish ? "norma43-" : "cfonb-", number);
}

static const CptChoice *
find_camt_type (const char *code)
{
  const char *plus = strchr (code, '+');
  char parts[32] = "-";

  /* The dash lets a family or a sub-family stand alone. */
  g_strlcat (parts, code, sizeof parts);
  g_strdelimit (parts, "/+ ", '-');
  for (guint i = 0; i < G_N_ELEMENTS (iso_codes); i++)
    if (strstr (parts, iso_codes[i].codes) != NULL)
      return look_up (iso_codes[i].type);
  return find_proprietary_type (plus != NULL && plus - code > 4 && code[4] == '-' ? plus + 1 : code);
}

static gboolean
is_known (const char *camt_code)
{
  return !g_str_equal (find_camt_type (camt_code)->word, "other");
}

void
cpt_camt_code_complete (GString *code, const char *bank_code, const char *iban)
{
  gboolean has_iso_code = !g_str_equal (code->str, bank_code);
  gboolean is_spanish = g_str_has_prefix (iban, "ES") && g_ascii_isdigit (*bank_code);

  if (*bank_code == '\0' || (has_iso_code ? is_known (code->str) : !is_spanish))
    return;

  g_autofree char *own = g_strconcat (is_spanish ? NORMA43_PREFIX : "", bank_code, NULL);
  if (is_known (own))
    g_string_append (has_iso_code ? g_string_append_c (code, '+') : g_string_truncate (code, 0), own);
}

const CptChoice *
cpt_operation_type_find (CptStatementFormat format, const char *code)
{
  if (format == CPT_FORMAT_MT940)
    return find_swift_type (code);
  if (cpt_statement_format_is_camt (format))
    return find_camt_type (code);
  return cpt_operation_type_look_up (format == CPT_FORMAT_NORMA43 ? "norma43-" : "cfonb-", code);
}
