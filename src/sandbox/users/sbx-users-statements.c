/* Monthly statements: a PDF for one user, or a ZIP of those of the well-known customers. */

#include "sandbox/sbx-zip.h"
#include "sandbox/users/sbx-users-private.h"

#define FIRST_YEAR 2000
#define LEFT 56
#define TOP 720
#define LINE_HEIGHT 10

char *
sbx_users_archive_name (CptDate month)
{
  return g_strdup_printf ("%u_%02u_statements.zip", cpt_date_year (month), cpt_date_month (month));
}

static void
draw (GString *page, const char *font, int x, int y, const char *text)
{
  g_autofree char *encoded =
      g_convert_with_fallback (text != NULL ? text : "", -1, "WINDOWS-1252", "UTF-8", "?", NULL, NULL, NULL);

  g_string_append_printf (page, "BT %s Tf %d %d Td <", font, x, y);
  for (const char *c = encoded; c != NULL && *c != '\0'; c++)
    g_string_append_printf (page, "%02x", (guchar) *c);
  g_string_append (page, "> Tj ET\n");
}

static void
draw_operation (GString *page, int y, JsonNode *operation)
{
  gint64 cents = cpt_json_get_int (operation, "Amount", 0);
  g_autofree char *decimal = sbx_format_amount (sbx_operation_is_credit (operation) ? cents : -cents, "EUR");
  g_autofree char *amount = g_strdup_printf ("%12s €", g_strdelimit (decimal, ".", ','));
  g_autofree char *day =
      cpt_date_to_typed (cpt_date_from_iso (cpt_json_get_string (operation, "OperationDate")));

  draw (page, "/Fixed 9", LEFT, y, day);
  draw (page, "/Sans 9", LEFT + 80, y, cpt_json_get_string (operation, "Motif"));
  draw (page, "/Fixed 9", LEFT + 400, y, amount);
}

static GString *
draw_page (SbxSandbox *sandbox, JsonNode *user, CptDate month)
{
  CptDate last = cpt_date_add_days (cpt_date_add_months (month, 1), -1);
  g_autoptr (JsonNode) operations =
      sbx_user_activity (sandbox, user, SBX_ACTIVITY_TRANSFERS | SBX_ACTIVITY_CARDS, month, last);
  g_autofree char *title =
      g_strdup_printf ("Relevé de compte %02u/%u (fictif)", cpt_date_month (month), cpt_date_year (month));
  g_autofree char *name = g_strjoin (" ", cpt_json_get_string (user, "AppUserId"),
                                     cpt_json_get_string (user, "Profile/FirstName"),
                                     cpt_json_get_string (user, "Profile/LastName"), NULL);
  GString *page = g_string_new (NULL);
  int y = TOP;

  draw (page, "/Sans 18", LEFT, TOP + 60, title);
  draw (page, "/Sans 10", LEFT, TOP + 36, name);
  SBX_FOR_EACH (operation, operations)
    if (cpt_json_get_int (operation, "Status", 0) == SBX_OPERATION_DONE)
      draw_operation (page, y -= LINE_HEIGHT, operation);
  if (y == TOP)
    draw (page, "/Sans 9", LEFT, y, "Aucune opération");
  return page;
}

static GBytes *
make_pdf (SbxSandbox *sandbox, JsonNode *user, CptDate month)
{
  g_autoptr (GString) page = draw_page (sandbox, user, month);
  g_autoptr (GString) index = g_string_new ("0000000000 65535 f \n");
  g_autofree char *stream =
      g_strdup_printf ("<< /Length %u >>\nstream\n%s\nendstream", (guint) page->len, page->str);
  const char *const objects[] = {
    "<< /Type /Catalog /Pages 2 0 R >>",
    "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
    "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R"
    " /Resources << /Font << /Sans 5 0 R /Fixed 6 0 R >> >> >>",
    stream,
    "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>",
  };
  guint size = G_N_ELEMENTS (objects) + 1;
  GString *pdf = g_string_new ("%PDF-1.4\n");

  for (guint i = 0; i < G_N_ELEMENTS (objects); i++)
    {
      g_string_append_printf (index, "%010u 00000 n \n", (guint) pdf->len);
      g_string_append_printf (pdf, "%u 0 obj\n%s\nendobj\n", i + 1, objects[i]);
    }
  g_string_append_printf (pdf, "xref\n0 %u\n%strailer\n<< /Size %u /Root 1 0 R >>\nstartxref\n%u\n%%%%EOF\n",
                          size, index->str, size, (guint) pdf->len);
  return g_string_free_to_bytes (pdf);
}

static GBytes *
make_archive (SbxSandbox *sandbox, CptDate month)
{
  SbxZip *zip = sbx_zip_new ();

  for (guint i = 0; i < MIN (SBX_N_KNOWN, sbx_world_size (sandbox->world)); i++)
    {
      const char *id = sbx_world_get (sandbox->world, i)->user_id;
      g_autoptr (JsonNode) user = sbx_user_load (sandbox, id);
      g_autoptr (GBytes) pdf = make_pdf (sandbox, user, month);
      g_autofree char *name = g_strconcat (id, ".pdf", NULL);

      sbx_zip_add (zip, name, pdf);
    }
  return sbx_zip_finish (zip);
}

static SbxUsersCode
send_statement (SbxRequest *request)
{
  g_autoptr (JsonNode) user = sbx_user_load (request->sandbox, request->params[0]);
  g_autofree char *archive = NULL;
  const char *filename = sbx_request_query (request, "filename");
  CptDate today = cpt_date_today (), first;
  gint64 year = 0, month = 0;

  if (!sbx_request_query_int (request, "year", FIRST_YEAR, cpt_date_year (today), &year))
    return SBX_USERS_BAD_YEAR;
  if (!sbx_request_query_int (request, "month", 1,
                              year == cpt_date_year (today) ? cpt_date_month (today) : 12, &month))
    return SBX_USERS_BAD_MONTH;
  if (year == 0 || month == 0)
    return SBX_USERS_MISSING;
  first = cpt_date_make (year, month, 1);
  archive = sbx_users_archive_name (first);
  if (filename != NULL && !g_str_equal (filename, archive))
    return SBX_USERS_BAD_FILENAME;
  if (filename != NULL)
    sbx_reply_bytes (request, SOUP_STATUS_OK, "application/zip", make_archive (request->sandbox, first));
  else if (user != NULL)
    sbx_reply_bytes (request, SOUP_STATUS_OK, "application/pdf", make_pdf (request->sandbox, user, first));
  else
    return SBX_USERS_NOT_FOUND;
  return SBX_USERS_OK;
}

void
sbx_users_send_statement (SbxRequest *request)
{
  SbxUsersCode code = send_statement (request);

  if (code != SBX_USERS_OK)
    sbx_users_fail_with (request, SOUP_STATUS_UNAUTHORIZED, code);
}
