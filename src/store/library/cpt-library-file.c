#include "store/library/cpt-library-file.h"

#include <glib/gi18n.h>

#include "core/cpt-locale.h"
#include "core/cpt-text.h"

static const CptChoice standings[] = {
  { "believed", NULL, CPT_NC_ ("file", "Followed"), CPT_TONE_SUCCESS },
  { "partly-set-aside", NULL, CPT_NC_ ("file", "Partly set aside"), CPT_TONE_WARNING },
  { "set-aside", NULL, CPT_NC_ ("file", "Set aside"), CPT_TONE_WARNING },
  { "unreadable", NULL, CPT_NC_ ("file", "Unreadable"), CPT_TONE_DANGER },
  { NULL },
};

static char *
compute_accounts (CptRecord *file)
{
  guint n_accounts = cpt_record_get_int (file, "account-count");

  return n_accounts > 1 ? g_strdup_printf (ngettext ("%u account", "%u accounts", n_accounts), n_accounts)
                        : cpt_compute_account_title (file);
}

static const CptField file_fields[] = {
  { .name = "id",
    .path = "id",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Id"),
    .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .path = "name", .label = N_ ("File"), .flags = CPT_FIELD_TELLING_END },
  { .name = "imported-at", .path = "imported_at", .kind = CPT_FIELD_INSTANT, .label = N_ ("Added on") },
  { .name = "downloaded", .path = "downloaded", .kind = CPT_FIELD_BOOLEAN, .label = N_ ("From the service") },
  { .name = "format", .label = N_ ("Format") },
  /* Only when it has one. */
  { .name = "account",
    .path = "account",
    .kind = CPT_FIELD_IBAN,
    .label = N_ ("Account"),
    .flags = CPT_FIELD_IDENTIFIER | CPT_FIELD_PERSONAL },
  { .name = "nickname", .path = "nickname", .flags = CPT_FIELD_PERSONAL },
  { .name = "holder", .path = "holder", .flags = CPT_FIELD_PERSONAL },
  { .name = "account-title",
    .label = N_ ("Account"),
    .flags = CPT_FIELD_PERSONAL | CPT_FIELD_TELLING_END,
    .compute = compute_accounts },
  { .name = "account-count", .path = "n_accounts", .kind = CPT_FIELD_INTEGER, .label = N_ ("Accounts") },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
  { .name = "period", .label = N_ ("Period"), .compute = cpt_compute_period },
  { .name = "statement-count",
    .path = "n_statements",
    .kind = CPT_FIELD_INTEGER,
    .label = N_ ("Statements") },
  { .name = "movement-count", .path = "n_movements", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements") },
  { .name = "standing",
    .path = "standing",
    .kind = CPT_FIELD_CHOICE,
    .label = N_ ("Status"),
    .choices = standings },
  /* Only in a team. */
  { .name = "added-by", .path = "agent" },
  { .name = "origin", .path = "origin" },
  { .name = "message", .path = "failure" },
};

CPT_DEFINE_RECORD (CptLibraryFile, cpt_library_file, file_fields)

gboolean
cpt_library_file_matches (CptLibraryFile *self, const char *words)
{
  static const char *const fields[] = { "name", "account", "nickname", "holder", "format" };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    if (cpt_record_has (self, fields[i]))
      g_string_append_printf (text, "%s|", cpt_record_get_text (self, fields[i]));
  return cpt_text_matches (text->str, words);
}

static const CptChoice outcomes[] = {
  [CPT_IMPORT_ADDED] = { "added", NULL, CPT_NC_ ("file", "Added"), CPT_TONE_SUCCESS },
  [CPT_IMPORT_KNOWN] = { "known", NULL, CPT_NC_ ("file", "Nothing new"), CPT_TONE_NEUTRAL },
  [CPT_IMPORT_CONFLICT] = { "conflict", NULL, CPT_NC_ ("notice", "Conflict"), CPT_TONE_WARNING },
  [CPT_IMPORT_QUESTION] = { "question", NULL, CPT_NC_ ("file", "To be checked"), CPT_TONE_WARNING },
  [CPT_IMPORT_SKIPPED] = { "skipped", NULL, CPT_NC_ ("file", "Passed over"), CPT_TONE_NEUTRAL },
  [CPT_IMPORT_FAILED] = { "failed", NULL, CPT_NC_ ("file", "Not added"), CPT_TONE_DANGER },
  { NULL },
};

static const CptField report_fields[] = {
  { .name = "file", .label = N_ ("File"), .flags = CPT_FIELD_TELLING_END },
  { .name = "id", .kind = CPT_FIELD_INTEGER, .label = N_ ("Id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "uri" },
  { .name = "outcome", .kind = CPT_FIELD_CHOICE, .label = N_ ("Status"), .choices = outcomes },
  { .name = "message", .label = N_ ("Message") },
  { .name = "statements", .kind = CPT_FIELD_INTEGER, .label = N_ ("New statements") },
  { .name = "added", .kind = CPT_FIELD_INTEGER, .label = N_ ("New movements") },
  { .name = "known", .kind = CPT_FIELD_INTEGER, .label = N_ ("Already in the library") },
  { .name = "set-aside", .kind = CPT_FIELD_INTEGER, .label = N_ ("Movements set aside") },
  { .name = "warnings",
    .kind = CPT_FIELD_LIST,
    .label = N_ ("Warnings"),
    .record_type = cpt_library_notice_get_type },
};

CPT_DEFINE_RECORD (CptImportReport, cpt_import_report, report_fields)

CptImportReport *
cpt_import_report_new (const char *file, CptImportOutcome outcome)
{
  return g_object_new (CPT_TYPE_IMPORT_REPORT, "file", file, "outcome", outcomes[outcome].word, NULL);
}

char *
cpt_import_report_describe (CptImportReport *self)
{
  gint64 added = cpt_record_get_int (self, "added"), set_aside = cpt_record_get_int (self, "set-aside");
  g_autofree char *count = cpt_format_count (added > 0 ? added : set_aside);

  if (cpt_record_has (self, "message"))
    return g_strdup (cpt_record_get_text (self, "message"));
  if (added > 0)
    return g_strdup_printf (
        ngettext ("%s movement was added to the library.", "%s movements were added to the library.", added),
        count);
  if (set_aside > 0)
    return g_strdup_printf (ngettext ("%s movement is set aside.", "%s movements are set aside.", set_aside),
                            count);
  return g_strdup (_ ("No new movement: the library had them all."));
}

gint64
cpt_import_report_get_conflict_id (CptImportReport *self)
{
  GListModel *warnings = cpt_record_get_list (self, "warnings");

  for (guint i = 0; i < g_list_model_get_n_items (warnings); i++)
    {
      g_autoptr (CptLibraryNotice) warning = g_list_model_get_item (warnings, i);

      if (cpt_record_has (warning, "conflict-id"))
        return cpt_record_get_int (warning, "conflict-id");
    }
  return 0;
}

static int
get_urgency (CptImportReport *self)
{
  switch (cpt_record_get_choice (self, "outcome"))
    {
    case CPT_IMPORT_QUESTION:
    case CPT_IMPORT_CONFLICT:
      return 3;
    case CPT_IMPORT_FAILED:
      return 2;
    default:
      return g_list_model_get_n_items (cpt_record_get_list (self, "warnings")) > 0;
    }
}

int
cpt_import_report_compare (CptImportReport *a, CptImportReport *b)
{
  return CLAMP (get_urgency (b) - get_urgency (a), -1, 1);
}

char *
cpt_import_reports_count (GListModel *reports)
{
  guint counts[G_N_ELEMENTS (outcomes) + 1] = { 0 };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (reports); i++)
    {
      g_autoptr (CptImportReport) report = g_list_model_get_item (reports, i);

      counts[cpt_record_get_choice (report, "outcome")]++;
    }
  for (guint i = 0; outcomes[i].word != NULL; i++)
    if (counts[i] > 0)
      {
        g_autofree char *count = cpt_format_count (counts[i]);
        g_autofree char *files = g_strdup_printf (ngettext ("%s file", "%s files", counts[i]), count);

        g_string_append (text, text->len > 0 ? " · " : "");
        g_string_append_printf (text, _ ("%s: %s"), cpt_translate (outcomes[i].label), files);
      }
  return g_string_free (text, FALSE);
}
