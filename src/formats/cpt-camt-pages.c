/* What ties a camt page to the pages around it. Some banks give each page the same Id, and some a new one. */

#include "formats/cpt-camt-private.h"

CptCamtPage
cpt_camt_page_read (JsonNode *pagination)
{
  gint64 number = cpt_json_get_int (pagination, "PgNb", 1);

  if (pagination == NULL)
    return (CptCamtPage){ 0 };
  return (CptCamtPage){ CLAMP (number, 1, G_MAXINT), !cpt_json_get_boolean (pagination, "LastPgInd", TRUE) };
}

/* Returns: (transfer full): the names that the break before or after @page goes by. */
static GStrv
name_break (const CptCamtPage *page, gboolean is_after, const CptStatementData *statement, const char *id,
            JsonNode *header)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autofree char *place = g_strdup_printf ("%d %u", statement->format, page->number - !is_after);
  g_autofree char *by_id = g_strdup_printf ("%s %s id %s", place, statement->id, id);
  g_autofree char *figure = statement->balances == CPT_BALANCES_BOTH
                                ? cpt_money_to_decimal (is_after ? &statement->closing : &statement->opening)
                                : cpt_date_to_iso (statement->closing_date);
  g_autofree char *by_figure = g_strdup_printf ("%s %s at %s", place, statement->id, figure);
  gboolean is_cut = is_after ? statement->closes_within_day : statement->opens_within_day;

  g_strv_builder_add_many (names, by_id, by_figure, NULL);

  /* A message may break between the statements of two accounts. */
  if (header != NULL && !(is_cut && statement->format == CPT_FORMAT_CAMT053))
    {
      g_autofree char *by_message =
          g_strdup_printf ("%s message %s", place, cpt_camt_get_text (header, "MsgId"));
      g_autofree char *by_day = g_strdup_printf ("%s on %.10s", place, cpt_camt_get_text (header, "CreDtTm"));

      g_strv_builder_add_many (names, by_message, by_day, NULL);
    }
  return g_strv_builder_end (names);
}

void
cpt_camt_add_page (CptStatementFile *file, const CptCamtPage *page, guint first, const char *first_id,
                   const char *last_id, JsonNode *header)
{
  guint last = cpt_statement_file_get_n_statements (file) - 1;

  if (page->number > 1)
    cpt_statement_file_add_page_break (
        file, first, page->number, FALSE,
        name_break (page, FALSE, cpt_statement_file_get_statement (file, first), first_id, header));
  if (page->is_continued)
    cpt_statement_file_add_page_break (
        file, last, page->number, TRUE,
        name_break (page, TRUE, cpt_statement_file_get_statement (file, last), last_id, header));
}
