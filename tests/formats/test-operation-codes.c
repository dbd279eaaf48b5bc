#include "formats/cpt-statement-codes.h"
#include "support/cpt-test.h"

static const char *
find_family (CptStatementFormat format, const char *code)
{
  return cpt_operation_type_get_family (cpt_operation_type_find (format, code)->word);
}

static void
test_families (void)
{
  static const struct
  {
    const char *family, *cfonb, *norma43, *camt, *mt940;
  } cases[] = {
    { "fees", "61 62 64 65 66", "17",
      "ACMT-MDOP-CHRG PMNT-CCRD-FEES PMNT-ICDT-COMM ACMT-MDOP-COMT PMNT-MCRD-COMI 62 62/0123 CHRG NCHG NMSC+808+9310 AEB-17",
      "NCHG NCOM FCHG NBRF N024+805 NMSC+808 NCHG+116" },
    { "interest", "63 70", "", "ACMT-MCOP-INTR LDAS-FTLN-INTR 63 NINT", "NINT NMSC+814 NINT+805" },
    { "cards", "11 28 30", "12", "PMNT-CCRD-POSD PMNT-MCRD-POSP 28 NDDT+106 AEB-12", "NDDT+106" },
    { "cash", "04 29", "11", "PMNT-CCRD-CWDL PMNT-CNTR-CDPT 04", "NMSC+083" },
    { "direct-debits", "08 A1 B1 B2", "03", "PMNT-RDDT-ESDD PMNT-IDDT-BBDD B1/12 AEB-03001",
      "NDDT N005+105" },
    { "transfers", "05 06 C1", "04", "PMNT-RCDT-ESCT PMNT-IRCT-ESCT CAMT-ACCB-ZABA NTRF+166 AEB-04",
      "NTRF NSTO NCMZ NTRF+999 N051+166" },
    { "cheques", "01 02", "01", "PMNT-ICHQ-CCHQ PMNT-CNTR-CHKD", "NCHK NCLR" },
    { "returns", "03 12 B3", "14", "PMNT-IDDT-UPDD PMNT-ICDT-RRTN PMNT-MCRD-UPCT", "NRTI NTRF+159" },
    { "other", "91 ZZ", "99", "XTND-NTAV-NTAV 544 +", "NMSC N062 S + N+" },
  };
  const CptStatementFormat formats[] = { CPT_FORMAT_CFONB120, CPT_FORMAT_TABLE,   CPT_FORMAT_NORMA43,
                                         CPT_FORMAT_CAMT053,  CPT_FORMAT_CAMT054, CPT_FORMAT_MT940 };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (guint j = 0; j < G_N_ELEMENTS (formats); j++)
      {
        const char *lists[] = { cases[i].cfonb, cases[i].cfonb, cases[i].norma43,
                                cases[i].camt,  cases[i].camt,  cases[i].mt940 };
        g_auto (GStrv) codes = g_strsplit (lists[j], " ", -1);

        for (char **code = codes; *code != NULL; code++)
          if (!g_str_equal (find_family (formats[j], *code), cases[i].family))
            g_test_fail_printf ("%s of %s is among the %s", *code, cpt_statement_format_get_name (formats[j]),
                                find_family (formats[j], *code));
      }
}

static void
test_proprietary_codes (void)
{
  static const struct
  {
    const char *code, *bank_code, *iban, *completed, *family;
  } cases[] = {
    { "17", "17", "FR76", "17", "cheques" },
    { "17", "17", "ES91", "AEB-17", "fees" },
    { "XTND-NTAV-NTAV", "62/001", "FR76", "XTND-NTAV-NTAV+62/001", "fees" },
    { "ACMT-MDOP-OTHR", "17036", "ES91", "ACMT-MDOP-OTHR+AEB-17036", "fees" },
    { "PMNT-MDOP-OTHR", "NMSC+808", "", "PMNT-MDOP-OTHR+NMSC+808", "fees" },
    { "PMNT-RCDT-ESCT", "17", "ES91", "PMNT-RCDT-ESCT", "transfers" },
    { "ACMT-MDOP-OTHR", "544", "NL91", "ACMT-MDOP-OTHR", "other" },
    { "544", "544", "ES91", "544", "other" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) code = g_string_new (cases[i].code);

      cpt_camt_code_complete (code, cases[i].bank_code, cases[i].iban);
      g_assert_cmpstr (code->str, ==, cases[i].completed);
      g_assert_cmpstr (find_family (CPT_FORMAT_CAMT053, code->str), ==, cases[i].family);
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/operation-codes/families", test_families);
  g_test_add_func ("/operation-codes/proprietary", test_proprietary_codes);
  return g_test_run ();
}
