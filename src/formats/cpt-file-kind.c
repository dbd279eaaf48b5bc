#include "formats/cpt-file-kind.h"

#include <glib/gi18n.h>
#include <string.h>

#include "formats/cpt-fixed-text.h"
#include "formats/cpt-zip.h"

#define HEAD_SIZE 8192
/* A later line of nine cells or more, the first of which starts with a word. */
#define WIDE_HEADER "[\\r\\n][;,\\t \"]*[A-Za-z?]([^;,\\t\\r\\n<]*[;,\\t]){8}"
/* A line of three cells or more that names a date and an amount. No record of a statement starts with a word.
 */
#define BANK_HEADER                                                                                                \
  "(?i)^(?=[;,\\t \"]*[a-z?])(?![^\\r\\n]*(<|\":))(?=([^;,\\t\\r\\n]*[;,\\t]){2})(?=.*\\b(date|fecha|f\\. ?oper))" \
  ".*\\b(montant|importe|amount|d[e?]+bit|debe|cargo)"
/* With or without the prefix of a namespace. */
#define ELEMENT(name) "\\A(?=<)(?s).*<([\\w.-]+:)?" name "[\\s/>]"

static const struct
{
  const char *start;
  CptFileKind kind;
} signatures[] = {
  { "%PDF-", CPT_FILE_PDF },
  { "\xD0\xCF\x11\xE0", CPT_FILE_OLD_OFFICE },
  { "\x1F\x8B", CPT_FILE_OTHER_ARCHIVE },
  { "7z\xBC\xAF", CPT_FILE_OTHER_ARCHIVE },
  { "Rar!\x1A", CPT_FILE_OTHER_ARCHIVE },
  { "\3757zXZ", CPT_FILE_OTHER_ARCHIVE },
  { "BZh9", CPT_FILE_OTHER_ARCHIVE },
  { "\x89PNG", CPT_FILE_IMAGE },
  { "\xFF\xD8\xFF", CPT_FILE_IMAGE },
  { "GIF8", CPT_FILE_IMAGE },
  { "II*", CPT_FILE_IMAGE },
  { "{\\rtf", CPT_FILE_WORD },
};

/* The first that matches wins. A damaged statement should still reach its reader, which names the line. */
static const struct
{
  const char *pattern;
  CptFileKind kind;
} shapes[] = {
  { "\\A(?s)OFXHEADER|\\A<.*\\bOFX(HEADER|>)", CPT_FILE_OFX },
  { ELEMENT ("BkToCstmrStmt"), CPT_FILE_CAMT053 },
  { ELEMENT ("BkToCstmrAcctRpt"), CPT_FILE_CAMT052 },
  { ELEMENT ("BkToCstmrDbtCdtNtfctn"), CPT_FILE_CAMT054 },
  { "\\A(?s)<.*camt\\.053\\.", CPT_FILE_CAMT053 },
  { "\\A(?s)<.*camt\\.052\\.", CPT_FILE_CAMT052 },
  { "\\A(?s)<.*camt\\.054\\.", CPT_FILE_CAMT054 },
  { "\\A(?s)<.*xsd:pain\\.", CPT_FILE_PAIN },
  { "\\A(?is)(?=<).*<(!doctype html|html|body|table)\\b", CPT_FILE_HTML },
  { "\\A<[?!A-Za-z]", CPT_FILE_XML },
  { "\\A(?i)!(Type:|Account)", CPT_FILE_QIF },
  { "\\A\\x01?\\s*(:20:(?![^\\r\\n]*;)|:940:|\\{1:F[^\\r\\n]*\\s*\\{2:[IO]9(40|42|50))", CPT_FILE_MT940 },
  { "(^|@@) *(:25P?:[^\\r\\n@]*[\\s@]+:(28C?|60[FM]):|:6[02][FM]:[CD]\\d{6})", CPT_FILE_MT940 },
  { "\\A[{\\[]\\s*[\"{\\[\\]}]", CPT_FILE_JSON },
  { "\\A0[1457]\\d{5}[^;,\\t]{4}\\d{5}[^;,\\t]|\\A01.{32}\\d{6}.{50}\\d{13}", CPT_FILE_CFONB120 },
  { "\\A11\\d{12}|\\A00\\d{10} [^\\r\\n]*\\s+11\\d{12}|\\A22.{8}\\d{14}", CPT_FILE_NORMA43 },
  { "\\A03\\d\\d[ \\d]{8}", CPT_FILE_CFONB160 },
  { "\\A31\\d{6}.{2}\\d{6}", CPT_FILE_CFONB240 },
  { "^0[1457]\\d{5}.{27}\\d{6}.{50}\\d{13}", CPT_FILE_CFONB120 },
  { "^(11\\d{45}|22.{8}\\d{32})", CPT_FILE_NORMA43 },
  { "[\\x01-\\x08\\x0E-\\x19]", CPT_FILE_BINARY },
  { "[;,\\t].*[;,\\t]", CPT_FILE_CSV },
};

