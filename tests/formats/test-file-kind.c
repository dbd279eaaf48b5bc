#include <string.h>

#include "formats/cpt-file-kind.h"
#include "support/cpt-test.h"

#define FRENCH_TABLE "\nDate;Libellé;Débit;Crédit\n04/03/2026;VIR;;12,00\n"
#define SPANISH_TABLE "\r\n\"F. Operación\",\"Concepto\",\"Importe\"\r\n"

static void
test_statements (void)
{
  static const struct
  {
    const char *text;
    CptFileKind kind;
  } cases[] = {
    { "<Document><!-- not camt.053.001.02 --><BkToCstmrAcctRpt>", CPT_FILE_CAMT052 },
    { "<n:Document><n:BkToCstmrDbtCdtNtfctn >camt.053.001.02 BkToCstmrStmt", CPT_FILE_CAMT054 },
    { "<Document xmlns='camt.054.001.02'><BkToCstmrStmt>", CPT_FILE_CAMT053 },
    { "<Document xmlns='camt.052.001.08'><Bk", CPT_FILE_CAMT052 },
    { ":20:A", CPT_FILE_MT940 },
    { "\1{1:F01XMPLFRPPAXXX0000000000}\r\n{2:I940XMPLFRPPXXXXN}{4:", CPT_FILE_MT940 },
    { "XMPLNL2A\r940\r:25:1,2,3\r:28:1", CPT_FILE_MT940 },
    { "@@:20:A@@:25:1@@:60F:", CPT_FILE_MT940 },
    { "{1:F01XMPLFRPPAXXX0000000000}{2:I103XMPLFRPPXXXXN}{4:\n:20:A\n:23B:CRED", CPT_FILE_TEXT },
    { "11223344556677;EUR" FRENCH_TABLE, CPT_FILE_CSV },
    { "010326000112345678" FRENCH_TABLE, CPT_FILE_CSV },
    { "0301 12345678" SPANISH_TABLE, CPT_FILE_CSV },
    { "31032026;1123456" SPANISH_TABLE, CPT_FILE_CSV },
    { "<Compte courant>" FRENCH_TABLE, CPT_FILE_CSV },
    { "!Account 12\nBooking date\tText\tAmount\n", CPT_FILE_CSV },
    { "112100041802000513322603042603042000000000001\n2301DATE, FECHA, IMPORTE\n", CPT_FILE_NORMA43 },
    { "[\n{\n\"date\": 1, \"amount\": 2, \"text\": 3}]", CPT_FILE_JSON },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (cases[i].text, strlen (cases[i].text));

      if (cpt_file_kind_detect (bytes) != cases[i].kind)
        g_test_fail_printf ("Case %u: %s", i, cpt_file_kind_describe (cpt_file_kind_detect (bytes)));
    }
}

int
main (int argc, char **argv)
{
  cpt_test_init (&argc, &argv);
  g_test_add_func ("/file-kind/statements", test_statements);
  return g_test_run ();
}
