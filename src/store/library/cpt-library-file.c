#include "store/library/cpt-library-file.h"

#include <glib/gi18n.h>

#include "core/cpt-locale.h"

static const CptChoice standings[] = {
  { "believed", NULL, CPT_NC_ ("file", "Followed"), CPT_TONE_SUCCESS },
  { "partly-set-aside", NULL, CPT_NC_ ("file", "Partly set aside"), CPT_TONE_WARNING },
  { "set-aside", NULL, CPT_NC_ ("file", "Set aside"), CPT_TONE_WARNING },
  { NULL },
};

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
  { .name = "account-count", .path = "n_accounts", .kind = CPT_FIELD_INTEGER, .label = N_ ("Accounts") },
  { .name = "from", .kind = CPT_FIELD_DATE, .label = N_ ("Period from") },
  { .name = "to", .kind = CPT_FIELD_DATE, .label = N_ ("Period until") },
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
};

CPT_DEFINE_RECORD (CptLibraryFile, cpt_library_file, file_fields)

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