static const char *const descriptions[] = {
  [CPT_FILE_EMPTY] = N_ ("The file is empty."),
  [CPT_FILE_BINARY] = N_ ("This seems to be a binary file of an unknown kind."),
  [CPT_FILE_TEXT] = N_ ("This seems to be plain text."),
  [CPT_FILE_CSV] = N_ ("This seems to be a CSV table."),
  [CPT_FILE_CFONB120] = N_ ("This seems to be a CFONB 120 bank statement."),
  [CPT_FILE_NORMA43] = N_ ("This seems to be a Norma 43 bank statement."),
  [CPT_FILE_CAMT053] = N_ ("This seems to be a camt.053 bank statement."),
  [CPT_FILE_ZIP] = N_ ("This seems to be a ZIP archive."),
  [CPT_FILE_XLSX] = N_ ("This seems to be an Excel spreadsheet (XLSX)."),
  [CPT_FILE_OPEN_DOCUMENT] = N_ ("This seems to be a LibreOffice spreadsheet or document (ODS, ODT)."),
  [CPT_FILE_WORD] = N_ ("This seems to be a word processor document."),
  [CPT_FILE_OLD_OFFICE] =
      N_ ("This seems to be an old or password-protected Office spreadsheet or document (XLS, DOC)."),
  [CPT_FILE_OTHER_ARCHIVE] = N_ ("This seems to be a compressed file (gzip, 7z, RAR). Unpack it first."),
  [CPT_FILE_PDF] = N_ ("This seems to be a PDF document."),
  [CPT_FILE_IMAGE] = N_ ("This seems to be an image."),
  [CPT_FILE_OFX] = N_ ("This seems to be an OFX file."),
  [CPT_FILE_QIF] = N_ ("This seems to be a QIF file."),
  [CPT_FILE_MT940] = N_ ("This seems to be a SWIFT MT940 statement."),
  [CPT_FILE_CFONB160] = N_ ("This seems to be a CFONB 160 file of payment orders."),
  [CPT_FILE_CFONB240] = N_ ("This seems to be a CFONB 240 file of returned operations."),
  [CPT_FILE_CAMT052] = N_ ("This seems to be a camt.052 intraday report."),
  [CPT_FILE_CAMT054] = N_ ("This seems to be a camt.054 debit or credit advice."),
  [CPT_FILE_PAIN] = N_ ("This seems to be a file of SEPA payment orders (pain)."),
  [CPT_FILE_HTML] = N_ ("This seems to be a web page (HTML)."),
  [CPT_FILE_XML] = N_ ("This seems to be an XML document of another kind."),
  [CPT_FILE_JSON] = N_ ("This seems to be a JSON file."),
};

/* Returns: (transfer full): the start of the text, with one ASCII character for each byte. */
static char *
read_head (GBytes *bytes)
{
  g_autoptr (GBytes) start = g_bytes_new_from_bytes (bytes, 0, MIN (g_bytes_get_size (bytes), HEAD_SIZE));
  g_autoptr (GBytes) recoded = cpt_fixed_text_recode (start);
  gsize size;
  const guchar *data = g_bytes_get_data (recoded, &size);
  GString *head = g_string_sized_new (size);

  while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == '\x1A'))
    size--;
  for (gsize i = 0; i < size; i++)
    g_string_append_c (head, data[i] == '\0' ? '\x01' : data[i] >= 128 ? '?' : data[i]);
  return g_strchug (g_string_free (head, FALSE));
}

/* The kinds that are told by so little that the title or the account number above a table may pass for one.
 */
static gboolean
may_be_title (CptFileKind kind)
{
  return kind == CPT_FILE_XML || kind == CPT_FILE_JSON || kind == CPT_FILE_QIF || kind == CPT_FILE_NORMA43 ||
         kind == CPT_FILE_CFONB120 || kind == CPT_FILE_CFONB160 || kind == CPT_FILE_CFONB240;
}

CptFileKind
cpt_file_kind_detect (GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return CPT_FILE_EMPTY;
  if (cpt_zip_is_archive (bytes))
    return CPT_FILE_ZIP;
  for (guint i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (size >= strlen (signatures[i].start) &&
        memcmp (data, signatures[i].start, strlen (signatures[i].start)) == 0)
      return signatures[i].kind;

  g_autofree char *head = read_head (bytes);
  if (*head == '\0')
    return size <= HEAD_SIZE ? CPT_FILE_EMPTY : CPT_FILE_BINARY;
  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++)
    if (g_regex_match_simple (shapes[i].pattern, head, G_REGEX_MULTILINE, 0))
      return may_be_title (shapes[i].kind) && g_regex_match_simple (BANK_HEADER, head, G_REGEX_MULTILINE, 0)
                 ? CPT_FILE_CSV
                 : shapes[i].kind;
  return CPT_FILE_TEXT;
}

CptFileKind
cpt_file_kind_detect_table (GBytes *bytes)
{
  CptFileKind kind = cpt_file_kind_detect (bytes);

  if (!may_be_title (kind) || kind == CPT_FILE_JSON)
    return kind;

  g_autofree char *head = read_head (bytes);
  return g_regex_match_simple (WIDE_HEADER, head, 0, 0) ? CPT_FILE_CSV : kind;
}

CptFileKind
cpt_file_kind_detect_members (GPtrArray *members)
{
  if (cpt_zip_find (members, "xl/workbook.xml") != NULL)
    return CPT_FILE_XLSX;
  if (cpt_zip_find (members, "word/document.xml") != NULL)
    return CPT_FILE_WORD;
  if (cpt_zip_find (members, "mimetype") != NULL && cpt_zip_find (members, "content.xml") != NULL)
    return CPT_FILE_OPEN_DOCUMENT;
  return CPT_FILE_ZIP;
}

const char *
cpt_file_kind_describe (CptFileKind kind)
{
  return _ (descriptions[kind]);
}
